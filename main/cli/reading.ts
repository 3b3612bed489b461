import type { Document } from '../../shared/document/document';
import { ReadError, type Problem } from '../../shared/document/problem';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import { failureText } from '../files/file-errors';
import { openFile } from '../files/open-file';
import { printJson, printMessage, problemText } from './terminal';

export function hasError(problems: Problem[]): boolean {
  return problems.some(({ severity }) => severity === 'error');
}

/** Says on standard error, and under --json also on standard output, why a file cannot be read. */
export function reportUnreadable(file: string, error: unknown, asJson: boolean): void {
  const hint = error instanceof ReadError && error.remedy === 'password' ? '; give it with --password' : '';
  const message = failureText(error) + hint;
  if (asJson) printJson({ file, error: message });
  printMessage(`${file}: ${message}`);
}

/** Opens a file for a command whose result has no room for problems, which go to standard error. */
export async function openAndReport(
  file: string,
  options: OpenOptions,
  asJson: boolean = false,
): Promise<Document | undefined> {
  try {
    const document = await openFile(file, options);
    for (const problem of document.problems) printMessage(`${file}: ${problemText(problem)}`);
    return document;
  } catch (error) {
    reportUnreadable(file, error, asJson);
    return undefined;
  }
}

/** Runs `work` on each file, whatever became of the others. True if it succeeded on all. */
export async function forEachFile(
  files: string[],
  asJson: boolean,
  work: (file: string) => Promise<boolean>,
): Promise<boolean> {
  let succeeded = true;
  for (const file of files) {
    try {
      if (!(await work(file))) succeeded = false;
    } catch (error) {
      reportUnreadable(file, error, asJson);
      succeeded = false;
    }
  }
  return succeeded;
}
