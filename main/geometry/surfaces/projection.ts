import type { Interval, Surface } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { clamp } from '../intervals';

/** The nearest point of a surface that was found, and how far away it is. */
export interface Foot {
  u: number;
  v: number;
  distance: number;
}

const MOST_ITERATIONS = 30;
const MOST_SEEDS_ALONG = 96;
/** Nearness to a seed can mislead where sheets of the surface lie close together. */
const SEEDS_TRIED = 6;

/** Finds nearest points on one surface, within its domain unless it is periodic or has a closed form. */
export class Projector {
  private readonly at: Float64Array = new Float64Array(18);
  /** u, v, x, y, z of each. */
  private seeds: Float64Array | undefined;
  private du: number = 0;
  private dv: number = 0;

  /** A search ends when its next step would be below `precision` times the distance to the surface. */
  constructor(
    private readonly surface: Surface,
    private readonly precision: number = 1e-3,
  ) {}

  private squareDistance(point: Vec3): number {
    return (this.at[0] - point[0]) ** 2 + (this.at[1] - point[1]) ** 2 + (this.at[2] - point[2]) ** 2;
  }

  footAt(point: Vec3, u: number, v: number): Foot {
    this.surface.evaluate(u, v, 0, this.at);
    return { u, v, distance: Math.sqrt(this.squareDistance(point)) };
  }

  /** Walks downhill from (u, v) by the Gauss-Newton method. */
  descend(point: Vec3, u: number, v: number): Foot {
    const { surface } = this;
    surface.evaluate(u, v, 1, this.at);
    let best = this.squareDistance(point);
    const noise = 1e-22 * (point[0] ** 2 + point[1] ** 2 + point[2] ** 2);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!(this.findStep(point, u, v) > this.precision ** 2 * best + noise)) break;
      const { du, dv } = this;
      let share = 1;
      for (; share > 1e-3; share /= 3) {
        const nextU = surface.periodU ? u + share * du : clamp(u + share * du, surface.domainU[0], surface.domainU[1]);
        const nextV = surface.periodV ? v + share * dv : clamp(v + share * dv, surface.domainV[0], surface.domainV[1]);
        surface.evaluate(nextU, nextV, 1, this.at);
        const square = this.squareDistance(point);
        if (!(square < best)) continue;
        u = nextU;
        v = nextV;
        best = square;
        break;
      }
      if (share <= 1e-3) break;
    }
    return { u, v, distance: Math.sqrt(best) };
  }

  /** Sets the step, and returns the square of its length in space. It slides along a border that it would cross. */
  private findStep(point: Vec3, u: number, v: number): number {
    const { at, surface } = this;
    let uu = 0;
    let uv = 0;
    let vv = 0;
    let pullU = 0;
    let pullV = 0;
    for (let k = 0; k < 3; k++) {
      uu += at[3 + k] * at[3 + k];
      uv += at[3 + k] * at[6 + k];
      vv += at[6 + k] * at[6 + k];
      pullU += at[3 + k] * (point[k] - at[k]);
      pullV += at[6 + k] * (point[k] - at[k]);
    }
    const determinant = uu * vv - uv * uv;
    let du = (pullU * vv - pullV * uv) / determinant;
    let dv = (pullV * uu - pullU * uv) / determinant;
    const isSingular = !(determinant > 1e-14 * uu * vv);
    if (
      isSingular ||
      isBlocked(u, du, surface.domainU, surface.periodU) ||
      isBlocked(v, dv, surface.domainV, surface.periodV)
    ) {
      du = uu > 0 && !isBlocked(u, pullU, surface.domainU, surface.periodU) ? pullU / uu : 0;
      dv = vv > 0 && !isBlocked(v, pullV, surface.domainV, surface.periodV) ? pullV / vv : 0;
      if (du * pullU > dv * pullV) dv = 0;
      else du = 0;
    }
    const excess = Math.max(
      1,
      (4 * Math.abs(du)) / (surface.periodU ?? 2 * (surface.domainU[1] - surface.domainU[0])),
      (4 * Math.abs(dv)) / (surface.periodV ?? 2 * (surface.domainV[1] - surface.domainV[0])),
    );
    this.du = du / excess;
    this.dv = dv / excess;
    return du * pullU + dv * pullV;
  }

  /** Searches the whole surface, and stops early at a foot within `enough`. */
  nearest(point: Vec3, enough: number = 0): Foot {
    const { surface } = this;
    if (surface.invert) return this.footAt(point, ...surface.invert(point[0], point[1], point[2]));
    const seeds = (this.seeds ??= this.makeSeeds());
    const closest: { at: number; square: number }[] = [];
    for (let at = 0; at < seeds.length; at += 5) {
      const square =
        (seeds[at + 2] - point[0]) ** 2 + (seeds[at + 3] - point[1]) ** 2 + (seeds[at + 4] - point[2]) ** 2;
      if (closest.length === SEEDS_TRIED && !(square < closest[SEEDS_TRIED - 1].square)) continue;
      closest[Math.min(closest.length, SEEDS_TRIED - 1)] = { at, square };
      closest.sort((a, b) => a.square - b.square);
    }
    let best: Foot = { u: seeds[0], v: seeds[1], distance: Infinity };
    for (const { at } of closest) {
      const foot = this.descend(point, seeds[at], seeds[at + 1]);
      if (foot.distance < best.distance) best = foot;
      if (best.distance <= enough) break;
    }
    return best;
  }

  private makeSeeds(): Float64Array {
    const { surface, at } = this;
    const us = seedValues(surface.domainU, surface.breaksU);
    const vs = seedValues(surface.domainV, surface.breaksV);
    const seeds = new Float64Array(5 * us.length * vs.length);
    let next = 0;
    for (const u of us) {
      for (const v of vs) {
        surface.evaluate(u, v, 0, at);
        seeds[next++] = u;
        seeds[next++] = v;
        for (let k = 0; k < 3; k++) seeds[next++] = at[k];
      }
    }
    return seeds;
  }
}

function isBlocked(value: number, step: number, domain: Interval, period: number | undefined): boolean {
  return !period && ((value <= domain[0] && step < 0) || (value >= domain[1] && step > 0));
}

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
