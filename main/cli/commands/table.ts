import { UserError } from '../../../shared/user-error';

export function run(): Promise<boolean> {
  throw new UserError('This command is not built yet');
}
