/** Table-driven decoding of Doubles (10.17), straight into the bytes of a Float64Array. */
import { EXPONENT_CODE_RUNS, WHOLE_VALUE_CODES } from './double-codes';

const SHORT_CODE_BITS = 12;
const LONGEST_CODE_BITS = 22;

/** An entry is symbol * 32 + code length. Symbols below this are exponents, the rest whole values. */
const FIRST_WHOLE_VALUE = 2048;
const ZERO = FIRST_WHOLE_VALUE;

const shortCodes = buildShortCodes();

function buildShortCodes(): Int32Array {
  const entries = new Int32Array(1 << SHORT_CODE_BITS);
  const add = (length: number, code: number, symbol: number): void => {
    const spare = SHORT_CODE_BITS - length;
    entries.fill(symbol * 32 + length, code << spare, (code + 1) << spare);
  };
  for (let i = 0; i < WHOLE_VALUE_CODES.length; i += 4) {
    add(WHOLE_VALUE_CODES[i], WHOLE_VALUE_CODES[i + 1], FIRST_WHOLE_VALUE + i / 4);
  }
  for (let i = 0, exponent = 0; i < EXPONENT_CODE_RUNS.length; exponent += EXPONENT_CODE_RUNS[i + 2], i += 3) {
    if (EXPONENT_CODE_RUNS[i] > SHORT_CODE_BITS) continue;
    for (let k = 0; k < EXPONENT_CODE_RUNS[i + 2]; k++) {
      add(EXPONENT_CODE_RUNS[i], EXPONENT_CODE_RUNS[i + 1] + k, exponent + k);
    }
  }
  return entries;
}

/** The rare exponents, given the next 22 bits. */
function longCode(window: number): number {
  let exponent = 0;
  for (let i = 0; ; i += 3) {
    const length = EXPONENT_CODE_RUNS[i];
    const offset = (window >>> (LONGEST_CODE_BITS - length)) - EXPONENT_CODE_RUNS[i + 1];
    if (offset >= 0 && offset < EXPONENT_CODE_RUNS[i + 2]) return (exponent + offset) * 32 + length;
    exponent += EXPONENT_CODE_RUNS[i + 2];
  }
}

/**
 * Decodes Doubles until `out`, the little-endian bytes of a Float64Array, is full, and returns the
 * position after them. It stops early, at a position past `end`, when the bits run out.
 */
export function decodeDoubles(bytes: Uint8Array, position: number, end: number, out: Uint8Array): number {
  for (let first = 0; first < out.length && position <= end; first += 8) {
    let at = position >>> 3;
    const word = ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (position & 7);
    const entry = shortCodes[word >>> (32 - SHORT_CODE_BITS)] || longCode(word >>> (32 - LONGEST_CODE_BITS));
    const symbol = entry >> 5;
    position += entry & 31;
    at = position >>> 3;
    // The sign, the mark of a mantissa, and its first four bits.
    const head = (((bytes[at] << 8) | bytes[at + 1]) >> (10 - (position & 7))) & 63;
    const sign = (head & 32) << 2;
    if (symbol >= FIRST_WHOLE_VALUE) {
      const row = 4 * (symbol - FIRST_WHOLE_VALUE);
      for (let k = 0; k < 4; k++) {
        out[first + k] = WHOLE_VALUE_CODES[row + 3] >>> (8 * k);
        out[first + 4 + k] = WHOLE_VALUE_CODES[row + 2] >>> (8 * k);
      }
      if (symbol === ZERO) continue;
      out[first + 7] |= sign;
      position += 1;
      continue;
    }
    out[first + 7] = sign | (symbol >> 4);
    out[first + 6] = (symbol << 4) | (symbol === 2047 ? 8 : 0);
    let k = first + 5;
    if (head & 16) {
      out[first + 6] |= head & 15;
      position += 6;
    } else {
      position += 2;
      while (k >= first) out[k--] = 0;
    }
    for (; k >= first; k--) {
      at = position >>> 3;
      const next = (((bytes[at] << 8) | bytes[at + 1]) >> (7 - (position & 7))) & 511;
      if (next & 256) {
        out[k] = next;
        position += 9;
        continue;
      }
      position += 4;
      const distance = next >> 5;
      if (distance !== 0 && distance !== 6) {
        out[k] = k + distance < first + 8 ? out[k + distance] : 0;
        continue;
      }
      for (const repeated = out[k + 1]; k >= first; k--) out[k] = repeated;
      if (distance === 6) {
        at = position >>> 3;
        out[first] = ((bytes[at] << 8) | bytes[at + 1]) >> (8 - (position & 7));
        position += 8;
      }
    }
  }
  return position;
}
