/** Primitives that come down to polygons, as one list of faces. */
import { Growable } from '../../../../shared/growable';
import type { Geometry, Reals } from '../model/geometry';
import type { GridShape, SoupShape } from '../model/shapes';

/** Runs of vertex numbers, each of a primitive: faces, wound clockwise as Houdini has them, or polylines. */
export class VertexRuns {
  readonly vertices = new Growable(Uint32Array);
  readonly starts = new Growable(Uint32Array);
  readonly primitives = new Growable(Uint32Array);

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.primitives.length;
  }

  addRange(primitive: number, list: ArrayLike<number>, start: number, end: number): void {
    const { vertices } = this;
    vertices.reserve(end - start);
    for (let i = start; i < end; i++) vertices.values[vertices.length++] = list[i];
    this.starts.push(vertices.length);
    this.primitives.push(primitive);
  }

  add(primitive: number, list: ArrayLike<number>): void {
    this.addRange(primitive, list, 0, list.length);
  }
}

export function addSoup(faces: VertexRuns, primitive: number, { sizes, corners }: SoupShape): void {
  for (let i = 0, start = 0; i < sizes.length; start += sizes[i++]) {
    if (sizes[i] >= 3) faces.addRange(primitive, corners, start, start + sizes[i]);
  }
}

export function addStrip(faces: VertexRuns, primitive: number, list: Uint32Array): void {
  for (let i = 0; i + 2 < list.length; i++)
    faces.add(primitive, [list[i + (i % 2)], list[i + 1 - (i % 2)], list[i + 2]]);
}

export function addFan(faces: VertexRuns, primitive: number, list: Uint32Array): void {
  for (let i = 1; i + 1 < list.length; i++) faces.add(primitive, [list[0], list[i], list[i + 1]]);
}

/** A Mesh gives lines where its connectivity is rows or columns, or it has only one of either. */
export function addGrid(
  faces: VertexRuns,
  lines: VertexRuns,
  primitive: number,
  grid: GridShape,
  list: Uint32Array,
): void {
  const { columns, rows, connectivity } = grid;
  if (list.length === 0) return;
  const at = (row: number, column: number): number => list[(row % rows) * columns + (column % columns)];
  const across = grid.wrapsU && columns > 2 ? columns : columns - 1;
  const down = grid.wrapsV && rows > 2 ? rows : rows - 1;
  const hasRows = connectivity === 'rows' || connectivity === 'rowcol' || rows === 1;
  const hasColumns = connectivity === 'cols' || connectivity === 'rowcol' || columns === 1;
  for (let r = 0; hasRows && r < rows; r++)
    lines.add(
      primitive,
      Array.from({ length: across + 1 }, (_, c) => at(r, c)),
    );
  for (let c = 0; hasColumns && c < columns; c++)
    lines.add(
      primitive,
      Array.from({ length: down + 1 }, (_, r) => at(r, c)),
    );
  if (hasRows || hasColumns) return;
  for (let r = 0; r < down; r++) {
    for (let c = 0; c < across; c++) {
      const quad = [at(r, c), at(r, c + 1), at(r + 1, c + 1), at(r + 1, c)];
      if (connectivity === 'quad') faces.add(primitive, quad);
      else {
        const first = connectivity === 'revtri' || (connectivity === 'atri' && (r + c) % 2 === 1) ? 1 : 0;
        faces.addRange(primitive, quad, first, first + 3);
        faces.add(primitive, [quad[first], quad[first + 2], quad[(first + 3) % 4]]);
      }
    }
  }
}

/** The corners of the face opposite each corner, clockwise from outside where the volume is positive. */
const TETRAHEDRON_FACES = [1, 3, 2, 0, 2, 3, 0, 3, 1, 0, 1, 2];

/** Adds the faces that no other tetrahedron shares. Each must have four vertices. */
export function addOuterFaces(faces: VertexRuns, geometry: Geometry, tetrahedra: Uint32Array): void {
  const { vertexPoints, primitives } = geometry;
  const points = new Uint32Array(4 * tetrahedra.length);
  tetrahedra.forEach((primitive, i) =>
    primitives.verticesOf(primitive).forEach((v, k) => (points[4 * i + k] = vertexPoints[v])),
  );
  const isShared = sharedFaces(points);
  for (let face = 0; face < points.length; face++) {
    if (isShared[face]) continue;
    const list = primitives.verticesOf(tetrahedra[face >> 2]);
    const corners = [0, 1, 2].map((k) => list[TETRAHEDRON_FACES[3 * (face & 3) + k]]);
    faces.add(
      tetrahedra[face >> 2],
      signedVolume(geometry.positions, points, face & ~3) < 0 ? corners.reverse() : corners,
    );
  }
}

/** Finds equal triples of points with an open-addressed hash table. */
function sharedFaces(points: Uint32Array): Uint8Array {
  const keys = new Uint32Array(3 * points.length);
  const isShared = new Uint8Array(points.length);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * points.length + 1))).fill(-1);
  for (let face = 0; face < points.length; face++) {
    const [first, corners] = [face & ~3, 3 * (face & 3)];
    const a = points[first + TETRAHEDRON_FACES[corners]];
    const b = points[first + TETRAHEDRON_FACES[corners + 1]];
    const c = points[first + TETRAHEDRON_FACES[corners + 2]];
    const low = (keys[3 * face] = Math.min(a, b, c));
    const high = (keys[3 * face + 1] = Math.max(a, b, c));
    const middle = (keys[3 * face + 2] = a + b + c - low - high);
    const hash = Math.imul(Math.imul(Math.imul(low, 0x9e3779b1) ^ middle, 0x85ebca6b) ^ high, 0xc2b2ae35);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const other = table[(slot &= table.length - 1)];
      if (other < 0) table[slot] = face;
      else if (keys[3 * other] !== low || keys[3 * other + 1] !== high || keys[3 * other + 2] !== middle) continue;
      else isShared[face] = isShared[other] = 1;
      break;
    }
  }
  return isShared;
}

function signedVolume(positions: Reals, points: Uint32Array, first: number): number {
  const edge = (corner: number, axis: number): number =>
    positions[3 * points[first + corner] + (axis % 3)] - positions[3 * points[first] + (axis % 3)];
  let volume = 0;
  for (let k = 0; k < 3; k++)
    volume += edge(3, k) * (edge(1, k + 1) * edge(2, k + 2) - edge(1, k + 2) * edge(2, k + 1));
  return volume;
}
