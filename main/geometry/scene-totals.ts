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
import { transformPoints, uniformScale } from '../../shared/matrix';

export interface Totals {
  triangles: number;
  area: number;
  bounds: Bounds | null;
}

/** The sum of half cross products. A triangle that is not finite adds nothing. */
export function triangleArea(positions: Float32Array | Float64Array, indices?: Uint32Array): number {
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
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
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

const areas = new WeakMap<Mesh, number>();
const usedByMesh = new WeakMap<Mesh, Float32Array | Float64Array>();

/** In the mesh's own coordinates; worked out once for each mesh. */
export function meshArea(mesh: Mesh): number {
  return mesh.kind === 'triangles' ? cached(areas, mesh, () => triangleArea(mesh.positions, mesh.indices)) : 0;
}

export function placedArea(mesh: Mesh, matrix: Matrix): number {
  if (mesh.kind !== 'triangles') return 0;
  const factor = uniformScale(matrix);
  if (factor !== undefined) return meshArea(mesh) * factor * factor;
  return triangleArea(transformPoints(matrix, mesh.positions), mesh.indices);
}

/** Adds up placed meshes. */
export class TotalsBuilder {
  private triangles = 0;
  private area = 0;
  private readonly bounds = emptyBounds();

  add(mesh: Mesh, matrix: Matrix): void {
    if (mesh.kind === 'triangles') this.triangles += pieceCount(mesh);
    this.area += placedArea(mesh, matrix);
    const used = cached(usedByMesh, mesh, () => usedPositions(mesh));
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
