/** Sets of numbers held as arrays in rising order. */

function merge(a: Uint32Array, b: Uint32Array, keepsB: boolean): Uint32Array {
  const result = new Uint32Array(a.length + (keepsB ? b.length : 0));
  let end = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (j === b.length || (i < a.length && a[i] < b[j])) result[end++] = a[i++];
    else {
      if (a[i] === b[j]) i++;
      if (keepsB) result[end++] = b[j];
      j++;
    }
  }
  return result.slice(0, end);
}

export function union(a: Uint32Array, b: Uint32Array): Uint32Array {
  return merge(a, b, true);
}

export function difference(a: Uint32Array, b: Uint32Array): Uint32Array {
  return merge(a, b, false);
}
