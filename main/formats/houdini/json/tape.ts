/** A JSON tree as three flat arrays, so that millions of numbers and small lists cost no objects. */
import { ReadError } from '../../../../shared/document/problem';
import { bytePlace } from '../../../../shared/document/source';
import { LIMITS } from '../../../../shared/limits';
import { blameCutOff } from '../model/cut-off';

/** What an entry is, and so what its value means. */
export const Entry = {
  null: 0,
  /** 0 or 1. */
  boolean: 1,
  number: 2,
  /** An index into `strings`. */
  string: 3,
  /** The index of the closing entry. */
  list: 4,
  object: 5,
  /** A binary uniform array, left in the file: the offset of its data times 256, plus its element type. */
  uniform: 6,
  /** The number of items. Its start is the last byte of what it closes. */
  close: 7,
} as const;

export class Tape {
  kinds = new Uint8Array(1024);
  starts = new Uint32Array(1024);
  values = new Float64Array(1024);
  length: number = 0;
  readonly view: DataView;
  readonly strings: string[] = [];
  /** The low 32 bits of the integers that a double rounds, by entry. */
  readonly lowWords = new Map<number, number>();
  /** Why parsing stopped early. The lists that were open then are closed. */
  fault?: ReadError;
  /** The lists that a fault cut short. */
  readonly unfinished = new Set<number>();
  private readonly openEntries: number[] = [];
  private readonly outerCounts: number[] = [];
  private count = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly isText: boolean,
    readonly isLittleEndian: boolean,
    private readonly whereOf: (offset: number) => string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get depth(): number {
    return this.openEntries.length;
  }

  /** The kind of the innermost open list. */
  get openKind(): number {
    return this.kinds[this.openEntries[this.openEntries.length - 1]];
  }

  add(kind: number, start: number, value: number): void {
    this.append(kind, start, value);
    this.count++;
  }

  addString(start: number, text: string): void {
    this.add(Entry.string, start, this.strings.push(text) - 1);
  }

  addBigInteger(start: number, integer: bigint): void {
    const value = Number(integer);
    // A Map holds no more; beyond it, values stay rounded.
    if (!Number.isSafeInteger(value) && this.lowWords.size < 2 ** 24) {
      this.lowWords.set(this.length, Number(BigInt.asUintN(32, integer)));
    }
    this.add(Entry.number, start, value);
  }

  addUniform(start: number, type: number, count: number, dataStart: number, end: number): void {
    this.add(Entry.uniform, start, dataStart * 256 + type);
    this.append(Entry.close, end - 1, count);
  }

  open(kind: number, start: number): void {
    if (this.depth === LIMITS.nesting) {
      throw this.error(`Brackets are nested deeper than the limit of ${LIMITS.nesting}`, start, start + 1);
    }
    this.openEntries.push(this.length);
    this.add(kind, start, 0);
    this.outerCounts.push(this.count);
    this.count = 0;
  }

  close(lastByte: number): void {
    this.values[this.openEntries.pop()!] = this.length;
    this.append(Entry.close, lastByte, this.count);
    this.count = this.outerCounts.pop()!;
  }

  /** Runs a parser. A fault of the input ends the tape where it stands. */
  fill(parse: () => void): this {
    try {
      parse();
    } catch (error) {
      if (!(error instanceof ReadError) || this.length === 0) throw error;
      this.fault = this.isText && this.depth > 0 ? blameCutOff(error, this.bytes) : error;
      for (const entry of this.openEntries) this.unfinished.add(entry);
      const lastByte = Math.max(this.starts[this.length - 1], (error.place?.startBit ?? 0) / 8);
      while (this.depth > 0) this.close(lastByte);
    }
    return this;
  }

  /** The entry after this one and all that it holds. */
  after(entry: number): number {
    const kind = this.kinds[entry];
    return kind < Entry.list ? entry + 1 : kind === Entry.uniform ? entry + 2 : this.values[entry] + 1;
  }

  error(message: string, start: number, end: number): ReadError {
    const first = Math.min(start, this.bytes.length - 1);
    return new ReadError(message, this.whereOf(start), bytePlace(first, Math.max(end, first + 1)));
  }

  private append(kind: number, start: number, value: number): void {
    if (this.length === this.kinds.length) this.grow(start);
    this.kinds[this.length] = kind;
    this.starts[this.length] = start;
    this.values[this.length++] = value;
  }

  /** Guesses the final size from how far the parser has come, which spares most of the copying. */
  private grow(offset: number): void {
    const factor = Math.min(8, Math.max(1.25, (1.05 * this.bytes.length) / (offset + 1)));
    const capacity = Math.ceil(this.length * factor);
    const { kinds, starts, values } = this;
    (this.kinds = new Uint8Array(capacity)).set(kinds);
    (this.starts = new Uint32Array(capacity)).set(starts);
    (this.values = new Float64Array(capacity)).set(values);
  }
}
