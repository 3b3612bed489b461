/** Triangles that cover a region. Cutting ears takes quadratic time, so a large region is first halved into tiles. */
import earcut from 'earcut';
import type { Growable } from '../../../shared/growable';
import { TooIntricate, type Deadline } from './deadline';

/** The outline, then its holes; x, y for each corner. */
type Rings = number[][];

const MOST_TILE_CORNERS = 2048;
/** Halving does not help where thousands of sides pass through one point. */
const MOST_HALVINGS = 32;

const cornerCount = (rings: Rings): number => rings.reduce((sum, ring) => sum + ring.length / 2, 0);

/** The part of a ring on one side of the line where `axis` is `cut`. Separate parts stay joined along the line. */
function clip(ring: number[], axis: number, cut: number, side: number): number[] {
  const kept: number[] = [];
  for (let from = ring.length - 2, to = 0; to < ring.length; from = to, to += 2) {
    const before = side * (ring[from + axis] - cut);
    const after = side * (ring[to + axis] - cut);
    if (Math.sign(before) * Math.sign(after) < 0) {
      const start = ring[from + 1 - axis];
      const along = start + (before / (before - after)) * (ring[to + 1 - axis] - start);
      kept.push(axis === 0 ? cut : along, axis === 0 ? along : cut);
    }
    if (after >= 0) kept.push(ring[to], ring[to + 1]);
  }
  return kept;
}

/** Half-way between corners, since a side that lies along the cut would be in both halves. */
function middleOf(rings: Rings, axis: number): number {
  const sorted = Float64Array.from(rings.flat().filter((_, at) => at % 2 === axis)).sort();
  const median = sorted[sorted.length >> 1];
  return (median + (sorted.find((value) => value > median) ?? sorted.findLast((value) => value < median) ?? 0)) / 2;
}

function halvesOf(rings: Rings, axis: number): Rings[] {
  const cut = middleOf(rings, axis);
  return [-1, 1].map((side) =>
    rings.map((ring) => clip(ring, axis, cut, side)).filter((ring, position) => position === 0 || ring.length >= 6),
  );
}

function cutEars(rings: Rings, corners: Growable<Float64Array>): void {
  const flat = rings.flat();
  let end = 0;
  const holeStarts = rings.slice(0, -1).map((ring) => (end += ring.length / 2));
  for (const corner of earcut(flat, holeStarts)) corners.push3(flat[2 * corner], flat[2 * corner + 1], 0);
}

/** Adds x, y and 0 for the three corners of each triangle. */
export function fill(rings: Rings, corners: Growable<Float64Array>, deadline: Deadline, halvings: number = 0): void {
  deadline.check();
  if (cornerCount(rings) <= MOST_TILE_CORNERS) return cutEars(rings, corners);
  if (halvings === MOST_HALVINGS) throw new TooIntricate();
  const [acrossX, acrossY] = [halvesOf(rings, 0), halvesOf(rings, 1)];
  const larger = (halves: Rings[]): number => Math.max(...halves.map(cornerCount));
  for (const half of larger(acrossX) <= larger(acrossY) ? acrossX : acrossY)
    fill(half, corners, deadline, halvings + 1);
}
