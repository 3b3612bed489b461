/** The geometry spreadsheet. */
import type { Document } from '../../../shared/document/document';
import { childId } from '../../../shared/document/node-id';
import { MODEL_ROOT } from '../../../shared/document/outline';
import type { Attribute, NumberAttribute, Table, TableName } from '../../../shared/document/table';
import { lazy } from '../../../shared/lazy';
import { valueText } from './model/attribute-text';
import type { AttributeClass, Geometry, Reals, StoredAttribute } from './model/geometry';
import { gatherPositions } from './scene/drawn';
import { FOLDERS, type Model } from './scene/model';

export const TABLE_OF_CLASS: Record<AttributeClass, TableName> = {
  point: 'points',
  vertex: 'vertices',
  primitive: 'primitives',
  detail: 'detail',
};

export function tablesOf(model: Model): Document['tables'] {
  return {
    points: lazy(() => pointTable(model)),
    vertices: lazy(() => vertexTable(model)),
    primitives: lazy(() => primitiveTable(model)),
    detail: lazy(() => plainTable(model.geometry, 'detail')),
  };
}

function plainTable(geometry: Geometry, owner: AttributeClass): Table {
  const rowCount = geometry.count(owner);
  return {
    rowCount,
    attributes: geometry.attributes[owner].map((attribute) => columnOf(attribute, rowCount)),
    groups: owner === 'detail' ? [] : geometry.groups[owner].map(({ name, members }) => ({ name, members })),
  };
}

function columnOf(attribute: StoredAttribute, rows: number): Attribute {
  const { name, size } = attribute;
  if (attribute.type !== 'numeric') {
    return {
      type: 'text',
      name,
      size: 'starts' in attribute ? 1 : size,
      text: (row, k) => valueText(attribute, row, k),
    };
  }
  const values = attribute.values.subarray(0, rows * size);
  return { type: 'number', name, size, values, meaning: meaningOf(attribute), exactIntegers: attribute.exactIntegers };
}

function meaningOf({ name, size, qualifier, storage }: StoredAttribute): NumberAttribute['meaning'] {
  if (name === 'Cd' || qualifier === 'color') return size >= 3 ? 'color' : undefined;
  if (size !== 3 || name === 'uv') return undefined;
  if (name === 'N' || qualifier === 'normal') return 'normal';
  return qualifier === 'vector' || storage === 'vector' || name === 'v' ? 'vector' : undefined;
}

/** P.w is a column only where some weight differs from 1 and no Pw shows it. */
function positionColumn(geometry: Geometry): NumberAttribute {
  const { positions, weights } = geometry;
  const column: NumberAttribute = { type: 'number', name: 'P', size: 3, values: positions, meaning: 'position' };
  if (!weights || (!geometry.isClassic && geometry.numeric('point', 'Pw'))) return column;
  const values = new (positions instanceof Float32Array ? Float32Array : Float64Array)(4 * weights.length);
  for (let i = 0; i < values.length; i++) values[i] = i % 4 === 3 ? weights[i >> 2] : positions[i - (i >> 2)];
  return { ...column, size: 4, values };
}

function countUp(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

function ownPrimitive(model: Model, instance: number): number | undefined {
  const part = model.partOf(instance);
  return part && 'primitive' in part ? part.primitive : undefined;
}

function pointTable(model: Model): Table {
  const { geometry } = model;
  const table = plainTable(geometry, 'point');
  const listed = geometry.isClassic ? -1 : table.attributes.findIndex(({ name }) => name === 'P');
  table.attributes.splice(Math.max(listed, 0), listed < 0 ? 0 : 1, positionColumn(geometry));
  const everyPoint = lazy(() => countUp(geometry.pointCount));
  return {
    ...table,
    rowsOfMesh: (mesh) => {
      const rows = model.drawnAs(mesh)?.rows;
      return rows && (rows.point ?? everyPoint());
    },
    rowOfInstance: (instance) => {
      const primitive = ownPrimitive(model, instance);
      return primitive === undefined ? undefined : geometry.anchorOf(primitive);
    },
    locations: () => geometry.positions,
    nodeOfRow: (row) => childId(MODEL_ROOT, FOLDERS.points, row),
  };
}

function vertexTable(model: Model): Table {
  const { geometry } = model;
  const { primitives, vertexPoints } = geometry;
  const owners = new Int32Array(vertexPoints.length).fill(-1);
  const [vertices, starts] = [primitives.vertices.values, primitives.starts.values];
  for (let primitive = 0; primitive < primitives.count; primitive++) {
    for (let i = starts[primitive]; i < starts[primitive + 1]; i++) owners[vertices[i]] = primitive;
  }
  return {
    ...plainTable(geometry, 'vertex'),
    context: [
      { type: 'number', name: '@primitive', size: 1, values: owners },
      { type: 'number', name: '@point', size: 1, values: vertexPoints },
    ],
    rowsOfMesh: (mesh) => model.drawnAs(mesh)?.rows.vertex,
    rowOfInstance: (instance) => {
      const primitive = ownPrimitive(model, instance);
      return primitive === undefined ? undefined : vertices[starts[primitive]];
    },
    locations: lazy(() => gatherPositions(geometry.positions, vertexPoints)),
    nodeOfRow: (row) => (owners[row] >= 0 ? childId(MODEL_ROOT, ...model.pathOf(owners[row])) : undefined),
  };
}

function primitiveTable(model: Model): Table {
  const { geometry } = model;
  const { primitives } = geometry;
  const starts = primitives.starts.values;
  const sizes = starts.slice(1, primitives.count + 1).map((end, primitive) => end - starts[primitive]);
  return {
    ...plainTable(geometry, 'primitive'),
    context: [
      { type: 'text', name: '@type', size: 1, text: (row) => primitives.kindOf(row) },
      { type: 'number', name: '@vertices', size: 1, values: sizes },
    ],
    rowsOfMesh: (mesh) => {
      const drawn = model.drawnAs(mesh);
      return drawn?.arePointsLoose ? undefined : drawn?.mesh.elements;
    },
    rowOfInstance: (instance) => ownPrimitive(model, instance),
    locations: lazy(() => primitiveCenters(geometry)),
    nodeOfRow: (row) => childId(MODEL_ROOT, ...model.pathOf(row)),
  };
}

/** The mean of each primitive's points. */
function primitiveCenters({ primitives, positions, vertexPoints }: Geometry): Reals {
  const centers = new Float64Array(3 * primitives.count);
  const [vertices, starts] = [primitives.vertices.values, primitives.starts.values];
  for (let primitive = 0; primitive < primitives.count; primitive++) {
    for (let k = 0; k < 3; k++) {
      let sum = 0;
      for (let i = starts[primitive]; i < starts[primitive + 1]; i++)
        sum += positions[3 * vertexPoints[vertices[i]] + k];
      centers[3 * primitive + k] = sum / (starts[primitive + 1] - starts[primitive]);
    }
  }
  return centers;
}
