/** Normals for a tessellation that stores none (8.8.5.1): shared across edges that bend less than the crease angle. */

/** For each triangle: its unit normal, then the angles at its three corners. All zero if it has no area. */
const SHAPE_SIZE = 6;

/** Within 0.005 radians, which is plenty for a weight, at a fraction of the cost of Math.acos. */
function roughArcCosine(cosine: number): number {
  const size = Math.min(Math.abs(cosine), 1);
  const angle = Math.sqrt(1 - size) * (1.5707963 - 0.1688 * size);
  return cosine < 0 ? Math.PI - angle : angle;
}

function triangleShapes(points: Float64Array, triangles: Uint32Array): Float32Array {
  const shapes = new Float32Array((SHAPE_SIZE / 3) * triangles.length);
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
  return shapes;
}

/** The corners at each point as linked lists of corner + 1: `links` for each corner, `heads` for each point. */
function linkCorners(triangles: Uint32Array, heads: Int32Array, links: Int32Array): void {
  for (let corner = 0; corner < triangles.length; corner++) {
    links[corner] = heads[triangles[corner]];
    heads[triangles[corner]] = corner + 1;
  }
}

function rootOf(parents: Uint32Array, corner: number): number {
  while (parents[corner] !== corner) corner = parents[corner] = parents[parents[corner]];
  return corner;
}

/** Joins corners across smooth edges. Each corner's parent is a lower corner of its group, or itself. */
function groupCorners(triangles: Uint32Array, pointCount: number, shapes: Float32Array, limit: number): Uint32Array {
  const heads = new Int32Array(pointCount);
  const links = new Int32Array(triangles.length);
  const parents = new Uint32Array(triangles.length);
  /** For each neighbour of the current point: the corner + 1 from which an edge leads to it. */
  const leaving = new Int32Array(pointCount);
  linkCorners(triangles, heads, links);
  for (let point = 0; point < pointCount; point++) {
    for (let corner = heads[point] - 1; corner >= 0; corner = links[corner] - 1) {
      parents[corner] = corner;
      leaving[triangles[corner % 3 === 2 ? corner - 2 : corner + 1]] = corner + 1;
    }
    for (let corner = heads[point] - 1; corner >= 0; corner = links[corner] - 1) {
      const other = leaving[triangles[corner % 3 === 0 ? corner + 2 : corner - 1]] - 1;
      if (other < 0 || triangles[other] !== point) continue;
      const a = SHAPE_SIZE * ((corner / 3) | 0);
      const b = SHAPE_SIZE * ((other / 3) | 0);
      if (!(shapes[a] * shapes[b] + shapes[a + 1] * shapes[b + 1] + shapes[a + 2] * shapes[b + 2] > limit)) continue;
      const first = rootOf(parents, corner);
      const second = rootOf(parents, other);
      if (first < second) parents[second] = first;
      else parents[first] = second;
    }
  }
  return parents;
}

/** Replaces each parent by the number of its group, and returns how many there are. */
function numberGroups(parents: Uint32Array): number {
  let count = 0;
  for (let corner = 0; corner < parents.length; corner++) {
    parents[corner] = parents[corner] === corner ? count++ : parents[parents[corner]];
  }
  return count;
}

/** Weighting by angle makes a normal independent of how the faces around it are cut into triangles. */
function sumNormals(shapes: Float32Array, normalIndices: Uint32Array, normals: Float32Array): void {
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
): { normals: Float32Array; normalIndices: Uint32Array } {
  const shapes = triangleShapes(points, triangles);
  // Triangles in one plane share their normals even at an angle of zero, which saves vertices.
  const limit = Math.min(Math.cos((Math.min(creaseDegrees, 180) * Math.PI) / 180), 1 - 1e-6);
  const normalIndices = groupCorners(triangles, Math.floor(points.length / 3), shapes, limit);
  const normals = new Float32Array(3 * numberGroups(normalIndices));
  sumNormals(shapes, normalIndices, normals);
  return { normals, normalIndices };
}
