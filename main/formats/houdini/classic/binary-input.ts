import { ReadError } from '../../../../shared/document/problem';
import { bytePlace } from '../../../../shared/document/source';
import type { NumberArray } from '../../../../shared/document/table';
import { decodeName } from '../model/names';
import { FIXED_STRING_BYTES } from './codes';
import type { ClassicInput } from './input';

const RECORDS_PER_BLOCK = 512;

/** Where one field of a run of records goes: `size` 32-bit words from each. */
export interface RecordField {
  values: NumberArray;
  size: number;
}

export class BinaryInput implements ClassicInput {
  readonly isText = false;
  position: number = 0;
  fieldStart: number = 0;
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  next(): number {
    return this.position;
  }

  isAtEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  room(bytesEach: number): number {
    return Math.floor((this.bytes.length - this.position) / bytesEach);
  }

  /** Moves past a field, and gives its offset. */
  take(size: number, what: string): number {
    const start = (this.fieldStart = this.position);
    if (start + size > this.bytes.length) {
      throw this.error(`The file is cut off: it ends after ${this.bytes.length} bytes, where ${what} should be`);
    }
    this.position += size;
    return start;
  }

  byte(what: string): number {
    return this.bytes[this.take(1, what)];
  }

  int32(what: string): number {
    return this.view.getInt32(this.take(4, what));
  }

  uint16(what: string): number {
    return this.view.getUint16(this.take(2, what));
  }

  length(what: string): number {
    const short = this.uint16(what);
    return short === 0xffff ? this.int32(what) : short;
  }

  float(what: string): number {
    return this.view.getFloat32(this.take(4, what));
  }

  values(out: NumberArray, offset: number, count: number, what: string): void {
    const { view } = this;
    const start = this.take(count * out.BYTES_PER_ELEMENT, what);
    if (out instanceof Float32Array) for (let i = 0; i < count; i++) out[offset + i] = view.getFloat32(start + 4 * i);
    else if (out instanceof Int32Array) for (let i = 0; i < count; i++) out[offset + i] = view.getInt32(start + 4 * i);
    else out.set(this.bytes.subarray(start, start + count), offset);
  }

  /** Sorts `count` records into their fields, a block at a time so that the file is fetched once. */
  records(fields: RecordField[], count: number, what: string): void {
    const stride = 4 * fields.reduce((sum, field) => sum + field.size, 0);
    const start = this.take(count * stride, what);
    const targets = fields.map(({ values }) => new Int32Array(values.buffer, values.byteOffset, values.length));
    for (let first = 0; first < count; first += RECORDS_PER_BLOCK) {
      const end = Math.min(count, first + RECORDS_PER_BLOCK);
      let from = start + first * stride;
      for (let field = 0; field < fields.length; field++) {
        const { size } = fields[field];
        copyWords(this.view, from, stride, targets[field], first * size, end * size, size);
        from += 4 * size;
      }
    }
  }

  string(what: string): string {
    const length = this.length(what);
    if (length < 0) throw this.error(`Expected the length of ${what} but found ${length}`);
    const start = this.take(length, `${what} of ${length} bytes`);
    return decodeName(this.bytes.subarray(start, start + length));
  }

  fixedString(what: string): string {
    const start = this.take(FIXED_STRING_BYTES, what);
    const field = this.bytes.subarray(start, start + FIXED_STRING_BYTES);
    return decodeName(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
  }

  /** A string that a zero or a line feed ends. */
  terminatedString(what: string): string {
    let end = this.position;
    while (end < this.bytes.length && this.bytes[end] !== 0 && this.bytes[end] !== 0x0a) end++;
    return decodeName(this.bytes.subarray(this.take(end + 1 - this.position, what), end));
  }

  choice(words: readonly string[], bytes: 1 | 2 | 4, what: string): number {
    const value = bytes === 1 ? this.byte(what) : bytes === 2 ? this.uint16(what) : this.int32(what);
    if (value >= 0 && value < words.length) return value;
    throw this.error(`Expected ${what}, from 0 to ${words.length - 1}, but found ${value}`);
  }

  label(): void {}

  acceptLabel(): boolean {
    return false;
  }

  open(): void {}

  close(): void {}

  error(message: string, start: number = this.fieldStart): ReadError {
    const first = Math.min(start, this.bytes.length - 1);
    return new ReadError(message, `offset ${start}`, bytePlace(first, Math.max(this.position, first + 1)));
  }
}

function copyWords(
  view: DataView,
  from: number,
  stride: number,
  out: Int32Array,
  first: number,
  end: number,
  size: number,
): void {
  for (let to = first; to < end; to += size, from += stride) {
    for (let word = 0; word < size; word++) out[to + word] = view.getInt32(from + 4 * word);
  }
}
