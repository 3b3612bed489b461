/** A geometry's four folders, with its primitives and points. */
import type { NodeIcon, OutlineNode, Property, PropertyGroup } from '../../../../shared/document/outline';
import { countOf, groupDigits } from '../../../../shared/numbers';
import { lazyNode, listNode, property, propertyGroup, type NodeFields } from '../../common/outline-nodes';
import { listText, numbersText, rowText } from '../model/attribute-text';
import type { Geometry, StoredAttribute } from '../model/geometry';
import type { Shape } from '../model/shapes';
import type { Kind } from '../scene/model';
import { attributesFolder, elementProperties, groupsFolder } from './attribute-nodes';
import type { Placed } from './placed';
import { particleProperties, shapeProperties } from './shape-properties';

const MOST_VERTICES_SHOWN = 200;

const ICONS: [RegExp, NodeIcon][] = [
  [/^Poly$/, 'face'],
  [/^(NURB|Bezier)Curve$/, 'curve'],
  [/^((NURB|Bezier)Mesh|TriBezier|PasteSurf|Circle)$/, 'surface'],
  [/^(Mesh|PolySoup|TriFan|TriStrip)$/, 'mesh'],
  [/^(Sphere|Tube|MetaBall|MetaSQuad|Tetrahedron)$/, 'solid'],
  [/^Part$/, 'point'],
  [/^Volume$/, 'volume'],
  [/^Packed(Geometry|Fragment|Disk|DiskSequence)$/, 'part'],
];

function iconOf(kind: string): NodeIcon {
  return ICONS.find(([pattern]) => pattern.test(kind))?.[1] ?? 'unsupported';
}

/** In the order of `FOLDERS`. A fragment has no points of its own. */
function withFolders(fields: NodeFields, placed: Placed): OutlineNode {
  const folders = [attributesFolder, groupsFolder, primitivesFolder, pointsFolder];
  return lazyNode(fields, placed.model.selection ? 3 : 4, (i) => folders[i](placed));
}

export function rootNode(name: string, placed: Placed): OutlineNode {
  const { geometry } = placed.model;
  const summary = `${countOf(geometry.pointCount, 'point')}, ${countOf(geometry.primitives.count, 'primitive')}`;
  const details = (): Property[] =>
    geometry.attributes.detail.map((attribute) => property(attribute.name, tidy(detailText(attribute))));
  const properties = (): PropertyGroup[] =>
    [
      countProperties('Geometry', geometry),
      { title: 'Detail attributes', properties: details() },
      ...(geometry.particles ? [particleProperties(geometry.particles)] : []),
      { title: 'Info', properties: geometry.info.map(([key, value]) => property(key, tidy(value))) },
    ].filter((group) => group.properties.length > 0);
  return withFolders({ name, kind: 'geometry', icon: 'file', summary, properties }, placed);
}

