/** The points, corners and pieces of every mesh once, in the mesh's own coordinates, with the item they belong to. */
import { lastAtOrBefore } from '../../../../shared/binary-search';
import type { Document } from '../../../../shared/document/document';
import type { NodeId } from '../../../../shared/document/outline';
import { CORNERS, pieceCount, type Mesh } from '../../../../shared/document/scene';
import type { Attribute, NumberArray, NumberAttribute, Table } from '../../../../shared/document/table';
import { lazy } from '../../../../shared/lazy';
import type { MeshOrigin } from '../assembly/instances';
import type { StoredMesh } from '../tessellation/stored-mesh';

type NodeOfElement = (origin: MeshOrigin, element: number) => NodeId;

const PIECE_NAMES: Record<Mesh['kind'], string> = { triangles: 'triangle', lines: 'segment', points: 'point' };

const pointCount = ({ mesh, extraPoints }: StoredMesh): number =>
  mesh.positions.length / 3 - (extraPoints?.length ?? 0);
const cornerCount = ({ mesh }: StoredMesh): number => pieceCount(mesh) * CORNERS[mesh.kind];
const vertexAt = (mesh: Mesh, corner: number): number => mesh.indices?.[corner] ?? corner;

function pointOfVertex(stored: StoredMesh, vertex: number): number {
  const count = pointCount(stored);
  return vertex < count ? vertex : (stored.extraPoints?.[vertex - count] ?? 0);
}

/** The rows of one table: a run of them for each mesh. */
class Rows {
  readonly count: number = 0;
  readonly starts = new Map<StoredMesh, number>();
  private readonly firstRows: number[] = [];

  constructor(
    private readonly origins: MeshOrigin[],
    private readonly sizeOf: (stored: StoredMesh) => number,
  ) {
    for (const { stored } of origins) {
      this.starts.set(stored, this.count);
      this.firstRows.push(this.count);
      this.count += sizeOf(stored);
    }
  }

  /** The mesh of a row, and the row's number within it. */
  locate(row: number): [MeshOrigin, number] {
    const mesh = lastAtOrBefore(this.firstRows.length, (at) => this.firstRows[at], row);
    return [this.origins[mesh], row - this.firstRows[mesh]];
  }

  numbers(
    name: string,
    Type: new (length: number) => NumberArray,
    size: number,
    valueOf: (stored: StoredMesh, index: number, component: number) => number,
    meaning?: NumberAttribute['meaning'],
  ): NumberAttribute {
    const values = new Type(size * this.count);
    let at = 0;
    for (const { stored } of this.origins) {
      for (let index = 0, count = this.sizeOf(stored); index < count; index++) {
        for (let component = 0; component < size; component++) values[at++] = valueOf(stored, index, component);
      }
    }
    return { type: 'number', name, size, values, meaning };
  }

  text(name: string, textOf: (origin: MeshOrigin) => string): Attribute {
    return { type: 'text', name, size: 1, text: (row) => textOf(this.locate(row)[0]) };
  }

  /** Names need not be unique, so the meshes are numbered too. */
  owner(): Attribute[] {
    const numbers = new Map(this.origins.map(({ stored }, index) => [stored, index]));
    const mesh = this.numbers('mesh', Uint32Array, 1, (stored) => numbers.get(stored) ?? 0);
    const item = this.text('item', ({ stored, item }) => stored.mesh.name || item.name);
    return [item, mesh].map((column) => ({ ...column, isDerived: true }));
  }
}

class Tables {
  private readonly origins: MeshOrigin[];
  private readonly points: Rows;
  private readonly corners: Rows;
  private readonly pieces: Rows;

  constructor(
    private readonly sceneOrigins: MeshOrigin[],
    private readonly nodeOfElement: NodeOfElement,
  ) {
    const seen = new Set<StoredMesh>();
    this.origins = sceneOrigins.filter(({ stored, role }) => role !== 'edges' && !seen.has(stored) && seen.add(stored));
    this.points = new Rows(this.origins, pointCount);
    this.corners = new Rows(this.origins, cornerCount);
    this.pieces = new Rows(this.origins, ({ mesh }) => pieceCount(mesh));
  }

  private rowsOfMesh(rows: Rows, within: (stored: StoredMesh) => Uint32Array): Table['rowsOfMesh'] {
    return (mesh) => {
      const stored = this.sceneOrigins.at(mesh)?.stored;
      const start = stored && rows.starts.get(stored);
      return stored && start !== undefined ? within(stored).map((row) => start + row) : undefined;
    };
  }

