import type { Matrix, Mesh } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { solidsOf } from './closed-pieces';
import type { Deadline } from './deadline';

/** A ring in which a plane meets a solid: x, y for each point, and one of the triangles that it crosses. */
export interface Ring {
  points: number[];
  piece: number;
  /** Positive where it runs counter-clockwise. */
  area: number;
  box: { left: number; right: number; bottom: number; top: number };
}

export interface Region {
  outline: Ring;
  holes: Ring[];
}

interface Crossing {
  /** Keys of the edges through which the ring enters and leaves a triangle. */
  from: number;
  to: number;
  start: [number, number];
  end: [number, number];
  piece: number;
}

function crossingsOf(mesh: Mesh, m: Matrix): Crossing[] {
  const { positions: p } = mesh;
  const { indices, isClosed } = solidsOf(mesh);
  const count = p.length / 3;
  const row = (at: number, vertex: number): number =>
    m[at] * p[vertex * 3] + m[at + 4] * p[vertex * 3 + 1] + m[at + 8] * p[vertex * 3 + 2] + m[at + 12];
  const heights = new Float64Array(count);
  for (let vertex = 0; vertex < count; vertex++) heights[vertex] = row(2, vertex);
  const pointOn = (above: number, below: number): [number, number] => {
    const share = heights[above] / (heights[above] - heights[below]);
    return [row(0, above) * (1 - share) + row(0, below) * share, row(1, above) * (1 - share) + row(1, below) * share];
  };

  const crossings: Crossing[] = [];
  for (let piece = 0; piece < isClosed.length; piece++) {
    const isAbove = heights[indices[piece * 3]] > 0;
    if (
      !isClosed[piece] ||
      (isAbove === heights[indices[piece * 3 + 1]] > 0 && isAbove === heights[indices[piece * 3 + 2]] > 0)
    )
      continue;
    const crossing: Crossing = { from: 0, to: 0, start: [0, 0], end: [0, 0], piece };
    for (let side = 0; side < 3; side++) {
      const [a, b] = [indices[piece * 3 + side], indices[piece * 3 + ((side + 1) % 3)]];
      if (heights[a] > 0 && !(heights[b] > 0)) [crossing.from, crossing.start] = [a * count + b, pointOn(a, b)];
      if (heights[b] > 0 && !(heights[a] > 0)) [crossing.to, crossing.end] = [b * count + a, pointOn(b, a)];
    }
    if (crossing.from !== crossing.to) crossings.push(crossing);
  }
  return crossings;
}

/** Past this many loose ends, the mesh is not a solid with a few cracks. */
const MOST_LOOSE_ENDS = 2000;

/** The crossings that no other leads into, which are at cracks in the mesh. */
function looseStarts(crossings: Crossing[]): Set<Crossing> {
  const arrivals = new Map<number, number>();
  for (const { to } of crossings) arrivals.set(to, (arrivals.get(to) ?? 0) + 1);
  const loose = new Set<Crossing>();
  for (const crossing of crossings) {
    const left = arrivals.get(crossing.from) ?? 0;
    if (left === 0) loose.add(crossing);
    else arrivals.set(crossing.from, left - 1);
  }
  return loose;
}

/**
 * Follows the crossings from edge to edge. At a crack, it goes on from the nearest loose start.
 * Solids that touch share edges, so a ring is split off whenever the walk comes back to one.
 */
function chain(crossings: Crossing[], deadline: Deadline): Crossing[][] {
  const loose = looseStarts(crossings);
  if (loose.size > MOST_LOOSE_ENDS) return [];
  const waiting = new Set([...loose, ...crossings]);
  const byEntry = new Map<number, Crossing[]>();
  for (const crossing of crossings) cached(byEntry, crossing.from, (): Crossing[] => []).push(crossing);
  const nextAfter = ({ to, end }: Crossing, first: Crossing): Crossing => {
    const gap = ({ start }: Crossing): number => Math.hypot(start[0] - end[0], start[1] - end[1]);
    const joined = byEntry.get(to)?.find((other) => waiting.has(other));
    return joined ?? [...loose].reduce((best, other) => (gap(other) < gap(best) ? other : best), first);
  };

  const rings: Crossing[][] = [];
  for (const first of waiting) {
    const links: Crossing[] = [];
    const visits = new Map<number, number>();
    for (let link = first; waiting.delete(link); link = nextAfter(link, first)) {
      deadline.check();
      loose.delete(link);
      visits.set(link.from, links.push(link) - 1);
      const start = visits.get(link.to);
      if (start === undefined) continue;
      const ring = links.splice(start);
      for (const { from } of ring) visits.delete(from);
      rings.push(ring);
      if (links.length === 0) break;
    }
    if (links.length > 0) rings.push(links);
  }
  return rings;
}

function areaOf(points: number[]): number {
  let twice = 0;
  for (let i = 2; i + 2 < points.length; i += 2) {
    twice +=
      (points[i] - points[0]) * (points[i + 3] - points[1]) - (points[i + 2] - points[0]) * (points[i + 1] - points[1]);
  }
  return twice / 2;
}

function boxOf(points: number[]): Ring['box'] {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (let i = 0; i < points.length; i += 2) {
    box.left = Math.min(box.left, points[i]);
    box.right = Math.max(box.right, points[i]);
    box.bottom = Math.min(box.bottom, points[i + 1]);
    box.top = Math.max(box.top, points[i + 1]);
  }
  return box;
}

/** Where the closed shells of a mesh meet the plane z = 0, once the matrix has moved them. */
export function ringsOf(mesh: Mesh, toPlane: Matrix, deadline: Deadline): Ring[] {
  deadline.check();
  return chain(crossingsOf(mesh, toPlane), deadline)
    .map((links) => {
      const points = links.flatMap(({ start }) => start);
      return { points, piece: links[0].piece, area: areaOf(points), box: boxOf(points) };
    })
    .filter(({ area }) => Math.abs(area) > 0);
}

function contains({ points, box }: Ring, x: number, y: number): boolean {
  if (x < box.left || x > box.right || y < box.bottom || y > box.top) return false;
  let isInside = false;
  for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
    if (points[i + 1] > y === points[j + 1] > y) continue;
    if (x < points[i] + ((y - points[i + 1]) / (points[j + 1] - points[i + 1])) * (points[j] - points[i]))
      isInside = !isInside;
  }
  return isInside;
}

/**
 * Sorts rings into outlines with their holes. A hole runs against the outline around it, so that
 * solids which overlap are both filled, and one that is wound inside out is too.
 */
export function regionsOf(rings: Ring[], deadline: Deadline): Region[] {
  const counterClockwise: Region[] = [];
  const clockwise: Region[] = [];
  for (const ring of rings.toSorted((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    deadline.check();
    const [x, y] = ring.points;
    const [alike, opposed] = ring.area > 0 ? [counterClockwise, clockwise] : [clockwise, counterClockwise];
    const around = opposed.findLast(({ outline }) => contains(outline, x, y));
    if (around && !around.holes.some((hole) => contains(hole, x, y))) around.holes.push(ring);
    else alike.push({ outline: ring, holes: [] });
  }
  return [...counterClockwise, ...clockwise];
}
