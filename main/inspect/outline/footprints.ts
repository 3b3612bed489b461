import type { Document } from '../../../shared/document/document';
import type { Footprint, NodeId } from '../../../shared/document/outline';
import { isVisibleModel, type Instance, type Mesh } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { cached } from '../../../shared/lazy';
import { subMesh } from '../../geometry/sub-mesh';
import { sortedDistinct } from '../sorted';
import { findNode } from './nodes';
import { placedItemsOf } from './placed-items';

export function mergeFootprints(footprints: Footprint[]): Footprint {
  if (footprints.length === 1) return footprints[0];
  const whole = new Set<number>();
  const partial = new Map<number, Growable<Uint32Array>>();
  const points = new Growable(Float64Array);
  const segments = new Growable(Float64Array);
  for (const footprint of footprints) {
    for (const { instance, elements } of footprint.instances) {
      if (elements) cached(partial, instance, () => new Growable(Uint32Array)).append(elements);
      else whole.add(instance);
    }
    points.append(footprint.points ?? []);
    segments.append(footprint.segments ?? []);
  }
  const parts = [...partial].filter(([instance]) => !whole.has(instance));
  return {
    instances: [
      ...[...whole].map((instance) => ({ instance })),
      ...parts.map(([instance, elements]) => ({ instance, elements: sortedDistinct(elements.finish()) })),
    ],
    annotations: [...new Set(footprints.flatMap(({ annotations }) => annotations ?? []))],
    volumes: [...new Set(footprints.flatMap(({ volumes }) => volumes ?? []))],
    points: points.length > 0 ? points.finish() : undefined,
    segments: segments.length > 0 ? segments.finish() : undefined,
  };
}

/** An id that names no node, as after a reload, covers nothing. */
export function footprintsOf(document: Document, ids: NodeId[]): { own: Footprint; related: Footprint } {
  const own: Footprint[] = [];
  const related: Footprint[] = [];
  for (const id of ids) {
    const node = findNode(document, id);
    if (node) own.push(node.footprint?.() ?? placedItemsOf(document).footprintWithin(id));
    if (node?.related) related.push(node.related());
  }
  return { own: mergeFootprints(own), related: mergeFootprints(related) };
}

export interface PlacedMesh {
  instance: Instance;
  /** The instance's mesh, or the part of it that the footprint covers. */
  mesh: Mesh;
}

/**
 * What figures about nodes describe: their part of the visible model or, for nodes with none
 * (a hidden part, an edge), everything that they cover.
 */
export function measuredMeshes(document: Document, ids: NodeId[]): PlacedMesh[] {
  const { scene } = document;
  const covered = footprintsOf(document, ids).own.instances;
  const filters: ((instance: Instance) => boolean)[] = [
    (instance) => isVisibleModel(scene, instance),
    (instance) => instance.role !== 'edges',
  ];
  const preferred = filters.map((filter) => covered.filter(({ instance }) => filter(scene.instances[instance])));
  return (preferred.find((entries) => entries.length > 0) ?? covered).map(({ instance: index, elements }) => {
    const instance = scene.instances[index];
    return { instance, mesh: subMesh(scene.meshes[instance.mesh], elements) };
  });
}
