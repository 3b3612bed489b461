/** The display filters of a view (8.3.12). */
import type { Placed } from '../assembly/placed';
import type { Filter } from '../entities/references';
import type { Held } from '../file';
import { NONE } from '../stream/meaning';
import type { Targets } from './targets';

function ancestorsOf(nodes: Set<Placed>): Set<Placed> {
  const ancestors = new Set<Placed>();
  for (const node of nodes) {
    for (let above = node.parent; above && !ancestors.has(above); above = above.parent) ancestors.add(above);
  }
  return ancestors;
}

/**
 * Writers list only the kinds of entity that they filter, such as datum points, and mean the solid to
 * stay. So an inclusive list hides only nodes of the types that it names.
 */
export function nodesFilteredOut(
  { structure, entity: filter }: Held<Filter>,
  holder: Placed,
  targets: Targets,
): Placed[] {
  const listed = new Set(
    filter.entities.flatMap(({ target }) =>
      target ? targets.within(targets.assembly.placementsOfTarget(target, structure), holder, (node) => node) : [],
    ),
  );
  if (!filter.entitiesAreInclusive || listed.size === 0) return [...listed];
  const types = new Set([...listed].map(({ entity }) => entity.type));
  const ancestors = ancestorsOf(listed);
  const hidden: Placed[] = [];
  const visit = (node: Placed): void => {
    if (listed.has(node) && !ancestors.has(node)) return;
    if (!ancestors.has(node) && types.has(node.entity.type)) hidden.push(node);
    else node.children.forEach(visit);
  };
  holder.children.forEach(visit);
  return hidden;
}

/** Of the stored layer numbers in use, those that the filter hides. An empty list filters nothing. */
export function layersFilteredOut({ layers, layersAreInclusive }: Filter, used: Iterable<number>): number[] {
  const listed = new Set(layers);
  return listed.size === 0
    ? []
    : [...used].filter((layer) => layer !== NONE && listed.has(layer) !== layersAreInclusive);
}
