/** Squared distances from x, y, z to pieces whose vertices start at a, b and c in `p`. */

function toSegment(p: Float64Array, a: number, b: number, x: number, y: number, z: number): number {
  const ex = p[b] - p[a];
  const ey = p[b + 1] - p[a + 1];
  const ez = p[b + 2] - p[a + 2];
  const dx = x - p[a];
  const dy = y - p[a + 1];
  const dz = z - p[a + 2];
  const t = Math.min(1, Math.max(0, (dx * ex + dy * ey + dz * ez) / (ex * ex + ey * ey + ez * ez) || 0));
  return (dx - t * ex) ** 2 + (dy - t * ey) ** 2 + (dz - t * ez) ** 2;
}

/** Also right for a triangle that has collapsed to a segment or a point. */
export function squaredDistance(
  p: Float64Array,
  a: number,
  b: number,
  c: number,
  x: number,
  y: number,
  z: number,
): number {
  if (b === c) return toSegment(p, a, b, x, y, z);
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  const dx = x - p[a];
  const dy = y - p[a + 1];
  const dz = z - p[a + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const square = nx * nx + ny * ny + nz * nz;
  // The barycentric coordinates of the foot point; NaN, and so outside, where there is no plane.
  const s = (nx * (dy * vz - dz * vy) + ny * (dz * vx - dx * vz) + nz * (dx * vy - dy * vx)) / square;
  const t = (nx * (uy * dz - uz * dy) + ny * (uz * dx - ux * dz) + nz * (ux * dy - uy * dx)) / square;
  if (s >= 0 && t >= 0 && s + t <= 1)
    return (dx - s * ux - t * vx) ** 2 + (dy - s * uy - t * vy) ** 2 + (dz - s * uz - t * vz) ** 2;
  return Math.min(toSegment(p, a, b, x, y, z), toSegment(p, b, c, x, y, z), toSegment(p, c, a, x, y, z));
}
