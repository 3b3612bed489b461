/** The faces, edges and vertices of a placed body, as nodes of the model tree. */
import type { Curve } from '../../../../../shared/document/exact';
import { childId } from '../../../../../shared/document/node-id';
import type { Footprint, NodeId, OutlineNode, Property, PropertyGroup } from '../../../../../shared/document/outline';
import type { Place } from '../../../../../shared/document/source';
import { countOf, groupDigits } from '../../../../../shared/numbers';
import { lazyNode, listNode, type NodeFields, property } from '../../../common/outline-nodes';
import type { BuiltBody } from '../build/built-body';
import type { ExactBody } from '../exact-body';
import type { Identity, Located } from '../records/shapes';
import { curveDefinition, numberProperty, surfaceDefinition, vectorProperty } from './definitions';

export const ELEMENT_KINDS = ['faces', 'edges', 'vertices'] as const;
export type ElementKind = (typeof ELEMENT_KINDS)[number];

export interface PlacedBody {
  body: ExactBody;
  /** The node that holds the three lists. */
  node: NodeId;
  /** The instances that draw them. */
  instances: Partial<Record<ElementKind, number>>;
  /** The entity that holds a bit of the geometry section. */
  entityAt(bit: number): { node: NodeId; place: Place } | undefined;
}

const SINGULAR = { faces: 'face', edges: 'edge', vertices: 'vertex' } as const;
const TITLES = { faces: 'Faces', edges: 'Edges', vertices: 'Vertices' } as const;
const MOST_LINKS = 200;

/** The lists that are not empty. */
export function elementLists(placed: PlacedBody): OutlineNode[] {
  const { brep } = placed.body.built();
  const makers = { faces: faceNode, edges: edgeNode, vertices: vertexNode };
  return listedKinds(placed.body).map((kind) => {
    const count = brep[kind].length;
    const fields: NodeFields = {
      name: TITLES[kind],
      kind,
      icon: 'folder',
      summary: groupDigits(count),
      hasAnonymousChildren: true,
      footprint: () => footprintOf(placed, kind),
    };
    return lazyNode(fields, count, (index) => makers[kind](placed, index));
  });
}

function listedKinds(body: ExactBody): ElementKind[] {
  return ELEMENT_KINDS.filter((kind) => body.built().brep[kind].length > 0);
}

export function elementId(
  { body, node }: Pick<PlacedBody, 'body' | 'node'>,
  kind: ElementKind,
  element: number,
): NodeId {
  return childId(node, listedKinds(body).indexOf(kind), element);
}

function footprintOf({ instances }: PlacedBody, kind: ElementKind, elements?: number[]): Footprint {
  const instance = instances[kind];
  return { instances: instance === undefined ? [] : [{ instance, elements: elements && Uint32Array.from(elements) }] };
}

function elementFields(
  placed: PlacedBody,
  kind: ElementKind,
  index: number,
  record?: Located & { identity?: Identity },
): NodeFields {
  const word = SINGULAR[kind];
  const attributes = record?.identity?.attributes ?? [];
  return {
    name: record?.identity?.name || `${word[0].toUpperCase()}${word.slice(1)} ${index}`,
    kind: word,
    icon: word === 'vertex' ? 'point' : word,
    footprint: () => footprintOf(placed, kind, [index]),
    place: () => record && placed.entityAt(record.bit)?.place,
    attributes: () =>
      attributes.flatMap(({ values }) => values.map(({ title, value }): [string, string] => [title, String(value)])),
  };
}

function link(placed: PlacedBody, name: string, kind: ElementKind, index: number): Property {
  return property(name, `${SINGULAR[kind]} ${index}`, { link: elementId(placed, kind, index) });
}

function storedAs(placed: PlacedBody, record: (Located & { identity?: Identity }) | undefined): Property[] {
  const entity = record && placed.entityAt(record.bit);
  const id = record?.identity ? [property('Identifier in the CAD system', record.identity.id)] : [];
  return entity
    ? [...id, property('Stored as', 'entity of the geometry section', { link: entity.node, place: entity.place })]
    : id;
}

/** In the file's own words, such as "cylinder" or "ana NURBS". */
function surfaceKind(body: ExactBody, face: number): string {
  const record = body.built().records.faces[face];
  const shape = record && ('shape' in record ? record.shape : record.surface?.shape);
  if (shape?.kind === 'ana generic') return shape.surface?.shape.kind ?? 'no surface';
  return shape?.kind.replace(/^(iso|ana) /, '').replace(/^NURBS$/, 'NURBS surface') ?? 'no surface';
}

