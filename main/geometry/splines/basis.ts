import type { Interval, SplineBasis } from '../../../shared/document/exact';
import { LIMITS } from '../../../shared/limits';

/** The distance between the values, the first and the second derivatives that `evaluateBasis` writes. */
export const BASIS_STRIDE = LIMITS.degree + 1;

const bezierBases: SplineBasis[] = [];

/** One span from 0 to 1. The result is shared, so that a patch costs no knots of its own. */
export function bezierBasis(degree: number): SplineBasis {
  return (bezierBases[degree] ??= piecewiseBezierBasis(degree, [0, 1]));
}

/** Bezier spans that meet at `breaks`, ends included, and share a control point there. */
export function piecewiseBezierBasis(degree: number, breaks: ArrayLike<number>): SplineBasis {
  const count = degree * (breaks.length - 1) + 1;
  const knots = new Float64Array(count + degree + 1).fill(breaks[breaks.length - 1]);
  knots[0] = breaks[0];
  for (let i = 0; i < breaks.length - 1; i++) knots.fill(breaks[i], 1 + i * degree, 1 + (i + 1) * degree);
  return { degree, count, knots };
}

/** Why a basis from a file cannot be evaluated, or undefined if it can. */
export function basisFault({ degree, count, knots }: SplineBasis): string | undefined {
  if (!Number.isInteger(degree) || degree < 0) return `the degree is ${degree}`;
  if (degree > LIMITS.degree) return `the degree ${degree} is above the limit of ${LIMITS.degree}`;
  if (!(count > degree)) return `${count} control points are too few for degree ${degree}`;
  if (knots.length !== count + degree + 1) return `there are ${knots.length} knots, not ${count + degree + 1}`;
  for (let i = 0; i < knots.length; i++) {
    if (!Number.isFinite(knots[i])) return `knot ${i} is ${knots[i]}`;
    if (i > 0 && knots[i] < knots[i - 1]) return `knot ${i} is below the knot before it`;
  }
  return knots[count] > knots[degree] ? undefined : 'the knots span no interval';
}

export function basisDomain({ degree, count, knots }: SplineBasis): Interval {
  return [knots[degree], knots[count]];
}

/** The distinct knots strictly inside the domain. */
export function basisBreaks({ degree, count, knots }: SplineBasis): number[] | undefined {
  if (count === degree + 1) return undefined;
  const breaks: number[] = [];
  for (let i = degree + 1; i < count; i++) {
    if (knots[i] > knots[i - 1] && knots[i] < knots[count]) breaks.push(knots[i]);
  }
  return breaks;
}

/** The last knot at or before `t` that starts a span of some length. The end spans reach beyond the domain. */
export function findSpan({ degree, count, knots }: SplineBasis, t: number): number {
  let low = degree;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle] <= t) low = middle;
    else high = middle - 1;
  }
  while (low > degree && knots[low] === knots[count]) low--;
  while (low < count - 1 && knots[low] === knots[low + 1]) low++;
  return low;
}

/** Writes the degree + 1 functions that are not zero at `t`, and returns the number of the first one. */
export function evaluateBasis(basis: SplineBasis, t: number, order: number, out: Float64Array): number {
  const { degree, knots } = basis;
  const span = findSpan(basis, t);
  if (degree === 3 && order < 2) return evaluateCubicBasis(knots, span, t, order, out);
  out[0] = 1;
  if (order > 0) out[BASIS_STRIDE] = 0;
  for (let level = 1; level <= degree; level++) {
    // The k-th derivatives come from the functions of k degrees less.
    if (order > 1 && level === degree - 1) for (let r = 0; r < level; r++) out[2 * BASIS_STRIDE + r] = out[r];
    const givesSlopes = order > 0 && level === degree;
    let carried = 0;
    let before = 0;
    for (let r = 0; r < level; r++) {
      const high = knots[span + r + 1];
      const low = knots[span + r + 1 - level];
      const share = out[r] / (high - low);
      out[r] = carried + (high - t) * share;
      carried = (t - low) * share;
      if (givesSlopes) out[BASIS_STRIDE + r] = level * (before - share);
      before = share;
    }
    out[level] = carried;
    if (givesSlopes) out[BASIS_STRIDE + level] = level * before;
  }
  if (order < 2) return span - degree;
  if (degree < 2) out.fill(0, 2 * BASIS_STRIDE, 2 * BASIS_STRIDE + degree + 1);
  else for (let level = degree - 1; level <= degree; level++) derive(knots, span, level, out, 2 * BASIS_STRIDE);
  return span - degree;
}

/** The same recurrence written out, since nearly all splines are cubic. It takes half the time. */
function evaluateCubicBasis(knots: Float64Array, span: number, t: number, order: number, out: Float64Array): number {
  const left1 = t - knots[span];
  const left2 = t - knots[span - 1];
  const left3 = t - knots[span - 2];
  const right1 = knots[span + 1] - t;
  const right2 = knots[span + 2] - t;
  const right3 = knots[span + 3] - t;
  const linear = 1 / (knots[span + 1] - knots[span]);
  const square0 = (right1 * linear) / (knots[span + 1] - knots[span - 1]);
  const square1 = (left1 * linear) / (knots[span + 2] - knots[span]);
  const cube0 = (right1 * square0) / (knots[span + 1] - knots[span - 2]);
  const cube1 = (left2 * square0 + right2 * square1) / (knots[span + 2] - knots[span - 1]);
  const cube2 = (left1 * square1) / (knots[span + 3] - knots[span]);
  out[0] = right1 * cube0;
  out[1] = left3 * cube0 + right2 * cube1;
  out[2] = left2 * cube1 + right3 * cube2;
  out[3] = left1 * cube2;
  if (order === 0) return span - 3;
  out[BASIS_STRIDE] = -3 * cube0;
  out[BASIS_STRIDE + 1] = 3 * (cube0 - cube1);
  out[BASIS_STRIDE + 2] = 3 * (cube1 - cube2);
  out[BASIS_STRIDE + 3] = 3 * cube2;
  return span - 3;
}

function derive(knots: Float64Array, span: number, level: number, out: Float64Array, offset: number): void {
  let carried = 0;
  for (let r = 0; r < level; r++) {
    const share = (level * out[offset + r]) / (knots[span + r + 1] - knots[span + r + 1 - level]);
    out[offset + r] = carried - share;
    carried = share;
  }
  out[offset + level] = carried;
}
