/** Normals for a tessellation that stores none (8.8.5.1): shared across edges that bend less than the crease angle. */
import { Doubles, Floats, Integers, unfilled } from './memory';

/** For each triangle: its unit normal, then the angles at its three corners. All zero if it has no area. */
const SHAPE_SIZE = 6;

/** Edges that wait at one point for their twins. Any more are creases, which keeps the time linear. */
const LONGEST_SEARCH = 64;

/** Within 0.005 radians, which is plenty for a weight, at a fraction of the cost of Math.acos. */
function roughArcCosine(cosine: f32): f32 {
  const size: f32 = abs(cosine) < 1 ? abs(cosine) : 1;
  const angle: f32 = sqrt<f32>(1 - size) * (1.5707963 - 0.1688 * size);
  return Mathf.PI / 2 - copysign<f32>(Mathf.PI / 2 - angle, cosine);
}

function storeShape(points: Doubles, a: i32, b: i32, c: i32, shapes: Floats, at: i32): void {
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const vz = points[c + 2] - points[a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const scale = 1 / sqrt(x * x + y * y + z * z);
  if (!(scale > 0 && scale < Infinity)) {
    for (let k = 0; k < SHAPE_SIZE; k++) shapes[at + k] = 0;
    return;
  }
  const uu = ux * ux + uy * uy + uz * uz;
  const vv = vx * vx + vy * vy + vz * vz;
  const uv = ux * vx + uy * vy + uz * vz;
  const first = roughArcCosine(f32(uv / sqrt(uu * vv)));
  const second = roughArcCosine(f32((uu - uv) / sqrt(uu * (uu + vv - 2 * uv))));
  const third = Mathf.PI - first - second;
  shapes[at] = f32(x * scale);
  shapes[at + 1] = f32(y * scale);
  shapes[at + 2] = f32(z * scale);
  shapes[at + 3] = first;
  shapes[at + 4] = second;
  shapes[at + 5] = third > 1e-3 ? third : 1e-3;
}

function cosineBetween(shapes: Floats, a: i32, b: i32): f64 {
  return f64(shapes[a]) * shapes[b] + f64(shapes[a + 1]) * shapes[b + 1] + f64(shapes[a + 2]) * shapes[b + 2];
}

/** A corner's parent is stored as the distance back to it, so that every corner starts as its own. */
function rootOf(distances: Integers, corner: i32): i32 {
  let root = corner;
  for (let distance = distances[root]; distance !== 0; distance = distances[root]) {
    distances[root] = distance + distances[root - distance];
    root -= distances[root];
  }
  return root;
}

function join(distances: Integers, corner: i32, other: i32): void {
  const first = rootOf(distances, corner);
  const second = rootOf(distances, other);
  distances[max(first, second)] = abs(first - second);
}

/**
 * Joins the ends of the edge from `corner` to `next` with those of its twin, if the edge is smooth. An edge waits in a
 * list at the point where it ends, until its twin leaves from there. `heads` and `links` hold a corner + 1.
 */
// prettier-ignore
function joinAcross(
  corner: i32, next: i32, triangles: Integers, shapes: Floats, limit: f64,
  heads: Integers, links: Integers, distances: Integers,
): void {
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
    return;
  }
  if (before < 0) heads[from] = links[twin];
  else links[before] = links[twin];
  const twinTriangle = i32(u32(twin) / 3);
  const a = SHAPE_SIZE * i32(u32(corner) / 3);
  const b = SHAPE_SIZE * twinTriangle;
  if (!(cosineBetween(shapes, a, b) > limit)) return;
  join(distances, next, twin);
  join(distances, corner, twin === 3 * twinTriangle + 2 ? twin - 2 : twin + 1);
}

/** Writes the number of each corner's group, and returns how many there are. */
function numberGroups(distances: Integers, groups: Integers): i32 {
  let count = 0;
  for (let corner = 0, corners = groups.length; corner < corners; corner++) {
    const distance = distances[corner];
    groups[corner] = count;
    groups[corner] = groups[corner - distance];
    count += i32(distance === 0);
  }
  return count;
}

/** Weighting by angle makes a normal independent of how the faces around it are cut into triangles. */
function sumNormals(shapes: Floats, normalIndices: Integers, normals: Doubles): void {
  for (let corner = 0, at = 0, corners = normalIndices.length; corner < corners; at += SHAPE_SIZE) {
    for (let side = 0; side < 3; side++, corner++) {
      const normal = 3 * normalIndices[corner];
      const weight = shapes[at + 3 + side];
      normals[normal] += weight * shapes[at];
      normals[normal + 1] += weight * shapes[at + 1];
      normals[normal + 2] += weight * shapes[at + 2];
    }
  }
}

/** Gives normals of any length, and fills `normalIndices` for each corner. `limit` is the crease angle's cosine. */
export function creaseNormals(points: Doubles, triangles: Integers, limit: f64, normalIndices: Integers): Doubles {
  const corners = triangles.length;
  const shapes = unfilled<f32>((SHAPE_SIZE / 3) * corners);
  const heads = new StaticArray<i32>(points.length / 3);
  const distances = new StaticArray<i32>(corners);
  for (let first = 0, at = 0; first < corners; first += 3, at += SHAPE_SIZE) {
    storeShape(points, 3 * triangles[first], 3 * triangles[first + 1], 3 * triangles[first + 2], shapes, at);
  }
  // The indices' memory serves for the links first.
  for (let first = 0; first < corners; first += 3) {
    joinAcross(first, first + 1, triangles, shapes, limit, heads, normalIndices, distances);
    joinAcross(first + 1, first + 2, triangles, shapes, limit, heads, normalIndices, distances);
    joinAcross(first + 2, first, triangles, shapes, limit, heads, normalIndices, distances);
  }
  const normals = new StaticArray<f64>(3 * numberGroups(distances, normalIndices));
  sumNormals(shapes, normalIndices, normals);
  return normals;
}
