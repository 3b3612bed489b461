/** Knot vectors: what each kind of file stores, and the whole vector behind it. */
import type { SplineBasis } from '../../../../shared/document/exact';
import type { Basis } from './shapes';

/** Why `count` control points cannot carry this basis, if so. */
export function countFault({ type, order, touchesEnds }: Basis, count: number, isClosed: boolean): string | undefined {
  if (type === 'nurbs') {
    const least = !isClosed ? order : touchesEnds ? order - 1 : 2;
    return count < least ? `a NURBS of order ${order} needs at least ${least} vertices, but has ${count}` : undefined;
  }
  const steps = isClosed ? count : count - 1;
  if (steps > 0 && steps % (order - 1) === 0) return undefined;
  return `${count} vertices do not make whole spans of ${isClosed ? 'a closed' : 'an open'} Bezier of order ${order}`;
}

export function classicKnotCount({ type, order, touchesEnds }: Basis, count: number, isClosed: boolean): number {
  if (type === 'bezier') return Math.max(0, Math.floor(isClosed ? count / (order - 1) : (count - 1) / (order - 1) + 1));
  return Math.max(0, touchesEnds ? count - order + (isClosed ? 3 : 2) : count + order - 2);
}

/** The knots that a classic file stores for the basis. */
export function classicKnots(basis: Basis, count: number, isClosed: boolean): number[] | undefined {
  if (!basis.isComplete || !basis.knots) return basis.knots;
  const first = basis.type === 'bezier' ? 0 : basis.touchesEnds ? basis.order - 1 : 1;
  return basis.knots.slice(first, first + classicKnotCount(basis, count, isClosed));
}

/**
 * The whole basis, or why there is none. Its count exceeds the stored one where a closed curve uses
 * its first control points again.
 */
export function wholeBasis(basis: Basis, count: number, isClosed: boolean): SplineBasis | string {
  const fault = countFault(basis, count, isClosed);
  if (fault) return fault;
  const knots = basis.type === 'bezier' ? bezierKnots(basis, count, isClosed) : nurbsKnots(basis, count, isClosed);
  const degree = basis.order - 1;
  const used = knots.length - basis.order;
  const mostWrapped = !isClosed ? 0 : basis.type === 'bezier' ? 1 : degree;
  if (used < count || used > count + mostWrapped || used <= degree) {
    return `${basis.knots?.length ?? 0} knots do not fit ${count} vertices of order ${basis.order}`;
  }
  const bad = knots.findIndex((knot, i) => !Number.isFinite(knot) || (i > 0 && knot < knots[i - 1]));
  if (bad >= 0) return `its knots must not decrease, but ${knots[bad]} follows ${knots[Math.max(0, bad - 1)]}`;
  if (knots[degree] === knots[used]) return `its knots leave it no length: all in use are ${knots[degree]}`;
  return { degree, count: used, knots: Float64Array.from(knots) };
}

function bezierKnots({ order, knots, isComplete }: Basis, count: number, isClosed: boolean): number[] {
  const spans = (isClosed ? count : count - 1) / (order - 1);
  const joints = knots ? [...knots] : Array.from({ length: spans + 1 }, (_, i) => i);
  if (knots && isClosed && (!isComplete || knots.length === spans)) {
    const last = joints.length - 1;
    joints.push(joints[last] + (last > 0 ? joints[last] - joints[last - 1] : 1));
  }
  return joints.flatMap((knot, i) => new Array(i === 0 || i === joints.length - 1 ? order : order - 1).fill(knot));
}

function nurbsKnots({ order, touchesEnds, knots = [], isComplete }: Basis, count: number, isClosed: boolean): number[] {
  if (isComplete) return knots;
  if (touchesEnds) return new Array(order - 1).fill(knots[0]).concat(knots, new Array(order - 1).fill(knots.at(-1)));
  const whole = [2 * knots[0] - knots[1], ...knots];
  // A closed curve goes on with the spacing that it began with.
  const period = isClosed ? count : 1;
  for (let i = whole.length; i < count + (isClosed ? 2 * order - 1 : order); i++) {
    whole.push(whole[i - 1] + whole[i - period] - whole[i - period - 1]);
  }
  return whole;
}
