import type { Document } from '../../shared/document/document';
import { ReadError, type Problem } from '../../shared/document/problem';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import { failureText } from '../files/file-errors';
import { openFile } from '../files/open-file';
import { printJson, printMessage, problemText } from './terminal';

export function hasError(problems: Problem[]): boolean {
  return problems.some(({ severity }) => severity === 'error');
}

export function unreadableText(error: unknown): string {
  const hint = error instanceof ReadError && error.remedy === 'password' ? '; give it with --password' : '';
  return failureText(error) + hint;
}

/** Says on standard error, and under --json also on standard output, why a file cannot be read. */
export function reportUnreadable(file: string, error: unknown, asJson: boolean): void {
  const message = unreadableText(error);
  if (asJson) printJson({ file, error: message });
  printMessage(`${file}: ${message}`);
}

/** Opens a file for a command whose result has no room for problems, which go to standard error. */
export async function openAndReport(
  file: string,
  options: OpenOptions,
  asJson: boolean = false,
  bytes?: Uint8Array,
): Promise<Document | undefined> {
  try {
    const document = await openFile(file, options, bytes);
    for (const problem of document.problems) printMessage(`${file}: ${problemText(problem)}`);
    return document;
  } catch (error) {
    reportUnreadable(file, error, asJson);
    return undefined;
  }
}
