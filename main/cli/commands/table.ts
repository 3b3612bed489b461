import { UserError } from '../../files/file-errors';

export function run(): Promise<boolean> {
  throw new UserError('This command is not built yet');
}
