import { END, TextScanner } from '../../text/scanner';
import { Entry, Tape } from './tape';

const [QUOTE, COMMA, COLON, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Parses JSON text. It allows nan and inf, which Houdini writes, and a comma before a closing bracket. */
export function parseJsonText(bytes: Uint8Array, onProgress?: (fraction: number) => void): Tape {
  const scanner = new TextScanner(bytes, { punctuation: '[]{},:"' });
  const tape = new Tape(bytes, true, true, (offset) => scanner.where(offset));
  return tape.fill(() => {
    let needsSeparator = false;
    let steps = 0;
    do {
      const byte = scanner.peek();
      const start = scanner.position;
      if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
        const closesList = tape.openKind === Entry.list;
        if (closesList !== (byte === CLOSE_LIST)) throw scanner.unexpected(closesList ? '"]"' : '"}"');
        tape.close(scanner.position++);
        needsSeparator = true;
      } else if (needsSeparator) {
        if (byte !== COMMA && byte !== COLON) throw scanner.unexpected('a comma or a closing bracket');
        scanner.position++;
        needsSeparator = false;
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        tape.open(byte === OPEN_LIST ? Entry.list : Entry.object, scanner.position++);
      } else {
        if (byte === QUOTE) tape.addString(start, readString(scanner));
        else readLiteral(scanner, tape);
        needsSeparator = true;
      }
      if ((++steps & 0x3ffff) === 0) onProgress?.(start / bytes.length);
    } while (tape.depth > 0);
    if (scanner.peek() !== END) throw scanner.unexpected('the end of the file, after the last bracket,');
  });
}

function readLiteral(scanner: TextScanner, tape: Tape): void {
  const start = scanner.position;
  if (scanner.tryNumber()) {
    const isLong = Math.abs(scanner.value) > Number.MAX_SAFE_INTEGER && scanner.position - start <= 20;
    const digits = isLong ? scanner.slice(start, scanner.position) : '';
    if (isLong && /^-?\d+$/.test(digits)) tape.addBigInteger(start, BigInt(digits));
    else tape.add(Entry.number, start, scanner.value);
  } else if (scanner.acceptWord('true')) tape.add(Entry.boolean, start, 1);
  else if (scanner.acceptWord('false')) tape.add(Entry.boolean, start, 0);
  else if (scanner.acceptWord('null')) tape.add(Entry.null, start, 0);
  else throw scanner.unexpected('a value');
}

function readString(scanner: TextScanner): string {
  const { bytes, position: start } = scanner;
  let end = start + 1;
  let hasEscape = false;
  for (; end < bytes.length && bytes[end] !== QUOTE; end++) {
    if (bytes[end] !== BACKSLASH) continue;
    hasEscape = true;
    end++;
  }
  if (end >= bytes.length) throw scanner.error('The file is cut off inside a string', start, bytes.length);
  scanner.position = end + 1;
  const raw = scanner.slice(start + 1, end);
  if (!hasEscape) return raw;
  return raw.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );
}
