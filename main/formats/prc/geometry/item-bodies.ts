/** Which items have exact geometry to draw. Most files have none, and then nothing more of it is loaded. */
import type { Assembly } from '../assembly/assembly';
import type { InstanceBuilder } from '../assembly/instances';
import type { PlacedItem } from '../assembly/placed';
import type { Inspector } from '../inspect/inspector';
import { locate, type ProblemList } from '../problem-list';
import type { ExactGeometry } from './exact-geometry';
import type { Body } from './records/topology';

/** Undefined where the item names no body, or one that the file lacks. */
export function storedBodyOf({ structure, entity: { body } }: PlacedItem): Body | undefined {
  return body && structure.contexts[body.context]?.bodies[body.body];
}

export function hasFaces(item: PlacedItem): boolean {
  return (storedBodyOf(item)?.faceCount ?? 0) > 0;
}

/** False for a body whose geometry the writer stripped. */
export function hasShape(item: PlacedItem): boolean {
  const shape = storedBodyOf(item)?.shape;
  return hasFaces(item) || shape?.kind === 'compressed wire' || (shape?.kind === 'wire' && !!shape.edge?.curve);
}

export async function exactGeometryOf(
  items: PlacedItem[],
  assembly: Assembly,
  instances: InstanceBuilder,
  inspector: Inspector,
): Promise<ExactGeometry | undefined> {
  if (!items.some(hasShape)) return undefined;
  const { ExactGeometry } = await import('./exact-geometry');
  return new ExactGeometry(assembly, instances, inspector);
}

/** So that an empty view is never unexplained. */
export function reportEmptyItems(items: PlacedItem[], problems: ProblemList): void {
  for (const item of items) {
    if (!item.entity.body || item.instances.length > 0 || hasShape(item)) continue;
    const cause = storedBodyOf(item) ? 'its body has no geometry' : 'its body is missing';
    const message = `"${item.name}" is not drawn: it has no mesh, and ${cause}`;
    problems.add({
      severity: 'warning',
      message,
      node: item.id,
      ...locate(item.structure.frame.sections.tree, item.entity.bit),
    });
  }
}
