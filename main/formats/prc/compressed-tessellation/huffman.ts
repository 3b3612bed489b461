/** Huffman blocks (11.2). Unlike the stream around them, their bits run from the low end of each byte. */
import { FRESH_MEMORY, type Workspace } from '../stream/workspace';
import { damaged } from './arithmetic';

/** Bytes that must follow a block, so that a peek never leaves the array. */
export const HUFFMAN_PADDING = 8;

const LONGEST_CODE = 32;
const MOST_TABLE_BITS = 12;
const LENGTH_BITS = 6;
const LENGTH_MASK = (1 << LENGTH_BITS) - 1;

/**
 * Indexed by the next bits of the data. An entry is a symbol above its code's length, 0 where no code
 * begins so, or the negated node of `LongCodes` at which a longer code goes on.
 */
const table = new Int32Array(1 << MOST_TABLE_BITS);

/** At least 25 bits, starting at `position`. */
function peek(bytes: Uint8Array, position: number): number {
  const at = position >>> 3;
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >> (position & 7);
}

/** A binary tree over the ends of the codes that the table is too small for. Slots are as in the table. */
type LongCodes = number[];

class HuffmanBlock {
  private position = 0;
  private tableBits = 0;
  private readonly longCodes: LongCodes = [0, 0];

  constructor(
    private readonly bytes: Uint8Array,
    private readonly bitCount: number,
  ) {}

  decode(symbolBits: number, workspace: Workspace): Uint16Array {
    this.readCodes(symbolBits);
    const count = this.read(16) + this.read(16) * 0x10000;
    if (count > this.bitCount - this.position) throw damaged('a Huffman block counts more values than it holds');
    const symbols = workspace.uint16(count);
    const end = decodeSymbols(this.bytes, this.position, (1 << this.tableBits) - 1, this.longCodes, symbols);
    if (end > this.bitCount) throw damaged('a Huffman block ends too early');
    return symbols;
  }

  private read(bits: number): number {
    const value = peek(this.bytes, this.position) & ((1 << bits) - 1);
    this.position += bits;
    if (this.position > this.bitCount) throw damaged('a Huffman block ends too early');
    return value;
  }

  private readCodes(symbolBits: number): void {
    const leafCount = this.read(symbolBits + 1);
    const lengthBits = this.read(8);
    if (lengthBits > 24) throw damaged('a Huffman code is too long');
    // Most blocks are short, and filling a large table would cost more than it saves.
    this.tableBits = Math.min(MOST_TABLE_BITS, Math.max(4, 30 - Math.clz32(this.bitCount)), 1 + leafCount);
    table.fill(0, 0, 1 << this.tableBits);
    for (let leaf = 0; leaf < leafCount; leaf++) {
      const symbol = this.read(symbolBits);
      const length = this.read(lengthBits);
      if (length < 1 || length > LONGEST_CODE) throw damaged('a Huffman code is empty or too long');
      const code = this.read(Math.min(length, 16)) | (this.read(Math.max(length - 16, 0)) << 16);
      this.addCode(reverseBits(code) >> (32 - length), length, (symbol << LENGTH_BITS) | length);
    }
  }

  /** `bits` holds the code as it appears in the data, its first bit lowest. */
  private addCode(bits: number, length: number, entry: number): void {
    const size = 1 << this.tableBits;
    if (length > this.tableBits) return this.addLongCode(bits, length, entry);
    for (let slot = bits & ((1 << length) - 1); slot < size; slot += 1 << length) {
      if (table[slot] !== 0) throw damaged('one Huffman code begins another');
      table[slot] = entry;
    }
  }

  private addLongCode(bits: number, length: number, entry: number): void {
    const { longCodes } = this;
    const first = bits & ((1 << this.tableBits) - 1);
    if (table[first] === 0) table[first] = 2 - longCodes.push(0, 0);
    let next = table[first];
    for (let depth = this.tableBits; next < 0 && depth < length; depth++) {
      const slot = ((bits >> depth) & 1) - next;
      if (longCodes[slot] === 0) longCodes[slot] = depth === length - 1 ? entry : 2 - longCodes.push(0, 0);
      next = longCodes[slot];
    }
    if (next !== entry) throw damaged('one Huffman code begins another');
  }
}

function reverseBits(value: number): number {
  let bits = ((value >>> 1) & 0x55555555) | ((value & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  return (bits << 24) | ((bits & 0xff00) << 8) | ((bits >>> 8) & 0xff00) | (bits >>> 24);
}

/** Fills `symbols` and gives the position after the last. */
function decodeSymbols(
  bytes: Uint8Array,
  start: number,
  mask: number,
  longCodes: LongCodes,
  symbols: Uint16Array,
): number {
  const tableBits = 32 - Math.clz32(mask);
  let position = start;
  for (let i = 0; i < symbols.length; i++) {
    let entry = table[peek(bytes, position) & mask];
    for (let next = position + tableBits; entry < 0; next++) {
      entry = longCodes[((bytes[next >>> 3] >> (next & 7)) & 1) - entry];
    }
    if (entry === 0) throw damaged('a Huffman block holds a code that is not in its table');
    symbols[i] = entry >> LENGTH_BITS;
    position += entry & LENGTH_MASK;
  }
  return position;
}

export function decodeHuffman(
  bytes: Uint8Array,
  bitCount: number,
  symbolBits: number,
  workspace: Workspace = FRESH_MEMORY,
): Uint16Array {
  return new HuffmanBlock(bytes, bitCount).decode(symbolBits, workspace);
}
