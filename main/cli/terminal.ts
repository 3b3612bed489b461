import { writeSync } from 'node:fs';
import type { Problem } from '../../shared/document/problem';

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

/** Blocks until all is written, so that a slow reader of a large table costs no memory. */
function writeAll(descriptor: number, text: string | Uint8Array): void {
  const bytes = typeof text === 'string' ? Buffer.from(text) : text;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has seen enough, as with `| head`.
      if (code === 'EPIPE') process.exit();
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Spells out control characters, so that text from a file cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function printRaw(text: string | Uint8Array): void {
  writeAll(STANDARD_OUTPUT, text);
}

export function printLines(lines: string[]): void {
  printRaw(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  printRaw(`${JSON.stringify(value).replace(/[\u007f-\u009f]/g, escapeCharacter)}\n`);
}

export function printMessage(message: string): void {
  writeAll(STANDARD_ERROR, `shapescope: ${printable(message)}\n`);
}

export function problemText({ severity, message, where }: Problem): string {
  return `${severity}: ${message}${where && !message.includes(where) ? ` (${where})` : ''}`;
}

/** The fields of a problem that the JSON output promises. */
export function problemJson({ severity, message, where }: Problem): Problem {
  return { severity, message, where };
}
