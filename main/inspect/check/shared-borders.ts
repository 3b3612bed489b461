import type { Mesh, Scene } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { transformPoints } from '../../../shared/matrix';
import { vectorAt } from '../../../shared/vector';
import { cornerVertex } from '../../geometry/sub-mesh';
import { nextCorner, weld } from '../mesh-topology';

/** With more placed open edges than this, each mesh is judged by itself. */
const MOST_EDGES = 2_000_000;

/** The positions of corners, which are numbered through the whole mesh. */
export function cornerPositions(mesh: Mesh, corners: Uint32Array): Float64Array {
  const positions = new Float64Array(3 * corners.length);
  corners.forEach((corner, i) => positions.set(vectorAt(mesh.positions, 3 * cornerVertex(mesh, 0, corner)), 3 * i));
  return positions;
}

/** The two corners of each side. */
export function endsOf(sides: Uint32Array): Uint32Array {
  return new Uint32Array(2 * sides.length).map((_, i) => (i % 2 ? nextCorner(sides[i >> 1]) : sides[i >> 1]));
}

/**
 * Of the sides at which each mesh is open, those that are still open on its first placement: a
 * neighbouring group, network or mirrored copy with the same border closes it.
 */
export function withoutSharedBorders(
  { meshes, instances }: Scene,
  openSides: Map<number, Uint32Array>,
): Map<number, Uint32Array> {
  const placed = instances.filter(({ mesh, role }) => role === 'model' && openSides.get(mesh)?.length);
  if (placed.reduce((sum, { mesh }) => sum + openSides.get(mesh)!.length, 0) > MOST_EDGES) return openSides;

  const ends = new Growable(Float64Array);
  const firstEdges = new Map<number, number>();
  for (const { mesh, matrix } of placed) {
    if (!firstEdges.has(mesh)) firstEdges.set(mesh, ends.length / 6);
    ends.append(transformPoints(matrix, cornerPositions(meshes[mesh], endsOf(openSides.get(mesh)!))));
  }
  const welded = weld(ends.finish());
  const keyOf = (edge: number): number =>
    Math.min(welded[2 * edge], welded[2 * edge + 1]) * welded.length + Math.max(welded[2 * edge], welded[2 * edge + 1]);
  const uses = new Map<number, number>();
  for (let edge = 0; edge < welded.length / 2; edge++) uses.set(keyOf(edge), (uses.get(keyOf(edge)) ?? 0) + 1);
  return new Map(
    [...openSides].map(([mesh, sides]) => [
      mesh,
      sides.filter((_, i) => uses.get(keyOf(firstEdges.get(mesh)! + i)) === 1),
    ]),
  );
}
