import { Growable } from '../../../../shared/growable';
import { EXPONENT_CODE_RUNS } from '../stream/double-codes';

/** For each exponent, its code times 32 plus the code's length. */
const exponentCodes = new Int32Array(2048);
for (let run = 0, exponent = 0; run < EXPONENT_CODE_RUNS.length; run += 3) {
  for (let i = 0; i < EXPONENT_CODE_RUNS[run + 2]; i++) {
    exponentCodes[exponent++] = (EXPONENT_CODE_RUNS[run + 1] + i) * 32 + EXPONENT_CODE_RUNS[run];
  }
}

const scratch = new Float64Array(1);
const scratchBytes = new Uint8Array(scratch.buffer);

/** The compressed types of clause 7.3, most significant bit first. Calls can be chained. */
export class BitWriter {
  private readonly bytes = new Growable(Uint8Array, 256);
  /** The low `pendingBits` of `pending` do not fill a byte yet. */
  private pending = 0;
  private pendingBits = 0;

  get byteLength(): number {
    return this.bytes.length;
  }

  /** At most 24 bits. */
  bits(value: number, width: number): this {
    const pending = (this.pending << width) | value;
    let count = this.pendingBits + width;
    while (count >= 8) this.bytes.push(pending >> (count -= 8));
    this.pending = pending & 127;
    this.pendingBits = count;
    return this;
  }

  boolean(value: boolean): this {
    return this.bits(value ? 1 : 0, 1);
  }

  character(value: number): this {
    return this.bits(value & 255, 8);
  }

  unsigned(value: number): this {
    for (let rest = value; rest !== 0; rest >>>= 8) this.bits(256 | (rest & 255), 9);
    return this.bits(0, 1);
  }

  /** An index that is stored plus one, so that -1 means none. */
  index(value: number): this {
    return this.unsigned(value + 1);
  }

  integer(value: number): this {
    for (let rest = value; rest !== 0 || value < 0; rest >>= 8) {
      this.bits(256 | (rest & 255), 9);
      if (rest >> 7 === 0 || rest >> 7 === -1) break;
      if (rest >> 8 === 0) this.bits(256, 9);
    }
    return this.bits(0, 1);
  }

  /** 10.17, using of its shortcuts those for 0, for 1 and for a tail of equal bytes. */
  double(value: number): this {
    if (value === 0) return this.bits(1, 2);
    if (Math.abs(value) === 1) return this.bits(value < 0 ? 1 : 0, 5);
    scratch[0] = value;
    const code = exponentCodes[((scratchBytes[7] & 127) << 4) | (scratchBytes[6] >> 4)];
    this.bits(((code >> 5) << 1) | (scratchBytes[7] >> 7), (code & 31) + 1);
    let last = 0;
    while (last < 5 && scratchBytes[last] === scratchBytes[last + 1]) last++;
    if (last === 5 && scratchBytes[5] === 0 && (scratchBytes[6] & 15) === 0) return this.bits(0, 1);
    this.bits(16 | (scratchBytes[6] & 15), 5);
    for (let at = 5; at >= last; at--) this.bits(256 | scratchBytes[at], 9);
    return last > 0 ? this.bits(0, 4) : this;
  }

  /** With no count before them. */
  doubles(values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.double(values[i]);
    return this;
  }

  string(text: string | null): this {
    if (text === null) return this.boolean(false);
    const encoded = Buffer.from(text, 'utf8');
    this.boolean(true).unsigned(encoded.length);
    for (const byte of encoded) this.character(byte);
    return this;
  }

  uniqueId(words: readonly number[]): this {
    for (const word of words) this.unsigned(word);
    return this;
  }

  /** A count, then the entries. */
  list<Entry>(entries: readonly Entry[], write: (entry: Entry, index: number) => unknown): this {
    this.unsigned(entries.length);
    entries.forEach((entry, index) => write(entry, index));
    return this;
  }

  /** Pads the last byte with zeros. */
  finish(): Uint8Array {
    this.bits(0, (8 - this.pendingBits) % 8);
    return this.bytes.values.subarray(0, this.bytes.length);
  }
}
