/** How often the outline of x, y pairs crosses itself, counted up to `enough`. Sides that only touch do not cross. */
export function countCrossings(flat: Float64Array, enough: number): number {
  const count = flat.length / 2;
  const next = (corner: number): number => (corner + 1) % count;
  const lefts = Float64Array.from({ length: count }, (_, side) => Math.min(flat[2 * side], flat[2 * next(side)]));
  const order = Uint32Array.from(lefts.keys()).sort((a, b) => lefts[a] - lefts[b]);
  const turn = (a: number, b: number, c: number): number =>
    (flat[2 * b] - flat[2 * a]) * (flat[2 * c + 1] - flat[2 * a + 1]) -
    (flat[2 * b + 1] - flat[2 * a + 1]) * (flat[2 * c] - flat[2 * a]);
  const parts = (side: number, other: number): boolean =>
    turn(side, next(side), other) * turn(side, next(side), next(other)) < 0;

  let crossings = 0;
  for (let i = 0; i < count; i++) {
    const side = order[i];
    const right = Math.max(flat[2 * side], flat[2 * next(side)]);
    for (let k = i + 1; k < count && lefts[order[k]] <= right; k++) {
      if (parts(side, order[k]) && parts(order[k], side) && ++crossings >= enough) return crossings;
    }
  }
  return crossings;
}
