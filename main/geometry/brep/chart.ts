/** How a surface's parameter plane covers it: where it repeats, and where a whole line of it is one point. */
import type { Interval, Surface } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { add, cross, length, normalize, scale, vectorAt } from '../../../shared/vector';
import { middleOf, nearestRepeat } from '../intervals';
import { gapBetween, surfacePoint } from '../points';
import { type Foot, Projector } from '../surfaces/projection';

/** The line on which the parameter `axis` (0 for u, 1 for v) has `value`, at the low (0) or high (1) end of its range. */
export interface Pole {
  axis: number;
  end: number;
  value: number;
  point: Vec3;
}

type Pair<Value> = [Value, Value];

/** A foot that is out by this share of its distance still gives that distance to a tenth of a percent. */
const PRECISION = 0.04;
const SHARES = [0, 0.21, 0.47, 0.76, 1];

export class Chart {
  /** Evaluates anywhere along a periodic direction. */
  readonly surface: Surface;
  private readonly projector: Projector;

  constructor(
    readonly base: Surface,
    readonly ranges: Pair<Interval>,
    readonly periods: Pair<number | undefined>,
    readonly poles: Pole[],
  ) {
    this.surface = repeating(base, ranges, periods);
    this.projector = new Projector(this.surface, PRECISION);
  }

  /** The foot of a point, by preference near `previous`. Along a periodic direction it is any of the repeats. */
  locate(point: Vec3, tolerance: number, previous?: Foot): Foot {
    const uv = this.base.invert?.(point[0], point[1], point[2]);
    if (uv && this.isOnSheet(uv)) return this.projector.footAt(point, uv[0], uv[1]);
    const near = previous && this.projector.descend(point, previous.u, previous.v, tolerance / 20);
    // Not the previous distance: a walk that is stuck where a derivative vanishes falls behind little by little.
    const searched = previous?.searched ?? 0;
    if (near && near.distance <= Math.max(tolerance, 2 * searched)) {
      near.searched = searched;
      return near;
    }
    const far = this.projector.nearest(point, tolerance);
    const foot = near && near.distance <= 2 * far.distance ? near : far;
    foot.searched = far.distance;
    return foot;
  }

  pointAt(foot: Foot): Vec3 {
    return this.projector.pointAt(foot);
  }

  /** Also moves `uv` by whole turns to lie between the poles. */
  private isOnSheet(uv: Pair<number>): boolean {
    for (const { axis, end, value } of this.poles) {
      uv[axis] = nearestRepeat(uv[axis], middleOf(this.ranges[axis]), periodsOf(this.base)[axis]);
      if (end === 0 ? uv[axis] < value : uv[axis] > value) return false;
    }
    return true;
  }
}

function periodsOf(surface: Surface): Pair<number | undefined> {
  return [surface.periodU, surface.periodV];
}

function repeating(base: Surface, ranges: Pair<Interval>, periods: Pair<number | undefined>): Surface {
  const wraps = periods.map((period, axis) => (periodsOf(base)[axis] ? undefined : period));
  const wrap = (t: number, axis: number): number => {
    const period = wraps[axis];
    const low = ranges[axis][0];
    return period && (t < low || t > ranges[axis][1]) ? t - period * Math.floor((t - low) / period) : t;
  };
  const [breaksU, breaksV] = [base.breaksU, base.breaksV].map((breaks, axis) => {
    const period = periods[axis];
    if (!period || !(breaks || wraps[axis])) return breaks;
    const once = [ranges[axis][0], ...Array.from(breaks ?? []).filter((t) => t < ranges[axis][0] + period)];
    return [-1, 0, 1, 2].flatMap((turn) => once.map((t) => t + turn * period));
  });
  return {
    form: base.form,
    domainU: ranges[0],
    domainV: ranges[1],
    periodU: periods[0],
    periodV: periods[1],
    breaksU,
    breaksV,
    evaluate:
      wraps[0] || wraps[1]
        ? (u, v, order, out) => base.evaluate(wrap(u, 0), wrap(v, 1), order, out)
        : base.evaluate.bind(base),
  };
}

/** Points along the line on which the parameter `axis` has `value`. */
function pointsAlong(surface: Surface, axis: number, value: number): Vec3[] {
  const [low, high] = axis === 0 ? surface.domainV : surface.domainU;
  return SHARES.map((share) => {
    const t = Number.isFinite(high - low) ? low + share * (high - low) : middleOf([low, high]) + share;
    return axis === 0 ? surfacePoint(surface, value, t) : surfacePoint(surface, t, value);
  });
}

