/** Attributes as things to draw: a field of values to colour by, and arrows. */
import type { Document } from '../../../shared/document/document';
import { NO_ROW, type NumberAttribute, type Table, type TableName } from '../../../shared/document/table';
import type { Field, OutputOf } from '../../../shared/ipc/decoder-requests';
import { normalMatrix, transformDirection } from '../../../shared/matrix';
import { UserError } from '../../../shared/user-error';
import { normalize, vectorAt } from '../../../shared/vector';
import { withRange } from '../field-range';
import { categoriesOf, requireColumn, requireTable } from './columns';
import { rowLocations, rowsOfMesh } from './row-locations';

function findTuple(table: Table, name: string): NumberAttribute | undefined {
  const attribute = table.attributes.find((candidate) => candidate.name === name);
  return attribute?.type === 'number' && attribute.size > 1 ? attribute : undefined;
}

function lengthAt({ values, size, meaning }: NumberAttribute, row: number): number {
  let square = 0;
  // A position's fourth number is a weight.
  for (let i = 0; i < (meaning === 'position' ? Math.min(size, 3) : size); i++) square += values[row * size + i] ** 2;
  return Math.sqrt(square);
}

function valueSource(table: Table, name: string): { valueAt(row: number): number; categories?: string[] } {
  const tuple = findTuple(table, name);
  if (tuple) return { valueAt: (row) => lengthAt(tuple, row) };
  const column = requireColumn(table, name);
  if (column.number) return { valueAt: column.number };
  const { names, ranks } = categoriesOf(column, table.rowCount);
  return { valueAt: (row) => ranks[row], categories: names };
}

export function attributeField(document: Document, tableName: TableName, name: string): Field {
  const table = requireTable(document, tableName);
  const { valueAt, categories } = valueSource(table, name);
  const meshes = document.scene.meshes.flatMap((_, mesh): Field['meshes'] => {
    const rows = rowsOfMesh(table, mesh);
    if (!rows) return [];
    const values = new Float32Array(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = rows[i] === NO_ROW ? NaN : valueAt(rows[i]);
    return [{ mesh, per: tableName === 'primitives' ? 'piece' : 'vertex', values }];
  });
  const wholeInstances = document.scene.instances.flatMap(({ mesh }, instance): Field['meshes'] => {
    const row = table.rowOfInstance?.(instance);
    if (row === undefined) return [];
    const vertices = document.scene.meshes[mesh].positions.length / 3;
    return [{ mesh, instance, per: 'vertex', values: new Float32Array(vertices).fill(valueAt(row)) }];
  });
  const field = withRange([...meshes, ...wholeInstances]);
  return categories ? { ...field, categories, suggested: [0, Math.max(0, categories.length - 1)] } : field;
}

export function arrows(document: Document, tableName: TableName, name: string, limit: number): OutputOf<'arrows'> {
  const attribute = findTuple(requireTable(document, tableName), name);
  if (!attribute || attribute.size < 3) throw new UserError(`${name} is not a vector`);
  const { positions, rows, instances } = rowLocations(document, tableName);
  const total = positions.length / 3;
  const count = Math.min(total, limit);
  const origins = new Float64Array(3 * count);
  const vectors = new Float32Array(3 * count);
  for (let arrow = 0; arrow < count; arrow++) {
    const location = Math.floor((arrow * total) / count);
    let vector = vectorAt(attribute.values, attribute.size * (rows ? rows[location] : location));
    if (instances) {
      const { matrix } = document.scene.instances[instances[location]];
      const isNormal = attribute.meaning === 'normal';
      vector = isNormal
        ? normalize(transformDirection(normalMatrix(matrix), vector))
        : transformDirection(matrix, vector);
    }
    origins.set(vectorAt(positions, 3 * location), 3 * arrow);
    vectors.set(vector, 3 * arrow);
  }
  return { origins, vectors, total };
}
