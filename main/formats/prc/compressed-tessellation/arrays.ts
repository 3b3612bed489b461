/** The array types that only compressed meshes use (10.6 to 10.9). */
import { ReadError } from '../../../../shared/document/problem';
import type { BitReader } from '../stream/bit-reader';
import { copyUnaligned } from '../stream/bulk';
import { decodeHuffman, HUFFMAN_PADDING } from './huffman';

const WIDTH_BITS = 6;

/** Most blocks fit, and need no memory of their own. */
const smallBlock = new Uint8Array(1 << 16);

function readHuffmanBlock(reader: BitReader, symbolBits: number): Uint16Array {
  const start = reader.position;
  const wordCount = reader.checkCount(reader.unsigned(), 32, 'A Huffman block');
  const size = 4 * wordCount + HUFFMAN_PADDING;
  const block = size <= smallBlock.length ? smallBlock : reader.workspace.uint8(size);
  copyUnaligned(reader.bytes, reader.position, block, 4 * wordCount);
  reader.position += 32 * wordCount;
  if (wordCount === 0) return new Uint16Array(0);
  const bitsOfLastWord = reader.unsigned();
  if (bitsOfLastWord > 32) reader.fail(`A Huffman block claims ${bitsOfLastWord} bits in its last word`, start);
  try {
    return decodeHuffman(block, 32 * (wordCount - 1) + bitsOfLastWord, symbolBits, reader.workspace);
  } catch (error) {
    if (error instanceof ReadError) reader.fail(error.message, start);
    throw error;
  }
}

function widenUnaligned(from: Uint8Array, position: number, to: Uint16Array): void {
  const shift = 8 - (position & 7);
  let both = from[position >>> 3];
  for (let i = 0, at = (position >>> 3) + 1; i < to.length; i++, at++) {
    both = ((both & 255) << 8) | from[at];
    to[i] = (both >> shift) & 255;
  }
}

/** A plain element takes whole bytes, however few bits a symbol has. */
function readPlain(reader: BitReader, bytesEach: 1 | 2): Uint16Array {
  const values = reader.workspace.uint16(reader.checkCount(reader.unsigned(), 8 * bytesEach));
  const { bytes, position } = reader;
  if (bytesEach === 2) {
    copyUnaligned(
      bytes,
      position,
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      values.byteLength,
    );
  } else {
    widenUnaligned(bytes, position, values);
  }
  reader.position += 8 * bytesEach * values.length;
  return values;
}

function noted<Values extends ArrayLike<number>>(
  reader: BitReader,
  name: string,
  start: number,
  values: Values,
): Values {
  reader.note(name, start, values);
  return values;
}

function readSymbols(reader: BitReader, symbolBits: number, isHuffman: boolean): Uint16Array {
  return isHuffman ? readHuffmanBlock(reader, symbolBits) : readPlain(reader, 1);
}

export function readCharacterArray(reader: BitReader, symbolBits: number, name: string): Uint16Array {
  return noted(reader, name, reader.position, readSymbols(reader, symbolBits, reader.boolean()));
}

export function readShortArray(reader: BitReader, symbolBits: number, name: string): Uint16Array {
  const start = reader.position;
  return noted(reader, name, start, reader.boolean() ? readHuffmanBlock(reader, symbolBits) : readPlain(reader, 2));
}

/** Sign and magnitude in 1 to 32 bits. */
function signedAt(bytes: Uint8Array, position: number, width: number): number {
  const at = position >>> 3;
  const shift = position & 7;
  const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  const aligned = (word << shift) | (bytes[at + 4] >> (8 - shift));
  const sign = aligned >> 31;
  return (((aligned & 0x7fffffff) >> (32 - width)) ^ sign) - sign;
}

/** These two give the position after the last number, or -1 at a width that no number can have. */
function decodeIntegers(bytes: Uint8Array, start: number, widths: Uint16Array, values: Int32Array): number {
  let position = start;
  for (let i = 0; i < widths.length; i++) {
    const width = widths[i];
    if (width < 1 || width > 32) return -1;
    values[i] = signedAt(bytes, position, width);
    position += width;
  }
  return position;
}

function decodeIndices(bytes: Uint8Array, start: number, widthChanges: Uint16Array, values: Int32Array): number {
  let position = start;
  let width = 0;
  let value = 0;
  for (let i = 0; i < widthChanges.length; i++) {
    width += (widthChanges[i] << (32 - WIDTH_BITS)) >> (32 - WIDTH_BITS);
    if (width < 1 || width > 32) return -1;
    values[i] = value = (value + signedAt(bytes, position, width)) | 0;
    position += width;
  }
  return position;
}

function readNumbers(reader: BitReader, widths: Uint16Array, decode: typeof decodeIntegers): Int32Array {
  const values = reader.workspace.int32(reader.checkCount(widths.length, 1));
  const end = decode(reader.bytes, reader.position, widths, values);
  if (end < 0) reader.fail('A number of a compressed mesh has an impossible width');
  reader.position = end;
  reader.checkEnd();
  return values;
}

/** CompressedIntegerArray: the width of every number, then the numbers. */
export function readIntegerArray(reader: BitReader, name: string): Int32Array {
  const start = reader.position;
  const widths = readSymbols(reader, WIDTH_BITS, reader.boolean());
  return noted(reader, name, start, readNumbers(reader, widths, decodeIntegers));
}

/** CompressedIndiceArray: widths and numbers are both stored as differences. Given `isHuffman`, no bit says so. */
export function readIndexArray(reader: BitReader, name: string, isHuffman?: boolean): Int32Array {
  const start = reader.position;
  const widthChanges = readSymbols(reader, WIDTH_BITS, isHuffman ?? reader.boolean());
  return noted(reader, name, start, readNumbers(reader, widthChanges, decodeIndices));
}
