#!/usr/bin/env node
import { version } from '../../package.json';
import { failureText } from '../files/file-errors';
import { parseInvocation, UsageError, type Invocation } from './arguments';
import { printLines, printMessage } from './terminal';
import { helpLines, type CommandName } from './usage';

/** A command gives true for success. */
const RUNNERS: Record<CommandName, () => Promise<{ run(invocation: Invocation): Promise<boolean> }>> = {
  window: () => import('./commands/window'),
  info: () => import('./commands/info'),
  tree: () => import('./commands/tree'),
  table: () => import('./commands/table'),
  convert: () => import('./commands/convert'),
  check: () => import('./commands/check'),
  diff: () => import('./commands/diff'),
  render: () => import('./commands/render'),
};

async function exitCodeOf(args: string[]): Promise<number> {
  try {
    const invocation = parseInvocation(args);
    if (invocation.has('help')) printLines(helpLines(invocation.command));
    else if (invocation.has('version')) printLines([version]);
    else return (await (await RUNNERS[invocation.command]()).run(invocation)) ? 0 : 1;
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) {
      printMessage(failureText(error));
      return 1;
    }
    printMessage(`${error.message}; see shapescope --help`);
    return 2;
  }
}

void exitCodeOf(process.argv.slice(2)).then((code) => (process.exitCode = code));
