import type { Problem } from '../../../shared/document/problem';
import type { OpenOptions } from '../../../shared/ipc/app-contract';
import { countOf } from '../../../shared/numbers';
import { describeFailure } from '../../files/file-errors';
import { openFile } from '../../files/open-file';
import { check } from '../../inspect/check/check';
import type { Invocation } from '../arguments';
import { hasError, unreadableText } from '../reading';
import { printJson, printLines, problemJson, problemText } from '../terminal';

/** A file that cannot be read has `error`, as under every command, and that is also its one problem. */
async function checkFile(file: string, options: OpenOptions): Promise<{ error?: string; problems: Problem[] }> {
  try {
    return { problems: check(await openFile(file, options)).map(problemJson) };
  } catch (error) {
    return { error: unreadableText(error), problems: [{ severity: 'error', ...describeFailure(error) }] };
  }
}

function verdict(problems: Problem[]): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  return problems.length === 0
    ? 'no problems'
    : `${countOf(errors, 'error')}, ${countOf(problems.length - errors, 'warning')}`;
}

export async function run(invocation: Invocation): Promise<boolean> {
  const options = invocation.readOptions();
  let isSound = true;
  for (const file of invocation.operands) {
    const result = await checkFile(file, options);
    if (invocation.has('json')) printJson({ file, ...result });
    else
      printLines([
        `${file}: ${verdict(result.problems)}`,
        ...result.problems.map((problem) => `  ${problemText(problem)}`),
      ]);
    isSound &&= !hasError(result.problems);
  }
  return isSound;
}
