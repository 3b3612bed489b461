/** Huffman blocks (11.2). Unlike the stream around them, their bits run from the low end of each byte. */
import { bitsAt, Bytes, damaged, Integers, Symbols, unfilled } from './memory';

const LONGEST_CODE = 32;
const MOST_TABLE_BITS = 11;
const LENGTH_BITS = 6;
const LENGTH_MASK = (1 << LENGTH_BITS) - 1;
/** After a block, so that a peek at its last code stays inside. */
const PADDING_BYTES = 16;

function reverseBits(value: u32): u32 {
  let bits = ((value >> 1) & 0x55555555) | ((value & 0x55555555) << 1);
  bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  return bswap<u32>(((bits >> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4));
}

/** At least 57 bits, the first of them lowest. */
function peek(block: Bytes, position: i32): u64 {
  return load<u64>(changetype<usize>(block) + (position >>> 3)) >> u64(position & 7);
}

class HuffmanBlock {
  private position: i32 = 0;
  private tableBits: i32 = 0;
  /**
   * First a table, indexed by the next bits of the data, then pairs that form a binary tree over the ends of longer
   * codes. An entry is a symbol above its code's length, 0 where no code begins so, or the negated index of a pair.
   */
  private entries: Integers = changetype<Integers>(0);
  private nextPair: i32 = 0;

  constructor(
    private block: Bytes,
    private bitCount: i32,
  ) {}

  readCodes(symbolBits: i32): void {
    const leafCount = this.read(symbolBits + 1);
    const lengthBits = this.read(8);
    if (lengthBits > 24) damaged('a Huffman code is too long');
    // Most blocks are short, and filling a large table would cost more than it saves.
    this.tableBits = min(min(MOST_TABLE_BITS, max(4, 30 - clz(this.bitCount))), 1 + leafCount);
    this.nextPair = 1 << this.tableBits;
    this.entries = unfilled<i32>(this.nextPair + 2 * min(LONGEST_CODE * leafCount, this.bitCount));
    memory.fill(changetype<usize>(this.entries), 0, 4 * this.nextPair);
    for (let leaf = 0; leaf < leafCount; leaf++) {
      const symbol = this.read(symbolBits);
      const length = this.read(lengthBits);
      if (length < 1 || length > LONGEST_CODE) damaged('a Huffman code is empty or too long');
      const bits = i32(reverseBits(this.read(length)) >> (32 - length));
      const entry = (symbol << LENGTH_BITS) | length;
      if (length > this.tableBits) this.addLongCode(bits, length, entry);
      else this.addCode(bits, length, entry);
    }
  }

  readSymbols(): Symbols {
    const count = this.read(32);
    const block = this.block;
    const entries = this.entries;
    const bitCount = this.bitCount;
    const mask = (1 << this.tableBits) - 1;
    let position = this.position;
    if (u32(count) > u32(bitCount - position)) damaged('a Huffman block counts more values than it holds');
    const symbols = unfilled<u16>(count);
    for (let i = 0; i < count && position <= bitCount;) {
      // One peek serves as long as the longest code is sure to fit.
      const last = position + 57 - LONGEST_CODE;
      for (let bits = peek(block, position); i < count && position <= last; i++) {
        let entry = entries[i32(bits) & mask];
        if (entry <= 0) entry = this.followLongCode(entry, bits);
        symbols[i] = u16(entry >> LENGTH_BITS);
        bits >>= u64(entry & LENGTH_MASK);
        position += entry & LENGTH_MASK;
      }
    }
    if (position > bitCount) damaged('a Huffman block ends too early');
    return symbols;
  }

  private followLongCode(first: i32, bits: u64): i32 {
    let entry = first;
    for (let rest = bits >> u64(this.tableBits); entry < 0; rest >>= 1) entry = this.entries[i32(rest & 1) - entry];
    if (entry === 0) damaged('a Huffman block holds a code that is not in its table');
    return entry;
  }

  private read(width: i32): i32 {
    const value = peek(this.block, this.position) & ((u64(1) << u64(width)) - 1);
    this.position += width;
    if (this.position > this.bitCount) damaged('a Huffman block ends too early');
    return i32(value);
  }

  /** `bits` holds the code as it appears in the data, its first bit lowest. */
  private addCode(bits: i32, length: i32, entry: i32): void {
    const entries = this.entries;
    for (let slot = bits, size = 1 << this.tableBits; slot < size; slot += 1 << length) {
      if (entries[slot] !== 0) damaged('one Huffman code begins another');
      entries[slot] = entry;
    }
  }

  private addLongCode(bits: i32, length: i32, entry: i32): void {
    const entries = this.entries;
    let slot = bits & ((1 << this.tableBits) - 1);
    for (let depth = this.tableBits; depth < length && entries[slot] <= 0; depth++) {
      if (entries[slot] === 0) entries[slot] = -this.addPair();
      slot = ((bits >> depth) & 1) - entries[slot];
    }
    if (entries[slot] !== 0) damaged('one Huffman code begins another');
    entries[slot] = entry;
  }

  private addPair(): i32 {
    const pair = this.nextPair;
    this.entries[pair] = 0;
    this.entries[pair + 1] = 0;
    this.nextPair += 2;
    return pair;
  }
}

/** The block takes `wordCount` words from bit `start` of the section, and uses the first `bitCount` bits of them. */
export function readHuffman(start: i32, wordCount: i32, bitCount: i32, symbolBits: i32): Symbols {
  const block = new StaticArray<u8>(4 * wordCount + PADDING_BYTES);
  for (let word = 0; word < wordCount; word++) {
    store<u32>(changetype<usize>(block) + 4 * word, bswap<u32>(u32(bitsAt(start + 32 * word) >> 32)));
  }
  const huffman = new HuffmanBlock(block, bitCount);
  huffman.readCodes(symbolBits);
  return huffman.readSymbols();
}
