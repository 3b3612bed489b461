/** The first position below `count` at which `isReached` holds, or `count`. It must hold from there on. */
export function lowerBound(count: number, isReached: (position: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (isReached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The distinct values in rising order. Sorts its argument. */
export function sortedDistinct(values: Uint32Array): Uint32Array {
  values.sort();
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (count === 0 || values[i] !== values[count - 1]) values[count++] = values[i];
  }
  return values.slice(0, count);
}
