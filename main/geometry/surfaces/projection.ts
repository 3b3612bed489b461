import type { Interval, Surface } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { clamp } from '../intervals';
import { Seeds } from './seeds';

/** The nearest point of a surface that was found, and how far away it is. */
export interface Foot {
  u: number;
  v: number;
  distance: number;
  /** On a walk from point to point, the distance that the last search of the whole surface came to. */
  searched?: number;
}

const MOST_ITERATIONS = 30;
/** Nearness to a seed can mislead where sheets of the surface lie close together. */
const SHEETS_TRIED = 5;

/** Finds nearest points on one surface, within its domain unless it is periodic or has a closed form. */
export class Projector {
  private readonly at: Float64Array = new Float64Array(18);
  private seeds: Seeds | undefined;
  /** Where `at` holds the point and the first derivatives. */
  private atU: number = NaN;
  private atV: number = NaN;
  private du: number = 0;
  private dv: number = 0;
  private readonly longestU: number;
  private readonly longestV: number;

  /** A search ends when its next step would be below `precision` times the distance to the surface. */
  constructor(
    private readonly surface: Surface,
    private readonly precision: number = 1e-3,
  ) {
    this.longestU = longestStep(surface.domainU, surface.periodU, surface.breaksU);
    this.longestV = longestStep(surface.domainV, surface.periodV, surface.breaksV);
  }

  private squareDistance(point: Vec3): number {
    return (this.at[0] - point[0]) ** 2 + (this.at[1] - point[1]) ** 2 + (this.at[2] - point[2]) ** 2;
  }

  footAt(point: Vec3, u: number, v: number): Foot {
    this.surface.evaluate(u, v, 0, this.at);
    this.atU = NaN;
    return { u, v, distance: Math.sqrt(this.squareDistance(point)) };
  }

  /** Walks downhill from (u, v) by the Gauss-Newton method, and takes no step that is shorter than `least` in space. */
  descend(point: Vec3, u: number, v: number, least: number = 0): Foot {
    const { surface } = this;
    // A walk from point to point starts where the last one ended.
    if (u !== this.atU || v !== this.atV) this.evaluate(u, v);
    let best = this.squareDistance(point);
    const noise = least * least + 1e-22 * (point[0] ** 2 + point[1] ** 2 + point[2] ** 2);
    for (let iteration = 0, improved = true; iteration < MOST_ITERATIONS && improved; iteration++) {
      const stepSquare = this.findStep(point, u, v);
      const leastSquare = Math.max(this.precision ** 2 * best + noise, 1e-6 * stepSquare);
      improved = false;
      for (let share = 1; !improved && share * share * stepSquare > leastSquare; share /= 3) {
        const nextU = surface.periodU
          ? u + share * this.du
          : clamp(u + share * this.du, surface.domainU[0], surface.domainU[1]);
        const nextV = surface.periodV
          ? v + share * this.dv
          : clamp(v + share * this.dv, surface.domainV[0], surface.domainV[1]);
        this.evaluate(nextU, nextV);
        const square = this.squareDistance(point);
        improved = square < best;
        if (!improved) continue;
        u = nextU;
        v = nextV;
        best = square;
      }
    }
    return { u, v, distance: Math.sqrt(best) };
  }

  private evaluate(u: number, v: number): void {
    this.surface.evaluate(u, v, 1, this.at);
    this.atU = u;
    this.atV = v;
  }

  /** The point of the surface at a foot, which costs nothing for the last one that was found. */
  pointAt({ u, v }: Foot): Vec3 {
    if (u !== this.atU || v !== this.atV) this.evaluate(u, v);
    return [this.at[0], this.at[1], this.at[2]];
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
    const square = du * pullU + dv * pullV;
    // Where a derivative all but vanishes, its step is cut short, and the other direction still gets its due.
    if (Math.abs(du) > this.longestU) {
      du = clamp(du, -this.longestU, this.longestU);
      if (dv !== 0) dv = (pullV - uv * du) / vv;
    }
    if (Math.abs(dv) > this.longestV) {
      dv = clamp(dv, -this.longestV, this.longestV);
      if (du !== 0) du = clamp((pullU - uv * dv) / uu, -this.longestU, this.longestU);
    }
    this.du = du;
    this.dv = dv;
    return square;
  }

  /** Searches the whole surface, and stops early at a foot within `enough`. */
  nearest(point: Vec3, enough: number = 0): Foot {
    const { surface } = this;
    if (surface.invert) return this.footAt(point, ...surface.invert(point[0], point[1], point[2]));
    const seeds = (this.seeds ??= new Seeds(surface));
    let best: Foot = { u: seeds.uOf(0), v: seeds.vOf(0), distance: Infinity };
    for (const seed of seeds.near(point, SHEETS_TRIED)) {
      const foot = this.descend(point, seeds.uOf(seed), seeds.vOf(seed), enough / 20);
      if (foot.distance < best.distance) best = foot;
      if (best.distance <= enough) break;
    }
    return best;
  }
}

/** A few spans, beyond which the derivatives say little. */
function longestStep([low, high]: Interval, period: number | undefined, breaks: ArrayLike<number> | undefined): number {
  return period ? period / 4 : (high - low) * clamp(2 / ((breaks?.length ?? 0) + 1), 1 / 16, 1 / 2);
}

function isBlocked(value: number, step: number, domain: Interval, period: number | undefined): boolean {
  return !period && ((value <= domain[0] && step < 0) || (value >= domain[1] && step > 0));
}
