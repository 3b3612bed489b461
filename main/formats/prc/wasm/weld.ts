/**
 * Turns corners, which index points, normals and texture coordinates separately, into vertices.
 * A point keeps its number as its first vertex; further vertices follow all the points.
 */
import { Doubles, Floats, Integers, NONE, unfilled } from './memory';
import { crossX, crossY, crossZ } from './triangle';

/** A point with more distinct vertices than this may get duplicates, which keeps the time linear. */
const LONGEST_SEARCH = 16;

/** A row of the table: a vertex's first corner or NONE, and the next vertex of the same point or 0. */
const CORNER = 0;
const NEXT = 1;
const ROW = 2;

export class Welding {
  table: Integers;
  count: i32;

  constructor(
    public triangles: Integers,
    public pointCount: i32,
  ) {
    const table = unfilled<i32>(ROW * (pointCount + triangles.length));
    for (let point = 0; point < pointCount; point++) {
      table[ROW * point + CORNER] = NONE;
      table[ROW * point + NEXT] = 0;
    }
    this.table = table;
    this.count = pointCount;
  }

  cornerOf(vertex: i32): i32 {
    return this.table[ROW * vertex + CORNER];
  }

  addVertex(point: i32, corner: i32): i32 {
    const table = this.table;
    const vertex = this.count++;
    table[ROW * vertex + CORNER] = corner;
    table[ROW * vertex + NEXT] = table[ROW * point + NEXT];
    table[ROW * point + NEXT] = vertex;
    return vertex;
  }
}

/** Rewrites `triangles` from points to vertices. Corners share one if they agree in all the arrays after `pointCount`. */
// prettier-ignore
export function weld(
  triangles: Integers, pointCount: i32,
  normals: Integers, uvs: Integers | null, colors: Integers | null, faces: Integers | null,
): Welding {
  const welding = new Welding(triangles, pointCount);
  const table = welding.table;
  // Comparing the normals again costs less than asking whether there is an array.
  const second = uvs ? uvs : normals;
  const third = colors ? colors : normals;
  for (let corner = 0, corners = triangles.length; corner < corners; corner++) {
    const point = triangles[corner];
    table[ROW * point + CORNER] = min<u32>(table[ROW * point + CORNER], corner);
    let vertex = point;
    for (let steps = 0; ; steps++) {
      const other = table[ROW * vertex + CORNER];
      const differences = (normals[other] ^ normals[corner]) | (second[other] ^ second[corner]) | (third[other] ^ third[corner]);
      if (differences === 0 && (faces === null || faces[corner / 3] === faces[other / 3])) break;
      vertex = table[ROW * vertex + NEXT];
      if (vertex !== 0 && steps < LONGEST_SEARCH) continue;
      vertex = welding.addVertex(point, corner);
      break;
    }
    triangles[corner] = vertex;
  }
  return welding;
}

/** The point behind each vertex that follows the points. */
export function extraPointsOf(welding: Welding): Integers {
  const table = welding.table;
  const pointCount = welding.pointCount;
  const extraPoints = unfilled<i32>(welding.count - pointCount);
  for (let point = 0; point < pointCount; point++) {
    for (let vertex = table[ROW * point + NEXT]; vertex !== 0; vertex = table[ROW * vertex + NEXT]) {
      extraPoints[vertex - pointCount] = point;
    }
  }
  return extraPoints;
}

export function gatherPositions(welding: Welding, points: Doubles, extraPoints: Integers): Doubles {
  const positions = unfilled<f64>(3 * welding.count);
  memory.copy(changetype<usize>(positions), changetype<usize>(points), 24 * welding.pointCount);
  for (let i = 0, at = 3 * welding.pointCount, count = extraPoints.length; i < count; i++, at += 3) {
    const from = 3 * extraPoints[i];
    positions[at] = points[from];
    positions[at + 1] = points[from + 1];
    positions[at + 2] = points[from + 2];
  }
  return positions;
}

/** False, and nothing is stored, if the vector has no length. */
function storeNormal(normals: Floats, at: i32, x: f64, y: f64, z: f64): bool {
  const scale = 1 / sqrt(x * x + y * y + z * z);
  if (!(scale > 0 && scale < Infinity)) return false;
  normals[at] = f32(x * scale);
  normals[at + 1] = f32(y * scale);
  normals[at + 2] = f32(z * scale);
  return true;
}

function storeFlatNormal(normals: Floats, at: i32, positions: Doubles, triangles: Integers, corner: i32): bool {
  const first = corner - (corner % 3);
  const a = 3 * triangles[first];
  const b = 3 * triangles[first + 1];
  const c = 3 * triangles[first + 2];
  return storeNormal(normals, at, crossX(positions, a, b, c), crossY(positions, a, b, c), crossZ(positions, a, b, c));
}

/** A corner whose stored normal is missing or has no length gets that of its triangle. */
export function gatherNormals(welding: Welding, stored: Doubles, indices: Integers, positions: Doubles): Floats {
  const normals = unfilled<f32>(positions.length);
  const storedCount = u32(stored.length / 3);
  for (let vertex = 0, at = 0, count = welding.count; vertex < count; vertex++, at += 3) {
    const corner = welding.cornerOf(vertex);
    const index = corner === NONE ? NONE : indices[corner];
    const from = 3 * index;
    if (u32(index) < storedCount && storeNormal(normals, at, stored[from], stored[from + 1], stored[from + 2]))
      continue;
    if (corner !== NONE && storeFlatNormal(normals, at, positions, welding.triangles, corner)) continue;
    storeNormal(normals, at, 0, 0, 1);
  }
  return normals;
}

export function gatherUvs(welding: Welding, stored: Floats, indices: Integers): Floats {
  const uvs = unfilled<f32>(2 * welding.count);
  const storedCount = u32(stored.length >> 1);
  for (let vertex = 0, count = welding.count; vertex < count; vertex++) {
    const corner = welding.cornerOf(vertex);
    const index = corner === NONE ? NONE : indices[corner];
    uvs[2 * vertex] = u32(index) < storedCount ? stored[2 * index] : 0;
    uvs[2 * vertex + 1] = u32(index) < storedCount ? stored[2 * index + 1] : 0;
  }
  return uvs;
}

export function gatherColors(welding: Welding, cornerColors: Integers): Integers {
  const colors = unfilled<i32>(welding.count);
  for (let vertex = 0, count = welding.count; vertex < count; vertex++) {
    const corner = welding.cornerOf(vertex);
    colors[vertex] = corner === NONE ? 0 : cornerColors[corner];
  }
  return colors;
}
