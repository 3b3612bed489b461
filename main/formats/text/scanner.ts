import { ReadError } from '../../../shared/document/problem';
import { bytePlace } from '../../../shared/document/source';
import type { NumberArray } from '../../../shared/document/table';
import { groupDigits } from '../../../shared/numbers';
import { describeBadToken } from './bad-token';
import { scanDecimal, scanNotFinite } from './decimal';
import { asBuffer } from './encoding';
import { LineCounter } from './line-counter';

export interface Syntax {
  /** Characters that end a word or number, as white space does, such as brackets. */
  punctuation?: string;
  /** Allows Fortran's exponents. */
  isFortran?: boolean;
}

/** What `peek` gives when the text has ended. */
export const END = -1;

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const MAX_STRING_BYTES = 2 ** 28;

/**
 * A cursor over the bytes that `normaliseText` gives. Wherever a method takes `what`, it completes
 * "Expected ...", as in "a point number". Set `position` to read a part again.
 */
export class TextScanner {
  position: number = 0;
  /** Where the last word or number began. */
  tokenStart: number = 0;
  /** The number that `tryNumber` read. */
  value: number = NaN;

  private readonly endsToken = new Uint8Array(256);
  private readonly isFortran: boolean;
  private readonly buffer: Buffer;
  private readonly lines: LineCounter;
  /** Keeps a file that is all one line from being searched to its end again and again. */
  private knownLine = { from: 0, end: -1 };

  constructor(
    readonly bytes: Uint8Array,
    syntax: Syntax = {},
  ) {
    this.isFortran = syntax.isFortran ?? false;
    this.buffer = asBuffer(bytes);
    this.lines = new LineCounter(bytes);
    for (const character of ` \t\n\v\f\r${syntax.punctuation ?? ''}`) this.endsToken[character.charCodeAt(0)] = 1;
  }

  /** Skips white space, and gives the next byte without taking it, or END. */
  peek(): number {
    const { bytes } = this;
    for (let at = this.position; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > SPACE || (byte !== SPACE && (byte < TAB || byte > CR))) {
        this.position = at;
        return byte;
      }
    }
    this.position = bytes.length;
    return END;
  }

  /** Takes the next character if it is this one. */
  accept(character: string): boolean {
    if (this.peek() !== character.charCodeAt(0)) return false;
    this.position++;
    return true;
  }

  expect(character: string, what: string = `"${character}"`): void {
    if (!this.accept(character)) throw this.unexpected(what);
  }

  /** Takes the next word if it is this one, which must be ASCII. */
  acceptWord(word: string): boolean {
    this.peek();
    const start = this.position;
    for (let i = 0; i < word.length; i++) if (this.bytes[start + i] !== word.charCodeAt(i)) return false;
    if (!this.isTokenEnd(start + word.length)) return false;
    this.tokenStart = start;
    this.position = start + word.length;
    return true;
  }

  /** Everything up to white space or punctuation. It is never empty. */
  word(what: string): string {
    this.peek();
    const end = this.tokenEnd(this.position);
    if (end === this.position) throw this.unexpected(what);
    this.tokenStart = this.position;
    this.position = end;
    return this.slice(this.tokenStart, end);
  }

  /** Takes the next token into `value` if it is a number, nan and inf included. */
  tryNumber(): boolean {
    this.peek();
    const start = this.position;
    this.tokenStart = start;
    if (scanDecimal(this, this.isFortran) && this.isTokenEnd(this.position)) return true;
    this.position = start;
    if (scanNotFinite(this) && this.isTokenEnd(this.position)) return true;
    this.position = start;
    return false;
  }

  number(what: string = 'a number'): number {
    if (!this.tryNumber()) throw this.unexpected(what);
    return this.value;
  }

  integer(what: string, min: number = -Infinity, max: number = Infinity): number {
    const value = this.number(what);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of ${min} or more` : '';
    throw this.unexpected(`${what}, a whole number${range},`, this.tokenStart);
  }

  numbers(out: NumberArray, offset: number, count: number, what: string = 'a number'): void {
    for (let i = offset; i < offset + count; i++) {
      if (!this.tryNumber()) throw this.unexpected(what);
      out[i] = this.value;
    }
  }

  /** Takes what is left of the line, and its end. */
  restOfLine(): string {
    const end = this.lineEnd(this.position);
    this.tokenStart = this.position;
    this.position = Math.min(end + 1, this.bytes.length);
    return this.slice(this.tokenStart, end);
  }

  /** The offset of the line feed that ends this line, or of the end of the text. */
  lineEnd(offset: number): number {
    if (offset < this.knownLine.from || offset > this.knownLine.end) {
      const end = this.buffer.indexOf(LF, offset);
      this.knownLine = { from: offset, end: end < 0 ? this.bytes.length : end };
    }
    return this.knownLine.end;
  }

  slice(start: number, end: number): string {
    if (end - start <= MAX_STRING_BYTES) return this.buffer.toString('utf8', start, end);
    throw this.error(`A name or string is longer than the limit of ${groupDigits(MAX_STRING_BYTES)} bytes`, start);
  }

  /** The most numbers that the rest of the text can hold: each takes a digit and a separator. */
  roomForNumbers(): number {
    return Math.ceil((this.bytes.length - this.position) / 2);
  }

  lineAt(offset: number): number {
    return this.lines.lineAt(offset);
  }

  where(offset: number = this.tokenStart): string {
    return `line ${this.lineAt(offset)}`;
  }

  /** An error about the last token, or about the given bytes. `toProblem` makes a warning of it. */
  error(message: string, start: number = this.tokenStart, end: number = this.tokenEnd(start)): ReadError {
    const first = Math.max(0, Math.min(start, this.bytes.length - 1));
    return new ReadError(message, this.where(first), bytePlace(first, Math.max(end, first + 1)));
  }

  /** An error that shows the next token, or the one at `start`, and names the likely cause. */
  unexpected(what: string, start: number = this.position): ReadError {
    this.position = start;
    if (this.peek() === END) return this.error(`The file is cut off: it ends where ${what} should be`, this.position);
    const end = Math.max(this.tokenEnd(this.position), this.position + 1);
    const token = this.slice(this.position, Math.min(end, this.position + 200));
    return this.error(describeBadToken(what, token), this.position, end);
  }

  isTokenEnd(offset: number): boolean {
    return offset >= this.bytes.length || this.endsToken[this.bytes[offset]] === 1;
  }

  tokenEnd(start: number): number {
    let end = start;
    while (!this.isTokenEnd(end)) end++;
    return end;
  }
}
