import type { SplineBasis, SplineSurfaceData } from '../../../shared/document/exact';
import { bezierBasis } from './basis';

/** The spans of some length, each by the number of the knot that starts it. */
function spansOf({ degree, count, knots }: SplineBasis): number[] {
  const spans: number[] = [];
  for (let span = degree; span < count; span++) if (knots[span + 1] > knots[span]) spans.push(span);
  return spans;
}

/** Turns the degree + 1 points of one span, `stride` apart from `start`, into its Bezier points by knot insertion. */
function clampSpan(
  { degree, knots }: SplineBasis,
  span: number,
  net: Float64Array,
  start: number,
  stride: number,
): void {
  const low = knots[span];
  const high = knots[span + 1];
  const blend = (to: number, first: number, share: number): void => {
    for (let k = start; k < start + 4; k++) {
      net[k + to * stride] = (1 - share) * net[k + first * stride] + share * net[k + (first + 1) * stride];
    }
  };
  for (let level = 1; level < degree; level++) {
    for (let i = 0; i < degree - level; i++) {
      const from = knots[span - degree + i + level];
      blend(i, i, (low - from) / (knots[span + i + 1] - from));
    }
  }
  for (let level = 1; level < degree; level++) {
    for (let i = degree; i > level; i--) blend(i, i - 1, (high - low) / (knots[span + i - level + 1] - low));
  }
}

/** The same surface as one Bezier patch for each pair of spans, with v varying fastest. */
export function extractBezierPatches({ u, v, points }: SplineSurfaceData): SplineSurfaceData[] {
  const rowLength = 4 * (v.degree + 1);
  const spansV = spansOf(v);
  return spansOf(u).flatMap((spanU) =>
    spansV.map((spanV) => {
      const net = new Float64Array((u.degree + 1) * rowLength);
      for (let i = 0; i <= u.degree; i++) {
        const from = 4 * ((spanU - u.degree + i) * v.count + spanV - v.degree);
        net.set(points.subarray(from, from + rowLength), i * rowLength);
        clampSpan(v, spanV, net, i * rowLength, 4);
      }
      for (let j = 0; j <= v.degree; j++) clampSpan(u, spanU, net, 4 * j, rowLength);
      return { u: bezierBasis(u.degree), v: bezierBasis(v.degree), points: net };
    }),
  );
}
