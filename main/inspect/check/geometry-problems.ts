import type { Document } from '../../../shared/document/document';
import type { Footprint } from '../../../shared/document/outline';
import type { Problem } from '../../../shared/document/problem';
import { transformPoints } from '../../../shared/matrix';
import { countOf, formatMeasure } from '../../../shared/numbers';
import { vectorAt } from '../../../shared/vector';
import { elementOfPiece } from '../../geometry/sub-mesh';
import { findNode, pathText } from '../outline/nodes';
import { sortedDistinct } from '../sorted';
import { findMeshFaults, type MeshFaults } from './mesh-faults';
import { cornerPositions, endsOf, withoutSharedBorders } from './shared-borders';

/** Beyond this many meshes with one kind of fault, the rest are summed up. */
const LISTED_MESHES = 50;

const KINDS: Record<keyof MeshFaults, { noun: string; fault: string; isEdge: boolean }> = {
  degenerate: { noun: 'degenerate face', fault: 'no area', isEdge: false },
  duplicate: { noun: 'duplicate face', fault: 'on top of another', isEdge: false },
  flipped: { noun: 'flipped face', fault: 'wound against the neighbours', isEdge: false },
  nonManifold: { noun: 'non-manifold edge', fault: 'more than two faces meet', isEdge: true },
  open: { noun: 'open edge', fault: 'a face on one side only', isEdge: true },
};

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
  const corners = isEdge ? endsOf(found) : found.map((triangle) => 3 * triangle);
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
  const { scene } = document;
  const checked = new Map<number, { instance: number; faults: MeshFaults }>();
  scene.instances.forEach(({ mesh, role }, instance) => {
    if (role !== 'model' || scene.meshes[mesh].kind !== 'triangles' || checked.has(mesh)) return;
    checked.set(mesh, { instance, faults: findMeshFaults(scene.meshes[mesh]) });
  });
  const stillOpen = withoutSharedBorders(scene, new Map([...checked].map(([mesh, { faults }]) => [mesh, faults.open])));
  for (const [mesh, { faults }] of checked) faults.open = stillOpen.get(mesh)!;

  return (Object.keys(KINDS) as (keyof MeshFaults)[]).flatMap((kind): Problem[] => {
    const faulty = [...checked.values()].filter(({ faults }) => faults[kind].length > 0);
    const listed = faulty
      .slice(0, LISTED_MESHES)
      .map(({ instance, faults }) => describe(document, instance, kind, faults[kind]));
    const message = `There are ${KINDS[kind].noun}s in ${countOf(faulty.length - listed.length, 'more mesh', 'more meshes')}`;
    return faulty.length > listed.length ? [...listed, { severity: 'warning', message, where: 'the model' }] : listed;
  });
}
