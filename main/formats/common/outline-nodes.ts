/** Short ways for a reader to make outline nodes and properties. */
import type { OutlineNode, Property, PropertyGroup } from '../../../shared/document/outline';

export type NodeFields = Pick<OutlineNode, 'name' | 'kind' | 'icon'> &
  Partial<Omit<OutlineNode, 'childCount' | 'child'>>;

const noProperties = (): PropertyGroup[] => [];

/** A node whose children are made one at a time, on request. */
export function lazyNode(fields: NodeFields, childCount: number, child: (index: number) => OutlineNode): OutlineNode {
  // Spelt out, because a search makes every node, and a spread costs several times as much.
  return {
    name: fields.name,
    kind: fields.kind,
    icon: fields.icon,
    summary: fields.summary,
    childCount,
    child,
    properties: fields.properties ?? noProperties,
    hasAnonymousChildren: fields.hasAnonymousChildren,
    attributes: fields.attributes,
    visitLabels: fields.visitLabels,
    partKey: fields.partKey,
    footprint: fields.footprint,
    related: fields.related,
    place: fields.place,
    tableLink: fields.tableLink,
    view: fields.view,
  } satisfies Record<keyof OutlineNode, unknown>;
}

/** A node with a few children that already exist, or with none. */
export function listNode(fields: NodeFields, children: OutlineNode[] = []): OutlineNode {
  return lazyNode(fields, children.length, (index) => children[index]);
}

export type PropertyValue = string | number | boolean | ArrayLike<number>;

export function property(name: string, value: PropertyValue, extras?: Partial<Property>): Property {
  if (typeof value === 'boolean') return { name, value: value ? 'yes' : 'no', ...extras };
  return { name, value: typeof value === 'object' ? Array.from(value).join(', ') : String(value), ...extras };
}

/** Values that are undefined are left out. */
export function propertyGroup(title: string, values: Record<string, PropertyValue | undefined>): PropertyGroup {
  const properties = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [property(name, value)],
  );
  return { title, properties };
}
