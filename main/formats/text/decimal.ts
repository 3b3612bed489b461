/** Correctly rounded decimal numbers, straight from bytes. */
import { asBuffer } from './encoding';

/** A position in a text, and the number that was last read there. */
export interface NumberCursor {
  readonly bytes: Uint8Array;
  position: number;
  value: number;
}

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_CASE = 0x20;
const [LETTER_D, LETTER_E, LETTER_Q] = [0x64, 0x65, 0x71];

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Below this, one more digit still gives an exact integer. */
const ROOM_FOR_DIGIT = 9e14;
const MAX_TAIL_DIGITS = 7;
const MAX_NUMBER_LENGTH = 4096;

/**
 * Reads a number at the cursor and moves past it; false, without moving, if there is none.
 * Fortran may write the exponent with D or Q, or with its sign alone.
 */
export function scanDecimal(cursor: NumberCursor, isFortran: boolean): boolean {
  const { bytes, position: start } = cursor;
  const end = bytes.length;
  let at = start;
  const first = at < end ? bytes[at] : 0;
  if (first === MINUS || first === PLUS) at++;
  const digitsStart = at;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let point = -1;
  let byte = 0;
  for (; at < end; at++) {
    byte = bytes[at];
    const digit = byte - ZERO;
    if (digit < 0 || digit > 9) {
      if (byte !== POINT || point >= 0) break;
      point = at;
    } else if (head < ROOM_FOR_DIGIT) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (at - digitsStart === (point < 0 ? 0 : 1) || at - start > MAX_NUMBER_LENGTH) return false;
  cursor.position = at;
  const mayHaveExponent = at < end && (byte > 0x40 || isFortran);
  const exponent = mayHaveExponent ? scanExponent(cursor, isFortran) : 0;
  const power = point < 0 ? exponent : exponent - (at - point - 1);
  let size = NaN;
  if (tailDigits === 0 && power >= -22 && power <= 22) size = power < 0 ? head / POWERS[-power] : head * POWERS[power];
  else if (tailDigits <= MAX_TAIL_DIGITS && power >= -22 && power <= 0) {
    size = longQuotient(head, POWERS[tailDigits], tail, POWERS[-power]);
  }
  if (Number.isNaN(size)) size = Number(`${asBuffer(bytes).toString('latin1', digitsStart, at)}e${exponent}`);
  cursor.value = first === MINUS ? -size : size;
  return true;
}

/** 0, without moving, if no exponent follows. */
function scanExponent(cursor: NumberCursor, isFortran: boolean): number {
  const { bytes } = cursor;
  let at = cursor.position;
  const letter = bytes[at] | LOWER_CASE;
  if (letter === LETTER_E || (isFortran && (letter === LETTER_D || letter === LETTER_Q))) at++;
  else if (!isFortran || (bytes[at] !== PLUS && bytes[at] !== MINUS)) return 0;
  const sign = bytes[at];
  if (sign === PLUS || sign === MINUS) at++;
  const digitsStart = at;
  let exponent = 0;
  for (; at < bytes.length && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) {
    if (exponent < 1e6) exponent = exponent * 10 + bytes[at] - ZERO;
  }
  if (at === digitsStart) return 0;
  cursor.position = at;
  return sign === MINUS ? 0 - exponent : exponent;
}

/**
 * (head * shift + tail) / divisor, for the 17 digits with which doubles are printed. The remainder is
 * taken exactly; NaN when the result is too close to half-way between two doubles to be sure.
 */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const result = quotient + correction * (1 + 1e-12);
  return result === quotient + correction * (1 - 1e-12) ? result : NaN;
}

/** What rounding took from `product` = a * b (Dekker's method). */
function productError(a: number, b: number, product: number): number {
  const aSplit = a * 134217729;
  const bSplit = b * 134217729;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

const NOT_FINITE = /^([+-]?)(?:(inf(?:inity)?|1\.#inf\d*)|[qs]?nan(?:\(\w*\))?|1\.#(?:ind|[qs]nan)\d*)/i;

/** Reads infinity or not-a-number, as the C libraries of Unix and Windows print them. */
export function scanNotFinite(cursor: NumberCursor): boolean {
  const match = NOT_FINITE.exec(asBuffer(cursor.bytes).toString('latin1', cursor.position, cursor.position + 32));
  if (!match) return false;
  cursor.position += match[0].length;
  cursor.value = match[2] ? (match[1] === '-' ? -Infinity : Infinity) : NaN;
  return true;
}
