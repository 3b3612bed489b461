/** LZWDecode (ISO 32000, 7.4.4). The library's sets no limit, and widens its codes one code late. */
const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const CODES = 4096;

/** Gives the size of the result, and writes it if there is an `out`. An entry is a span of the earlier result. */
export function decodeLzw(data: Uint8Array, earlyChange: number, out?: Uint8Array): number {
  const starts = new Float64Array(CODES);
  const lengths = new Uint16Array(CODES).fill(1);
  let size = 0;
  let next = FIRST_FREE;
  let previous = 0;
  for (let bit = 0, width = 9; bit + width <= 8 * data.length;) {
    const at = Math.floor(bit / 8);
    const code = (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) >> (24 - width - (bit % 8))) % 2 ** width;
    bit += width;
    if (code === CLEAR) next = FIRST_FREE;
    else if (previous > 0 && next < CODES) [starts[next], lengths[next++]] = [size - previous, previous + 1];
    if (code === END || code >= next) break;
    previous = code === CLEAR ? 0 : lengths[code];
    for (let i = 0; out && i < previous; i++) out[size + i] = code < CLEAR ? code : out[starts[code] + i];
    size += previous;
    width = Math.min(32 - Math.clz32(next + earlyChange), 12);
  }
  return size;
}
