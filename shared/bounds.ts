import type { Bounds, Matrix, Vec3 } from './document/scene';
import { IDENTITY } from './matrix';

export function emptyBounds(): Bounds {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

export function boundsOrNull(bounds: Bounds): Bounds | null {
  return bounds[0] <= bounds[3] ? bounds : null;
}

/** Grows `bounds` around x, y, z triples. A point that is not finite is left out. */
export function includePoints(bounds: Bounds, points: Float32Array | Float64Array, m: Matrix = IDENTITY): Bounds {
  // The plus signs let the compiler keep these in registers.
  let minX = +bounds[0];
  let minY = +bounds[1];
  let minZ = +bounds[2];
  let maxX = +bounds[3];
  let maxY = +bounds[4];
  let maxZ = +bounds[5];
  const moves = m !== IDENTITY;
  for (let i = 0; i < points.length; i += 3) {
    let x = points[i];
    let y = points[i + 1];
    let z = points[i + 2];
    if (moves) {
      const movedX = m[0] * x + m[4] * y + m[8] * z + m[12];
      const movedY = m[1] * x + m[5] * y + m[9] * z + m[13];
      z = m[2] * x + m[6] * y + m[10] * z + m[14];
      x = movedX;
      y = movedY;
    }
    if (!Number.isFinite(x + y + z)) continue;
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
    if (z < minZ) minZ = z;
    if (z > maxZ) maxZ = z;
  }
  bounds[0] = minX;
  bounds[1] = minY;
  bounds[2] = minZ;
  bounds[3] = maxX;
  bounds[4] = maxY;
  bounds[5] = maxZ;
  return bounds;
}

export function boundsOf(points: Float32Array | Float64Array): Bounds | null {
  return boundsOrNull(includePoints(emptyBounds(), points));
}

export function diagonalOf(bounds: Bounds | null): number {
  return bounds && boundsOrNull(bounds) ? Math.hypot(...sizeOf(bounds)) : 0;
}

export function sizeOf(bounds: Bounds): Vec3 {
  return [bounds[3] - bounds[0], bounds[4] - bounds[1], bounds[5] - bounds[2]];
}

export function centerOf(bounds: Bounds): Vec3 {
  return [(bounds[0] + bounds[3]) / 2, (bounds[1] + bounds[4]) / 2, (bounds[2] + bounds[5]) / 2];
}
