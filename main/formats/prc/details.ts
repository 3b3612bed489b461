/** The figures that `info` prints for a PRC file, and its unit. */
import type { Document } from '../../../shared/document/document';
import { ReadError } from '../../../shared/document/problem';
import { pieceCount, type Mesh } from '../../../shared/document/scene';
import { LIMITS } from '../../../shared/limits';
import { groupDigits } from '../../../shared/numbers';
import { meshArea, TotalsBuilder } from '../../geometry/scene-totals';
import type { Assembly } from './assembly/assembly';
import type { Placed } from './assembly/placed';
import { BEHAVIOUR } from './entities/base';
import type { PrcFile, Structure } from './file';
import type { Unit } from './sections/model-file';
import { TYPE } from './stream/entity-types';
import type { StoredMesh } from './tessellation/stored-mesh';

type Details = Document['details'];

/** Clause 5.6: the model file's if it came from the CAD system, or else the first occurrence's that did. */
export function unitOf({ file, nodes }: Assembly): Unit {
  const isUsable = ({ fromCad, mm }: Unit): boolean => fromCad && mm > 0 && mm < Infinity;
  if (file.modelFile && isUsable(file.modelFile.unit)) return file.modelFile.unit;
  for (const node of nodes) {
    const holder = node.kind === 'occurrence' && node.chain.find(({ entity }) => isUsable(entity.unit));
    if (holder) return holder.entity.unit;
  }
  return { mm: file.modelFile?.unit.mm ?? 1, fromCad: false };
}

/** By the stored bits on the path alone, without inheritance or overrides. */
function isHiddenAsStored(node: Placed | undefined): boolean {
  for (; node; node = node.parent) {
    if ((node.entity.graphics.behaviour & (BEHAVIOUR.show | BEHAVIOUR.removed)) !== BEHAVIOUR.show) return true;
    if (node.kind === 'occurrence' && node.entity.isSuppressed) return true;
  }
  return false;
}

function storedTrianglesOf(node: Placed): StoredMesh | undefined {
  const stored = node.kind === 'item' ? node.structure.tessellations[node.entity.tessellation]?.stored : undefined;
  return stored?.mesh.kind === 'triangles' && pieceCount(stored.mesh) > 0 ? stored : undefined;
}

/** Every placement of a stored triangle mesh, hidden or not, and where the file stores it. */
function worldFigures(nodes: Placed[]): Details {
  const totals = new TotalsBuilder();
  let instances = 0;
  let hiddenInstances = 0;
  for (const node of nodes) {
    const stored = storedTrianglesOf(node);
    if (!stored) continue;
    totals.add(stored.mesh, node.storedMatrix);
    instances++;
    if (isHiddenAsStored(node)) hiddenInstances++;
  }
  const { triangles, area, bounds } = totals.finish();
  const bbox = bounds ? { min: bounds.slice(0, 3), max: bounds.slice(3) } : undefined;
  return { triangles, area, instances, hiddenInstances, bbox };
}

/** Measuring and drawing take time for every placed vertex, which a small file can multiply without end. */
export function refuseIfTooLarge({ scene, nodes }: Assembly): void {
  const drawn = scene.instances.reduce((sum, { mesh }) => sum + sizeOf(scene.meshes[mesh]), 0);
  const stored = nodes.reduce((sum, node) => sum + sizeOf(storedTrianglesOf(node)?.mesh), 0);
  if (Math.max(drawn, stored) <= LIMITS.placedElements) return;
  const limit = groupDigits(LIMITS.placedElements);
  throw new ReadError(`The assembly places more than the limit of ${limit} triangles or vertices`, 'model file');
}

function sizeOf(mesh: Mesh | undefined): number {
  return mesh ? Math.max(pieceCount(mesh), mesh.positions.length / 3) : 0;
}

function tessellationFigures({ structures }: PrcFile): Details {
  const tessellations = { tess3d: 0, compressed: 0, wire: 0, markup: 0 };
  let storedTriangles = 0;
  let storedArea = 0;
  for (const structure of structures) {
    for (const { type, stored } of structure.tessellations) {
      if (type === TYPE.tess3d) tessellations.tess3d++;
      else if (type === TYPE.tess3dCompressed) tessellations.compressed++;
      else if (type === TYPE.tess3dWire) tessellations.wire++;
      else tessellations.markup++;
      if (stored?.mesh.kind !== 'triangles') continue;
      storedTriangles += pieceCount(stored.mesh);
      storedArea += meshArea(stored.mesh);
    }
  }
  return { tessellations, storedTriangles, storedArea };
}

export function detailsOf(assembly: Assembly, unit: Unit): Details {
  const { file } = assembly;
  const sum = (count: (structure: Structure) => number): number =>
    file.structures.reduce((total, structure) => total + count(structure), 0);
  const holders = file.structures.flatMap(({ tree }) => [...tree.parts, ...tree.occurrences]);
  const contexts = file.structures.flatMap((structure) => structure.contexts);
  return {
    authoringVersion: file.container.header.authoringVersion,
    minimalVersion: file.container.header.minimalVersion,
    fileStructures: file.structures.length,
    unit: { mm: unit.mm, fromCad: unit.fromCad },
    modelFileUnit: file.modelFile && { mm: file.modelFile.unit.mm, fromCad: file.modelFile.unit.fromCad },
    productOccurrences: sum(({ tree }) => tree.occurrences.length),
    partDefinitions: sum(({ tree }) => tree.parts.length),
    markups: holders.reduce((total, holder) => total + holder.markupData.markups.length, 0),
    views: holders.reduce((total, holder) => total + holder.views.length, 0),
    topoContexts: contexts.length,
    ...(file.geometryReader?.bodyCounts(contexts) ?? { exactBrepBodies: 0, compressedBrepBodies: 0, wireBodies: 0 }),
    pictures: sum(({ globals }) => globals.pictures.length),
    textures: sum(({ globals }) => globals.textures.length),
    ...tessellationFigures(file),
    world: worldFigures(assembly.nodes),
  };
}
