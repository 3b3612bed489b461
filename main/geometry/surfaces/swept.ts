/** Surfaces that curves sweep out. */
import type { Curve, Interval, Surface } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { normalize } from '../../../shared/vector';
import { line } from '../curves/conics';
import type { Extent } from '../interpolant';
import { FULL_TURN } from '../intervals';

export const AROUND: Extent = { domain: [0, FULL_TURN], period: FULL_TURN };

/** A surface whose two directions have the parameters of two curves. */
export function surfaceOver(name: string, u: Extent, v: Extent, evaluate: Surface['evaluate']): Surface {
  return {
    form: { type: 'other', name },
    domainU: u.domain,
    domainV: v.domain,
    periodU: u.period,
    periodV: v.period,
    breaksU: u.breaks,
    breaksV: v.breaks,
    evaluate,
  };
}

/** profile(v), turned counter-clockwise by u about the axis. */
export function revolution(profile: Curve, origin: Vec3, direction: Vec3): Surface {
  const [ax, ay, az] = normalize(direction);
  const at = new Float64Array(9);
  /** Writes along * (the part on the axis) + outward * (the rest) + around * (axis x the vector). */
  const write = (out: Float64Array, to: number, from: number, along: number, outward: number, around: number): void => {
    const x = at[from];
    const y = at[from + 1];
    const z = at[from + 2];
    const height = (along - outward) * (x * ax + y * ay + z * az);
    out[to] = height * ax + outward * x + around * (ay * z - az * y);
    out[to + 1] = height * ay + outward * y + around * (az * x - ax * z);
    out[to + 2] = height * az + outward * z + around * (ax * y - ay * x);
  };
  return surfaceOver('surface of revolution', AROUND, profile, (u, v, order, out) => {
    const cos = Math.cos(u);
    const sin = Math.sin(u);
    profile.evaluate(v, order, at);
    for (let k = 0; k < 3; k++) at[k] -= origin[k];
    write(out, 0, 0, 1, cos, sin);
    for (let k = 0; k < 3; k++) out[k] += origin[k];
    if (order < 1) return;
    write(out, 3, 0, 0, -sin, cos);
    write(out, 6, 3, 1, cos, sin);
    if (order < 2) return;
    write(out, 9, 0, 0, -cos, -sin);
    write(out, 12, 3, 0, -sin, cos);
    write(out, 15, 6, 1, cos, sin);
  });
}

/** first(u) + second(v) - origin. */
export function curveSum(first: Curve, second: Curve, origin: Vec3, name: string = 'surface from curves'): Surface {
  const [a, b] = [new Float64Array(9), new Float64Array(9)];
  return surfaceOver(name, first, second, (u, v, order, out) => {
    first.evaluate(u, order, a);
    second.evaluate(v, order, b);
    for (let k = 0; k < 3; k++) {
      out[k] = a[k] + b[k] - origin[k];
      if (order < 1) continue;
      out[3 + k] = a[3 + k];
      out[6 + k] = b[3 + k];
      if (order < 2) continue;
      out[9 + k] = a[6 + k];
      out[12 + k] = 0;
      out[15 + k] = b[6 + k];
    }
  });
}

/** profile(u) + v sweep. */
export function extrusion(profile: Curve, sweep: Vec3): Surface {
  return curveSum(profile, line([0, 0, 0], sweep), [0, 0, 0], 'extrusion');
}

/** (1 - u) first(v) + u second(v). */
export function ruled(first: Curve, second: Curve): Surface {
  const [a, b] = [new Float64Array(9), new Float64Array(9)];
  const across: Interval = [0, 1];
  return surfaceOver('ruled surface', { domain: across }, jointExtent(first, second), (u, v, order, out) => {
    first.evaluate(v, order, a);
    second.evaluate(v, order, b);
    for (let k = 0; k < 3; k++) {
      out[k] = a[k] + u * (b[k] - a[k]);
      if (order < 1) continue;
      out[3 + k] = b[k] - a[k];
      out[6 + k] = a[3 + k] + u * (b[3 + k] - a[3 + k]);
      if (order < 2) continue;
      out[9 + k] = 0;
      out[12 + k] = b[3 + k] - a[3 + k];
      out[15 + k] = a[6 + k] + u * (b[6 + k] - a[6 + k]);
    }
  });
}

/** The domain of the first, with the breaks of all, and a period only if they share it. */
export function jointExtent(first: Extent, ...others: Extent[]): Extent {
  const { domain, period } = first;
  const all = [first, ...others].flatMap(({ breaks }) => Array.from(breaks ?? []));
  const breaks = [...new Set(all)].filter((t) => t > domain[0] && t < domain[1]).sort((a, b) => a - b);
  return { domain, period: others.every((other) => other.period === period) ? period : undefined, breaks };
}
