/**
 * Turns corners, which index points, normals and texture coordinates separately, into vertices.
 * A point keeps its number as its first vertex; further vertices follow all the points.
 */
import { cross, normalize, subtract, vectorAt } from '../../../../shared/vector';
import type { Workspace } from '../stream/workspace';
import type { TriangleTessellation } from './decoded';

/** A point with more distinct vertices than this may get duplicates, which keeps the time linear. */
const LONGEST_SEARCH = 16;

export interface Vertices {
  positions: Float64Array;
  normals: Float32Array;
  uvs?: Float32Array;
  colors?: Uint8Array;
  /** The point behind each vertex that follows the points. */
  extraPoints: Uint32Array;
  usesAllPoints: boolean;
}

const NO_EXTRA_POINTS = new Uint32Array(0);

/**
 * Rewrites `triangles` from points to vertices, and returns how many vertices there are. For each,
 * `table` gets its first corner + 1, and the next vertex of the same point or 0.
 */
function assignVertices(source: TriangleTessellation, keys: Uint32Array[], table: Int32Array): number {
  const { triangles } = source;
  const first = keys[0];
  const second = keys[1] ?? first;
  const third = keys[2] ?? first;
  const fourth = keys[3] ?? first;
  const hasMoreKeys = keys.length > 1;
  let count = Math.floor(source.points.length / 3);
  for (let corner = 0; corner < triangles.length; corner++) {
    const point = triangles[corner];
    if (table[2 * point] === 0) {
      table[2 * point] = corner + 1;
      continue;
    }
    for (let vertex = point, steps = 0; ; steps++) {
      const other = table[2 * vertex] - 1;
      if (
        first[other] === first[corner] &&
        (!hasMoreKeys ||
          (second[other] === second[corner] && third[other] === third[corner] && fourth[other] === fourth[corner]))
      ) {
        triangles[corner] = vertex;
        break;
      }
      vertex = table[2 * vertex + 1];
      if (vertex !== 0 && steps < LONGEST_SEARCH) continue;
      table[2 * count] = corner + 1;
      table[2 * count + 1] = table[2 * point + 1];
      triangles[corner] = table[2 * point + 1] = count++;
      break;
    }
  }
  return count;
}

function findExtraPoints(table: Int32Array, pointCount: number, count: number): Uint32Array {
  if (count === pointCount) return NO_EXTRA_POINTS;
  const extraPoints = new Uint32Array(count - pointCount);
  for (let point = 0; point < pointCount; point++) {
    for (let vertex = table[2 * point + 1]; vertex !== 0; vertex = table[2 * vertex + 1]) {
      extraPoints[vertex - pointCount] = point;
    }
  }
  return extraPoints;
}

function usesAll(table: Int32Array, pointCount: number): boolean {
  for (let point = 0; point < pointCount; point++) if (table[2 * point] === 0) return false;
  return true;
}

function gatherPositions(points: Float64Array, pointCount: number, extraPoints: Uint32Array): Float64Array {
  const whole = points.length === 3 * pointCount ? points : points.subarray(0, 3 * pointCount);

  const positions = new Float64Array(whole.length + 3 * extraPoints.length);
  positions.set(whole);
  for (let i = 0, at = whole.length; i < extraPoints.length; i++, at += 3) {
    const from = 3 * extraPoints[i];
    positions[at] = points[from];
    positions[at + 1] = points[from + 1];
    positions[at + 2] = points[from + 2];
  }
  return positions;
}

/** For a corner whose stored normal is missing or has no length. */
function flatNormal(positions: Float64Array, triangles: Uint32Array, corner: number): number[] {
  const [a, b, c] = [0, 1, 2].map((side) => vectorAt(positions, 3 * triangles[corner - (corner % 3) + side]));
  const normal = normalize(cross(subtract(b, a), subtract(c, a)));
  return Math.hypot(...normal) > 0.5 ? normal : [0, 0, 1];
}

function gatherNormals(
  stored: Float32Array | Float64Array,
  normalIndices: Uint32Array,
  table: Int32Array,
  positions: Float64Array,
  triangles: Uint32Array,
): Float32Array {
  const normals = new Float32Array(positions.length);
  for (let vertex = 0, at = 0; at < normals.length; vertex++, at += 3) {
    const corner = table[2 * vertex] - 1;
    if (corner < 0) {
      normals[at + 2] = 1;
      continue;
    }
    const from = 3 * normalIndices[corner];
    const x = from < stored.length ? stored[from] : 0;
    const y = from < stored.length ? stored[from + 1] : 0;
    const z = from < stored.length ? stored[from + 2] : 0;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    if (scale > 0 && scale < Infinity) {
      normals[at] = x * scale;
      normals[at + 1] = y * scale;
      normals[at + 2] = z * scale;
    } else {
      normals.set(flatNormal(positions, triangles, corner), at);
    }
  }
  return normals;
}

function gatherUvs(
  stored: Float32Array | Float64Array,
  indices: Uint32Array,
  table: Int32Array,
  count: number,
): Float32Array {
  const uvs = new Float32Array(2 * count);
  for (let at = 0; at < uvs.length; at += 2) {
    const from = table[at] === 0 ? stored.length : 2 * indices[table[at] - 1];
    if (from + 1 >= stored.length) continue;
    uvs[at] = stored[from];
    uvs[at + 1] = stored[from + 1];
  }
  return uvs;
}

function gatherColors(cornerColors: Uint32Array, table: Int32Array, count: number): Uint8Array {
  const colors = new Uint32Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    if (table[2 * vertex] > 0) colors[vertex] = cornerColors[table[2 * vertex] - 1];
  }
  return new Uint8Array(colors.buffer);
}

/** Uses `source.triangles` up: it holds vertex numbers afterwards. */
export function weld(
  source: TriangleTessellation,
  normals: Float32Array | Float64Array,
  normalIndices: Uint32Array,
  workspace: Workspace,
): Vertices {
  const { points, triangles, uvs, uvIndices, cornerColors, triangleFaces } = source;
  const colorKeys = cornerColors && new Uint32Array(cornerColors.buffer, cornerColors.byteOffset, triangles.length);
  const keys = [normalIndices];
  if (uvIndices) keys.push(uvIndices);
  if (colorKeys) keys.push(colorKeys);
  // Faces without colours of their own are painted for each placement, so they must share no vertex.
  if (source.faceHasColors?.includes(0)) keys.push(triangles.map((_, corner) => triangleFaces[(corner / 3) | 0]));
  const pointCount = Math.floor(points.length / 3);
  const table = workspace.int32(2 * (pointCount + triangles.length));
  const count = assignVertices(source, keys, table);
  workspace.giveBack(4 * (table.length - 2 * count));
  const extraPoints = findExtraPoints(table, pointCount, count);
  const positions = gatherPositions(points, pointCount, extraPoints);
  return {
    positions,
    normals: gatherNormals(normals, normalIndices, table, positions, triangles),
    uvs: uvs && uvIndices && gatherUvs(uvs, uvIndices, table, count),
    colors: colorKeys && gatherColors(colorKeys, table, count),
    extraPoints,
    usesAllPoints: usesAll(table, pointCount),
  };
}
