import earcut from 'earcut';
import { findCrossings } from './tessellation/crossings';

type Indices = Uint32Array | Int32Array | Uint16Array | number[];
type Positions = Float32Array | Float64Array;

/** Cutting ears takes quadratic time on a ragged polygon: about two seconds for this many corners. */
const MOST_EAR_CORNERS = 2 ** 14;
/** An outline that crosses itself this often has no inside to get right, and takes ten times as long. */
const TANGLED = { crossings: 256, mostCorners: 2 ** 10 };

/**
 * Cuts the polygon whose points are `points[start]` to `points[start + count - 1]` into exactly count - 2 triangles,
 * wound as it is. They are written to `out` from `offset` as corner numbers from `start` up; the next offset is returned.
 */
export function triangulatePolygon(
  positions: Positions,
  points: Indices,
  start: number,
  count: number,
  out: Indices,
  offset: number,
): number {
  if (count < 3) return offset;
  const end = offset + 3 * (count - 2);
  if (count <= 4) {
    const first = count === 4 && foldsAlongFirstDiagonal(positions, points, start) ? 1 : 0;
    for (let i = 1; offset < end; i++) {
      out[offset++] = start + first;
      out[offset++] = start + first + i;
      out[offset++] = start + ((first + i + 1) % count);
    }
    return end;
  }
  const flat = flatten(positions, points, start, count);
  const triangles = count > MOST_EAR_CORNERS ? cutCoarsely(flat, MOST_EAR_CORNERS) : cutEars(flat);
  for (let i = 0; offset < end; i++) out[offset++] = start + (triangles[i] ?? 0);
  return end;
}

function isTangled(flat: Float64Array): boolean {
  const count = flat.length / 2;
  const sides = Array.from({ length: 2 * count }, (_, end) => ((end + 1) >> 1) % count);
  return findCrossings(flat, sides, TANGLED.crossings - 1) === undefined;
}

function cutEars(flat: Float64Array): number[] {
  const count = flat.length / 2;
  if (count > TANGLED.mostCorners && isTangled(flat)) return cutCoarsely(flat, TANGLED.mostCorners);
  const triangles = earcut(flat);
  restoreDroppedCorners(triangles, count);
  return triangles;
}

/** Cuts the polygon of every few corners, and joins those between by halving. Where they are concave, slivers overlap. */
function cutCoarsely(flat: Float64Array, keptCount: number): number[] {
  const count = flat.length / 2;
  const cornerOf = (kept: number): number => Math.floor((kept * count) / keptCount);
  const coarse = Float64Array.from({ length: 2 * keptCount }, (_, at) => flat[2 * cornerOf(at >> 1) + (at & 1)]);
  const triangles = cutEars(coarse).map(cornerOf);
  const halve = (low: number, high: number): void => {
    if (high - low < 2) return;
    const middle = low + ((high - low) >> 1);
    triangles.push(low, middle, high % count);
    halve(low, middle);
    halve(middle, high);
  };
  for (let kept = 0; kept < keptCount; kept++) halve(cornerOf(kept), cornerOf(kept + 1));
  return triangles;
}

/** Whether the halves on either side of the diagonal from corner 0 to corner 2 face away from each other. */
function foldsAlongFirstDiagonal(p: Positions, points: Indices, start: number): boolean {
  const a = 3 * points[start];
  const b = 3 * points[start + 1];
  const c = 3 * points[start + 2];
  const d = 3 * points[start + 3];
  let diagonal = 0;
  let sides = 0;
  let first = 0;
  let last = 0;
  for (let k = 0; k < 3; k++) {
    const toB = p[b + k] - p[a + k];
    const toC = p[c + k] - p[a + k];
    const toD = p[d + k] - p[a + k];
    diagonal += toC * toC;
    sides += toB * toD;
    first += toB * toC;
    last += toC * toD;
  }
  return first * last < sides * diagonal;
}

/** The corners as seen along the polygon's mean normal, from the side on which they run counter-clockwise. */
function flatten(p: Positions, points: Indices, start: number, count: number): Float64Array {
  const origin = 3 * points[start];
  const at = (corner: number, axis: number): number => p[3 * points[start + corner] + axis] - p[origin + axis];
  const normal = [0, 0, 0];
  for (let i = 2; i < count; i++) {
    for (let k = 0; k < 3; k++) {
      normal[k] += at(i - 1, (k + 1) % 3) * at(i, (k + 2) % 3) - at(i - 1, (k + 2) % 3) * at(i, (k + 1) % 3);
    }
  }
  const [x, y, z] = normal.map(Math.abs);
  const axis = x > y && x > z ? 0 : y > z ? 1 : 2;
  const size = Math.hypot(x, y, z) || 1;
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
  const flat = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const height = (at(i, 0) * normal[0] + at(i, 1) * normal[1] + at(i, 2) * normal[2]) / size / size;
    flat[2 * i] = at(i, first) - height * normal[first];
    flat[2 * i + 1] = (at(i, second) - height * normal[second]) * (normal[axis] < 0 ? -1 : 1);
  }
  return flat;
}

/** Earcut leaves out repeated and collinear corners; flat triangles bring them back, so that neighbours still meet. */
function restoreDroppedCorners(triangles: number[], count: number): void {
  if (triangles.length === 3 * (count - 2)) return;
  const used = new Uint8Array(count);
  for (const corner of triangles) used[corner] = 1;
  const first = Math.max(0, used.indexOf(1));
  let anchor = first;
  for (let step = 1; step < count; step++) {
    const corner = (first + step) % count;
    if (used[corner]) anchor = corner;
    else triangles.push(anchor, corner, (corner + 1) % count);
  }
}
