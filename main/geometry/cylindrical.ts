/** Curves and surfaces whose x, y and z are read as a radius, an angle about z and a height. */
import type { Curve, DerivativeOrder, Interval, Surface } from '../../shared/document/exact';
import { line } from './curves/conics';
import { evenBreaks, middleOf } from './intervals';

/** For each second derivative in an evaluation, its offset and those of the two first derivatives behind it. */
const CURVE_SECONDS = [[6, 3, 3]];
const SURFACE_SECONDS = [
  [9, 3, 3],
  [12, 3, 6],
  [15, 6, 6],
];

const MOST_SPANS = 10_000;

function wrapAround(out: Float64Array, order: DerivativeOrder, seconds: number[][]): void {
  const radius = out[0];
  const cos = Math.cos(out[1]);
  const sin = Math.sin(out[1]);
  const write = (at: number, outward: number, around: number): void => {
    out[at] = outward * cos - around * sin;
    out[at + 1] = outward * sin + around * cos;
  };
  for (const [at, a, b] of order > 1 ? seconds : []) {
    const around = radius * out[at + 1] + out[a] * out[b + 1] + out[b] * out[a + 1];
    write(at, out[at] - radius * out[a + 1] * out[b + 1], around);
  }
  for (let at = 3; order > 0 && at < seconds[0][0]; at += 3) write(at, out[at], radius * out[at + 1]);
  write(0, radius, 0);
}

/** The given breaks, and one for every half turn, so that sampling skips no winding. */
function turnBreaks(domain: Interval, breaks: ArrayLike<number> | undefined, angleAt: (t: number) => number): number[] {
  const halfTurns = Math.min(Math.ceil(Math.abs(angleAt(domain[1]) - angleAt(domain[0])) / Math.PI), MOST_SPANS);
  const added = halfTurns > (breaks?.length ?? 0) + 1 ? evenBreaks(domain, halfTurns) : undefined;
  return [...new Set([...Array.from(breaks ?? []), ...(added ?? [])])].sort((a, b) => a - b);
}

export function cylindricalCurve(base: Curve, name: string = 'curve in cylindrical coordinates'): Curve {
  const at = new Float64Array(3);
  return {
    form: { type: 'other', name },
    domain: base.domain,
    period: base.period,
    breaks: turnBreaks(base.domain, base.breaks, (t) => (base.evaluate(t, 0, at), at[1])),
    evaluate(t, order, out) {
      base.evaluate(t, order, out);
      wrapAround(out, order, CURVE_SECONDS);
    },
  };
}

/** ((radius + growth t) cos(turn t), (radius + growth t) sin(turn t), rise t). */
export function helix(radius: number, growth: number, turn: number, rise: number, domain: Interval): Curve {
  return cylindricalCurve(line([radius, 0, 0], [growth, turn, rise], domain), 'helix');
}

export function cylindricalSurface(base: Surface): Surface {
  const { domainU, domainV, periodU, periodV } = base;
  const at = new Float64Array(3);
  const angleAt = (u: number, v: number): number => (base.evaluate(u, v, 0, at), at[1]);
  return {
    form: { type: 'other', name: 'surface in cylindrical coordinates' },
    domainU,
    domainV,
    periodU,
    periodV,
    breaksU: turnBreaks(domainU, base.breaksU, (u) => angleAt(u, middleOf(domainV))),
    breaksV: turnBreaks(domainV, base.breaksV, (v) => angleAt(middleOf(domainU), v)),
    evaluate(u, v, order, out) {
      base.evaluate(u, v, order, out);
      wrapAround(out, order, SURFACE_SECONDS);
    },
  };
}
