/** What the four kinds of tessellation (8.8) decode to. Indices count whole points, normals and pairs. */

/** In `normalIndices` and `uvIndices`: the corner has none. */
export const NO_INDEX = 0xffffffff;

/** What types 172 and 173 both give. A corner is number 3 * triangle + 0, 1 or 2. Its arrays for points and corners, and `triangleFaces`, lie in the workspace. */
export interface TriangleTessellation {
  kind: 'triangles';
  /** x, y, z for each point. */
  points: Float64Array;
  /** A point for each corner, counter-clockwise about the normal, all in range. */
  triangles: Uint32Array;
  /** x, y, z, of any length, with an index for each corner. Without them, normals are recomputed. */
  normals?: Float64Array;
  normalIndices?: Uint32Array;
  /** In degrees: recomputed normals are shared across edges that bend by less. */
  creaseAngle?: number;
  /** u, v, with an index for each corner. */
  uvs?: Float32Array;
  uvIndices?: Uint32Array;
  /** Red, green, blue and alpha for each corner. */
  cornerColors?: Uint8Array;
  /** With `cornerColors`: 1 for each face that has them. Defaults to all faces. */
  faceHasColors?: Uint8Array;
  faceCount: number;
  /** The face of each triangle. */
  triangleFaces: Uint32Array;
  /** An index into the structure's styles for each triangle, or NONE to inherit. */
  triangleStyles?: Int32Array;
  /** The inheritance bits of each face that has styles. */
  faceBehaviours?: Uint16Array;
  /** Pairs of points: the outlines of faces, where the file stores them. */
  edges?: Uint32Array;
  /** A bit of the tessellation section that lies within each face's own record, where it has one. */
  faceBits?: Uint32Array;
}

/** Type 175, with every run split into segments. */
export interface WireTessellation {
  kind: 'wire';
  points: Float64Array;
  /** Two points for each segment. */
  segments: Uint32Array;
  /** The run that each segment belongs to. */
  segmentRuns: Uint32Array;
  /** Red, green, blue and alpha for both ends of each segment. */
  endColors?: Uint8Array;
}

/** Type 176, as stored (Table 147). */
export interface MarkupTessellation {
  kind: 'markup';
  bit: number;
  coordinates: Float64Array;
  codes: Uint32Array;
  texts: string[];
  label: string | null;
  behaviour: number;
}
