import { failureText } from '../files/file-errors';
import { FileExists, type WritePolicy } from '../files/staged-files';
import type { Invocation } from './arguments';
import { printMessage } from './terminal';

/** Runs a command of the form `IN OUT [--force]`, and reports why OUT could not be written. */
export async function withWritePolicy(
  invocation: Invocation,
  write: (policy: WritePolicy) => Promise<boolean>,
): Promise<boolean> {
  const [source, target] = invocation.operands;
  try {
    return await write({ source, mayReplace: () => invocation.has('force') });
  } catch (error) {
    const hint = error instanceof FileExists ? '; --force replaces it' : '';
    printMessage(`${target} was not written: ${failureText(error)}${hint}`);
    return false;
  }
}
