import type { Document } from '../../../shared/document/document';
import type { Footprint } from '../../../shared/document/outline';
import type { Problem } from '../../../shared/document/problem';
import type { Mesh } from '../../../shared/document/scene';
import { transformPoints } from '../../../shared/matrix';
import { countOf, formatMeasure } from '../../../shared/numbers';
import { vectorAt } from '../../../shared/vector';
import { cornerVertex, elementOfPiece } from '../../geometry/sub-mesh';
import { nextCorner } from '../mesh-topology';
import { findNode, pathText } from '../outline/nodes';
import { sortedDistinct } from '../sorted';
import { findMeshFaults, type MeshFaults } from './mesh-faults';

/** Beyond this many meshes with one kind of fault, the rest are summed up. */
const LISTED_MESHES = 50;

const KINDS: Record<keyof MeshFaults, { noun: string; fault: string; isEdge: boolean }> = {
  degenerate: { noun: 'degenerate face', fault: 'no area', isEdge: false },
  duplicate: { noun: 'duplicate face', fault: 'on top of another', isEdge: false },
  flipped: { noun: 'flipped face', fault: 'wound against the neighbours', isEdge: false },
  nonManifold: { noun: 'non-manifold edge', fault: 'more than two faces meet', isEdge: true },
  open: { noun: 'open edge', fault: 'a face on one side only', isEdge: true },
};

function cornerPositions(mesh: Mesh, corners: ArrayLike<number>): Float64Array {
  const positions = new Float64Array(3 * corners.length);
  for (let i = 0; i < corners.length; i++) {
    positions.set(vectorAt(mesh.positions, 3 * cornerVertex(mesh, 0, corners[i])), 3 * i);
  }
  return positions;
}

function pointText(positions: Float64Array, point: number): string {
  return `(${vectorAt(positions, 3 * point)
    .map((value) => formatMeasure(value))
    .join(', ')})`;
}

/** Real writers leave all of these in files that work, so they are warnings. */
function describe(document: Document, instance: number, kind: keyof MeshFaults, found: Uint32Array): Problem {
  const { noun, fault, isEdge } = KINDS[kind];
  const { mesh: meshIndex, matrix } = document.scene.instances[instance];
  const mesh = document.scene.meshes[meshIndex];
  const corners = isEdge
    ? new Uint32Array(2 * found.length).map((_, i) => (i % 2 ? nextCorner(found[i >> 1]) : found[i >> 1]))
    : found.map((triangle) => 3 * triangle);
  const positions = transformPoints(matrix, cornerPositions(mesh, corners));
  const elements = isEdge ? undefined : sortedDistinct(found.map((triangle) => elementOfPiece(mesh, triangle)));
  const footprint: Footprint = isEdge
    ? { instances: [], segments: positions }
    : { instances: [{ instance, elements }], points: kind === 'degenerate' ? positions : undefined };
  const first = isEdge
    ? `from ${pointText(positions, 0)} to ${pointText(positions, 1)}`
    : `at ${pointText(positions, 0)}`;
  const node = document.outline.nodeOfElement(instance, elementOfPiece(mesh, Math.floor(corners[0] / 3)));
  return {
    severity: 'warning',
    message: `${countOf((elements ?? found).length, noun)} (${fault}), the first ${first}`,
    where: pathText(document, node),
    node,
    footprint,
    // A getter, since finding a place may mean reading a section again, and the command line shows none.
    get place() {
      return findNode(document, node)?.place?.();
    },
  };
}

/** The faults of each triangle mesh, shown on its first placement. */
export function geometryProblems(document: Document): Problem[] {
  const { meshes, instances } = document.scene;
  const kinds = Object.keys(KINDS) as (keyof MeshFaults)[];
  const tallies = kinds.map(() => ({ problems: [] as Problem[], unlisted: 0 }));
  const checked = new Set<number>();
  instances.forEach(({ mesh, role }, instance) => {
    if (role !== 'model' || meshes[mesh].kind !== 'triangles' || checked.has(mesh)) return;
    checked.add(mesh);
    const faults = findMeshFaults(meshes[mesh]);
    kinds.forEach((kind, position) => {
      const tally = tallies[position];
      if (faults[kind].length === 0) return;
      if (tally.problems.length < LISTED_MESHES) tally.problems.push(describe(document, instance, kind, faults[kind]));
      else tally.unlisted++;
    });
  });
  return tallies.flatMap(({ problems, unlisted }, position): Problem[] => {
    const message = `${KINDS[kinds[position]].noun}s in ${countOf(unlisted, 'more mesh', 'more meshes')}`;
    return unlisted > 0
      ? [...problems, { severity: 'warning', message: `There are ${message}`, where: 'the model' }]
      : problems;
  });
}
