/** Unix compress (.Z): LZW with codes that widen from 9 bits. */
import { Growable } from '../../../shared/growable';
import { beyondLimit, problemAt, type Expansion } from './expansion';

const HEADER_BYTES = 3;
const FIRST_WIDTH = 9;
const CLEAR = 256;
const BLOCK_MODE = 0x80;

class CodeReader {
  width = FIRST_WIDTH;
  private bit = 8 * HEADER_BYTES;
  private codesAtWidth = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get offset(): number {
    return Math.min(Math.floor(this.bit / 8), this.bytes.length);
  }

  get bitsLeft(): number {
    return 8 * this.bytes.length - this.bit;
  }

  next(): number {
    const { bytes, offset } = this;
    const bits = (bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16)) >> (this.bit % 8);
    this.bit += this.width;
    this.codesAtWidth++;
    return bits & ((1 << this.width) - 1);
  }

  /** Codes are written eight at a time, and a change of width abandons the rest of the eight. */
  setWidth(width: number): void {
    this.bit += (-this.codesAtWidth & 7) * this.width;
    this.codesAtWidth = 0;
    this.width = width;
  }
}

/** Every entry of the dictionary is a run of what was already written. */
class Dictionary {
  readonly out = new Growable(Uint8Array, 1 << 16);
  size: number;
  private readonly starts: Uint32Array;
  private readonly lengths: Uint32Array;
  private previousStart = -1;

  constructor(
    private readonly firstFree: number,
    capacity: number,
    private readonly limit: number,
  ) {
    this.size = firstFree;
    this.starts = new Uint32Array(capacity);
    this.lengths = new Uint32Array(capacity);
  }

  clear(): void {
    this.size = this.firstFree;
    this.previousStart = -1;
  }

  /** False for a code that has no entry. */
  write(code: number): boolean {
    const { out } = this;
    if (this.previousStart >= 0 && this.size < this.starts.length) {
      this.starts[this.size] = this.previousStart;
      this.lengths[this.size++] = out.length - this.previousStart + 1;
    }
    if (code >= this.size) return false;
    this.previousStart = out.length;
    if (code < CLEAR) {
      out.push(code);
      return true;
    }
    const [start, length] = [this.starts[code], this.lengths[code]];
    if (out.length + length > this.limit) throw beyondLimit(this.limit);
    out.reserve(length);
    // The newest entry ends with the first byte that is written here, so the last byte goes by itself.
    out.values.copyWithin(out.length, start, start + length - 1);
    out.length += length;
    out.values[out.length - 1] = out.values[start + length - 1];
    return true;
  }
}

export function expandCompress(bytes: Uint8Array, limit: number): Expansion {
  const maxWidth = bytes[2] & 0x1f;
  if (maxWidth < FIRST_WIDTH || maxWidth > 16) {
    const fault = bytes.length < HEADER_BYTES ? 'is cut off' : `asks for codes of ${maxWidth} bits, not 9 to 16`;
    return { bytes: new Uint8Array(0), problem: problemAt('error', `The header of the compress data ${fault}`, 2) };
  }
  const canClear = (bytes[2] & BLOCK_MODE) !== 0;
  const codes = new CodeReader(bytes);
  const dictionary = new Dictionary(canClear ? CLEAR + 1 : CLEAR, 1 << maxWidth, limit);
  const result = (fault?: string): Expansion => ({
    bytes: dictionary.out.values.subarray(0, dictionary.out.length),
    problem: fault === undefined ? undefined : problemAt('error', `The compress data ${fault}`, codes.offset),
  });
  while (codes.bitsLeft >= codes.width) {
    const code = codes.next();
    if (code === CLEAR && canClear) {
      dictionary.clear();
      codes.setWidth(FIRST_WIDTH);
    } else if (!dictionary.write(code)) return result(`is damaged: the code ${code} has no meaning yet`);
    else if (dictionary.size >= 1 << codes.width && codes.width < maxWidth) codes.setWidth(codes.width + 1);
  }
  // The format has no end mark, but a whole file never ends a byte or more into a code.
  return result(codes.bitsLeft >= 8 ? 'is cut off' : undefined);
}
