import type { ReadError } from '../../../../shared/document/problem';
import type { NumberArray } from '../../../../shared/document/table';
import { groupDigits } from '../../../../shared/numbers';

/**
 * The text and the binary form have the same fields in the same order, so one parser reads both
 * through this. Wherever a method takes `what`, it names the field, as in "a vertex count".
 */
export interface ClassicInput {
  readonly isText: boolean;
  /** Just past what was read last. */
  position: number;
  /** Where the last field began. */
  readonly fieldStart: number;
  /** Where the next field begins. */
  next(): number;
  isAtEnd(): boolean;
  /** The most values of this binary size that the rest of the file can hold. */
  room(bytesEach: number): number;

  int32(what: string): number;
  uint16(what: string): number;
  /** 16 bits, or -1 and then 32. */
  length(what: string): number;
  float(what: string): number;
  /** A Float32Array takes floats, an Int32Array integers and a Uint8Array bytes. */
  values(out: NumberArray, offset: number, count: number, what: string): void;
  string(what: string): string;
  fixedString(what: string): string;
  /** One of `words` in text; its position as an integer of `bytes` bytes in binary. */
  choice(words: readonly string[], bytes: 1 | 2 | 4, what: string): number;

  /** A word that only the text form has. */
  label(word: string): void;
  /** Always false in binary. */
  acceptLabel(word: string): boolean;
  /** Brackets around attribute values, which only the text form has. */
  open(what: string): void;
  close(what: string): void;

  error(message: string, start?: number): ReadError;
}

/** A count of things that each take at least `bytesEach` bytes, checked against what is left of the file. */
export function readCount(input: ClassicInput, what: string, bytesEach: number, limit: number = Infinity): number {
  return checkCount(input, input.int32(what), what, bytesEach, limit);
}

export function checkCount(
  input: ClassicInput,
  count: number,
  what: string,
  bytesEach: number,
  limit: number = Infinity,
): number {
  if (count < 0) throw input.error(`Expected ${what} but found ${count}, which is negative`);
  const room = input.room(bytesEach);
  if (count > room) {
    const most = `the rest of the file can hold at most ${groupDigits(room)}`;
    throw input.error(`The file is cut off, or ${what} is wrong: it is ${count}, but ${most}`);
  }
  if (count > limit) throw input.error(`Found ${what} of ${count}, past the limit of ${groupDigits(limit)}`);
  return count;
}

export function readFloats(input: ClassicInput, count: number, what: string): number[] {
  const values: number[] = [];
  for (let i = 0; i < count; i++) values.push(input.float(what));
  return values;
}
