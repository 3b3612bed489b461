/** Single points of curves and surfaces, for code that is not in a hot loop. */
import type { Curve, Surface } from '../../shared/document/exact';
import type { Vec3 } from '../../shared/document/scene';

const out = new Float64Array(18);

export function curvePoint(curve: Curve, t: number): Vec3 {
  curve.evaluate(t, 0, out);
  return [out[0], out[1], out[2]];
}

export function surfacePoint(surface: Surface, u: number, v: number): Vec3 {
  surface.evaluate(u, v, 0, out);
  return [out[0], out[1], out[2]];
}

export function gapBetween(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

export function pointBetween(a: Vec3, b: Vec3, share: number): Vec3 {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])];
}

/** How far from `a` to `b` the foot of `point` lies; outside 0 to 1 if beyond an end. */
export function shareAlong(a: Vec3, b: Vec3, point: Vec3): number {
  let along = 0;
  let square = 0;
  for (let k = 0; k < 3; k++) {
    along += (point[k] - a[k]) * (b[k] - a[k]);
    square += (b[k] - a[k]) ** 2;
  }
  return square > 0 ? along / square : 0;
}
