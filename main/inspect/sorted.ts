/** The distinct values in rising order. Sorts its argument. */
export function sortedDistinct(values: Uint32Array): Uint32Array {
  values.sort();
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (count === 0 || values[i] !== values[count - 1]) values[count++] = values[i];
  }
  return values.slice(0, count);
}

/** Splits doubles into two words each that order as unsigned integers do, with NaN last. */
function sortableWords(keys: Float64Array): [Uint32Array, Uint32Array] {
  const bits = new DataView(new ArrayBuffer(8));
  const low = new Uint32Array(keys.length);
  const high = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const magnitude = Math.abs(keys[i]);
    bits.setFloat64(0, magnitude);
    if (Number.isNaN(magnitude)) {
      high[i] = 0xffffffff;
    } else if (keys[i] < 0) {
      // Negating, unlike inverting, keeps the trailing zeros of small integers and 32-bit floats.
      low[i] = -bits.getUint32(4);
      high[i] = 0x80000000 - bits.getUint32(0) - (low[i] === 0 ? 0 : 1);
    } else {
      low[i] = bits.getUint32(4);
      high[i] = 0x80000000 + bits.getUint32(0);
    }
  }
  return [low, high];
}

/** The positions of `keys` in rising order of key; equal keys keep their order. A radix sort, so linear. */
export function sortOrder(keys: Float64Array): Uint32Array {
  let order = new Uint32Array(keys.length);
  let next = new Uint32Array(keys.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  const starts = new Uint32Array(0x10001);
  for (const words of sortableWords(keys)) {
    for (const shift of [0, 16]) {
      starts.fill(0);
      for (let i = 0; i < words.length; i++) starts[((words[i] >>> shift) & 0xffff) + 1]++;
      if (starts.includes(words.length)) continue;
      for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
      for (let i = 0; i < order.length; i++) next[starts[(words[order[i]] >>> shift) & 0xffff]++] = order[i];
      [order, next] = [next, order];
    }
  }
  return order;
}
