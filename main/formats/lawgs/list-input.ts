import { ReadError } from '../../../shared/document/problem';
import { LIMITS } from '../../../shared/limits';
import { groupDigits } from '../../../shared/numbers';
import { scanDecimal } from '../text/decimal';
import { END, TextScanner } from '../text/scanner';
import type { Label, Range } from './model';

const [LF, SPACE, DOUBLE_QUOTE, QUOTE, STAR, COMMA, SLASH] = Array.from('\n "\'*,/', (sign) => sign.charCodeAt(0));

export const isQuote = (byte: number): boolean => byte === QUOTE || byte === DOUBLE_QUOTE;

/** Nothing is read past a limit. */
export class LimitError extends ReadError {}

/**
 * Fortran's list-directed input as the standard describes it: any run of blanks, commas and slashes
 * is one separator.
 */
export class ListInput extends TextScanner {
  /** How many more times a repeat count gives `value`. */
  repeatsLeft: number = 0;
  private repeatedValues: number = 0;
  private countedUpTo: number = -1;

  constructor(bytes: Uint8Array) {
    super(bytes, { punctuation: ',/', isFortran: true });
  }

  limitError(message: string): LimitError {
    const { where, place } = this.error(message);
    return new LimitError(message, where, place);
  }

  seek(offset: number): void {
    this.position = offset;
    this.repeatsLeft = 0;
  }

  /** Gives the next byte that is no separator, without taking it, or END. */
  skipSeparators(): number {
    for (let byte = this.peek(); ; byte = this.peek()) {
      if (byte !== COMMA && byte !== SLASH) return byte;
      this.position++;
    }
  }

  /** Takes the next number into `value`; false where something else, or nothing, comes next. */
  nextValue(): boolean {
    if (this.repeatsLeft > 0) {
      this.repeatsLeft--;
      return true;
    }
    return this.skipSeparators() !== END && (this.tryNumber() || this.tryRepeat());
  }

  /** Whether anything but separators is left on this line. */
  lineGoesOn(): boolean {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] !== LF && this.isTokenEnd(at)) at++;
    return this.repeatsLeft > 0 || (at < bytes.length && bytes[at] !== LF);
  }

  skipLine(): void {
    this.seek(this.lineEnd(this.position));
  }

  /** As much of a line as tells what kind of line it is. */
  linePreview(start: number): string {
    const piece = this.slice(start, Math.min(start + 1024, this.bytes.length));
    return piece.split('\n', 1)[0];
  }

  /** A title or name: a quoted string, or else all that is left of the line. */
  label(): Label {
    this.peek();
    const start = this.position;
    const range = (isQuote(this.bytes[start]) && this.quotedRange()) || { start, end: this.lineEnd(start) };
    this.seek(range.end);
    return { ...range, text: unquote(this.slice(range.start, range.end).trim()) };
  }

  /** A quote closes the string only where a separator follows, which lets 'Bob's wing' through. */
  private quotedRange(): Range | undefined {
    const { bytes, position: start } = this;
    for (let at = start + 1; at < bytes.length && bytes[at] !== LF; at++) {
      if (bytes[at] !== bytes[start]) continue;
      if (bytes[at + 1] === bytes[start]) at++;
      else if (this.isTokenEnd(at + 1)) return { start, end: at + 1 };
    }
    return undefined;
  }

  /** `3*0.5` stands for three values. */
  private tryRepeat(): boolean {
    const start = this.position;
    const count = scanDecimal(this, false) && this.bytes[this.position++] === STAR ? this.value : 0;
    const isRepeat = Number.isInteger(count) && count > 0 && this.bytes[this.position] > SPACE && this.tryNumber();
    this.tokenStart = start;
    if (!isRepeat) {
      this.position = start;
      return false;
    }
    // A part of the text may be read twice, but counts once.
    if (start > this.countedUpTo) this.repeatedValues += count;
    this.countedUpTo = Math.max(this.countedUpTo, start);
    if (start === this.countedUpTo && this.repeatedValues > LIMITS.repeatedValues) {
      const limit = groupDigits(LIMITS.repeatedValues);
      throw this.limitError(
        `The repeat count ${groupDigits(count)} takes the file past the limit of ${limit} repeated values`,
      );
    }
    this.repeatsLeft = count - 1;
    return true;
  }
}

function unquote(text: string): string {
  if (!isQuote(text.charCodeAt(0))) return text;
  const quote = text[0];
  const inner = text.slice(1, text.length > 1 && text.endsWith(quote) ? -1 : undefined);
  return inner.replaceAll(quote + quote, quote).trim();
}
