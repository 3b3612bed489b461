import type { ReadError } from '../../../../shared/document/problem';
import type { NumberArray } from '../../../../shared/document/table';
import { quoteToken } from '../../text/bad-token';
import type { Span } from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import { BITS, INT64, lowWordAt, NUMBER_TYPES, type NumberArrayType } from './binary-numbers';
import { Entry, type Tape } from './tape';

/** A short-lived view of one value on a tape. Wherever a method takes `what`, it completes "Expected ...". */
export class JsonValue {
  constructor(
    readonly tape: Tape,
    readonly entry: number,
    /** For an element of a uniform array, its position. */
    private readonly element: number = -1,
  ) {}

  get kind(): number {
    return this.element < 0 ? this.tape.kinds[this.entry] : Entry.number;
  }

  get isList(): boolean {
    return this.kind >= Entry.list;
  }

  /** The number of items; an object's keys count too. */
  get length(): number {
    return this.isList ? this.tape.values[this.tape.after(this.entry) - 1] : 0;
  }

  get span(): Span {
    const { tape, entry } = this;
    if (this.element >= 0) {
      const size = NUMBER_TYPES[this.elementType]?.bytes ?? 1 / 8;
      const start = this.dataStart + Math.floor(this.element * size);
      return [start, start + Math.ceil(size)];
    }
    const start = tape.starts[entry];
    if (this.isList) return [start, tape.starts[tape.after(entry) - 1] + 1];
    let end = entry + 1 < tape.length ? tape.starts[entry + 1] : tape.bytes.length;
    while (tape.isText && end > start && (tape.bytes[end - 1] <= 0x20 || tape.bytes[end - 1] === 0x2c)) end--;
    return [start, Math.max(end, start + 1)];
  }

  error(message: string): ReadError {
    return this.tape.error(message, ...this.span);
  }

  unexpected(what: string): ReadError {
    const found = this.isList ? `a list of ${this.length}` : this.scalar();
    return this.error(
      `Expected ${what} but found ${typeof found === 'string' && !this.isList ? quoteToken(found) : found}`,
    );
  }

  /** Null for a list. */
  scalar(): string | number | boolean | null {
    const { kind, tape } = this;
    if (kind === Entry.string) return tape.strings[tape.values[this.entry]];
    if (kind === Entry.boolean) return tape.values[this.entry] === 1;
    return kind === Entry.number ? this.number('a number') : null;
  }

  /** True and false count as 1 and 0. */
  number(what: string): number {
    if (this.element >= 0) return this.elementReader(false)(this.element);
    if (this.kind === Entry.number || this.kind === Entry.boolean) return this.tape.values[this.entry];
    throw this.unexpected(what);
  }

  integer(what: string, min: number, max: number): number {
    const value = this.number(what);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw this.unexpected(`${what}, a whole number from ${min} to the limit of ${max},`);
  }

  string(what: string): string {
    if (this.kind !== Entry.string) throw this.unexpected(what);
    return this.tape.strings[this.tape.values[this.entry]];
  }

  each(what: string, visit: (item: JsonValue, index: number) => void): void {
    const { tape, entry, length } = this.list(what);
    if (this.kind === Entry.uniform) for (let i = 0; i < length; i++) visit(new JsonValue(tape, entry, i), i);
    else for (let i = 0, at = entry + 1; i < length; i++, at = tape.after(at)) visit(new JsonValue(tape, at), i);
  }

  /** For short lists. */
  items(what: string, limit: number = HOUDINI_LIMITS.names): JsonValue[] {
    if (this.length > limit) throw this.unexpected(`${what}, with no more than the limit of ${limit} items,`);
    const items: JsonValue[] = [];
    this.each(what, (item) => items.push(item));
    return items;
  }

  list(what: string, length?: number): this {
    if (this.isList && (length === undefined || this.length === length)) return this;
    throw this.unexpected(length === undefined ? what : `${what}, a list of ${length},`);
  }

  pairs(what: string): this {
    if (this.isList && this.length % 2 === 0) return this;
    throw this.unexpected(`pairs of ${what}`);
  }

  numbers<Values extends NumberArray>(Type: NumberArrayType<Values>, what: string, lowWords?: boolean): Values {
    const { bytes, isLittleEndian } = this.tape;
    const { length } = this.list(what);
    if (this.kind === Entry.uniform && isLittleEndian && NUMBER_TYPES[this.elementType]?.Twin === Type) {
      const start = bytes.byteOffset + this.dataStart;
      const View = Type as unknown as new (buffer: ArrayBufferLike, offset: number, length: number) => Values;
      // The copy is aligned, and can be sent to another process without the rest of the file.
      return new View(bytes.buffer.slice(start, start + length * Type.BYTES_PER_ELEMENT), 0, length);
    }
    const values = new Type(length);
    this.copyTo(values, 0, 1, what, lowWords);
    return values;
  }

  /** With `lowWords`, gives only the low 32 bits of each integer, which tell what a double rounds away. */
  copyTo(out: NumberArray, offset: number, stride: number, what: string, lowWords: boolean = false): void {
    const { tape, entry, length } = this.list(what);
    if (this.kind === Entry.uniform) {
      const read = this.elementReader(lowWords);
      for (let i = 0; i < length; i++) out[offset + i * stride] = read(i);
      return;
    }
    for (let i = 0, at = entry + 1; i < length; i++, at++) {
      const kind = tape.kinds[at];
      if (kind !== Entry.number && kind !== Entry.boolean)
        throw new JsonValue(tape, at).unexpected(`a number in ${what}`);
      out[offset + i * stride] = lowWords ? (tape.lowWords.get(at) ?? tape.values[at] >>> 0) : tape.values[at];
    }
  }

  /** An item of a list that holds only numbers. */
  numberAt(index: number): JsonValue {
    const { tape, entry } = this;
    return this.kind === Entry.uniform ? new JsonValue(tape, entry, index) : new JsonValue(tape, entry + 1 + index);
  }

  private get elementType(): number {
    return this.tape.values[this.entry] % 256;
  }

  private get dataStart(): number {
    return Math.floor(this.tape.values[this.entry] / 256);
  }

  private elementReader(lowWords: boolean): (index: number) => number {
    const { view, isLittleEndian } = this.tape;
    const { dataStart, elementType } = this;
    if (elementType === BITS)
      return (i) => (view.getUint32(dataStart + 4 * (i >>> 5), isLittleEndian) >>> (i & 31)) & 1;
    if (lowWords && elementType === INT64) return (i) => lowWordAt(view, dataStart + 8 * i, isLittleEndian);
    const { bytes, read } = NUMBER_TYPES[elementType]!;
    return (i) => read(view, dataStart + bytes * i, isLittleEndian);
  }
}
