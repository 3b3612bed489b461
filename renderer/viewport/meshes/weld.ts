import { sizeOf } from '../../../shared/bounds';
import type { Mesh } from '../../../shared/document/scene';
import { weldOnGrid } from '../../../shared/weld';
import { meshBounds } from './extent';

const CELLS = 2 ** 22;

/** For each vertex, the first vertex at the same place, to a four-millionth of the mesh's size. */
export function weld(mesh: Mesh): Uint32Array {
  const bounds = meshBounds(mesh);
  return weldOnGrid(mesh.positions, bounds, Math.max(...sizeOf(bounds)) / CELLS);
}

/** The vertex of each corner, also where the mesh takes its vertices in order. */
export function indicesOf(mesh: Mesh): Uint32Array {
  if (mesh.indices) return mesh.indices;
  const indices = new Uint32Array(mesh.positions.length / 3);
  for (let i = 0; i < indices.length; i++) indices[i] = i;
  return indices;
}
