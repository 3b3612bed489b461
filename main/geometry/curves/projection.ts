import type { Curve } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { clamp } from '../intervals';
import { seedValues } from '../surfaces/seeds';

const SEEDS_TRIED = 3;

/** The parameter of the curve's point nearest to `point`. A periodic curve is searched all the way round. */
export function nearestParameter(curve: Curve, point: Vec3): number {
  const at = new Float64Array(9);
  const squareAt = (t: number): number => {
    curve.evaluate(t, 1, at);
    return (at[0] - point[0]) ** 2 + (at[1] - point[1]) ** 2 + (at[2] - point[2]) ** 2;
  };
  const { period, domain } = curve;
  const start = Number.isFinite(domain[0]) ? domain[0] : 0;
  const seeds = seedValues(period ? [start, start + period] : domain, curve.breaks).map((t) => [t, squareAt(t)]);
  const descend = ([t]: number[]): number[] => {
    let best = squareAt(t);
    for (let iteration = 0, share = 1; iteration < 60 && share > 1e-6; iteration++) {
      squareAt(t);
      const pull = at[3] * (point[0] - at[0]) + at[4] * (point[1] - at[1]) + at[5] * (point[2] - at[2]);
      const moved = t + (share * pull) / (at[3] ** 2 + at[4] ** 2 + at[5] ** 2);
      const next = period ? moved : clamp(moved, ...domain);
      const square = squareAt(next);
      if (square < best) [t, best, share] = [next, square, 1];
      else share /= 8;
    }
    return [t, best];
  };
  const byDistance = (a: number[], b: number[]): number => a[1] - b[1];
  return seeds.sort(byDistance).slice(0, SEEDS_TRIED).map(descend).sort(byDistance)[0][0];
}
