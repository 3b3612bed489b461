/** Compressed bodies (8.9.20 and 8.9.21) as a file stores them, with quantised numbers multiplied out. */
import type { SplineSurfaceData } from '../../../../../shared/document/exact';
import type { Vec3 } from '../../../../../shared/document/scene';
import type { Identity, Located, SurfaceRecord } from './shapes';

export type CompressedCurveShape =
  | { kind: 'line' }
  | { kind: 'arc'; center: Vec3; isOverHalf: boolean }
  | { kind: 'arc through a point'; middle: Vec3 }
  | { kind: 'full circle'; center: Vec3; normal: Vec3 }
  /** x, y, z of the step to each inner point, and of the tangent at every point. */
  | { kind: 'Hermite curve'; steps: Float64Array; tangents: Float64Array }
  | { kind: 'composite curve'; members: CompressedEdge[] }
  /** Follows from the face that introduces it. */
  | { kind: 'implicit' };

/** Stands for a vertex that follows from the neighbouring edges. */
export const DEDUCED = -1;

export interface CompressedEdge extends Located {
  shape: CompressedCurveShape;
  start: number;
  end: number;
}

export interface EdgeUse {
  edge: number;
  /** The loop that introduces an edge runs along it. Any other use has no stored direction. */
  isNew: boolean;
}

export interface CompressedLoop {
  /** Whether the face lies to its left, seen against the surface's normal. */
  sameSense: boolean;
  uses: EdgeUse[];
}

export interface CompressedNurbs {
  spline: SplineSurfaceData;
  isRational: boolean;
}

export type IsoShape =
  | { kind: 'iso plane'; normal: Vec3 }
  | { kind: 'iso cylinder' | 'iso cone' | 'iso sphere' }
  | { kind: 'iso torus'; firstIsMajor: boolean };

export interface IsoNurbsShape extends CompressedNurbs {
  kind: 'iso NURBS';
  /** The border that the first side lies on: 0 to 3 for least u, least v, greatest u, greatest v. */
  firstBorder: number;
  /** Whether the sides take the borders in falling order. */
  isClockwise: boolean;
}

export type AnaShape =
  | { kind: 'ana plane'; normal: Vec3 }
  | { kind: 'ana cylinder'; point: Vec3; direction: Vec3 }
  | { kind: 'ana torus'; center: Vec3; xAxis: Vec3; yAxis: Vec3; innerPoint?: Vec3 }
  | { kind: 'ana sphere'; center: Vec3 }
  | { kind: 'ana cone'; axisPoint: Vec3; apex: Vec3 }
  | ({ kind: 'ana NURBS' } & CompressedNurbs)
  | { kind: 'ana generic'; surface?: SurfaceRecord };

export interface CompressedFace extends Located {
  shape: IsoShape | IsoNurbsShape | AnaShape;
  /** Whether the surface's normal points out of the shell. */
  sameSense: boolean;
  /** An iso face has one loop of four sides. */
  loops: CompressedLoop[];
  /** For an iso face, the vertex at which each side starts, or `DEDUCED`. */
  corners?: number[];
  shell: number;
  identity?: Identity;
}

export interface CompressedBrep {
  tolerance: number;
  /** Both by their numbers: those of iso faces first, then those of ana faces. */
  vertices: Vec3[];
  edges: CompressedEdge[];
  /** In the order of the file, in which a face refers only to edges of the faces before it. */
  storedFaces: CompressedFace[];
  /** In the order of the shells, which tessellations, colours and references follow. */
  faces: CompressedFace[];
}