/** Also for the faces of a stored mesh whose body is stored beside it. */
export function surfaceGroup(body: ExactBody, face: number): PropertyGroup {
  const { brep, faceFaults } = body.built();
  const surface = body.surface(face)?.surface;
  const definition = surface ? surfaceDefinition(surface) : [property('Fault', faceFaults.get(face) ?? 'none')];
  const sense = property('Outside', brep.faces[face].reversed ? 'against the normal' : 'along the normal');
  return { title: 'Surface', properties: [property('Type', surfaceKind(body, face)), ...definition, sense] };
}

function faceNode(placed: PlacedBody, index: number): OutlineNode {
  const { body } = placed;
  const { brep, records } = body.built();
  const properties = (): PropertyGroup[] => {
    const { loops, shell } = brep.faces[index];
    const listed = loops.slice(0, MOST_LINKS).map(({ coedges }, number) => {
      const uses = coedges
        .slice(0, MOST_LINKS)
        .map(({ edge, reversed }) => link(placed, reversed ? 'Against' : 'Along', 'edges', edge));
      return property(`Loop ${number}`, countOf(coedges.length, 'edge'), { children: uses });
    });
    const counts = [property('Shell', shell), property('Loops', loops.length || 'none: the whole surface')];
    const topology = [...counts, ...listed, ...storedAs(placed, records.faces[index])];
    return [surfaceGroup(body, index), { title: 'Topology', properties: topology }];
  };
  return listNode({
    ...elementFields(placed, 'faces', index, records.faces[index]),
    summary: surfaceKind(body, index),
    properties,
  });
}

function curveKind({ brep, records }: BuiltBody, edge: number): string {
  const record = records.edges[edge];
  if (!('shape' in record)) return record.curve?.shape.kind ?? 'curve in a face';
  const type = brep.edges[edge].curve?.form.type;
  if (type === 'line' || type === 'circle') return type;
  return record.shape.kind === 'implicit' ? 'border of a NURBS surface' : record.shape.kind;
}

function endsOf(curve: Curve): Property[] {
  const point = new Float64Array(3);
  return curve.domain.flatMap((t, end) => {
    if (!Number.isFinite(t)) return [];
    curve.evaluate(t, 0, point);
    return [vectorProperty(end ? 'End' : 'Start', [point[0], point[1], point[2]])];
  });
}

function curveGroup(body: ExactBody, edge: number): PropertyGroup {
  const curve = body.curve(edge);
  const fault = body.built().edgeFaults.get(edge);
  const definition = curve ? [...endsOf(curve), ...curveDefinition(curve)] : fault ? [property('Fault', fault)] : [];
  return { title: 'Curve', properties: [property('Type', curveKind(body.built(), edge)), ...definition] };
}

function edgeNode(placed: PlacedBody, index: number): OutlineNode {
  const { body } = placed;
  const built = body.built();
  const properties = (): PropertyGroup[] => {
    const { start, end, tolerance } = built.brep.edges[index];
    const ends = [start, end].flatMap((vertex, i) =>
      vertex === undefined ? [] : link(placed, i ? 'To' : 'From', 'vertices', vertex),
    );
    const faces = built.brep.faces.flatMap(({ loops }, face) =>
      loops.some(({ coedges }) => coedges.some(({ edge }) => edge === index))
        ? link(placed, 'Borders', 'faces', face)
        : [],
    );
    const allowed = numberProperty('Tolerance', (tolerance ?? built.brep.tolerance) * body.context.scale);
    const topology = [...ends, ...faces.slice(0, MOST_LINKS), allowed, ...storedAs(placed, built.records.edges[index])];
    return [curveGroup(body, index), { title: 'Topology', properties: topology }];
  };
  return listNode({
    ...elementFields(placed, 'edges', index, built.records.edges[index]),
    summary: curveKind(built, index),
    properties,
  });
}

function vertexNode(placed: PlacedBody, index: number): OutlineNode {
  const { brep, records } = placed.body.built();
  const properties = (): PropertyGroup[] => {
    const edges = brep.edges.flatMap(({ start, end }, edge) =>
      start === index || end === index ? link(placed, 'Ends', 'edges', edge) : [],
    );
    const position = vectorProperty('Position', placed.body.vertex(index));
    return [
      {
        title: 'Vertex',
        properties: [position, ...edges.slice(0, MOST_LINKS), ...storedAs(placed, records.vertices[index])],
      },
    ];
  };
  return listNode({ ...elementFields(placed, 'vertices', index, records.vertices[index]), properties });
}
