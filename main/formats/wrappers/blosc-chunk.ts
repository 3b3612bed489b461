/** One chunk of Blosc 1: a header, then blocks that were shuffled, split into streams and compressed. */
import { CODECS } from './blosc-codecs';

export const CHUNK_HEADER_BYTES = 16;

const BYTE_SHUFFLE = 0x01;
const STORED = 0x02;
const BIT_SHUFFLE = 0x04;
const NOT_SPLIT = 0x10;
const MAX_STREAMS = 16;
const MIN_SPLIT_ELEMENTS = 128;

export interface Chunk {
  /** With the header; short if the file is cut off. */
  bytes: Uint8Array;
  view: DataView;
  version: number;
  flags: number;
  typeSize: number;
  expandedSize: number;
  blockSize: number;
  storedSize: number;
}

export function chunkAt(rest: Uint8Array): Chunk {
  const view = new DataView(rest.buffer, rest.byteOffset, rest.length);
  const [expandedSize, blockSize, storedSize] = [4, 8, 12].map((offset) => view.getUint32(offset, true));
  const [version, , flags, typeSize] = rest;
  return { bytes: rest.subarray(0, storedSize), view, version, flags, typeSize, expandedSize, blockSize, storedSize };
}

/** Why the header cannot be right, if so. */
export function chunkFault({
  version,
  flags,
  typeSize,
  expandedSize,
  blockSize,
  storedSize,
}: Chunk): string | undefined {
  if (version < 1 || version > 2) return `has the format version ${version}, where only 1 and 2 are known`;
  if (storedSize < CHUNK_HEADER_BYTES) return `gives its size as ${storedSize} bytes`;
  if (flags & STORED || expandedSize === 0) return undefined;
  if (flags >> 5 >= CODECS.length) return `uses the unknown codec ${flags >> 5}`;
  const hasRoomForOffsets = blockSize > 0 && (4 * expandedSize) / blockSize < storedSize;
  return typeSize > 0 && hasRoomForOffsets ? undefined : `has blocks of ${blockSize} bytes, which do not fit its size`;
}

/** Gives how many bytes of `out` were filled: all of them unless the chunk is cut off or damaged. */
export function expandChunk(chunk: Chunk, out: Uint8Array): number {
  const { bytes, flags, blockSize, typeSize } = chunk;
  if (flags & STORED) {
    const stored = bytes.subarray(CHUNK_HEADER_BYTES, CHUNK_HEADER_BYTES + out.length);
    out.set(stored);
    return stored.length;
  }
  const unshuffle =
    flags & BYTE_SHUFFLE && typeSize > 1 ? unshuffleBytes : flags & BIT_SHUFFLE ? unshuffleBits : undefined;
  const scratch = unshuffle && new Uint8Array(Math.min(blockSize, out.length));
  for (let index = 0, start = 0; start < out.length; index++, start += blockSize) {
    const block = out.subarray(start, start + blockSize);
    const target = scratch?.subarray(0, block.length) ?? block;
    if (!expandBlock(chunk, index, target)) return start;
    unshuffle?.(target, block, typeSize);
  }
  return out.length;
}

function expandBlock({ bytes, view, flags, blockSize, typeSize }: Chunk, index: number, out: Uint8Array): boolean {
  const numberAt = (offset: number): number => (offset + 4 <= bytes.length ? view.getUint32(offset, true) : Infinity);
  const canSplit = !(flags & NOT_SPLIT) && typeSize <= MAX_STREAMS && blockSize / typeSize >= MIN_SPLIT_ELEMENTS;
  const streamSize = canSplit && out.length === blockSize ? blockSize / typeSize : out.length;
  if (!Number.isInteger(streamSize)) return false;
  for (let start = 0, at = numberAt(CHUNK_HEADER_BYTES + 4 * index); start < out.length; start += streamSize) {
    const end = at + 4 + numberAt(at);
    if (end > bytes.length) return false;
    const stream = bytes.subarray(at + 4, end);
    if (stream.length === streamSize) out.set(stream, start);
    else if (!CODECS[flags >> 5](stream, out.subarray(start, start + streamSize))) return false;
    at = end;
  }
  return true;
}

/** The input holds the first byte of every element, then the second, and so on. */
function unshuffleBytes(input: Uint8Array, out: Uint8Array, typeSize: number): void {
  const count = Math.floor(input.length / typeSize);
  for (let byte = 0; byte < typeSize; byte++) {
    for (let from = byte * count, end = from + count, to = byte; from < end; from++, to += typeSize)
      out[to] = input[from];
  }
  out.set(input.subarray(count * typeSize), count * typeSize);
}

/** Likewise for bits. Blosc leaves a block as it is unless its elements come in eights. */
function unshuffleBits(input: Uint8Array, out: Uint8Array, typeSize: number): void {
  const count = Math.floor(input.length / typeSize);
  out.set(input);
  if (count % 8 !== 0) return;
  out.fill(0, 0, count * typeSize);
  for (let plane = 0; plane < 8 * typeSize; plane++) {
    for (let element = 0; element < count; element++) {
      const bit = (input[(plane * count) / 8 + (element >> 3)] >> (element & 7)) & 1;
      out[element * typeSize + (plane >> 3)] |= bit << (plane & 7);
    }
  }
}
