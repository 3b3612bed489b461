/** Normals for a tessellation that stores none (8.8.5.1): shared across edges that bend less than the crease angle. */
import type { Workspace } from '../stream/workspace';

/** For each triangle: its unit normal, then the angles at its three corners. All zero if it has no area. */
const SHAPE_SIZE = 6;

/** Within 0.005 radians, which is plenty for a weight, at a fraction of the cost of Math.acos. */
function roughArcCosine(cosine: number): number {
  const size = Math.min(Math.abs(cosine), 1);
  const angle = Math.sqrt(1 - size) * (1.5707963 - 0.1688 * size);
  return cosine < 0 ? Math.PI - angle : angle;
}

function findShapes(points: Float64Array, triangles: Uint32Array, shapes: Float32Array): void {
  for (let corner = 0, at = 0; corner < triangles.length; corner += 3, at += SHAPE_SIZE) {
    const a = 3 * triangles[corner];
    const b = 3 * triangles[corner + 1];
    const c = 3 * triangles[corner + 2];
    const ux = points[b] - points[a];
    const uy = points[b + 1] - points[a + 1];
    const uz = points[b + 2] - points[a + 2];
    const vx = points[c] - points[a];
    const vy = points[c + 1] - points[a + 1];
    const vz = points[c + 2] - points[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    if (!(scale > 0 && scale < Infinity)) continue;
    const uu = ux * ux + uy * uy + uz * uz;
    const vv = vx * vx + vy * vy + vz * vz;
    const uv = ux * vx + uy * vy + uz * vz;
    const first = roughArcCosine(uv / Math.sqrt(uu * vv));
    const second = roughArcCosine((uu - uv) / Math.sqrt(uu * (uu + vv - 2 * uv)));
    shapes[at] = x * scale;
    shapes[at + 1] = y * scale;
    shapes[at + 2] = z * scale;
    shapes[at + 3] = first;
    shapes[at + 4] = second;
    shapes[at + 5] = Math.max(Math.PI - first - second, 1e-3);
  }
}

/** Edges that wait at one point for their twins. Any more are creases, which keeps the time linear. */
const LONGEST_SEARCH = 64;

/** A corner's parent is stored as the distance back to it, so that every corner starts as its own. */
function rootOf(distances: Int32Array, corner: number): number {
  let root = corner;
  while (distances[root] !== 0) root -= distances[root];
  for (let at = corner; at !== root;) {
    const next = at - distances[at];
    distances[at] = at - root;
    at = next;
  }
  return root;
}

function join(distances: Int32Array, corner: number, other: number): void {
  const first = rootOf(distances, corner);
  const second = rootOf(distances, other);
  if (first < second) distances[second] = second - first;
  else distances[first] = first - second;
}

/**
 * Joins corners across smooth edges. The edge that leaves a corner waits in a list at the point where
 * it ends, until its twin leaves from there. `heads` and `links` hold a corner + 1.
 */
function groupCorners(
  triangles: Uint32Array,
  shapes: Float32Array,
  limit: number,
  heads: Int32Array,
  links: Int32Array,
  distances: Int32Array,
): void {
  for (let corner = 0, side = 0; corner < triangles.length; corner++, side = side === 2 ? 0 : side + 1) {
    const next = side === 2 ? corner - 2 : corner + 1;
    const from = triangles[corner];
    const to = triangles[next];
    let before = -1;
    let twin = heads[from] - 1;
    for (let steps = 0; twin >= 0 && triangles[twin] !== to; steps++) {
      before = twin;
      twin = steps < LONGEST_SEARCH ? links[twin] - 1 : -1;
    }
    if (twin < 0) {
      links[corner] = heads[to];
      heads[to] = corner + 1;
      continue;
    }
    if (before < 0) heads[from] = links[twin];
    else links[before] = links[twin];
    const twinSide = twin % 3;
    const a = (SHAPE_SIZE / 3) * (corner - side);
    const b = (SHAPE_SIZE / 3) * (twin - twinSide);
    if (!(shapes[a] * shapes[b] + shapes[a + 1] * shapes[b + 1] + shapes[a + 2] * shapes[b + 2] > limit)) continue;
    join(distances, next, twin);
    join(distances, corner, twinSide === 2 ? twin - 2 : twin + 1);
  }
}

/** Writes the number of each corner's group, and returns how many there are. */
function numberGroups(distances: Int32Array, groups: Uint32Array): number {
  let count = 0;
  for (let corner = 0; corner < groups.length; corner++) {
    groups[corner] = distances[corner] === 0 ? count++ : groups[corner - distances[corner]];
  }
  return count;
}

/** Weighting by angle makes a normal independent of how the faces around it are cut into triangles. */
function sumNormals(shapes: Float32Array, normalIndices: Uint32Array, normals: Float64Array): void {
  for (let corner = 0, at = 0; corner < normalIndices.length; at += SHAPE_SIZE) {
    for (let side = 0; side < 3; side++, corner++) {
      const normal = 3 * normalIndices[corner];
      const weight = shapes[at + 3 + side];
      normals[normal] += weight * shapes[at];
      normals[normal + 1] += weight * shapes[at + 1];
      normals[normal + 2] += weight * shapes[at + 2];
    }
  }
}

/** Normals of any length, and an index into them for each corner. */
export function creaseNormals(
  points: Float64Array,
  triangles: Uint32Array,
  creaseDegrees: number,
  workspace: Workspace,
): { normals: Float64Array; normalIndices: Uint32Array } {
  const shapes = workspace.float32((SHAPE_SIZE / 3) * triangles.length);
  findShapes(points, triangles, shapes);
  // Triangles in one plane share their normals even at an angle of zero, which saves vertices.
  const limit = Math.min(Math.cos((Math.min(creaseDegrees, 180) * Math.PI) / 180), 1 - 1e-6);
  const heads = workspace.int32(Math.floor(points.length / 3));
  const links = workspace.int32(triangles.length);
  const distances = workspace.int32(triangles.length);
  groupCorners(triangles, shapes, limit, heads, links, distances);
  // The links have served, and their memory is reused.
  const normalIndices = new Uint32Array(links.buffer, links.byteOffset, links.length);
  const normals = workspace.float64(3 * numberGroups(distances, normalIndices));
  sumNormals(shapes, normalIndices, normals);
  return { normals, normalIndices };
}
