import { boundsOrNull, centerOf, emptyBounds } from '../../../shared/bounds';
import { lineageOf } from '../../../shared/document/node-id';
import type { NodeId } from '../../../shared/document/outline';
import type { Bounds, Scene, Vec3 } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { IDENTITY } from '../../../shared/matrix';
import { subtract } from '../../../shared/vector';
import { includeBox } from '../meshes/extent';

interface Parts {
  scene: Scene;
  restingBounds(instance: number): Bounds;
}

/**
 * For each instance, the way from the middle of the model to the middle of its part. The instances
 * of one node make a part, and edges go with the faces that they outline.
 */
export function explosionOffsets(model: Parts): Vec3[] {
  const { instances } = model.scene;
  const solids = new Set(instances.filter(({ role }) => role !== 'edges').map(({ node }) => node));
  const partOf = instances.map(({ node, role }) =>
    role === 'edges' ? (lineageOf(node).findLast((id) => solids.has(id)) ?? node) : node,
  );
  const whole = emptyBounds();
  const parts = new Map<NodeId, Bounds>();
  instances.forEach(({ role, visible }, instance) => {
    const bounds = model.restingBounds(instance);
    includeBox(cached(parts, partOf[instance], emptyBounds), bounds, IDENTITY);
    if (visible && role === 'model') includeBox(whole, bounds, IDENTITY);
  });
  return partOf.map((node) => {
    const bounds = parts.get(node);
    return bounds && boundsOrNull(bounds) && boundsOrNull(whole)
      ? subtract(centerOf(bounds), centerOf(whole))
      : [0, 0, 0];
  });
}
