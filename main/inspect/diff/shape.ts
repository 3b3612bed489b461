import { CORNERS, isVisibleModel, pieceCount, type Scene } from '../../../shared/document/scene';
import { multiply, scaling, transformPoints } from '../../../shared/matrix';
import { cornerVertex } from '../../geometry/sub-mesh';

/** The visible model as one list of pieces in model coordinates. */
export interface Shape {
  positions: Float64Array;
  /** Three vertices for each piece; a segment repeats its last and a point its only one. */
  corners: Uint32Array;
  /** Where the vertices of each instance are among `positions`. */
  runs: { instance: number; first: number; count: number }[];
}

/** Pieces that are not finite are left out; a check reports them. */
export function shapeOf(scene: Scene, factor: number = 1): Shape {
  const runs: Shape['runs'] = [];
  let vertices = 0;
  let pieces = 0;
  scene.instances.forEach((placed, instance) => {
    if (!isVisibleModel(scene, placed)) return;
    const mesh = scene.meshes[placed.mesh];
    runs.push({ instance, first: vertices, count: mesh.positions.length / 3 });
    vertices += mesh.positions.length / 3;
    pieces += pieceCount(mesh);
  });

  const positions = new Float64Array(3 * vertices);
  const corners = new Uint32Array(3 * pieces);
  let end = 0;
  for (const { instance, first } of runs) {
    const mesh = scene.meshes[scene.instances[instance].mesh];
    transformPoints(
      multiply(scaling(factor), scene.instances[instance].matrix),
      mesh.positions,
      positions.subarray(3 * first),
    );
    const last = CORNERS[mesh.kind] - 1;
    for (let piece = 0, count = pieceCount(mesh); piece < count; piece++) {
      let sum = 0;
      for (let corner = 0; corner < 3; corner++) {
        const vertex = (corners[end + corner] = first + cornerVertex(mesh, piece, Math.min(corner, last)));
        sum += positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2];
      }
      if (Number.isFinite(sum)) end += 3;
    }
  }
  return { positions, corners: corners.subarray(0, end), runs };
}

/** Nine numbers for each triangle. */
export function trianglesOf({ positions, corners }: Shape): Float64Array {
  const triangles = new Float64Array(3 * corners.length);
  let end = 0;
  for (let first = 0; first < corners.length; first += 3) {
    if (corners[first + 1] === corners[first + 2]) continue;
    for (let i = 0; i < 9; i++) triangles[end++] = positions[3 * corners[first + Math.floor(i / 3)] + (i % 3)];
  }
  return triangles.subarray(0, end);
}
