/** Lossy writers store some free-form edges off the surfaces that they join, although their ends are right. */
import type { Curve } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { add, dot, normalize, scale, vectorAt } from '../../../shared/vector';
import { segment } from '../curves/conics';
import { curveOnSurface } from '../curves/on-surface';
import { nearestRepeat } from '../intervals';
import { curvePoint, gapBetween } from '../points';
import type { Foot } from '../surfaces/projection';
import type { Chart } from './chart';
import type { EdgePath } from './edge-path';
import type { EdgeUse } from './loops';

const MOST_PASSES = 12;
/** An edge is left alone within this share of the deviation, which leaves the rest for the sag of the triangles. */
const NEAR_ENOUGH = 0.7;
/** Stored tangents are coarse. */
const LEAST_COSINE = 0.9;
const SHARES_TRIED = [0.13, 0.37, 0.5, 0.71, 0.89];

/** A face at an edge. */
export interface Bank {
  chart: Chart;
  use: EdgeUse;
}

const evaluation = new Float64Array(9);

/** Lines and circles are stored exactly, and so is an edge that a face defines. */
export function mayStray({ curve, source }: EdgePath): boolean {
  return !source && curve.form.type !== 'line' && curve.form.type !== 'circle';
}

/** Projects onto each surface in turn while that helps. `feet` are where to start, and are kept up to date. */
function pullOnto(charts: Chart[], start: Vec3, feet: (Foot | undefined)[], goal: number): [Vec3, number] {
  let point = start;
  let before = start;
  let miss = Infinity;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    charts.forEach((chart, i) => {
      const foot = (feet[i] = chart.locate(point, goal, feet[i]));
      before = point;
      point = chart.pointAt(foot);
    });
    if (charts.length === 1) return [point, 0];
    const previous = miss;
    miss = gapBetween(before, point) / 2;
    if (miss < goal / 2 || miss > 0.9 * previous) break;
  }
  // Surfaces that only come close share what is left.
  return [scale(add(before, point), 0.5), miss];
}

function directionAt(curve: Curve, [from, to]: readonly number[], share: number): Vec3 {
  curve.evaluate(from + share * (to - from), 1, evaluation);
  return normalize(scale(vectorAt(evaluation, 3), to - from));
}

/** The straight lines of the parameter plane that lead from one end of the edge to the other, as the edge sets out. */
function routesOn(chart: Chart, path: EdgePath, goal: number): Curve[] {
  const [start, end] = path.ends.map((point) => chart.locate(point, goal));
  const [us, vs] = [
    [start.u, end.u],
    [start.v, end.v],
  ].map(([from, to], axis) => {
    const period = chart.periods[axis];
    return period ? [-1, 0, 1].map((turns) => nearestRepeat(to, from, period) + turns * period) : [to];
  });
  const agrees = (route: Curve, share: number): boolean =>
    dot(directionAt(route, route.domain, share), directionAt(path.curve, path.interval, share)) > LEAST_COSINE;
  return us
    .flatMap((u) => vs.map((v) => curveOnSurface(segment([start.u, start.v, 0], [u, v, 0]), chart.surface)))
    .filter((route) => agrees(route, 1e-4) && agrees(route, 1 - 1e-4));
}

/**
 * One cubic may stand for many turns of a helix, and then says nothing of where the edge runs. Such an edge mostly runs
 * along a free-form face of its own, which does say: this is the route on it that lies nearest to the other faces.
 */
function bestRoute(path: EdgePath, charts: Chart[], goal: number): Curve | undefined {
  let within = path.stray / 2;
  let best: Curve | undefined;
  for (const chart of charts) {
    const others = charts.filter((other) => other !== chart);
    for (const route of chart.base.invert ? [] : routesOn(chart, path, goal)) {
      const points = SHARES_TRIED.map((share) => curvePoint(route, share));
      const miss = Math.max(0, ...others.flatMap((other) => points.map((point) => other.locate(point, goal).distance)));
      if (miss <= goal) return route;
      if (miss < within) [best, within] = [route, miss];
    }
  }
  return best;
}

/** Returns how far the edge was moved, or undefined if its faces do not meet within `allowance` there. */
function pullEdge(path: EdgePath, banks: Bank[], goal: number, allowance: number): number | undefined {
  const charts = banks.map(({ chart }) => chart);
  const feet: Foot[] = [];
  const pull = (point: Vec3): Vec3 | undefined => {
    const [pulled, miss] = pullOnto(charts, point, feet, goal);
    if (!(miss <= allowance)) return undefined;
    // The faces need not find the point again.
    banks.forEach(({ chart, use }, i) => {
      const { u, v, searched } = feet[i];
      (use.feet ??= new Map()).set(pulled, { u, v, distance: gapBetween(pulled, chart.pointAt(feet[i])), searched });
    });
    return pulled;
  };
  const inner: Vec3[] = [];
  let moved = 0;
  for (const point of path.points.slice(1, -1)) {
    const pulled = pull(point);
    if (!pulled) return undefined;
    inner.push(pulled);
    moved = Math.max(moved, gapBetween(point, pulled));
  }
  path.move((point) => pull(point) ?? point, inner);
  return moved;
}

/** Moves an edge that `measureStrays` found off its faces to where they meet. Returns how far, if beyond the deviation. */
export function repairEdge(path: EdgePath, banks: Bank[], deviation: number): number | undefined {
  const { stray } = path;
  if (stray <= NEAR_ENOUGH * deviation) return undefined;
  const allowance = Math.max(deviation, 2 * path.tolerance);
  const isFar = stray > allowance;
  const charts = banks.map(({ chart }) => chart);
  // Vertices stay put, so a small move is of no use where one of them is beyond the deviation.
  const reach = isFar ? allowance : deviation;
  if (charts.some((chart) => path.ends.some((end) => chart.locate(end, reach).distance > reach))) return undefined;
  const route = isFar ? bestRoute(path, charts, allowance / 4) : undefined;
  if (route) path.reroute(route);
  const moved = pullEdge(path, banks, deviation, allowance) ?? 0;
  return route ? stray : moved > deviation ? moved : undefined;
}
