import { ReadError } from '../../../../shared/document/problem';
import type { Vec3 } from '../../../../shared/document/scene';
import type { Place } from '../../../../shared/document/source';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';
import { FRESH_MEMORY, type Allocator } from './allocator';
import { copyUnaligned, decodeUnsigneds, spreadBits } from './bulk';
import { decodeDoubles } from './doubles';
import type { FieldValue, ListName, Meaning } from './meaning';

/** Zero bytes after the data, so that a read may look ahead, and test for the end afterwards. */
export const PADDING_BYTES = 16;

/** In all the lists of entities of one file. An entry may take one bit in the file and a record in memory. */
export const MOST_LIST_ENTRIES = 10_000_000;

/** One inflated section. */
export interface BitStream {
  /** Such as "structure 2, tree section". */
  name: string;
  /** Index into `Source.streams`. */
  index: number;
  /** The data, then PADDING_BYTES zeros. */
  padded: Uint8Array;
}

export function bitStreamOf(data: Uint8Array, name: string, index: number): BitStream {
  const padded = new Uint8Array(data.length + PADDING_BYTES);
  padded.set(data);
  return { name, index, padded };
}

const scratch = new Float64Array(1);
const scratchBytes = new Uint8Array(scratch.buffer);
const triple = new Float64Array(3);
const tripleBytes = new Uint8Array(triple.buffer);
const NO_UNSIGNEDS = new Uint32Array(0);
const shortText = Buffer.alloc(1024);
const scratchFloat = new Float32Array(scratch.buffer);

/**
 * The compressed types of clause 7.3, most significant bit first.
 *
 * Every read takes the name that the standard gives the field. Opening a file ignores the names;
 * a TracingReader goes over a section again and records them, with values and places, for the
 * inspector. A read without a name is never recorded.
 */
export class BitReader {
  /** In bits. A hot loop may read `bytes` itself, set this, and call `checkEnd`. */
  position: number = 0;
  readonly bytes: Uint8Array;
  /** In bits. */
  readonly end: number;
  entriesLeft: number = MOST_LIST_ENTRIES;
  /** Where arrays of values come from. */
  allocator: Allocator = FRESH_MEMORY;

  constructor(readonly stream: BitStream) {
    this.bytes = stream.padded;
    this.end = (stream.padded.length - PADDING_BYTES) * 8;
  }

  get bitsLeft(): number {
    return this.end - this.position;
  }

  placeAt(startBit: number, endBit: number = startBit + 1): Place {
    const last = Math.max(this.end - 1, 0);
    return { stream: this.stream.index, startBit: Math.min(startBit, last), endBit: Math.min(endBit, this.end) };
  }

  whereAt(bit: number): string {
    return `${this.stream.name}, bit ${Math.min(bit, this.end)}`;
  }

  fail(message: string, bit: number = this.position): never {
    throw new ReadError(message, this.whereAt(bit), this.placeAt(bit));
  }

  checkEnd(): void {
    if (this.position > this.end) this.fail('The section ends in the middle of an entity');
  }

  /** Refuses a count that the rest of the section cannot hold, before anything is allocated. */
  checkCount(count: number, leastBitsEach: number, what: string = 'A list'): number {
    if (count * leastBitsEach <= this.bitsLeft) {
      if (count <= LIMITS.repeatCount) return count;
      this.fail(`${what} has more than the limit of ${groupDigits(LIMITS.repeatCount)} entries`);
    }
    const left = groupDigits(this.bitsLeft);
    return this.fail(`${what} claims ${groupDigits(count)} entries, but only ${left} bits remain`);
  }

  /** Records a field that the caller decoded itself, from `startBit` up to the position. */
  note(_name: string, _startBit: number, _value: FieldValue, _meaning?: Meaning): void {}

  /** Gathers the fields up to the matching `close` under one name. */
  open(_name: string): void {}

  close(): void {}

  boolean(_name?: string): boolean {
    const position = this.position++;
    if (position >= this.end) this.checkEnd();
    return (this.bytes[position >>> 3] & (128 >> (position & 7))) !== 0;
  }

  /** An unsigned number of 0 to 32 bits. */
  bits(width: number, _name?: string, _meaning?: Meaning): number {
    if (width > 32) this.fail(`A number claims to be ${width} bits wide`);
    if (width === 0) return 0;
    const { bytes, position } = this;
    const at = position >>> 3;
    const shift = position & 7;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    if ((this.position += width) > this.end) this.checkEnd();
    return ((word << shift) | (bytes[at + 4] >> (8 - shift))) >>> (32 - width);
  }

  /** IntegerWithVariableBitNumber: a sign, then `width - 1` bits of magnitude. */
  signedBits(width: number, _name?: string): number {
    const isNegative = this.boolean();
    const magnitude = this.bits(Math.max(width - 1, 0));
    return isNegative ? 0 - magnitude : magnitude;
  }

  /** NumberOfBitsThenUnsignedInteger. */
  sizedUnsigned(_name?: string): number {
    return this.bits(this.bits(5));
  }

