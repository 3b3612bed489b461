/** Loops over long runs of simple values. Positions count bits; the caller has checked that the bytes are there. */

/** Below this, making two views costs more than copying by words saves. */
const LEAST_FOR_WORDS = 96;

/** Copies `count` bytes that start at any bit. */
export function copyUnaligned(from: Uint8Array, position: number, to: Uint8Array, count: number): void {
  const start = position >>> 3;
  const shift = position & 7;
  const done = count < LEAST_FOR_WORDS ? 0 : count & ~3;
  if (done > 0) {
    const source = new DataView(from.buffer, from.byteOffset + start, done + 4);
    copyWords(source, shift, new DataView(to.buffer, to.byteOffset, done), done);
  }
  for (let i = done; i < count; i++) to[i] = ((from[start + i] << 8) | from[start + i + 1]) >> (8 - shift);
}

function copyWords(from: DataView, shift: number, to: DataView, byteCount: number): void {
  let word = from.getInt32(0);
  for (let at = 0; at < byteCount; at += 4) {
    const next = from.getInt32(at + 4);
    // In two steps, because a shift by 32 is none.
    to.setInt32(at, (word << shift) | ((next >>> 1) >>> (31 - shift)));
    word = next;
  }
}

/** Multiplying four bits by this puts each into a byte of its own, the highest first. */
const SPREAD = 0x08040201;

/** Writes a byte, 0 or 1, for each bit. */
export function spreadBits(from: Uint8Array, position: number, to: Uint8Array): void {
  const done = to.length < LEAST_FOR_WORDS ? 0 : to.length & ~7;
  if (done > 0) spreadBytes(from, position, new Int32Array(to.buffer, to.byteOffset, done >> 2));
  for (let i = done, at = position + done; i < to.length; i++, at++) to[i] = (from[at >>> 3] >> (7 - (at & 7))) & 1;
}

function spreadBytes(from: Uint8Array, position: number, to: Int32Array): void {
  const shift = 8 - (position & 7);
  for (let i = 0, at = position >>> 3; i < to.length; i += 2, at++) {
    const byte = ((from[at] << 8) | from[at + 1]) >> shift;
    to[i] = (Math.imul((byte >> 4) & 15, SPREAD) >> 3) & 0x01010101;
    to[i + 1] = (Math.imul(byte & 15, SPREAD) >> 3) & 0x01010101;
  }
}

/** Fills `to` with UnsignedIntegers, and gives the position after them. It stops past `end`, or with -1 at one that is too long. */
export function decodeUnsigneds(from: Uint8Array, start: number, end: number, to: Uint32Array): number {
  let position = start;
  for (let i = 0; i < to.length && position <= end; i++, position++) {
    let value = 0;
    for (let shift = 0; ; shift += 8, position += 9) {
      const group = ((from[position >>> 3] << 8) | from[(position >>> 3) + 1]) >> (7 - (position & 7));
      if (!(group & 256)) break;
      if (shift === 32) return -1;
      value |= (group & 255) << shift;
    }
    to[i] = value;
  }
  return position;
}
