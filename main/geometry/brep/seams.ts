/** Cuts a periodic surface open along a line of our own choice, and brings a face's sides into the one period. */
import { nearestRepeat } from '../intervals';
import { askToSplit, type Corner, type Side } from './outline';

/** A corner this near to the seam, as a share of the side that crosses it, is moved onto it. */
const SNAP = 0.1;
const GAPS_TRIED = 3;
const CORNERS_TRIED = 12;

function withinPeriod(value: number, low: number, period: number): number {
  const reduced = value - period * Math.floor((value - low) / period);
  return reduced >= low && reduced < low + period ? reduced : low;
}

/** Where along the side the seam is crossed, or NaN. */
function crossingOf({ from, to }: Side, axis: number, seam: number, period: number): number {
  const start = from.uv[axis];
  const end = nearestRepeat(to.uv[axis], start, period);
  const share = (nearestRepeat(seam, (start + end) / 2, period) - start) / (end - start);
  return share >= 0 && share <= 1 ? share : NaN;
}

/** Splitting a side costs a little. Running along one costs much, since it leaves the side's place in doubt. */
function costOf(sides: Side[], axis: number, seam: number, period: number): number {
  const isOnSeam = ({ uv }: Corner): boolean => Math.abs(nearestRepeat(uv[axis], seam, period) - seam) < 2e-3 * period;
  let cost = 0;
  for (const side of sides) {
    const share = crossingOf(side, axis, seam, period);
    if (isOnSeam(side.from) && isOnSeam(side.to)) cost += 100;
    else if (share >= 0) cost += share > 0.01 && share < 0.99 ? 1 : 0.01;
  }
  return cost;
}

/** The start of the period that cuts the fewest sides. `own` is the surface's own joint, which wins ties. */
export function chooseSeam(sides: Side[], axis: number, own: number, period: number, isJoint: boolean): number {
  const values = Float64Array.from(sides, ({ from }) => withinPeriod(from.uv[axis], own, period)).sort();
  const gaps = Array.from(values, (value, i) => [value, (values[i + 1] ?? values[0] + period) - value]);
  const widest = gaps.sort((a, b) => b[1] - a[1]).slice(0, GAPS_TRIED);
  const stride = Math.ceil(sides.length / CORNERS_TRIED);
  const candidates = [
    ...widest.map(([value, width]) => value + width / 2),
    own,
    ...sides.filter((_, i) => i % stride === 0).map(({ from }) => from.uv[axis]),
  ];
  let best = { seam: own, cost: Infinity };
  for (const seam of candidates) {
    const cost = costOf(sides, axis, seam, period) * (isJoint && seam === own ? 1e-3 : 1);
    if (cost < best.cost) best = { seam, cost };
    if (cost === 0) break;
  }
  return withinPeriod(best.seam, own, period);
}

/** Moves one end of each side that crosses the seam onto it. Where that is far, the edge is asked for a point there. */
function snapToSeam(sides: Side[], axis: number, seam: number, period: number): void {
  for (const side of sides) {
    if (side.from.uv[axis] === seam || side.to.uv[axis] === seam) continue;
    const share = crossingOf(side, axis, seam, period);
    if (Number.isNaN(share)) continue;
    if (share > SNAP && share < 1 - SNAP) askToSplit(side, share);
    const corner = share < 0.5 ? side.from : side.to;
    (corner.offset ??= [0, 0])[axis] = nearestRepeat(corner.uv[axis], seam, period) - seam;
    corner.uv[axis] = seam;
  }
}

export function copyAt(corner: Corner, axis: number, value: number): Corner {
  return { ...corner, uv: axis === 0 ? [value, corner.uv[1]] : [corner.uv[0], value] };
}

/** Afterwards every corner lies from `seam` to `seam + period`, and no side crosses either. */
export function cutAlongSeam(sides: Side[], axis: number, seam: number, period: number): void {
  for (const { from, to } of sides) {
    from.uv[axis] = withinPeriod(from.uv[axis], seam, period);
    to.uv[axis] = withinPeriod(to.uv[axis], seam, period);
  }
  snapToSeam(sides, axis, seam, period);
  const copies = new Map<Corner, Corner>();
  const beside = (corner: Corner, other: Corner): Corner => {
    if (corner.uv[axis] !== seam || other.uv[axis] < seam + period / 2) return corner;
    if (!copies.has(corner)) copies.set(corner, copyAt(corner, axis, seam + period));
    return copies.get(corner)!;
  };
  for (const side of sides) [side.from, side.to] = [beside(side.from, side.to), beside(side.to, side.from)];
}
