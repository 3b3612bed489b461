/** Tests of a ray against pieces whose corners are given in the ray's own frame: it runs up the Z axis. */
import type { Bounds, Matrix, Vec3 } from '../../../shared/document/scene';
import { fromAxes } from '../../../shared/matrix';
import { cross, dot, perpendicular } from '../../../shared/vector';
import type { Ray } from '../camera/camera';

/** Where a test found the piece: how far along the ray, and by how much the ray misses it. */
export interface Approach {
  x: number;
  y: number;
  along: number;
}

/** From model coordinates to the ray's frame. */
export function rayFrame({ origin, direction: z }: Ray): Matrix {
  const x = perpendicular(z);
  const y = cross(z, x);
  const column = (i: number): Vec3 => [x[i], y[i], z[i]];
  return fromAxes(column(0), column(1), column(2), [-dot(x, origin), -dot(y, origin), -dot(z, origin)]);
}

/** Whether the ray passes through the triangle, from either side. */
export function crossTriangle(c: Float64Array, out: Approach): boolean {
  const a = c[3] * c[7] - c[4] * c[6];
  const b = c[6] * c[1] - c[7] * c[0];
  const d = c[0] * c[4] - c[1] * c[3];
  const area = a + b + d;
  if (!((a >= 0 && b >= 0 && d >= 0 && area > 0) || (a <= 0 && b <= 0 && d <= 0 && area < 0))) return false;
  out.x = out.y = 0;
  out.along = (a * c[2] + b * c[5] + d * c[8]) / area;
  return true;
}

/** Finds the segment's nearest point to the ray. */
export function approachSegment(c: Float64Array, out: Approach): boolean {
  const dx = c[3] - c[0];
  const dy = c[4] - c[1];
  const share = Math.min(Math.max(-(c[0] * dx + c[1] * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  out.x = c[0] + dx * share;
  out.y = c[1] + dy * share;
  out.along = c[2] + (c[5] - c[2]) * share;
  return true;
}

export function approachPoint(c: Float64Array, out: Approach): boolean {
  out.x = c[0];
  out.y = c[1];
  out.along = c[2];
  return true;
}

/**
 * How far along the ray a box begins, or Infinity if the ray passes it by more than `pixels` and
 * `margin`. The matrix takes the box to the ray's frame. It errs on the side of a hit.
 */
export function reachBox(box: Bounds, m: Matrix, ray: Ray, pixels: number, margin: number): number {
  const x = (box[0] + box[3]) / 2;
  const y = (box[1] + box[4]) / 2;
  const z = (box[2] + box[5]) / 2;
  // Trees keep their boxes in single precision.
  const rounding = (Math.abs(x) + Math.abs(y) + Math.abs(z)) * 2e-7;
  const dx = box[3] - x + rounding;
  const dy = box[4] - y + rounding;
  const dz = box[5] - z + rounding;
  const middle = (row: number): number => m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12];
  const half = (row: number): number =>
    Math.abs(m[row]) * dx + Math.abs(m[row + 4]) * dy + Math.abs(m[row + 8]) * dz + margin;
  const end = middle(2) + half(2);
  const slack = pixels * (ray.pixel + ray.spread * end);
  const misses = end < ray.near || Math.abs(middle(0)) > half(0) + slack || Math.abs(middle(1)) > half(1) + slack;
  return misses ? Infinity : middle(2) - half(2) || 0;
}