/** Finds closed directions and collapsed borders by looking, since files do not flag them reliably. */
export function surveyedChart(surface: Surface, tolerance: number, mayRepeat: boolean): Chart {
  const ranges: Pair<Interval> = [surface.domainU, surface.domainV];
  const periods: Pair<number | undefined> = mayRepeat ? periodsOf(surface) : [undefined, undefined];
  const poles: Pole[] = [];
  const spread = (a: Vec3[], b: Vec3[]): number => Math.max(...a.map((point, i) => gapBetween(point, b[i])));
  const size = (points: Vec3[]): number => Math.max(...points.map((point) => gapBetween(point, points[0])));
  const isNil = (gap: number, whole: number): boolean => gap <= Math.min(Math.max(tolerance, 1e-6 * whole), whole / 20);
  for (const axis of [0, 1]) {
    const [low, high] = ranges[axis];
    if (periods[axis] || !Number.isFinite(high - low)) continue;
    const [first, middle, last] = [low, low + 0.47 * (high - low), high].map((t) => pointsAlong(surface, axis, t));
    [first, last].forEach((points, end) => {
      if (isNil(size(points), size(middle))) poles.push({ axis, end, value: ranges[axis][end], point: points[0] });
    });
    const isPinched = poles.some((pole) => pole.axis === axis);
    if (mayRepeat && !isPinched && isNil(spread(first, last), spread(first, middle))) periods[axis] = high - low;
  }
  return new Chart(surface, ranges, periods, poles);
}

/** Where a cone, a sphere or a torus meets its axis. */
function tipsOf(surface: Surface, tolerance: number): Vec3[] {
  const { form } = surface;
  if (form.type === 'cone') return [form.apex];
  const onAxis = (center: Vec3, axis: Vec3, height: number): Vec3[] =>
    [-height, height].map((offset) => add(center, scale(axis, offset)));
  if (form.type === 'torus') {
    const [major, minor] = [Math.abs(form.majorRadius), Math.abs(form.minorRadius)];
    if (major - minor > Math.min(tolerance, 0.01 * minor)) return [];
    return onAxis(form.center, form.axis, Math.sqrt(Math.max(0, minor * minor - major * major)));
  }
  if (form.type !== 'sphere') return [];
  const d = new Float64Array(18);
  surface.evaluate(...surface.invert!(...add(form.center, scale([0.48, 0.6, 0.64], form.radius))), 2, d);
  const around = surface.periodU ? 0 : 1;
  return onAxis(form.center, normalize(cross(vectorAt(d, 3 + 3 * around), vectorAt(d, 9 + 6 * around))), form.radius);
}

/** The stretch of a torus's tube between its two tips that holds most of `values`. */
function bandOf(tips: number[], values: number[], period: number): Interval {
  const [first, second] = [tips[0], nearestRepeat(tips[1], tips[0] + period / 2, period)];
  const bands: Interval[] = [
    [first, second],
    [second, first + period],
  ];
  const weights = bands.map(([low, high]) => {
    const depth = (value: number): number =>
      (high - low) / 2 - Math.abs(nearestRepeat(value, (low + high) / 2, period) - (low + high) / 2);
    return values.reduce((sum, value) => sum + Math.max(0, depth(value)), 1e-6 * (high - low));
  });
  return bands[weights[0] >= weights[1] ? 0 : 1];
}

/** For a surface with a closed form: the sheet of it that `points` lie on, whatever its stored domain. */
export function analyticChart(surface: Surface, points: Vec3[], tolerance: number): Chart {
  const ranges: Pair<Interval> = [surface.domainU, surface.domainV];
  const periods = periodsOf(surface);
  const tips = tipsOf(surface, tolerance);
  if (tips.length === 0) return new Chart(surface, ranges, periods, []);
  const places = tips.map((tip) => surface.invert!(...tip));
  const d = new Float64Array(18);
  surface.evaluate(...places[0], 1, d);
  const axis = periods[0] && periods[1] ? Number(length(vectorAt(d, 3)) < length(vectorAt(d, 6))) : periods[0] ? 1 : 0;
  const tipValues = places.map((place) => place[axis]);
  const values = (): number[] => points.map((point) => surface.invert!(...point)[axis]);
  const period = periods[axis];
  if (period) ranges[axis] = bandOf(tipValues, values(), period);
  else if (tips.length === 2) ranges[axis] = [Math.min(...tipValues), Math.max(...tipValues)];
  else {
    const offsets = values().map((value) => value - tipValues[0]);
    const reach = offsets.reduce((most, offset) => Math.max(most, 2 * Math.abs(offset)), 0);
    const isAbove = offsets.reduce((sum, offset) => sum + offset, 0) >= 0;
    ranges[axis] = isAbove ? [tipValues[0], tipValues[0] + reach] : [tipValues[0] - reach, tipValues[0]];
  }
  periods[axis] = undefined;
  const poles = ranges[axis].flatMap((value, end) => {
    if (tips.length === 1 && value !== tipValues[0]) return [];
    return [
      { axis, end, value, point: axis === 0 ? surfacePoint(surface, value, 0) : surfacePoint(surface, 0, value) },
    ];
  });
  return new Chart(surface, ranges, periods, poles);
}
