import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import { COMMANDS, FLAGS, READING_FLAGS, synopsis, type CommandName, type FlagName } from './usage';

export class UsageError extends Error {}

/** A command line whose flags are known to its command. Their values are checked as they are taken. */
export class Invocation {
  constructor(
    readonly command: CommandName,
    readonly operands: string[],
    private readonly values: Map<string, string | undefined>,
  ) {}

  has(flag: FlagName | 'help' | 'version'): boolean {
    return this.values.has(flag);
  }

  text(flag: FlagName): string | undefined {
    return this.values.get(flag);
  }

  choice<Choice extends string>(flag: FlagName, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(flag);
    if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
    throw new UsageError(`--${flag} must be one of ${choices.join(', ')}, not "${text}"`);
  }

  number(flag: FlagName, expected: string, accepts: (value: number) => boolean): number | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isFinite(value) && accepts(value)) return value;
    throw new UsageError(`--${flag} must be ${expected}, not "${text}"`);
  }

  readOptions(): OpenOptions {
    return {
      model: this.number('model', 'a whole number from 1', (value) => Number.isInteger(value) && value >= 1),
      password: this.text('password'),
      remesh: this.has('remesh') || undefined,
      deviation: this.number('deviation', 'a number above 0', (value) => value > 0),
    };
  }
}

function splitCommand(positionals: string[]): [CommandName, string[]] {
  const [first, ...rest] = positionals;
  if (first !== 'window' && Object.hasOwn(COMMANDS, first)) return [first as CommandName, rest];
  // A bare word that names no file is far more likely to be a mistyped command.
  if (first !== undefined && /^[\w-]+$/.test(first) && !existsSync(first)) {
    throw new UsageError(`"${first}" is neither a command nor a file`);
  }
  return ['window', positionals];
}

export function parseInvocation(args: string[]): Invocation {
  const valued = Object.entries(FLAGS).filter(([, flag]) => 'value' in flag);
  const options = Object.fromEntries(valued.map(([name]) => [name, { type: 'string' as const }]));
  const shortForms = { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } } as const;
  const { positionals, tokens } = parseArgs({
    args,
    options: { ...options, ...shortForms },
    strict: false,
    tokens: true,
  });
  const [command, operands] = splitCommand(positionals);
  const { count, flags } = COMMANDS[command];
  const allowed: string[] = [...flags, ...READING_FLAGS, 'help', 'version'];

  const values = new Map<string, string | undefined>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!allowed.includes(token.name)) {
      throw new UsageError(`${token.rawName} is not an option of ${command === 'window' ? 'shapescope' : command}`);
    }
    const takesValue = Object.hasOwn(options, token.name);
    if (takesValue !== (token.value !== undefined)) {
      throw new UsageError(`${token.rawName} ${takesValue ? 'needs a value' : 'takes no value'}`);
    }
    values.set(token.name, token.value);
  }
  const onlyAsks = values.has('help') || values.has('version');
  if (!onlyAsks && (operands.length < count[0] || operands.length > count[1])) {
    throw new UsageError(`expected: ${synopsis(command)}`);
  }
  return new Invocation(command, operands, values);
}
