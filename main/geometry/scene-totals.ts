import { boundsOrNull, emptyBounds, includePoints } from '../../shared/bounds';
import {
  isVisibleModel,
  pieceCount,
  type Bounds,
  type Matrix,
  type Mesh,
  type Scene,
} from '../../shared/document/scene';
import { cached } from '../../shared/lazy';
import { IDENTITY, uniformScale } from '../../shared/matrix';
import { cross, vectorAt } from '../../shared/vector';

/** Many files store their rotations in single precision, whose rounding is no distortion. */
const SINGLE_PRECISION = 2 ** -22;

export interface Totals {
  triangles: number;
  area: number;
  bounds: Bounds | null;
}

/** Of a mesh in its own coordinates. */
export interface Measures {
  area: number;
  /** Of the vertices that its pieces use. */
  bounds: Bounds;
  usesAllVertices: boolean;
}

/** The sum of half cross products. A triangle that is not finite adds nothing. */
export function triangleArea(
  positions: Float32Array | Float64Array,
  indices?: Uint32Array,
  m: Matrix = IDENTITY,
): number {
  // A cross product is transformed by the cofactors of the matrix.
  const [c0, c1, c2] = cross(vectorAt(m, 4), vectorAt(m, 8));
  const [c3, c4, c5] = cross(vectorAt(m, 8), vectorAt(m, 0));
  const [c6, c7, c8] = cross(vectorAt(m, 0), vectorAt(m, 4));
  const corners = indices?.length ?? positions.length / 3;
  let twice = 0;
  for (let i = 0; i + 2 < corners; i += 3) {
    const a = 3 * (indices ? indices[i] : i);
    const b = 3 * (indices ? indices[i + 1] : i + 1);
    const c = 3 * (indices ? indices[i + 2] : i + 2);
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const x = c0 * nx + c3 * ny + c6 * nz;
    const y = c1 * nx + c4 * ny + c7 * nz;
    const z = c2 * nx + c5 * ny + c8 * nz;
    const size = Math.sqrt(x * x + y * y + z * z);
    if (size < Infinity) twice += size;
  }
  return twice / 2;
}

/** The positions that a mesh's pieces use, which may be fewer than it holds. */
function usedPositions({ positions, indices }: Mesh): Float32Array | Float64Array {
  if (!indices) return positions;
  const isUsed = new Uint8Array(positions.length / 3);
  for (let i = 0; i < indices.length; i++) isUsed[indices[i]] = 1;
  if (!isUsed.includes(0)) return positions;
  const used = new Float64Array(Math.min(positions.length, indices.length * 3));
  let end = 0;
  for (let vertex = 0; vertex < isUsed.length; vertex++) {
    if (!isUsed[vertex]) continue;
    used[end++] = positions[3 * vertex];
    used[end++] = positions[3 * vertex + 1];
    used[end++] = positions[3 * vertex + 2];
  }
  return used.subarray(0, end);
}

const knownMeasures = new WeakMap<Mesh, Measures>();
const usedByMesh = new WeakMap<Mesh, Float32Array | Float64Array>();

/** For a reader that has measured the mesh while building it. */
export function rememberMeasures(mesh: Mesh, measures: Measures): void {
  knownMeasures.set(mesh, measures);
}

function measuresOf(mesh: Mesh): Measures {
  return cached(knownMeasures, mesh, () => {
    const used = usedPositions(mesh);
    const area = mesh.kind === 'triangles' ? triangleArea(mesh.positions, mesh.indices) : 0;
    return { area, bounds: includePoints(emptyBounds(), used), usesAllVertices: used === mesh.positions };
  });
}

/** In the mesh's own coordinates; worked out once for each mesh. */
export function meshArea(mesh: Mesh): number {
  return mesh.kind === 'triangles' ? measuresOf(mesh).area : 0;
}

export function placedArea(mesh: Mesh, matrix: Matrix): number {
  if (mesh.kind !== 'triangles') return 0;
  const factor = uniformScale(matrix, SINGLE_PRECISION);
  if (factor !== undefined) return meshArea(mesh) * factor * factor;
  return triangleArea(mesh.positions, mesh.indices, matrix);
}

/**
 * Grows `bounds` around a placed box, along each axis that the matrix takes from one axis alone. False if it reaches
 * beyond them along another, where only the points inside it can tell by how much.
 */
function includeBox(bounds: Bounds, box: Bounds, m: Matrix): boolean {
  for (let axis = 0; axis < 3; axis++) {
    let low = 0;
    let high = 0;
    let sources = 0;
    for (let from = 0; from < 3; from++) {
      const factor = m[4 * from + axis];
      low += factor * box[factor < 0 ? from + 3 : from];
      high += factor * box[factor < 0 ? from : from + 3];
      if (factor !== 0) sources++;
    }
    low += m[12 + axis];
    high += m[12 + axis];
    if (low >= bounds[axis] && high <= bounds[axis + 3]) continue;
    if (sources > 1 || !Number.isFinite(low + high)) return false;
    bounds[axis] = Math.min(bounds[axis], low);
    bounds[axis + 3] = Math.max(bounds[axis + 3], high);
  }
  return true;
}

/** Adds up placed meshes. */
export class TotalsBuilder {
  private triangles = 0;
  private area = 0;
  private readonly bounds = emptyBounds();

  add(mesh: Mesh, matrix: Matrix): void {
    if (mesh.kind === 'triangles') this.triangles += pieceCount(mesh);
    this.area += placedArea(mesh, matrix);
    const { bounds, usesAllVertices } = measuresOf(mesh);
    if (includeBox(this.bounds, bounds, matrix)) return;
    const used = usesAllVertices ? mesh.positions : cached(usedByMesh, mesh, () => usedPositions(mesh));
    includePoints(this.bounds, used, matrix);
  }

  finish(): Totals {
    return { triangles: this.triangles, area: this.area, bounds: boundsOrNull(this.bounds) };
  }
}

/** The figures of the visible model. */
export function sceneTotals(scene: Scene): Totals {
  const totals = new TotalsBuilder();
  for (const instance of scene.instances) {
    if (isVisibleModel(scene, instance)) totals.add(scene.meshes[instance.mesh], instance.matrix);
  }
  return totals.finish();
}