  private nodeOfPiece(origin: MeshOrigin, piece: number): NodeId {
    return this.nodeOfElement(origin, origin.stored.mesh.elements?.[piece] ?? piece);
  }

  pointTable(): Table {
    const rows = this.points;
    const positions = rows.numbers(
      'P',
      Float64Array,
      3,
      ({ mesh }, at, axis) => mesh.positions[3 * at + axis],
      'position',
    );
    return {
      rowCount: rows.count,
      attributes: [positions, ...rows.owner()],
      groups: [],
      rowsOfMesh: this.rowsOfMesh(rows, (stored) =>
        new Uint32Array(stored.mesh.positions.length / 3).map((_, vertex) => pointOfVertex(stored, vertex)),
      ),
      nodeOfRow: (row) => rows.locate(row)[0].item.id,
    };
  }

  /** A column for a property of vertices, if any mesh has it. */
  private vertexColumn(
    name: string,
    key: 'normals' | 'uvs' | 'colors',
    size: number,
    meaning?: NumberAttribute['meaning'],
  ): Attribute[] {
    if (!this.origins.some(({ stored }) => stored.mesh[key])) return [];
    const [scale, absent] = key === 'colors' ? [1 / 255, 1] : [1, 0];
    const valueOf = ({ mesh }: StoredMesh, corner: number, component: number): number => {
      const values = mesh[key];
      return values ? scale * values[size * vertexAt(mesh, corner) + component] : absent;
    };
    return [this.corners.numbers(name, Float32Array, size, valueOf, meaning)];
  }

  cornerTable(): Table {
    const { points, pieces, corners: rows } = this;
    const pointOf = (stored: StoredMesh, corner: number): number =>
      (points.starts.get(stored) ?? 0) + pointOfVertex(stored, vertexAt(stored.mesh, corner));
    const pieceOf = (stored: StoredMesh, corner: number): number =>
      (pieces.starts.get(stored) ?? 0) + Math.floor(corner / CORNERS[stored.mesh.kind]);
    return {
      rowCount: rows.count,
      attributes: [
        rows.numbers('point', Uint32Array, 1, pointOf),
        rows.numbers('primitive', Uint32Array, 1, pieceOf),
        ...this.vertexColumn('N', 'normals', 3, 'normal'),
        ...this.vertexColumn('uv', 'uvs', 2),
        ...this.vertexColumn('color', 'colors', 4, 'color'),
        ...rows.owner(),
      ],
      groups: [],
      rowsOfMesh: this.rowsOfMesh(rows, (stored) => {
        const firstCorners = new Uint32Array(stored.mesh.positions.length / 3);
        for (let corner = cornerCount(stored) - 1; corner >= 0; corner--)
          firstCorners[vertexAt(stored.mesh, corner)] = corner;
        return firstCorners;
      }),
      nodeOfRow: (row) => {
        const [origin, corner] = rows.locate(row);
        return this.nodeOfPiece(origin, Math.floor(corner / CORNERS[origin.stored.mesh.kind]));
      },
    };
  }

  pieceTable(): Table {
    const { points, pieces: rows } = this;
    const pointOf = (stored: StoredMesh, piece: number, side: number): number => {
      const size = CORNERS[stored.mesh.kind];
      if (side >= size) return -1;
      return (points.starts.get(stored) ?? 0) + pointOfVertex(stored, vertexAt(stored.mesh, size * piece + side));
    };
    return {
      rowCount: rows.count,
      attributes: [
        rows.text('type', ({ stored }) => PIECE_NAMES[stored.mesh.kind]),
        rows.numbers('points', Int32Array, 3, pointOf),
        rows.numbers('face', Uint32Array, 1, ({ mesh }, piece) => mesh.elements?.[piece] ?? piece),
        ...rows.owner(),
      ],
      groups: [],
      rowsOfMesh: this.rowsOfMesh(rows, ({ mesh }) => new Uint32Array(pieceCount(mesh)).map((_, piece) => piece)),
      nodeOfRow: (row) => this.nodeOfPiece(...rows.locate(row)),
    };
  }
}

/** `origins` has an entry for each mesh of the scene. */
export function meshTables(origins: MeshOrigin[], nodeOfElement: NodeOfElement): Document['tables'] {
  if (origins.length === 0) return {};
  const tables = lazy(() => new Tables(origins, nodeOfElement));
  return {
    points: lazy(() => tables().pointTable()),
    vertices: lazy(() => tables().cornerTable()),
    primitives: lazy(() => tables().pieceTable()),
  };
}
