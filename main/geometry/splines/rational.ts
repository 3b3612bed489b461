/** The quotient rule, from sums of weighted points (x, y, z, w for each derivative) to points in space. */

export function divideCurve(sums: Float64Array, order: number, out: Float64Array): void {
  const scale = 1 / sums[3];
  for (let k = 0; k < 3; k++) {
    const point = (out[k] = sums[k] * scale);
    if (order < 1) continue;
    const first = (out[3 + k] = (sums[4 + k] - sums[7] * point) * scale);
    if (order > 1) out[6 + k] = (sums[8 + k] - 2 * sums[7] * first - sums[11] * point) * scale;
  }
}

export function divideSurface(sums: Float64Array, order: number, out: Float64Array): void {
  const scale = 1 / sums[3];
  const wu = sums[7];
  const wv = sums[11];
  for (let k = 0; k < 3; k++) {
    const point = (out[k] = sums[k] * scale);
    if (order < 1) continue;
    const su = (out[3 + k] = (sums[4 + k] - wu * point) * scale);
    const sv = (out[6 + k] = (sums[8 + k] - wv * point) * scale);
    if (order < 2) continue;
    out[9 + k] = (sums[12 + k] - 2 * wu * su - sums[15] * point) * scale;
    out[12 + k] = (sums[16 + k] - wu * sv - wv * su - sums[19] * point) * scale;
    out[15 + k] = (sums[20 + k] - 2 * wv * sv - sums[23] * point) * scale;
  }
}

/** Control points as splines hold them, from x, y, z triples that are not yet multiplied by their weights. */
export function weightedPoints(positions: ArrayLike<number>, weights?: ArrayLike<number>): Float64Array {
  const count = Math.floor(positions.length / 3);
  const points = new Float64Array(count * 4);
  for (let i = 0; i < count; i++) {
    const weight = (points[4 * i + 3] = weights ? weights[i] : 1);
    for (let k = 0; k < 3; k++) points[4 * i + k] = positions[3 * i + k] * weight;
  }
  return points;
}