/** Houdini pads its summaries into columns, and indents the JSON that it keeps in strings. */
function tidy(text: string): string {
  const isJson = /^\s*[{[]/.test(text);
  return text.trim().replace(/\s+/g, (space) => (space.includes('\n') && !isJson ? '\n' : ' '));
}

/** A classic file keeps lists such as varmap in the string table, of which the one index says little. */
function detailText(attribute: StoredAttribute): string {
  if (attribute.type !== 'string' || attribute.strings.length <= attribute.size) return rowText(attribute, 0);
  return listText(attribute.strings.length, (i) => attribute.strings[i]);
}

function countProperties(title: string, geometry: Geometry): PropertyGroup {
  const [Points, Vertices, Primitives] = (['point', 'vertex', 'primitive'] as const).map((owner) =>
    groupDigits(geometry.count(owner)),
  );
  return propertyGroup(title, { Version: geometry.version || undefined, Points, Vertices, Primitives });
}

function pointsFolder(placed: Placed): OutlineNode {
  const count = placed.model.geometry.pointCount;
  const fields: NodeFields = {
    name: 'Points',
    kind: 'folder',
    icon: 'folder',
    summary: groupDigits(count),
    hasAnonymousChildren: true,
  };
  return lazyNode({ ...fields, tableLink: placed.isTop ? { table: 'points' } : undefined }, count, (i) =>
    pointNode(placed, i),
  );
}

function pointNode(placed: Placed, point: number): OutlineNode {
  const { geometry } = placed.model;
  const position = numbersText(geometry.positions.subarray(3 * point, 3 * point + 3));
  const weight = geometry.weights && numbersText([geometry.weights[point]]);
  return listNode({
    name: `Point ${point}`,
    kind: 'point',
    icon: 'point',
    summary: position,
    properties: () => [
      propertyGroup('Point', { Number: point, P: position, Weight: weight }),
      ...elementProperties(geometry, 'point', point),
    ],
    footprint: () => placed.footprintOfPoints(Uint32Array.of(point)),
    place: () => placed.placeOfElement('point', point),
    tableLink: placed.isTop ? { table: 'points', row: point } : undefined,
  });
}

function primitivesFolder(placed: Placed): OutlineNode {
  const { kinds, selection, geometry } = placed.model;
  const summary = groupDigits(selection?.length ?? geometry.primitives.count);
  const tableLink = placed.isTop ? ({ table: 'primitives' } as const) : undefined;
  return lazyNode({ name: 'Primitives', kind: 'folder', icon: 'folder', summary, tableLink }, kinds.length, (i) =>
    kindNode(placed, kinds[i]),
  );
}

function kindNode(placed: Placed, { name, primitives }: Kind): OutlineNode {
  const icon = iconOf(name);
  const fields: NodeFields = {
    name,
    kind: 'primitive type',
    icon,
    summary: groupDigits(primitives.length),
    hasAnonymousChildren: icon !== 'part' && icon !== 'volume' && icon !== 'unsupported',
    properties: () => [propertyGroup('Primitives', { Type: name, Count: groupDigits(primitives.length) })],
    // Metaballs and super-quadrics blend into one mesh, which lies under neither.
    footprint: name.startsWith('Meta') ? () => placed.footprintOfPrimitives(primitives) : undefined,
  };
  return lazyNode(fields, primitives.length, (i) => primitiveNode(placed, primitives[i], icon));
}

function primitiveNode(placed: Placed, primitive: number, icon: NodeIcon): OutlineNode {
  const { geometry, ownByPrimitive } = placed.model;
  const { primitives } = geometry;
  const shape = primitives.shapeOf(primitive);
  const contents = placed.contentsOf(ownByPrimitive.get(primitive));
  const label = labelOf(geometry, primitive, shape);
  const hasOwnName = label !== undefined && (shape?.type === 'packed' || shape?.type === 'volume');
  const size =
    shape?.type === 'volume'
      ? shape.resolution.join(' × ')
      : countOf(primitives.verticesOf(primitive).length, 'vertex', 'vertices');
  const isAnchored = shape && 'transform' in shape && shape.type !== 'volume';
  const fields: NodeFields = {
    name: hasOwnName ? label : `Primitive ${primitive}`,
    kind: primitives.kindOf(primitive),
    icon: icon === 'face' && !primitives.isClosed(primitive) ? 'curve' : icon,
    summary: (hasOwnName ? undefined : label) ?? (isAnchored ? undefined : size),
    properties: () => primitiveProperties(placed, primitive, contents),
    attributes: () => geometry.attributes.primitive.map((attribute) => [attribute.name, rowText(attribute, primitive)]),
    partKey: contents && `packed ${contents.model.id}`,
    footprint: () =>
      placed.footprintOfPrimitives(shape?.type === 'paste' ? pastedOf(shape) : Uint32Array.of(primitive)),
    place: () => placed.placeOfElement('primitive', primitive),
    tableLink: placed.isTop ? { table: 'primitives', row: primitive } : undefined,
  };
  return contents ? withFolders(fields, contents) : listNode(fields);
}

function pastedOf({ features }: Extract<Shape, { type: 'paste' }>): Uint32Array {
  return Uint32Array.from(new Set(features.map(({ primitive }) => primitive))).sort();
}

function labelOf(geometry: Geometry, primitive: number, shape: Shape | undefined): string | undefined {
  const packed = shape?.type === 'packed' ? shape.fragment?.name || shape.fileName : undefined;
  return geometry.string('primitive', 'name', primitive) ?? (packed || geometry.string('primitive', 'path', primitive));
}

function primitiveProperties(placed: Placed, primitive: number, contents: Placed | undefined): PropertyGroup[] {
  const { geometry, selection } = placed.model;
  const { primitives } = geometry;
  const kind = primitives.kindOf(primitive);
  const shape = primitives.shapeOf(primitive);
  const vertices = primitives.verticesOf(primitive);
  const Closed = kind === 'Poly' || shape?.type === 'curve' ? primitives.isClosed(primitive) : undefined;
  const linkTo = (other: number): string | undefined =>
    !selection && other >= 0 && other < primitives.count ? placed.nodeOfPrimitive(other) : undefined;
  const listed = Array.from(vertices.subarray(0, MOST_VERTICES_SHOWN), (vertex) => vertexProperty(placed, vertex));
  if (vertices.length > listed.length) listed.push(property('…', `${groupDigits(vertices.length)} in all`));
  return [
    propertyGroup('Primitive', { Number: primitive, Type: kind, Vertices: vertices.length, Closed }),
    ...(shape ? shapeProperties(shape, linkTo) : []),
    ...(contents && !contents.model.selection ? [countProperties('Contents', contents.model.geometry)] : []),
    ...elementProperties(geometry, 'primitive', primitive),
    ...(listed.length > 0 ? [{ title: 'Vertices', properties: listed }] : []),
  ];
}

function vertexProperty(placed: Placed, vertex: number): Property {
  const { vertexPoints, attributes } = placed.model.geometry;
  const children = attributes.vertex.map((attribute) => property(attribute.name, rowText(attribute, vertex)));
  const point = vertexPoints[vertex];
  return property(`Vertex ${vertex}`, `Point ${point | 0}`, {
    link: placed.nodeOfPoint(point),
    children: children.length > 0 ? children : undefined,
  });
}
