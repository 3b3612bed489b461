import path from 'node:path';
import { fileURLToPath } from 'node:url';

function resolveFile(argument: string, folder: string): string {
  if (/^file:/i.test(argument)) {
    try {
      return fileURLToPath(argument);
    } catch {
      // Taken as a plain name, which then fails to open with a message.
    }
  }
  return path.resolve(folder, argument);
}

/**
 * The files among the arguments that follow the program's name. Switches are Chromium's;
 * after `--`, everything is a file. `script` is there when Electron was told what to run.
 */
export function filesAmong(args: string[], folder: string, script?: string): string[] {
  const divider = args.includes('--') ? args.indexOf('--') : args.length;
  const named = [...args.slice(0, divider).filter((argument) => !argument.startsWith('-')), ...args.slice(divider + 1)];
  const files = named.filter(Boolean).map((argument) => resolveFile(argument, folder));
  return [...new Set(files)].filter((file) => file !== script);
}
