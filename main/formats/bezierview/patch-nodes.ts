/** The nodes of one patch: itself, its control points, and its normals or faces. */
import type { Footprint, OutlineNode, PropertyGroup } from '../../../shared/document/outline';
import { bytePlace, type Place } from '../../../shared/document/source';
import { countOf } from '../../../shared/numbers';
import { controlNetOf, withoutWeights } from '../../geometry/analysis/control-nets';
import { lazyNode, listNode, property, propertyGroup, type NodeFields } from '../common/outline-nodes';
import type { Locator } from './locator';
import { degreesOf, normalDegreesOf, type Patch, type PatchType } from './model';
import type { PatchScene } from './scene';

export interface PatchContext {
  locator: Locator;
  drawn: PatchScene;
}

export function patchSummary(patch: Patch): string {
  const { type } = patch;
  if (type.shape === 'polyhedron') return countOf(patch.extraCount, 'face');
  return `degree ${type.shape === 'triangle' ? patch.sizes[0] : degreesOf(patch).join(' × ')}`;
}

export function headerGroup(patch: Patch, index: number, locator: Locator): PropertyGroup {
  const { type, sizes } = patch;
  const place = bytePlace(patch.start, patch.headerEnd);
  const group = locator.file.groups[patch.group].name;
  const properties = [
    property('Patch', index + 1, { link: locator.patchId(index) }),
    property('Type', `${type.code} (${type.name})`, { place }),
    ...type.sizes.map((size, at) => property(size[0].toUpperCase() + size.slice(1), sizes[at], { place })),
    ...(group ? [property('Group', group, { link: locator.groupId(patch.group) })] : []),
  ];
  return { title: 'Stored header', properties };
}

/** (i, j) in a tensor-product net, and the Bernstein index in a triangular one. */
function netIndex(type: PatchType, [u, v]: [number, number], position: number): string {
  if (type.shape === 'quad') return `${Math.floor(position / (v + 1))}, ${position % (v + 1)}`;
  let [row, along] = [0, position];
  for (; along > u - row; row++) along -= u - row + 1;
  return `${u - row - along}, ${along}, ${row}`;
}

function elementsFootprint({ drawn }: PatchContext, index: number, first: number, count: number): Footprint {
  const instance = drawn.meshOfPatch[index];
  return { instances: instance < 0 ? [] : [{ instance, elements: new Uint32Array(count).map((_, at) => first + at) }] };
}

function pointFields({ locator }: PatchContext, patch: Patch, point: number): NodeFields {
  const { type } = patch;
  const stored = locator.file.pointsOf(patch).subarray(4 * point, 4 * point + 4);
  const position = withoutWeights(stored);
  const rational = type.isRational ? { Weight: stored[3], 'Stored (w x, w y, w z, w)': stored } : {};
  const isVertex = type.shape === 'polyhedron';
  return {
    name: isVertex ? `Vertex ${point}` : `Point (${netIndex(type, degreesOf(patch), point)})`,
    kind: isVertex ? 'vertex' : 'control point',
    icon: 'point',
    summary: position.join(', '),
    properties: () => [propertyGroup('Point', { Position: position, ...rational })],
    footprint: () => ({ instances: [], points: position }),
    tableLink: { table: 'points', row: patch.firstPoint + point },
  };
}

function normalFields({ locator }: PatchContext, patch: Patch, normal: number): NodeFields {
  const stored = locator.file.normalsOf(patch).subarray(4 * normal, 4 * normal + 3);
  return {
    name: `Normal (${netIndex(patch.type, normalDegreesOf(patch), normal)})`,
    kind: 'control normal',
    icon: 'axes',
    summary: stored.join(', '),
    properties: () => [propertyGroup('Normal', { Coefficient: stored })],
  };
}

function faceFields(context: PatchContext, index: number, face: number): NodeFields {
  const { file } = context.locator;
  const element = file.patches[index].firstExtra + face;
  const corners = file.cornersOf(element);
  return {
    name: `Face ${face}`,
    kind: 'face',
    icon: 'face',
    summary: countOf(corners.length, 'corner'),
    properties: () => [propertyGroup('Face', { Vertices: corners })],
    footprint: () => elementsFootprint(context, index, element, 1),
  };
}

function itemNode(context: PatchContext, index: number, item: number): OutlineNode {
  const { locator } = context;
  const patch = locator.file.patches[index];
  const extra = item - patch.pointCount;
  const place = (): Place => locator.itemsOf(patch).place(item);
  if (extra < 0) return listNode({ ...pointFields(context, patch, item), place });
  return listNode({
    ...(patch.type.hasNormals ? normalFields(context, patch, extra) : faceFields(context, index, extra)),
    place,
  });
}

export function patchNode(context: PatchContext, index: number): OutlineNode {
  const { locator } = context;
  const patch = locator.file.patches[index];
  const isPolyhedron = patch.type.shape === 'polyhedron';
  const items = patch.pointCount + patch.extraCount;
  const [firstElement, elements] = isPolyhedron ? [patch.firstExtra, patch.extraCount] : [index, 1];
  const fields: NodeFields = {
    name: `Patch ${index + 1}`,
    kind: patch.type.name,
    icon: isPolyhedron ? 'mesh' : 'surface',
    summary: patchSummary(patch),
    hasAnonymousChildren: true,
    properties: () => [headerGroup(patch, index, locator)],
    footprint: () => elementsFootprint(context, index, firstElement, elements),
    related: isPolyhedron ? undefined : () => ({ instances: [], ...controlNetOf(locator.file.surfaceOf(patch).form) }),
    place: () => (items > 0 ? locator.itemsOf(patch).place(0, items - 1) : undefined),
    tableLink: { table: 'primitives', row: index },
  };
  return lazyNode(fields, items, (item) => itemNode(context, index, item));
}
