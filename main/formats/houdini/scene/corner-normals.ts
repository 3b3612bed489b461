/** A normal for each corner of each face: the stored one, or else a smooth one that respects cusps. */
import type { Geometry, Reals } from '../model/geometry';
import type { VertexRuns } from './faces';
import { offsetIn, type Channel } from './shading';

/** Houdini's default for vm_cuspangle, in degrees. */
const CUSP_ANGLE = 60;
/** With more corners than this at a point, comparing every pair would take too long. */
const MOST_COMPARED = 48;

/** The corners of a list of faces, with those at one point linked in a ring. */
export interface Corners {
  points: Uint32Array;
  faces: Uint32Array;
  /** The next corner at the same point; from the last, the first. */
  next: Uint32Array;
}

/** For each point, its latest corner plus one. It is kept clean, so that a small fragment of a large geometry is cheap. */
const latestCorners = new WeakMap<Geometry, Uint32Array>();

export function linkCorners(geometry: Geometry, { vertices, starts, count }: VertexRuns): Corners {
  const latest = latestCorners.get(geometry) ?? new Uint32Array(geometry.pointCount);
  latestCorners.set(geometry, latest);
  const [points, faces, next] = [0, 1, 2].map(() => new Uint32Array(vertices.length));
  for (let face = 0, corner = 0; face < count; face++) {
    for (const end = starts.values[face + 1]; corner < end; corner++) {
      const point = (points[corner] = geometry.vertexPoints[vertices.values[corner]]);
      const previous = latest[point] - 1;
      faces[corner] = face;
      next[corner] = previous < 0 ? corner : next[previous];
      if (previous >= 0) next[previous] = corner;
      latest[point] = corner + 1;
    }
  }
  for (let corner = 0; corner < points.length; corner++) latest[points[corner]] = 0;
  return { points, faces, next };
}

export function cornerNormals(geometry: Geometry, faces: VertexRuns, corners: Corners, stored?: Channel): Float32Array {
  if (!stored) return smoothNormals(geometry, faces, corners);
  const normals = new Float32Array(3 * corners.points.length);
  const { values } = stored;
  let smooth: Float32Array | undefined;
  for (let corner = 0; corner < corners.points.length; corner++) {
    const primitive = faces.primitives.values[corners.faces[corner]];
    const from = offsetIn(stored, faces.vertices.values[corner], corners.points[corner], primitive);
    if (setUnit(normals, corner, values[from], values[from + 1], values[from + 2])) continue;
    smooth ??= smoothNormals(geometry, faces, corners);
    for (let k = 3 * corner; k < 3 * corner + 3; k++) normals[k] = smooth[k];
  }
  return normals;
}

/** False, leaving the normal as it is, for a vector with no direction. */
export function setUnit(normals: Float32Array, index: number, x: number, y: number, z: number): boolean {
  const length = Math.sqrt(x * x + y * y + z * z);
  if (!(length > 0 && length < Infinity)) return false;
  normals[3 * index] = x / length;
  normals[3 * index + 1] = y / length;
  normals[3 * index + 2] = z / length;
  return true;
}

function smoothNormals(geometry: Geometry, faces: VertexRuns, corners: Corners): Float32Array {
  const { next, points } = corners;
  const facing = faceNormals(geometry.positions, faces, points);
  const angles = cornerAngles(geometry.positions, faces, points);
  const cusp = geometry.numeric('detail', 'vm_cuspangle')?.values[0] ?? CUSP_ANGLE;
  // Faces at exactly the cusp angle, as on a hexagonal prism, must not depend on rounding.
  const leastCosine = Math.cos((Math.min(cusp, 180) * Math.PI) / 180) + (cusp < 180 ? 1e-5 : -1);
  const normals = new Float32Array(3 * points.length);
  const ring: number[] = [];
  for (let last = 0; last < points.length; last++) {
    if (next[last] > last) continue;
    let size = 0;
    for (let corner = next[last]; size === 0 || ring[size - 1] !== last; corner = next[corner]) ring[size++] = corner;
    for (let i = 0; i < size; i++) {
      const own = 3 * corners.faces[ring[i]];
      const isFlat = facing[own] === 0 && facing[own + 1] === 0 && facing[own + 2] === 0;
      let x = 0;
      let y = 0;
      let z = 0;
      // At a crowded point, an even sample of the faces stands for all.
      for (let j = 0, step = Math.ceil(size / MOST_COMPARED); j < size; j += step) {
        const other = 3 * corners.faces[ring[j]];
        const cosine =
          facing[own] * facing[other] + facing[own + 1] * facing[other + 1] + facing[own + 2] * facing[other + 2];
        if (cosine < leastCosine && other !== own && !isFlat) continue;
        x += angles[ring[j]] * facing[other];
        y += angles[ring[j]] * facing[other + 1];
        z += angles[ring[j]] * facing[other + 2];
      }
      if (setUnit(normals, ring[i], x, y, z)) continue;
      if (!setUnit(normals, ring[i], facing[own], facing[own + 1], facing[own + 2])) normals[3 * ring[i] + 1] = 1;
    }
  }
  return normals;
}

/** Towards the side from which the face runs clockwise; zero for a face with no area. */
function faceNormals(p: Reals, { starts, count }: VertexRuns, points: Uint32Array): Float32Array {
  const normals = new Float32Array(3 * count);
  for (let face = 0; face < count; face++) {
    const a = 3 * points[starts.values[face]];
    let x = 0;
    let y = 0;
    let z = 0;
    for (let corner = starts.values[face] + 2; corner < starts.values[face + 1]; corner++) {
      const b = 3 * points[corner];
      const c = 3 * points[corner - 1];
      x += (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
      y += (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
      z += (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
    }
    setUnit(normals, face, x, y, z);
  }
  return normals;
}

/** Weighting by angle keeps a normal from depending on how the faces around it were cut. */
function cornerAngles(p: Reals, { starts, count }: VertexRuns, points: Uint32Array): Float32Array {
  const angles = new Float32Array(points.length);
  for (let face = 0; face < count; face++) {
    const start = starts.values[face];
    const end = starts.values[face + 1];
    for (let corner = start; corner < end; corner++) {
      const at = 3 * points[corner];
      const before = 3 * points[corner > start ? corner - 1 : end - 1];
      const after = 3 * points[corner + 1 < end ? corner + 1 : start];
      let dot = 0;
      let first = 0;
      let second = 0;
      for (let k = 0; k < 3; k++) {
        dot += (p[before + k] - p[at + k]) * (p[after + k] - p[at + k]);
        first += (p[before + k] - p[at + k]) ** 2;
        second += (p[after + k] - p[at + k]) ** 2;
      }
      angles[corner] = Math.acos(Math.max(-1, Math.min(1, dot / Math.sqrt(first * second)))) || 0;
    }
  }
  return angles;
}
