import type { ReadError } from '../../../../shared/document/problem';
import type { NumberArray } from '../../../../shared/document/table';
import { END, TextScanner } from '../../text/scanner';
import type { ClassicInput } from './input';

const HASH = 0x23;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SPACE = 0x20;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Reads the text form as a stream of tokens: real writers break lines wherever they like. */
export class TextInput implements ClassicInput {
  readonly isText = true;
  readonly scanner: TextScanner;

  constructor(bytes: Uint8Array) {
    this.scanner = new TextScanner(bytes, { punctuation: '()[]{}' });
  }

  get position(): number {
    return this.scanner.position;
  }

  set position(offset: number) {
    this.scanner.position = offset;
  }

  get fieldStart(): number {
    return this.scanner.tokenStart;
  }

  /** The next byte after white space and comments. */
  peek(): number {
    let byte = this.scanner.peek();
    for (; byte === HASH; byte = this.scanner.peek()) this.position = this.scanner.lineEnd(this.position);
    return byte;
  }

  next(): number {
    this.peek();
    return this.position;
  }

  isAtEnd(): boolean {
    return this.peek() === END;
  }

  room(bytesEach: number): number {
    return Math.floor(this.scanner.roomForNumbers() / Math.ceil(bytesEach / 4));
  }

  int32(what: string): number {
    this.peek();
    const value = this.scanner.number(what);
    if ((value | 0) === value) return value;
    const range = Number.isInteger(value) ? 'a whole number of at most 32 bits' : 'a whole number';
    throw this.scanner.unexpected(`${what}, ${range},`, this.fieldStart);
  }

  uint16(what: string): number {
    return this.int32(what);
  }

  length(what: string): number {
    return this.int32(what);
  }

  float(what: string): number {
    this.peek();
    return Math.fround(this.scanner.number(what));
  }

  values(out: NumberArray, offset: number, count: number, what: string): void {
    if (out instanceof Float32Array) for (let i = 0; i < count; i++) out[offset + i] = this.float(what);
    else for (let i = 0; i < count; i++) out[offset + i] = this.int32(what);
  }

  word(what: string): string {
    this.peek();
    return this.scanner.word(what);
  }

  /** An unquoted string runs to white space, so it may hold brackets or begin with "#". */
  string(what: string): string {
    const { scanner } = this;
    const { bytes } = scanner;
    const first = scanner.peek();
    if (first === END || first < SPACE) throw scanner.unexpected(what);
    const start = (scanner.tokenStart = this.position);
    const isQuoted = first === QUOTE;
    let end = isQuoted ? start + 1 : start;
    while (end < bytes.length && (isQuoted ? bytes[end] !== QUOTE : bytes[end] > SPACE)) {
      end += bytes[end] === BACKSLASH && (isQuoted || bytes[end + 1] > SPACE) ? 2 : 1;
    }
    if (!isQuoted && end === start) throw scanner.unexpected(what);
    if (isQuoted && end >= bytes.length) throw this.error(`The file is cut off inside ${what}, or a quote is missing`);
    this.position = isQuoted ? end + 1 : end;
    const raw = scanner.slice(isQuoted ? start + 1 : start, end);
    return raw.replace(isQuoted ? /\\([\\"nrt])/g : /\\([\\"])/g, (_, code: string) => ESCAPES[code] ?? code);
  }

  fixedString(what: string): string {
    return this.scanner.peek() === QUOTE ? this.string(what) : this.scanner.word(what);
  }

  choice(words: readonly string[], _bytes: number, what: string): number {
    this.peek();
    for (let i = 0; i < words.length; i++) if (this.scanner.acceptWord(words[i])) return i;
    throw this.scanner.unexpected(`${what} (${words.join(', ')})`);
  }

  label(word: string): void {
    if (!this.acceptLabel(word)) throw this.scanner.unexpected(`"${word}"`);
  }

  acceptLabel(word: string): boolean {
    this.peek();
    return this.scanner.acceptWord(word);
  }

  /** Round, square and curly brackets are interchangeable. */
  isAtBracket(): boolean {
    const byte = this.peek();
    return byte === 0x28 || byte === 0x5b || byte === 0x7b;
  }

  open(what: string): void {
    if (!this.isAtBracket()) throw this.scanner.unexpected(`a bracket before ${what}`);
    this.position++;
  }

  close(what: string): void {
    const byte = this.peek();
    if (byte !== 0x29 && byte !== 0x5d && byte !== 0x7d) throw this.scanner.unexpected(`a bracket after ${what}`);
    this.position++;
  }

  error(message: string, start?: number): ReadError {
    return this.scanner.error(message, start);
  }
}
