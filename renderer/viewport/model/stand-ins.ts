import type { Scene } from '../../../shared/document/scene';
import type { Field } from '../../../shared/ipc/decoder-requests';
import type { ElementFilter } from '../../state/shown';
import type { Placement } from '../drawing/placement';
import { piecesOfElements, submesh, withValues, type DrawMesh } from '../meshes/submesh';

/** By instance: what is drawn in place of one that is coloured by a field, or has hidden elements. */
export function standIns(
  scene: Scene,
  instances: readonly Placement[],
  partial: ReadonlyMap<number, ElementFilter>,
  field: Field | undefined,
): Map<number, Placement> {
  const ofMesh = new Map<number, DrawMesh>();
  const ofInstance = new Map<number, DrawMesh>();
  for (const { mesh, instance, per, values } of field?.meshes ?? []) {
    (instance === undefined ? ofMesh : ofInstance).set(instance ?? mesh, withValues(scene.meshes[mesh], per, values));
  }

  const replacements = new Map<number, Placement>();
  instances.forEach((placement, instance) => {
    const { mesh: index, role } = scene.instances[instance];
    const colored = role === 'edges' ? undefined : (ofInstance.get(instance) ?? ofMesh.get(index));
    const filter = partial.get(instance);
    if (!colored && !filter) return;
    const whole = colored ?? placement.mesh;
    const mesh = filter ? submesh(whole, piecesOfElements(whole, filter.elements, filter.mode === 'only')) : whole;
    replacements.set(instance, { ...placement, mesh, suppressed: false });
  });
  return replacements;
}
