/** Where a new vertex lies (8.8.9.2). Every argument that names a vertex is its offset: 3 times its number. */
import { add, cross, dot, scale, subtract, vectorAt } from '../../../../shared/vector';
import { lengthOf, SHORTEST, substituteAxis, unit } from './arithmetic';

/**
 * On entry `points` holds the stored steps of vertex `c`, already multiplied by the tolerance. They
 * count along a frame on the edge from `a` to `b` of the earlier triangle whose third vertex is `d`.
 */
export function placeAcrossEdge(points: Float64Array, a: number, b: number, d: number, c: number): void {
  const originX = (points[a] + points[b]) / 2;
  const originY = (points[a + 1] + points[b + 1]) / 2;
  const originZ = (points[a + 2] + points[b + 2]) / 2;
  const hx = points[d] - originX;
  const hy = points[d + 1] - originY;
  const hz = points[d + 2] - originZ;

  let xx = points[a] - points[b];
  let xy = points[a + 1] - points[b + 1];
  let xz = points[a + 2] - points[b + 2];
  const xLength = lengthOf(xx, xy, xz);
  xx /= xLength;
  xy /= xLength;
  xz /= xLength;

  let zx = hy * xz - hz * xy;
  let zy = hz * xx - hx * xz;
  let zz = hx * xy - hy * xx;
  const zLength = lengthOf(zx, zy, zz);
  zx /= zLength;
  zy /= zLength;
  zz /= zLength;

  let yx = zy * xz - zz * xy;
  let yy = zz * xx - zx * xz;
  let yz = zx * xy - zy * xx;
  const yLength = lengthOf(yx, yy, yz);
  if (!(xLength >= SHORTEST && zLength >= SHORTEST && yLength >= SHORTEST)) {
    return placeAcrossFlatTriangle(points, a, b, d, c);
  }
  yx /= yLength;
  yy /= yLength;
  yz /= yLength;

  // Y points into the earlier triangle, and Z turns with it.
  const sign = yx * hx + yy * hy + yz * hz < 0 ? -1 : 1;
  const i = points[c];
  const j = sign * points[c + 1];
  const k = sign * points[c + 2];
  points[c] = originX + i * xx + j * yx + k * zx;
  points[c + 1] = originY + i * xy + j * yy + k * zy;
  points[c + 2] = originZ + i * xz + j * yz + k * zz;
}

function placeAcrossFlatTriangle(points: Float64Array, a: number, b: number, d: number, c: number): void {
  const origin = scale(add(vectorAt(points, a), vectorAt(points, b)), 0.5);
  const x = unit(subtract(vectorAt(points, a), vectorAt(points, b)));
  const z = substituteAxis(x, [1, 0, 0]);
  const y = unit(cross(z, x));
  const sign = dot(y, subtract(vectorAt(points, d), origin)) < 0 ? -1 : 1;
  const [i, j, k] = vectorAt(points, c);
  points.set(add(add(add(origin, scale(x, i)), scale(y, sign * j)), scale(z, sign * k)), c);
}

/** The steps of a corner of a component's first triangle count along the global axes, from between `a` and `b`. */
export function placeFromMiddle(points: Float64Array, a: number, b: number, c: number): void {
  for (let axis = 0; axis < 3; axis++) points[c + axis] += (points[a + axis] + points[b + axis]) / 2;
}
