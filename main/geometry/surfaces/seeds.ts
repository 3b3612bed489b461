/** Points spread over a surface, from which searches for a nearest point start. */
import type { Interval, Surface } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { clamp } from '../intervals';

const MOST_SEEDS_ALONG = 96;

/** Parameters spread over the spans, off the borders, where derivatives may vanish. An endless direction is straight. */
export function seedValues(
  [low, high]: Interval,
  breaks: ArrayLike<number> | undefined,
  most: number = MOST_SEEDS_ALONG,
): number[] {
  if (!Number.isFinite(high - low)) return [clamp(0, low, high)];
  const knots = [low, ...Array.from(breaks ?? []).filter((value) => value > low && value < high), high];
  const spans = knots.length - 1;
  const count = Math.min(Math.max(most, Math.min(spans, 8 * most)), Math.max(8, 2 * spans));
  return Array.from({ length: count }, (_, i) => {
    const place = ((i + 0.5) * spans) / count;
    const span = Math.floor(place);
    return knots[span] + (place - span) * (knots[span + 1] - knots[span]);
  });
}

export class Seeds {
  private readonly us: number[];
  private readonly vs: number[];
  /** In rows of constant u. */
  private readonly points: Float64Array;
  private readonly squares: Float64Array;

  constructor(surface: Surface) {
    this.us = seedValues(surface.domainU, surface.breaksU);
    this.vs = seedValues(surface.domainV, surface.breaksV);
    this.squares = new Float64Array(this.us.length * this.vs.length);
    this.points = new Float64Array(3 * this.squares.length);
    const point = new Float64Array(18);
    for (let seed = 0; seed < this.squares.length; seed++) {
      surface.evaluate(this.uOf(seed), this.vOf(seed), 0, point);
      for (let k = 0; k < 3; k++) this.points[3 * seed + k] = point[k];
    }
  }

  uOf(seed: number): number {
    return this.us[Math.floor(seed / this.vs.length)];
  }

  vOf(seed: number): number {
    return this.vs[seed % this.vs.length];
  }

  /**
   * Up to `count` seeds that are nearer than their neighbours, so that each sheet of a coiled surface gets its turn,
   * and then the neighbours of the nearest, in case the search from it sticks.
   */
  near([x, y, z]: Vec3, count: number): number[] {
    const { points, squares } = this;
    const row = this.vs.length;
    for (let seed = 0, at = 0; seed < squares.length; seed++, at += 3) {
      squares[seed] = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
    }
    const found: number[] = [];
    for (let first = 0; first < squares.length; first += row) {
      for (let seed = first; seed < first + row; seed++) {
        const square = squares[seed];
        if (seed > first && squares[seed - 1] <= square) continue;
        if (seed + 1 < first + row && squares[seed + 1] < square) continue;
        if (first > 0 && squares[seed - row] <= square) continue;
        if (seed + row < squares.length && squares[seed + row] < square) continue;
        if (square < Infinity) found.push(seed);
      }
    }
    const nearest = found.sort((a, b) => squares[a] - squares[b]).slice(0, count);
    const around = [-row, row, -1, 1].map((step) => nearest[0] + step);
    return nearest.concat(around.filter((seed) => seed >= 0 && seed < squares.length));
  }
}
