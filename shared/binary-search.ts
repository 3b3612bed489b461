/** The first position below `count` at which `isReached` holds, or `count`. It must hold from there on. */
export function lowerBound(count: number, isReached: (position: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (isReached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The last of `count` rising keys that is at most `value`; -1 if there is none. */
export function lastAtOrBefore(count: number, keyAt: (position: number) => number, value: number): number {
  return lowerBound(count, (position) => !(keyAt(position) <= value)) - 1;
}
