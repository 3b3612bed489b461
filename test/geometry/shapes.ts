/** Splines with known shapes. */
import { bezierBasis, piecewiseBezierBasis } from '../../main/geometry/splines/basis';
import { weightedPoints } from '../../main/geometry/splines/rational';
import { splineCurve } from '../../main/geometry/splines/spline-curve';
import { bezierPatch, splineSurface } from '../../main/geometry/splines/spline-surface';

const H = Math.SQRT1_2;
/** x, y and weight of the control points of a unit circle in four arcs. */
const RING = [[1, 0, 1], [1, 1, H], [0, 1, 1], [-1, 1, H], [-1, 0, 1], [-1, -1, H], [0, -1, 1], [1, -1, H], [1, 0, 1]]; // prettier-ignore
const RING_BASIS = piecewiseBezierBasis(2, [0, 1, 2, 3, 4]);

export function splineCircle(radius, z = 0) {
  const positions = RING.flatMap(([x, y]) => [radius * x, radius * y, z]);
  const weights = RING.map((point) => point[2]);
  return splineCurve({ basis: RING_BASIS, points: weightedPoints(positions, weights) });
}

/** Turns a profile of [radius, height, weight] control points about z. */
export function turnedSpline(profile, basis) {
  const positions = RING.flatMap(([x, y]) => profile.flatMap(([radius, z]) => [radius * x, radius * y, z]));
  const weights = RING.flatMap((around) => profile.map((point) => around[2] * point[2]));
  return splineSurface({ u: RING_BASIS, v: basis, points: weightedPoints(positions, weights) });
}

export function splineSphere(r) {
  const profile = [[0, -r, 1], [r, -r, H], [r, 0, 1], [r, r, H], [0, r, 1]]; // prettier-ignore
  return turnedSpline(profile, piecewiseBezierBasis(2, [0, 1, 2]));
}

/** Nearly a helicoid about z, which rises by 1 a turn. */
export function splineRamp(inner, outer, turns) {
  const around = Array.from({ length: 8 * turns + 1 }, (_, i) => RING[i % 8]);
  const positions = around.flatMap(([x, y], i) => [inner, outer].flatMap((radius) => [radius * x, radius * y, i / 8]));
  const weights = around.flatMap(([, , weight]) => [weight, weight]);
  const u = piecewiseBezierBasis(2, [...Array(4 * turns + 1).keys()]);
  return splineSurface({ u, v: bezierBasis(1), points: weightedPoints(positions, weights) });
}

/** A patch whose control point (i, j) is `at(i, j)`. */
export function patchOf(degreeU, degreeV, at) {
  const positions = [];
  for (let i = 0; i <= degreeU; i++) for (let j = 0; j <= degreeV; j++) positions.push(...at(i, j));
  return bezierPatch(degreeU, degreeV, weightedPoints(positions));
}
