/** Follows a loop over its surface, and finds each of its points in the parameter plane. */
import type { Vec3 } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { clamp } from '../intervals';
import { curvePoint, gapBetween, pointBetween, shareAlong, surfacePoint } from '../points';
import type { Foot } from '../surfaces/projection';
import type { Chart, Pole } from './chart';
import { type Chain, type EdgeUse, endOf, startOf } from './loops';
import { askToSplit, type Corner, type Side } from './outline';

/** A point of the loop, and the segment that leaves it. */
interface Stop {
  point: Vec3;
  use: EdgeUse;
  index: number;
  along: Side['along'];
}

export interface Trace {
  sides: Side[];
  /** How far its points lie from the surface, and by how much that is beyond the tolerances of their edges. */
  gap: number;
  excess: number;
}

function stopsOf({ uses }: Chain): Stop[] {
  const stops: Stop[] = [];
  uses.forEach((use, i) => {
    const { path, reversed } = use;
    const last = path.points.length - 1;
    for (let step = 0; step < last; step++) {
      const index = reversed ? last - step : step;
      stops.push({
        point: path.points[index],
        use,
        index,
        along: { path, segment: index - Number(reversed), reversed },
      });
    }
    if (endOf(use) === startOf(uses[(i + 1) % uses.length])) return;
    stops.push({ point: endOf(use), use, index: reversed ? 0 : last, along: undefined });
  });
  return stops;
}

function footOf({ point, use, index }: Stop, chart: Chart, tolerance: number, previous?: Foot): Foot {
  const { path, coedge } = use;
  if (path.source !== coedge) {
    // Both ends of a closed edge are one point, which may have two places. How far the edge before lay off says nothing.
    if (point === startOf(use)) return chart.locate(point, tolerance, previous && { ...previous, searched: 0 });
    return cached((use.feet ??= new Map()), point, () => chart.locate(point, tolerance, previous));
  }
  const [u, v] = curvePoint(coedge.uvCurve!, path.parameters[index]);
  return { u, v, distance: gapBetween(point, surfacePoint(chart.surface, u, v)) };
}

/** Vertices often lie where the surface meets itself, so the walk starts in the middle of the longest edge. */
function feetOf(stops: Stop[], chart: Chart, tolerance: number): Foot[] {
  const depth = ({ index, use }: Stop): number => Math.min(index, use.path.points.length - 1 - index);
  const first = stops.reduce((best, stop, i) => (depth(stop) > depth(stops[best]) ? i : best), 0);
  const feet = new Array<Foot>(stops.length);
  let previous: Foot | undefined;
  for (let step = 0; step < stops.length; step++) {
    const i = (first + step) % stops.length;
    previous = feet[i] = footOf(stops[i], chart, tolerance, previous);
  }
  return feet;
}

/** The pole that a point stands for: it is far nearer to it than its neighbours are. */
function poleAt(before: Vec3, point: Vec3, after: Vec3, chart: Chart, tolerance: number): Pole | undefined {
  return chart.poles.find((pole) => {
    const distance = gapBetween(point, pole.point);
    const [first, second] = [gapBetween(before, pole.point), gapBetween(after, pole.point)];
    if (distance >= first || distance > second) return false;
    return distance <= Math.max(0.02 * Math.min(first, second), Math.min(2 * tolerance, 0.3 * Math.max(first, second)));
  });
}

/** A side that runs over a pole has no straight image in the plane, so it gets a point there. */
function askForPoles(side: Side, chart: Chart): void {
  const [from, to] = [side.from.point, side.to.point];
  for (const { point } of chart.poles) {
    const share = shareAlong(from, to, point);
    if (share < 0.02 || share > 0.98) continue;
    if (gapBetween(point, pointBetween(from, to, share)) < 0.06 * gapBetween(from, to)) askToSplit(side, share);
  }
}

/** A side reaches a pole at right angles to the pole's line. */
function cornerAtPole(pole: Pole, point: Vec3, other: Corner): Corner {
  return { point, uv: pole.axis === 0 ? [pole.value, other.uv[1]] : [other.uv[0], pole.value] };
}

/** Tells each edge of the chain how far it lies from this surface. */
export function measureStrays(chain: Chain, chart: Chart, tolerance: number): void {
  const stops = stopsOf(chain);
  feetOf(stops, chart, tolerance).forEach(({ distance }, i) => {
    const { along, point, use } = stops[i];
    if (along && point !== startOf(use)) use.path.stray = Math.max(use.path.stray, distance);
  });
}

export function traceChain(chain: Chain, chart: Chart, tolerance: number): Trace {
  const stops = stopsOf(chain);
  const count = stops.length;
  const feet = feetOf(stops, chart, tolerance);
  const corners = stops.map(({ point }, i): Corner => ({ point, uv: [feet[i].u, feet[i].v] }));
  const poles = stops.map(({ point }, i) =>
    poleAt(stops[(i + count - 1) % count].point, point, stops[(i + 1) % count].point, chart, tolerance),
  );
  for (const { axis, end, value } of chart.poles) {
    for (const { uv } of corners)
      uv[axis] = end === 0 ? clamp(uv[axis], value, Infinity) : clamp(uv[axis], -Infinity, value);
  }
  let gap = 0;
  let excess = 0;
  const sides = stops.map(({ along, use }, i): Side => {
    const next = (i + 1) % count;
    const [fromPole, toPole] = [poles[i], poles[next]];
    const from = fromPole ? cornerAtPole(fromPole, stops[i].point, corners[next]) : corners[i];
    const to = toPole ? cornerAtPole(toPole, stops[next].point, corners[i]) : corners[next];
    const side = { from, to, sense: chain.sense, along };
    if (fromPole && toPole) askToSplit(side, 0.5);
    else if (!fromPole && !toPole) askForPoles(side, chart);
    const slack = Math.max(use.path.tolerance, stops[(i + count - 1) % count].use.path.tolerance);
    gap = Math.max(gap, feet[i].distance);
    excess = Math.max(excess, feet[i].distance - slack);
    return side;
  });
  return { sides, gap, excess };
}
