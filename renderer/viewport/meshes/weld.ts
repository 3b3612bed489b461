import type { Mesh } from '../../../shared/document/scene';
import { meshBounds } from './extent';

const CELLS = 2 ** 22;

/** For each vertex, the first vertex at the same place, to a four-millionth of the mesh's size. */
export function weld(mesh: Mesh): Uint32Array {
  const { positions } = mesh;
  const count = positions.length / 3;
  const bounds = meshBounds(mesh);
  const perUnit = CELLS / (Math.max(bounds[3] - bounds[0], bounds[4] - bounds[1], bounds[5] - bounds[2]) || 1);
  const cells = new Int32Array(positions.length);
  for (let i = 0; i < cells.length; i++) cells[i] = Math.round((positions[i] - bounds[i % 3]) * perUnit);

  const bits = Math.ceil(Math.log2(count * 2 + 2));
  const table = new Uint32Array(2 ** bits);
  const first = new Uint32Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    const x = cells[vertex * 3];
    const y = cells[vertex * 3 + 1];
    const z = cells[vertex * 3 + 2];
    let slot = Math.imul(Math.imul(Math.imul(x, 0x85ebca6b) ^ y, 0xc2b2ae35) ^ z, 0x9e3779b1) >>> (32 - bits);
    for (; table[slot]; slot = (slot + 1) & (table.length - 1)) {
      const other = (table[slot] - 1) * 3;
      if (cells[other] === x && cells[other + 1] === y && cells[other + 2] === z) break;
    }
    table[slot] ||= vertex + 1;
    first[vertex] = table[slot] - 1;
  }
  return first;
}

/** The vertex of each corner, also where the mesh takes its vertices in order. */
export function indicesOf(mesh: Mesh): Uint32Array {
  if (mesh.indices) return mesh.indices;
  const indices = new Uint32Array(mesh.positions.length / 3);
  for (let i = 0; i < indices.length; i++) indices[i] = i;
  return indices;
}
