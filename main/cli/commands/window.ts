import { UserError } from '../../../shared/user-error';
import type { Invocation } from '../arguments';
import { appCommand, hasDisplay, runToEnd } from '../electron/start-app';

export async function run(invocation: Invocation): Promise<boolean> {
  const options = invocation.readOptions();
  if (!hasDisplay()) throw new UserError('There is no display for a window; the commands in --help need none');
  const { succeeded } = await runToEnd(appCommand(invocation.operands, { options }));
  if (!succeeded) throw new UserError('The application ended unexpectedly; SHAPESCOPE_DEBUG=1 shows its log');
  return true;
}