  character(_name?: string, _meaning?: Meaning): number {
    const { bytes, position } = this;
    if ((this.position += 8) > this.end) this.checkEnd();
    return (((bytes[position >>> 3] << 8) | bytes[(position >>> 3) + 1]) >> (8 - (position & 7))) & 255;
  }

  unsigned(_name?: string, _meaning?: Meaning): number {
    const bytes = this.bytes;
    let position = this.position;
    let value = 0;
    for (let shift = 0; ; shift += 8, position += 9) {
      const group = ((bytes[position >>> 3] << 8) | bytes[(position >>> 3) + 1]) >> (7 - (position & 7));
      if (!(group & 256)) break;
      if (shift === 32) this.fail('An integer is longer than 32 bits');
      value |= (group & 255) << shift;
    }
    if ((this.position = position + 1) > this.end) this.checkEnd();
    return value >>> 0;
  }

  integer(_name?: string, _meaning?: Meaning): number {
    const start = this.position;
    const value = this.unsigned();
    const spare = 32 - ((this.position - start - 1) / 9) * 8;
    return (value << spare) >> spare;
  }

  /** An index that is stored plus one; NONE for none. With `list`, the inspector shows a link. */
  index(_name?: string, _list?: ListName): number {
    return this.unsigned() - 1;
  }

  /** The length of a list whose entries take at least `leastBitsEach`. */
  count(name?: string, leastBitsEach: number = 1): number {
    return this.checkCount(this.unsigned(name), leastBitsEach, name);
  }

  float(_name?: string): number {
    for (let i = 0; i < 4; i++) scratchBytes[i] = this.character();
    return scratchFloat[0];
  }

  double(_name?: string): number {
    this.position = decodeDoubles(this.bytes, this.position, this.end, scratchBytes);
    if (this.position > this.end) this.checkEnd();
    return scratch[0];
  }

  vector2(_name?: string): [number, number] {
    return [this.double(), this.double()];
  }

  vector3(_name?: string): Vec3 {
    this.position = decodeDoubles(this.bytes, this.position, this.end, tripleBytes);
    if (this.position > this.end) this.checkEnd();
    return [triple[0], triple[1], triple[2]];
  }

  /** Null and the empty string are different encodings. */
  string(_name?: string): string | null {
    if (!this.boolean()) return null;
    const length = this.checkCount(this.unsigned(), 8, 'A string');
    const text = length <= shortText.length ? shortText : Buffer.alloc(length);
    copyUnaligned(this.bytes, this.position, text, length);
    this.position += 8 * length;
    return text.toString(undefined, 0, length);
  }

  /** CompressedUniqueId, as four groups of hexadecimal digits. */
  uniqueId(_name?: string): string {
    return formatUniqueId([this.unsigned(), this.unsigned(), this.unsigned(), this.unsigned()]);
  }

  characters(count: number, name?: string): Uint8Array {
    const values = this.allocator.uint8(this.checkCount(count, 8, name));
    copyUnaligned(this.bytes, this.position, values, count);
    this.position += 8 * count;
    return values;
  }

  /** One byte, 0 or 1, for each Boolean. */
  booleans(count: number, name?: string): Uint8Array {
    const values = this.allocator.uint8(this.checkCount(count, 1, name));
    spreadBits(this.bytes, this.position, values);
    this.position += count;
    return values;
  }

  unsigneds(count: number, name?: string): Uint32Array {
    if (count === 0) return NO_UNSIGNEDS;
    const values = this.allocator.uint32(this.checkCount(count, 1, name));
    const end = decodeUnsigneds(this.bytes, this.position, this.end, values);
    if (end < 0) this.fail(`An integer of ${name ?? 'a list'} is longer than 32 bits`);
    this.position = end;
    this.checkEnd();
    return values;
  }

  doubles(count: number, name?: string): Float64Array {
    const values = this.allocator.float64(this.checkCount(count, 2, name));
    if (count === 0) return values;
    this.position = decodeDoubles(
      this.bytes,
      this.position,
      this.end,
      new Uint8Array(values.buffer, values.byteOffset, 8 * count),
    );
    this.checkEnd();
    return values;
  }

  /** A count, then that many entries. They go into `entries`, which keeps them if a later one fails. */
  list<Entry>(name: string, readEntry: (reader: this) => Entry, entries: Entry[] = []): Entry[] {
    this.open(name);
    const count = this.unsigned('count');
    if (count > 0) this.checkCount(count, 1, name);
    if (count > this.entriesLeft) {
      this.fail(`The file's lists have more than the limit of ${groupDigits(MOST_LIST_ENTRIES)} entries`);
    }
    this.entriesLeft -= count;
    for (let i = 0; i < count; i++) entries.push(readEntry(this));
    this.close();
    return entries;
  }

  /** UserData (7.3.3.8) is private to its writer; this steps over it. */
  userData(): void {
    const start = this.position;
    const length = this.checkCount(this.unsigned(), 1, 'User data');
    this.position += length;
    this.note('user_data', start, length === 0 ? 'none' : `${length} bits`);
  }
}

export function formatUniqueId(words: number[]): string {
  return words.map((word) => word.toString(16).padStart(8, '0')).join('-');
}
