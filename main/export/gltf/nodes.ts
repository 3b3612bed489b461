import type { Document as Gltf, mat4, Node as GltfNode } from '@gltf-transform/core';
import { parentId, pathOf } from '../../../shared/document/node-id';
import { MODEL_ROOT, type NodeId, type OutlineNode } from '../../../shared/document/outline';
import type { Matrix } from '../../../shared/document/scene';
import type { ExportJob } from '../../../shared/export';
import { cached } from '../../../shared/lazy';
import { IDENTITY, multiply, translation } from '../../../shared/matrix';
import { dot, length, normalize, vectorAt } from '../../../shared/vector';
import { baked, meshPreparer } from '../prepared-mesh';
import type { BinaryLayout } from './binary-layout';
import { GltfMeshes } from './meshes';

const RIGHT_ANGLE_TOLERANCE = 1e-6;

/** A node can translate, turn and scale, but not shear or flatten. */
function fitsNode(matrix: Matrix): boolean {
  const axes = [0, 4, 8].map((column) => normalize(vectorAt(matrix, column)));
  return axes.every((axis, i) => length(axis) > 0 && Math.abs(dot(axis, axes[(i + 1) % 3])) < RIGHT_ANGLE_TOLERANCE);
}

function setMatrix(node: GltfNode, matrix: Matrix): void {
  node.setMatrix([...matrix] as mat4);
  const rotation = node.getRotation();
  const size = Math.hypot(...rotation);
  node.setRotation(rotation.map((value) => value / size) as typeof rotation);
}

function extrasOf(node: OutlineNode): Record<string, string | string[]> {
  const values = new Map<string, string[]>();
  for (const [name, value] of node.attributes?.() ?? []) cached(values, name, () => []).push(value);
  return Object.fromEntries([...values].map(([name, all]) => [name, all.length > 1 ? all : all[0]]));
}

/** Mirrors the model tree down to each placement. The root carries the change of unit and up axis. */
export function addNodes(gltf: Gltf, layout: BinaryLayout, job: ExportJob): void {
  const { document, placements } = job;
  const branches = new Map<NodeId, { source: OutlineNode; node: GltfNode }>();
  const branch = (id: NodeId): { source: OutlineNode; node: GltfNode } =>
    cached(branches, id, () => {
      const parent = id === MODEL_ROOT ? undefined : branch(parentId(id)!);
      const source = parent ? parent.source.child(pathOf(id).at(-1)!) : document.outline.model;
      const node = gltf.createNode(source.name).setExtras(extrasOf(source));
      parent?.node.addChild(node);
      return { source, node };
    });

  const root = branch(MODEL_ROOT).node;
  setMatrix(root, job.conversion);
  gltf.getRoot().setDefaultScene(gltf.createScene(root.getName()).addChild(root));

  // Placements are in model coordinates, so only a node with nothing else under it may carry one itself.
  const uses = new Map<NodeId, number>([[MODEL_ROOT, 1]]);
  for (const { instance } of placements) {
    for (let id: NodeId | undefined = instance.node; id; id = parentId(id)) uses.set(id, (uses.get(id) ?? 0) + 1);
  }
  const prepare = meshPreparer(job);
  const meshes = new GltfMeshes(gltf, layout, document.scene);
  placements.forEach((placement, position) => {
    job.progress((0.5 * position) / placements.length);
    const { instance } = placement;
    const prepared = prepare(placement);
    if (prepared.indices.length === 0) return;
    const fits = fitsNode(instance.matrix);
    const { mesh, origin } = meshes.get(fits ? prepared : baked(prepared, instance.matrix), instance.materials);
    const owner = branch(instance.node).node;
    const node = uses.get(instance.node) === 1 ? owner : gltf.createNode(prepared.name || owner.getName());
    if (node !== owner) owner.addChild(node);
    setMatrix(node.setMesh(mesh), multiply(fits ? instance.matrix : IDENTITY, translation(origin)));
  });
}
