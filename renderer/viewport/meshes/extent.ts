import { boundsOrNull, emptyBounds, includePoints } from '../../../shared/bounds';
import type { Bounds, Matrix, Mesh } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';

/** The view ignores coordinates past this: the GPU's floats end near 3e38, and the camera stands further out still. */
export const FARTHEST = 1e30;

const BOUNDS = new WeakMap<Mesh, Bounds>();
const RADII = new WeakMap<Mesh, number>();
const MOVED_BOX = new Float64Array(6);

const isInRange = (coordinate: number): boolean => Math.abs(coordinate) <= FARTHEST;

export function reachesTooFar(bounds: Bounds | null): boolean {
  return bounds !== null && !bounds.every(isInRange);
}

/** Those of the x, y, z triples that the view can show. */
export function pointsInRange(points: Float32Array | Float64Array): Float64Array {
  const kept = new Float64Array(points.length);
  let length = 0;
  for (let i = 0; i < points.length; i += 3) {
    if (!(isInRange(points[i]) && isInRange(points[i + 1]) && isInRange(points[i + 2]))) continue;
    for (let axis = 0; axis < 3; axis++) kept[length++] = points[i + axis];
  }
  return kept.subarray(0, length);
}

/** The largest radius of a mesh's points. */
export function largestRadius(mesh: Mesh): number {
  const { radii } = mesh;
  if (typeof radii !== 'object') return radii !== undefined && Number.isFinite(radii) ? Math.abs(radii) : 0;
  return cached(RADII, mesh, () => {
    let largest = 0;
    for (let i = 0; i < radii.length; i++) if (radii[i] > largest && radii[i] < Infinity) largest = radii[i];
    return largest;
  });
}

function usedPositions({ positions, indices }: Mesh): Float32Array | Float64Array {
  if (!indices || indices.length >= positions.length / 3) return positions;
  const used = new Float64Array(indices.length * 3);
  for (let i = 0; i < used.length; i++) used[i] = positions[indices[Math.floor(i / 3)] * 3 + (i % 3)];
  return used;
}

/** In the mesh's own coordinates, with the radii of points. Empty bounds where it has no vertex in range. */
export function meshBounds(mesh: Mesh): Bounds {
  return cached(BOUNDS, mesh, () => {
    const positions = usedPositions(mesh);
    let bounds = includePoints(emptyBounds(), positions);
    if (reachesTooFar(boundsOrNull(bounds))) bounds = includePoints(emptyBounds(), pointsInRange(positions));
    const radius = largestRadius(mesh);
    return radius > 0 ? (bounds.map((value, i) => value + (i < 3 ? -radius : radius)) as Bounds) : bounds;
  });
}

/** Grows `into` around a box that a matrix has moved, unless that takes it out of range. */
export function includeBox(into: Bounds, box: Bounds, m: Matrix): Bounds {
  for (let row = 0; row < 3; row++) {
    let low = m[12 + row];
    let high = low;
    for (let column = 0; column < 3; column++) {
      const a = m[column * 4 + row] * box[column];
      const b = m[column * 4 + row] * box[column + 3];
      low += Math.min(a, b);
      high += Math.max(a, b);
    }
    if (!isInRange(low) || !isInRange(high)) return into;
    MOVED_BOX[row] = low;
    MOVED_BOX[row + 3] = high;
  }
  for (let row = 0; row < 3; row++) {
    if (MOVED_BOX[row] < into[row]) into[row] = MOVED_BOX[row];
    if (MOVED_BOX[row + 3] > into[row + 3]) into[row + 3] = MOVED_BOX[row + 3];
  }
  return into;
}

export function cornersOf(box: Bounds): Float64Array {
  return Float64Array.from({ length: 24 }, (_, i) => box[(i % 3) + 3 * ((Math.floor(i / 3) >> (i % 3)) & 1)]);
}

/** Where sample number `i` lies among `total`. Steps of the golden ratio do not fall in with the rows of a grid. */
export function scattered(i: number, total: number): number {
  return Math.floor(((i * 0.6180339887498949) % 1) * total);
}

/** About `count` vertices, and those that touch the bounds: enough to frame the mesh from any side. */
export function sampleVertices(mesh: Mesh, count: number): Float32Array | Float64Array {
  const positions = usedPositions(mesh);
  const total = positions.length / 3;
  const bounds = meshBounds(mesh);
  if (largestRadius(mesh) * 20 > Math.max(bounds[3] - bounds[0], bounds[4] - bounds[1])) return cornersOf(bounds);
  if (total <= count) return positions;

  const sample = new Float64Array((count + 6) * 3);
  const take = (place: number, vertex: number): void =>
    sample.set(positions.subarray(vertex * 3, vertex * 3 + 3), place * 3);
  for (let i = 0; i < count + 6; i++) take(i, scattered(i, total));
  for (let side = 0; side < 6; side++) {
    let at = side % 3;
    while (at < positions.length && positions[at] !== bounds[side]) at += 3;
    if (at < positions.length) take(count + side, Math.floor(at / 3));
  }
  return sample;
}

/** The most by which a matrix lengthens one of the axes. */
export function largestScale(m: Matrix): number {
  const square = (at: number): number => m[at] * m[at] + m[at + 1] * m[at + 1] + m[at + 2] * m[at + 2];
  return Math.sqrt(Math.max(square(0), square(4), square(8)));
}
