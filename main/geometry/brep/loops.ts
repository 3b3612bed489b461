/** Puts the edges of each loop head to tail, and makes the ends that meet one point. */
import type { Vec3 } from '../../../shared/document/scene';
import { gapBetween } from '../points';
import type { Foot } from '../surfaces/projection';
import type { BrepCoedge, BrepLoop } from './body';
import type { EdgePath } from './edge-path';

export interface EdgeUse {
  coedge: BrepCoedge;
  path: EdgePath;
  reversed: boolean;
  /** Where the path's points were found on the face's surface. */
  feet?: Map<Vec3, Foot>;
}

export interface Chain {
  uses: EdgeUse[];
  /** 1 if the face lies to its left, -1 if to its right, 0 if that is not known. */
  sense: number;
}

export function startOf({ path, reversed }: EdgeUse): Vec3 {
  return path.ends[reversed ? 1 : 0];
}

export function endOf({ path, reversed }: EdgeUse): Vec3 {
  return path.ends[reversed ? 0 : 1];
}

/** The directions with the smallest gaps, given that of the first edge. The stored ones settle ties. */
function bestDirections(uses: EdgeUse[], first: number, penalty: number): { cost: number; directions: number[] } {
  const gap = (i: number, from: number, to: number): number =>
    gapBetween(uses[i].path.ends[1 - from], uses[(i + 1) % uses.length].path.ends[to]);
  const change = (i: number, direction: number): number => (direction === Number(uses[i].reversed) ? 0 : penalty);
  let costs = [0, 1].map((direction) => (direction === first ? change(0, direction) : Infinity));
  const cameFrom: number[][] = [];
  for (let i = 0; i < uses.length; i++) {
    const options = [0, 1].map((to) => [costs[0] + gap(i, 0, to), costs[1] + gap(i, 1, to)]);
    cameFrom.push(options.map(([forward, backward]) => (backward < forward ? 1 : 0)));
    costs = options.map((pair, to) => Math.min(...pair) + (i + 1 < uses.length ? change(i + 1, to) : 0));
  }
  const directions: number[] = [];
  for (let i = uses.length - 1, direction = first; i >= 0; i--) directions.push((direction = cameFrom[i][direction]));
  return { cost: costs[first], directions: directions.reverse() };
}

function largestGap(uses: EdgeUse[]): number {
  return uses.reduce((most, use, i) => Math.max(most, gapBetween(endOf(use), startOf(uses[(i + 1) % uses.length]))), 0);
}

/** Edges without a path are left out. */
export function chainOf(loop: BrepLoop, paths: (EdgePath | undefined)[], tolerance: number): Chain {
  const uses: EdgeUse[] = [];
  for (const coedge of loop.coedges) {
    const path = paths[coedge.edge];
    if (path) uses.push({ coedge, path, reversed: coedge.reversed });
  }
  const sense = loop.reversed === undefined ? 0 : loop.reversed ? -1 : 1;
  const gap = largestGap(uses);
  if (gap <= tolerance) return { uses, sense };
  const listedBackwards = [...uses].reverse();
  if (largestGap(listedBackwards) <= tolerance) return { uses: listedBackwards, sense };
  const [forward, backward] = [0, 1].map((first) => bestDirections(uses, first, 1e-9 * gap));
  const { directions } = backward.cost < forward.cost ? backward : forward;
  uses.forEach((use, i) => (use.reversed = directions[i] === 1));
  return { uses, sense };
}

/** Joins the ends that follow each other in a chain and lie within `reach` or the tolerance of their edges. */
export function weldEnds(chains: Chain[], paths: (EdgePath | undefined)[], reach: number): void {
  const parents = new Map<Vec3, Vec3>();
  const rootOf = (point: Vec3): Vec3 => {
    let root = point;
    for (let parent = parents.get(root); parent; parent = parents.get(root)) root = parent;
    if (root !== point) parents.set(point, root);
    return root;
  };
  for (const { uses } of chains) {
    uses.forEach((use, i) => {
      const next = uses[(i + 1) % uses.length];
      const [end, start] = [rootOf(endOf(use)), rootOf(startOf(next))];
      const allowed = Math.max(reach, use.path.tolerance + next.path.tolerance);
      if (end !== start && gapBetween(end, start) <= allowed) parents.set(start, end);
    });
  }
  if (parents.size === 0) return;
  for (const path of paths) for (let end = 0; path && end < 2; end++) path.ends[end] = rootOf(path.ends[end]);
}
