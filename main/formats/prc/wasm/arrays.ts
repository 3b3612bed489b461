/**
 * The elements of the array types of 10.6 to 10.9. Each function fills `values` from bit `start` of the section. Those
 * that give the position after the last element stop early at one past `end`, and give NONE at an impossible width.
 */
import { bitsAt, Integers, NONE, section, Symbols } from './memory';

const WIDTH_BITS = 6;

/** A plain element takes whole bytes, however few bits a symbol has. */
export function readPlainSymbols(start: i32, bytesEach: i32, values: Symbols): void {
  const count = values.length;
  let i = 0;
  for (; bytesEach === 1 && i + 8 <= count; i += 8) {
    const at = section + (start >>> 3) + i;
    const pairs = v128.or(i16x8.shl(v128.load_ext<u8>(at), 8), v128.load_ext<u8>(at, 1));
    v128.store(changetype<usize>(values) + 2 * i, i16x8.shr_u(i16x8.shl(pairs, start & 7), 8));
  }
  for (; i < count; i++) {
    const lowFirst = bswap<u16>(u16(bitsAt(start + 8 * bytesEach * i) >> 48));
    values[i] = bytesEach === 1 ? lowFirst & 255 : lowFirst;
  }
}

/** Sign and magnitude in 1 to 32 bits. */
function signedAt(position: i32, width: i32): i32 {
  const word = i32(bitsAt(position) >> 32);
  const sign = word >> 31;
  return (((word & 0x7fffffff) >> (32 - width)) ^ sign) - sign;
}

export function readIntegers(start: i32, end: i32, widths: Symbols, values: Integers): i32 {
  let position = start;
  for (let i = 0, count = values.length; i < count && position <= end; i++) {
    const width = i32(widths[i]);
    if (u32(width - 1) >= 32) return NONE;
    values[i] = signedAt(position, width);
    position += width;
  }
  return position;
}

export function readIndices(start: i32, end: i32, widthChanges: Symbols, values: Integers): i32 {
  let position = start;
  let width = 0;
  let value = 0;
  for (let i = 0, count = values.length; i < count && position <= end; i++) {
    width += (i32(widthChanges[i]) << (32 - WIDTH_BITS)) >> (32 - WIDTH_BITS);
    if (u32(width - 1) >= 32) return NONE;
    if (width > 1) value += signedAt(position, width);
    values[i] = value;
    position += width;
  }
  return position;
}

/** NumberOfBitsThenUnsignedInteger. */
export function readSizedUnsigneds(start: i32, end: i32, values: Integers): i32 {
  let position = start;
  for (let i = 0, count = values.length; i < count && position <= end; i++) {
    const bits = bitsAt(position);
    const width = bits >> 59;
    // In two steps, because a shift by 64 is none.
    values[i] = i32(((bits << 5) >> 1) >> (63 - width));
    position += 5 + i32(width);
  }
  return position;
}

/** One more than the highest face number; a negative one counts as far too high. */
export function countFaces(triangleFaces: Integers): f64 {
  let highest: u32 = 0;
  for (let i = 0, count = triangleFaces.length; i < count; i++) highest = max(highest, u32(triangleFaces[i]));
  return triangleFaces.length === 0 ? 0 : f64(highest) + 1;
}
