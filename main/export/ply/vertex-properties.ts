import { CORNERS } from '../../../shared/document/scene';
import { NO_ROW, type NumberArray, type NumberAttribute, type Table } from '../../../shared/document/table';
import type { ExportJob, Placement } from '../../../shared/export';
import { IDENTITY, transformDirection } from '../../../shared/matrix';
import { length, vectorAt } from '../../../shared/vector';
import { TotalsBuilder } from '../../geometry/scene-totals';
import { findTable } from '../../inspect/tables/columns';
import { rowsOfMesh } from '../../inspect/tables/row-locations';
import { isTooFarFor32Bits } from '../precision';
import type { PreparedMesh } from '../prepared-mesh';
import { uniqueNames } from '../text-lines';

export type PlyType = 'uchar' | 'int' | 'uint' | 'float' | 'double';

export interface Part {
  placement: Placement;
  mesh: PreparedMesh;
}

/** One or more properties of a vertex that come from one array. */
export interface PropertySet {
  names: string[];
  type: PlyType;
  /** `names.length` numbers for each vertex of a part that has been placed; undefined for zeros. */
  valuesOf(part: Part): NumberArray | undefined;
}

const STANDARD_NAMES = ['x', 'y', 'z', 'nx', 'ny', 'nz', 's', 't', 'red', 'green', 'blue', 'alpha'];

function positionType(parts: Part[]): PlyType {
  const totals = new TotalsBuilder();
  for (const { mesh, placement } of parts)
    totals.add({ name: '', kind: 'points', positions: mesh.positions }, placement.matrix);
  const { bounds } = totals.finish();
  return bounds && isTooFarFor32Bits(bounds) ? 'double' : 'float';
}

/** PLY has no materials, so their colours go to the vertices. */
function vertexColors({ document }: ExportJob, { placement, mesh }: Part): Uint8Array {
  if (mesh.colors) return mesh.colors;
  const palette = placement.instance.materials.map((index) => {
    const { color, opacity } = document.scene.materials[index];
    return Uint8ClampedArray.from([...color, opacity], (value) => value * 255);
  });
  const colors = new Uint8Array((mesh.positions.length / 3) * 4);
  mesh.indices.forEach((vertex, corner) =>
    colors.set(palette[mesh.slots?.[Math.floor(corner / CORNERS[mesh.kind])] ?? 0], 4 * vertex),
  );
  return colors;
}

function typeOf(values: NumberArray): PlyType {
  if (values instanceof Float64Array) return 'double';
  if (values instanceof Float32Array) return 'float';
  return values instanceof Uint32Array ? 'uint' : 'int';
}

function attributeValues(
  table: Table,
  attribute: NumberAttribute,
  first: number,
  { placement, mesh }: Part,
): Float64Array | undefined {
  const rows = rowsOfMesh(table, placement.instance.mesh);
  if (!rows) return undefined;
  const width = attribute.size - first;
  const isDirection = width === 3 && (attribute.meaning === 'vector' || attribute.meaning === 'normal');
  const values = new Float64Array((mesh.positions.length / 3) * width);
  for (let vertex = 0; vertex * width < values.length; vertex++) {
    const row = rows[mesh.sourceVertices?.[vertex] ?? vertex];
    if (row === NO_ROW) continue;
    for (let i = 0; i < width; i++) values[vertex * width + i] = attribute.values[row * attribute.size + first + i];
    if (!isDirection || placement.matrix === IDENTITY) continue;
    // A direction turns with the model; a normal also keeps its length.
    const stored = vectorAt(values, 3 * vertex);
    const turned = transformDirection(placement.matrix, stored);
    const factor = attribute.meaning === 'normal' ? length(stored) / length(turned) || 0 : 1;
    values.set(
      turned.map((value) => value * factor),
      3 * vertex,
    );
  }
  return values;
}

function attributeSets({ document }: ExportJob): PropertySet[] {
  const table = findTable(document, 'points');
  const unique = uniqueNames(STANDARD_NAMES);
  return (table?.attributes ?? []).flatMap((attribute): PropertySet[] => {
    if (attribute.type !== 'number' || attribute.isDerived) return [];
    // The position is x, y and z already; only a weight is left of it.
    const first = attribute.meaning === 'position' && attribute.name === 'P' ? 3 : 0;
    const stem = attribute.name.replace(/\W/g, '_') || 'attribute';
    const names = Array.from({ length: attribute.size }, (_, i) =>
      attribute.size === 1 ? stem : `${stem}_${first ? 'xyzw'[i] : i}`,
    );
    if (names.length <= first) return [];
    return [
      {
        names: names.slice(first).map(unique),
        type: typeOf(attribute.values),
        valuesOf: (part) => attributeValues(table!, attribute, first, part),
      },
    ];
  });
}

export function vertexProperties(job: ExportJob, parts: Part[]): PropertySet[] {
  // One mesh without normals would be shaded black by the zeros that it got.
  const surfaces = parts.filter(({ mesh }) => mesh.kind === 'triangles');
  const hasNormals = parts.some(({ mesh }) => mesh.normals) && surfaces.every(({ mesh }) => mesh.normals);
  const normals: PropertySet = { names: ['nx', 'ny', 'nz'], type: 'float', valuesOf: ({ mesh }) => mesh.normals };
  const uvs: PropertySet = { names: ['s', 't'], type: 'float', valuesOf: ({ mesh }) => mesh.uvs };
  return [
    { names: ['x', 'y', 'z'], type: positionType(parts), valuesOf: ({ mesh }) => mesh.positions },
    ...(hasNormals ? [normals] : []),
    ...(parts.some(({ mesh }) => mesh.uvs) ? [uvs] : []),
    { names: ['red', 'green', 'blue', 'alpha'], type: 'uchar', valuesOf: (part) => vertexColors(job, part) },
    ...attributeSets(job),
  ];
}
