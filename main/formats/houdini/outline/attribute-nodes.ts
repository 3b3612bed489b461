/** The Attributes and Groups folders. */
import type { Footprint, OutlineNode, PropertyGroup } from '../../../../shared/document/outline';
import { countOf, groupDigits } from '../../../../shared/numbers';
import { lazyNode, listNode, property, propertyGroup } from '../../common/outline-nodes';
import { listText, numbersText, rowText, typeText } from '../model/attribute-text';
import {
  ATTRIBUTE_CLASSES,
  GROUP_CLASSES,
  groupSize,
  type AttributeClass,
  type Geometry,
  type GroupClass,
  type StoredAttribute,
  type StoredGroup,
} from '../model/geometry';
import { lookUp } from '../scene/drawn';
import { TABLE_OF_CLASS } from '../tables';
import type { Placed } from './placed';

const MOST_STRINGS_SHOWN = 1000;
const TITLES = { point: 'Point', vertex: 'Vertex', primitive: 'Primitive', detail: 'Detail', edge: 'Edge' };

/** Only the classes that have any get a folder. */
export function usedClasses<Class extends string>(classes: readonly Class[], lists: Record<Class, unknown[]>): Class[] {
  return classes.filter((owner) => lists[owner].length > 0);
}

function classFolders<Class extends keyof typeof TITLES, Item>(
  name: 'Attributes' | 'Groups',
  classes: readonly Class[],
  lists: Record<Class, Item[]>,
  nodeOf: (item: Item, owner: Class) => OutlineNode,
): OutlineNode {
  const folders = usedClasses(classes, lists).map((owner) => {
    const { length } = lists[owner];
    const fields = { name: `${TITLES[owner]} ${name.toLowerCase()}`, kind: 'folder', summary: groupDigits(length) };
    return lazyNode({ ...fields, icon: 'folder' }, length, (i) => nodeOf(lists[owner][i], owner));
  });
  const total = folders.reduce((sum, folder) => sum + folder.childCount, 0);
  return listNode({ name, kind: 'folder', icon: 'folder', summary: total > 0 ? groupDigits(total) : 'none' }, folders);
}

export function attributesFolder(placed: Placed): OutlineNode {
  return classFolders('Attributes', ATTRIBUTE_CLASSES, placed.model.geometry.attributes, (attribute, owner) =>
    listNode({
      name: attribute.name,
      kind: `${owner} attribute`,
      icon: 'attribute',
      summary: typeText(attribute),
      properties: () => attributeProperties(attribute, owner),
      place: () => placed.placeOf(attribute.span),
      tableLink: placed.isTop ? { table: TABLE_OF_CLASS[owner] } : undefined,
    }),
  );
}

function attributeProperties(attribute: StoredAttribute, owner: AttributeClass): PropertyGroup[] {
  const defaults =
    attribute.type === 'numeric'
      ? numbersText(attribute.defaults)
      : 'defaults' in attribute
        ? attribute.defaults?.join(', ')
        : undefined;
  const definition = propertyGroup('Attribute', {
    Class: owner,
    Type: attribute.type,
    Storage: attribute.storage,
    Size: attribute.size,
    Qualifier: attribute.qualifier,
    Default: defaults ?? ('starts' in attribute ? 'empty' : 'none (-1)'),
    Value: owner === 'detail' ? rowText(attribute, 0) : undefined,
  });
  definition.properties.push(...(attribute.notes ?? []).map(([name, value]) => property(name, value)));
  const strings = attribute.type === 'numeric' ? [] : (attribute.strings ?? []);
  if (strings.length === 0) return [definition];
  const properties = strings.slice(0, MOST_STRINGS_SHOWN).map((text, i) => property(String(i), text));
  if (strings.length > MOST_STRINGS_SHOWN) properties.push(property('…', `${groupDigits(strings.length)} in all`));
  return [definition, { title: 'String table', properties }];
}

/** The values of one element, and the groups that it is in. */
export function elementProperties(geometry: Geometry, owner: 'point' | 'primitive', element: number): PropertyGroup[] {
  const attributes = geometry.attributes[owner].filter(({ name }) => owner !== 'point' || name !== 'P');
  const groups = geometry.groups[owner].filter(({ members }) => members[element]);
  return [
    {
      title: 'Attributes',
      properties: attributes.map((attribute) => property(attribute.name, rowText(attribute, element))),
    },
    { title: 'Groups', properties: groups.map(({ name }) => property(name, true)) },
  ].filter(({ properties }) => properties.length > 0);
}

export function groupsFolder(placed: Placed): OutlineNode {
  return classFolders('Groups', GROUP_CLASSES, placed.model.geometry.groups, (group, owner) =>
    listNode({
      name: group.name,
      kind: `${owner} group`,
      icon: 'group',
      summary: countOf(groupSize(group), owner, owner === 'vertex' ? 'vertices' : undefined),
      properties: () => [groupProperties(group, owner)],
      footprint: () => groupFootprint(placed, group, owner),
      place: () => placed.placeOf(group.span),
      tableLink: placed.isTop && owner !== 'edge' ? { table: TABLE_OF_CLASS[owner], group: group.name } : undefined,
    }),
  );
}

function membersOf(group: StoredGroup): Uint32Array {
  const list = new Uint32Array(groupSize(group));
  for (let element = 0, at = 0; element < group.members.length; element++)
    if (group.members[element]) list[at++] = element;
  return list;
}

export function groupProperties(group: StoredGroup, owner: GroupClass): PropertyGroup {
  const { edges, profiles } = group;
  const members = group.order ?? membersOf(group);
  const memberText = (i: number): string => {
    if (edges) return `${edges[2 * i]}–${edges[2 * i + 1]}`;
    return profiles && profiles[i] >= 0 ? `${members[i]}.${profiles[i]}` : String(members[i]);
  };
  return propertyGroup('Group', {
    Class: owner,
    Size: groupSize(group),
    Ordered: group.order !== undefined,
    Members: listText(edges ? edges.length / 2 : members.length, memberText, 200),
  });
}

function groupFootprint(placed: Placed, group: StoredGroup, owner: GroupClass): Footprint {
  if (group.edges) return { instances: [], segments: placed.positionsOf(group.edges) };
  const members = membersOf(group);
  if (owner === 'primitive') return placed.footprintOfPrimitives(members);
  if (owner === 'point') return placed.footprintOfPoints(members);
  return { instances: [], points: placed.positionsOf(lookUp(placed.model.geometry.vertexPoints, members)) };
}
