import type { Curve } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { add, cross, length, normalize, scale, subtract, vectorAt } from '../../../shared/vector';
import { interpolatedCurve } from '../interpolant';

/** The point and the unit tangent. Where the curve comes to rest, the tangent is that of a short chord. */
export function pointAndTangent(curve: Curve, t: number): [Vec3, Vec3] {
  const at = new Float64Array(6);
  const [low, high] = curve.domain;
  const step = Number.isFinite(high - low) ? 1e-6 * (high - low) : 1e-6;
  curve.evaluate(t, 1, at);
  const [point, velocity] = [vectorAt(at, 0), vectorAt(at, 3)];
  if (length(velocity) * step > 1e-13 * length(point)) return [point, normalize(velocity)];
  const [before, after] = [Math.max(t - 100 * step, low), Math.min(t + 100 * step, high)].map((nearby) => {
    curve.evaluate(nearby, 0, at);
    return vectorAt(at, 0);
  });
  return [point, normalize(subtract(after, before))];
}

/** The base curve, moved by `distance` along its tangent x `planeNormal`. */
export function offsetCurve(base: Curve, planeNormal: Vec3, distance: number): Curve {
  return interpolatedCurve('offset curve', base, (t, out) => {
    const [point, tangent] = pointAndTangent(base, t);
    out.set(add(point, scale(normalize(cross(tangent, planeNormal)), distance)));
  });
}
