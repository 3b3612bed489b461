import type { Mesh } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { triangulatePolygon } from '../../geometry/polygon';
import type { PatchFaults } from './faults';
import type { BezierFile } from './model';

/** One mesh of the given polyhedra, with their vertices in order. Its elements number the faces of the whole file. */
export function polyhedronMesh(name: string, file: BezierFile, members: number[], faults: PatchFaults): Mesh {
  const positions = new Growable(Float64Array);
  const indices = new Growable(Uint32Array);
  const elements = new Growable(Uint32Array);
  for (const index of members) {
    const patch = file.patches[index];
    const own = file.positionsOf(patch);
    const firstVertex = positions.length / 3;
    positions.append(own);
    for (let face = 0; face < patch.extraCount; face++) {
      if (!faults.vetFace(index, face)) continue;
      const corners = file.cornersOf(patch.firstExtra + face);
      indices.reserve(3 * (corners.length - 2));
      const end = triangulatePolygon(own, corners, 0, corners.length, indices.values, indices.length);
      for (let at = indices.length; at < end; at++) indices.values[at] = firstVertex + corners[indices.values[at]];
      indices.length = end;
      while (3 * elements.length < end) elements.push(patch.firstExtra + face);
    }
  }
  return {
    name,
    kind: 'triangles',
    positions: positions.finish(),
    indices: indices.finish(),
    elements: elements.finish(),
  };
}
