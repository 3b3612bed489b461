/** What a primitive stores besides its vertices. */
import type { Vec3 } from '../../../../shared/document/scene';
import type { Geometry, ParticleSettings } from './geometry';

/** Nine numbers, row by row, acting on row vectors: so each row is an axis. */
export type Transform = number[];

export interface Basis {
  type: 'nurbs' | 'bezier';
  order: number;
  /** Whether a NURBS touches its end points. */
  touchesEnds: boolean;
  /** As stored. A classic Bezier basis may have none. */
  knots?: number[];
  /** Modern files store every knot; classic ones leave out those that can be worked out. */
  isComplete: boolean;
}

export interface CurveShape {
  type: 'curve';
  basis: Basis;
}

export const CONNECTIVITIES = ['rows', 'cols', 'rowcol', 'tri', 'quad', 'atri', 'revtri'] as const;
export type Connectivity = (typeof CONNECTIVITIES)[number];

/** Vertices come row after row; U runs along a row. */
export interface GridShape {
  type: 'grid';
  columns: number;
  rows: number;
  wrapsU: boolean;
  wrapsV: boolean;
  connectivity: Connectivity;
  /** Absent for a Mesh. */
  bases?: { u: Basis; v: Basis };
  profiles?: Profiles;
}

export interface TrimRegion {
  isNatural: boolean;
  pieces: { profile: number; start: number; end: number }[];
}

/** Curves in a surface's parameter plane. */
export interface Profiles {
  /** Its points are (u, v, 0). */
  curves: Geometry;
  trimLevel: number;
  regions: TrimRegion[];
}

export interface QuadricShape {
  type: 'circle' | 'sphere' | 'tube';
  transform: Transform;
  /** The radius of a tube's top. */
  taper: number;
  hasCaps: boolean;
}

export interface MetaShape {
  type: 'meta';
  transform: Transform;
  kernel: string;
  weight: number;
  /** For a super-quadric: across Z, and along it. */
  exponents?: [xy: number, z: number];
}

export interface PasteFeature {
  primitive: number;
  height: number;
  isUpward: boolean;
  /** Six numbers for a linear map of the domain, sixteen for a bilinear one. */
  domainMap: number[];
}

export interface PasteShape {
  type: 'paste';
  features: PasteFeature[];
}

export interface VolumeShape {
  type: 'volume';
  transform: Transform;
  resolution: Vec3;
  /** x varies fastest. */
  voxels: Float32Array;
  border: { type: string; value: number };
  tolerance: number;
  display: { mode: string; iso: number; density: number };
  taper: [x: number, y: number];
}

export interface SoupShape {
  type: 'soup';
  /** The number of corners of each polygon. */
  sizes: Uint32Array;
  /** Vertex numbers. */
  corners: Uint32Array;
}

export interface PackedShape {
  type: 'packed';
  transform: Transform;
  pivot: Vec3;
  viewportLod: string;
  usesPointInstancing: boolean;
  /** Absent where it could not be had. */
  contents?: Geometry;
  fileName?: string;
  /** Only the contents' primitives whose attribute has this value are meant. */
  fragment?: { attribute: string; name: string };
  /** Minimum x, y, z, then maximum, of the contents. */
  box?: number[];
}

export type Shape =
  | CurveShape
  | GridShape
  | QuadricShape
  | MetaShape
  | PasteShape
  | VolumeShape
  | SoupShape
  | PackedShape
  | { type: 'triangle'; order: number }
  | { type: 'particles'; settings: ParticleSettings }
  | { type: 'unknown'; fields: [string, string][] };
