/** Where a new vertex lies (8.8.9.2). Every argument that names a vertex is its offset: 3 times its number. */
import { expectDirection, lengthNearOne, lengthOf, SHORTEST, storeSubstituteAxis, storeUnit } from './arithmetic';
import { Doubles } from './memory';

const substitutes: Doubles = [0, 0, 0, 0, 0, 0];

/**
 * On entry `points` holds the stored steps of vertex `c`, already multiplied by the tolerance. They
 * count along a frame on the edge from `a` to `b` of the earlier triangle whose third vertex is `d`.
 */
export function placeAcrossEdge(points: Doubles, a: i32, b: i32, d: i32, c: i32): void {
  const originX = (points[a] + points[b]) * 0.5;
  const originY = (points[a + 1] + points[b + 1]) * 0.5;
  const originZ = (points[a + 2] + points[b + 2]) * 0.5;
  const hx = points[d] - originX;
  const hy = points[d + 1] - originY;
  const hz = points[d + 2] - originZ;

  let xx = points[a] - points[b];
  let xy = points[a + 1] - points[b + 1];
  let xz = points[a + 2] - points[b + 2];
  const xLength = lengthOf(xx, xy, xz);
  expectDirection(xLength >= SHORTEST);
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
  const yLength = lengthNearOne(yx, yy, yz);
  yx /= yLength;
  yy /= yLength;
  yz /= yLength;

  if (!(zLength >= SHORTEST && yLength >= SHORTEST)) {
    storeSubstituteAxis(substitutes, 0, xx, xy, xz, 1, 0);
    zx = substitutes[0];
    zy = substitutes[1];
    zz = substitutes[2];
    expectDirection(storeUnit(substitutes, 3, zy * xz - zz * xy, zz * xx - zx * xz, zx * xy - zy * xx));
    yx = substitutes[3];
    yy = substitutes[4];
    yz = substitutes[5];
  }

  // Y points into the earlier triangle, and Z turns with it.
  const sign = yx * hx + yy * hy + yz * hz < 0 ? -1.0 : 1.0;
  const i = points[c];
  const j = sign * points[c + 1];
  const k = sign * points[c + 2];
  points[c] = originX + i * xx + j * yx + k * zx;
  points[c + 1] = originY + i * xy + j * yy + k * zy;
  points[c + 2] = originZ + i * xz + j * yz + k * zz;
}

/** The steps of a corner of a component's first triangle count along the global axes, from between `a` and `b`. */
export function placeFromMiddle(points: Doubles, a: i32, b: i32, c: i32): void {
  for (let axis = 0; axis < 3; axis++) points[c + axis] += (points[a + axis] + points[b + axis]) * 0.5;
}
