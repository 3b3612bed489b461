/** A group and a `name` for each part of a document in another format. */
import type { Document } from '../../../../shared/document/document';
import { pathOf } from '../../../../shared/document/node-id';
import type { Instance } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { groupDigits } from '../../../../shared/numbers';
import type { Geometry } from '../model/geometry';

/** A group has a flag for every primitive, so their product is bounded. */
const MOST_GROUP_FLAGS = 2 ** 27;
const LONGEST_GROUP_NAME = 100;

/** The name of the nearest part around the instance, or else of its own node. */
export function partNameOf({ outline }: Document, instance: Instance): string {
  let node = outline.model;
  let part: string | undefined;
  for (const position of pathOf(instance.node)) {
    node = node.child(position);
    if (node.partKey !== undefined) part = node.name;
  }
  return part ?? node.name;
}

/** `ranges` give each placement's name and the end of its primitives. Placements of one name share a group. */
export function addPartGroups(
  geometry: Geometry,
  ranges: { name: string; end: number }[],
  warn: (message: string) => void,
): void {
  const { count } = geometry.primitives;
  const strings: string[] = [];
  const numbers = new Map<string, number>();
  const values = new Int32Array(count);
  let start = 0;
  for (const { name, end } of ranges) {
    if (end > start)
      values.fill(
        cached(numbers, name, () => strings.push(name) - 1),
        start,
        end,
      );
    start = end;
  }
  geometry.attributes.primitive.push({ type: 'string', name: 'name', size: 1, storage: 'index', strings, values });
  if (strings.length * count > MOST_GROUP_FLAGS) {
    const sizes = `${groupDigits(strings.length)} groups over ${groupDigits(count)} primitives`;
    return warn(`${sizes} would be too large, so the parts are told apart only by the attribute "name".`);
  }
  const taken = new Set<string>();
  geometry.groups.primitive = strings.map((name) => ({ name: groupName(name, taken), members: new Uint8Array(count) }));
  values.forEach((group, primitive) => (geometry.groups.primitive[group].members[primitive] = 1));
}

/** Houdini allows only letters, digits and underscores, and no digit first. */
function groupName(name: string, taken: Set<string>): string {
  const base = name
    .slice(0, LONGEST_GROUP_NAME)
    .replace(/\W+/g, '_')
    .replace(/^(?=\d|$)/, '_');
  let unique = base;
  for (let suffix = taken.size + 1; taken.has(unique); suffix++) unique = `${base}_${suffix}`;
  taken.add(unique);
  return unique;
}
