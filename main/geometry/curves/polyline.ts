/** Curves made of pieces, in which piece i spans the parameters from i to i + 1. */
import type { Curve } from '../../../shared/document/exact';
import { clamp, mapBreaks } from '../intervals';
import { piecewiseBezierBasis } from '../splines/basis';
import { weightedPoints } from '../splines/rational';
import { splineCurve } from '../splines/spline-curve';

/** Through at least two x, y, z triples. */
export function polyline(points: ArrayLike<number>): Curve {
  const corners = Array.from({ length: points.length / 3 }, (_, i) => i);
  return splineCurve({ basis: piecewiseBezierBasis(1, corners), points: weightedPoints(points) });
}

/** Of at least one member, each over its whole domain, which is finite. */
export function compositeCurve(members: Curve[], isClosed: boolean = false): Curve {
  const count = members.length;
  const breaks = members.flatMap(({ domain: [low, high], breaks }, i) => [
    ...(i > 0 ? [i] : []),
    ...(mapBreaks(breaks, high - low, low - i * (high - low), [i, i + 1]) ?? []),
  ]);
  return {
    form: { type: 'other', name: 'composite curve' },
    domain: [0, count],
    period: isClosed ? count : undefined,
    breaks,
    evaluate(parameter, order, out) {
      const t =
        isClosed && (parameter < 0 || parameter > count)
          ? parameter - count * Math.floor(parameter / count)
          : parameter;
      const index = clamp(Math.floor(t) || 0, 0, count - 1);
      const [low, high] = members[index].domain;
      members[index].evaluate(low + (t - index) * (high - low), order, out);
      for (let k = 3; k < 3 * order + 3; k++) out[k] *= k < 6 ? high - low : (high - low) ** 2;
    },
  };
}
