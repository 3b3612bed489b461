import type { Annotation, Drawing } from './annotation';
import type { NodeId } from './outline';
import type { StoredView } from './view';

export type Vec3 = [number, number, number];
/** Red, green and blue from 0 to 1, as displayed (sRGB). */
export type Rgb = [number, number, number];
/** Minimum x, y, z, then maximum x, y, z. */
export type Bounds = [number, number, number, number, number, number];
/** 16 numbers by columns, acting on column vectors; the translation is elements 12 to 14. */
export type Matrix = Float64Array;

export type MeshKind = 'triangles' | 'lines' | 'points';

/** How many vertices make one piece (a triangle, a segment or a point) of a mesh. */
export const CORNERS: Record<MeshKind, number> = { triangles: 3, lines: 2, points: 1 };

/** Geometry in its own coordinates. Arrays may be shared between meshes and are never changed. */
export interface Mesh {
  name: string;
  kind: MeshKind;
  /** x, y, z for each vertex; 32-bit only where the file stores no more. */
  positions: Float32Array | Float64Array;
  /** Front faces wind counter-clockwise. Without indices, the vertices are taken in order. */
  indices?: Uint32Array;
  /** Unit length, for each vertex. Without them triangles are shaded flat. */
  normals?: Float32Array;
  /** sRGB red, green, blue and alpha for each vertex. They replace the material's colour. */
  colors?: Uint8Array;
  /** u, v for each vertex, with v = 0 at the bottom of the picture. */
  uvs?: Float32Array;
  /** For each piece, the face, primitive, patch or panel that it is part of. Defaults to its index. */
  elements?: Uint32Array;
  /** For each piece, an index into `Instance.materials`. Defaults to 0. */
  slots?: Uint16Array | Uint32Array;
  /** Vertex pairs to draw as edges. Defaults to the borders of elements, and creases. */
  edges?: Uint32Array;
  /** u, v on the element's exact surface for each vertex. Elements then share no vertex. */
  parameters?: Float64Array;
  /** For points: a radius in model units for each, or one for all. Defaults to a few pixels. */
  radii?: Float32Array | number;
}

/** One placement of a mesh. */
export interface Instance {
  mesh: number;
  node: NodeId;
  /** From the mesh's coordinates to the model's. It may mirror. */
  matrix: Matrix;
  /** Indices into `Scene.materials`, by slot. */
  materials: number[];
  /** False where the file hides it. */
  visible: boolean;
  /**
   * Construction geometry sits behind one switch. Edges outline faces that another instance draws:
   * they can be picked, but are not measured or exported.
   */
  role: 'model' | 'construction' | 'edges';
  /** Index into `Scene.layers`. */
  layer?: number;
}

export type Wrap = 'repeat' | 'clamp' | 'mirror';

export interface Texture {
  /** Index into `Scene.images`. */
  image: number;
  wrapU: Wrap;
  wrapV: Wrap;
  /** a to f of u' = a u + c v + e, v' = b u + d v + f. */
  transform?: [number, number, number, number, number, number];
  combine: 'modulate' | 'replace' | 'blend' | 'decal';
  blendColor?: Rgb;
  /** Looked up by the reflected direction, not by the mesh's coordinates. */
  isReflection?: boolean;
}

export interface Material {
  name: string;
  color: Rgb;
  opacity: number;
  specular?: Rgb;
  emissive?: Rgb;
  /** From 0 (matt) to 1. */
  shininess?: number;
  unlit?: boolean;
  texture?: Texture;
  /** In pixels. */
  lineWidth?: number;
  /** Lengths in pixels, drawn and skipped in turn. */
  linePattern?: number[];
}

export interface Image {
  name: string;
  /** A whole PNG or JPEG file, or rows of 8-bit RGBA from the top down. */
  encoding: 'png' | 'jpeg' | 'rgba';
  bytes: Uint8Array;
  width: number;
  height: number;
}

/** A scalar field, drawn as smoke. */
export interface Volume {
  name: string;
  node: NodeId;
  /** Places the cube from -1 to 1 in the model. */
  matrix: Matrix;
  resolution: Vec3;
  /** x varies fastest. */
  values: Float32Array;
  visible: boolean;
}

/** A named switch over instances and annotations: a PRC layer, or the mirrored copies of LaWGS. */
export interface Layer {
  name: string;
  visible: boolean;
}

/**
 * Plain data, which can be sent to another process. While a reader builds it, the lists only grow,
 * an entry never changes once added, and it is added after everything that it refers to.
 */
export interface Scene {
  images: Image[];
  materials: Material[];
  layers: Layer[];
  meshes: Mesh[];
  instances: Instance[];
  volumes: Volume[];
  drawings: Drawing[];
  annotations: Annotation[];
  views: StoredView[];
}

export function emptyScene(): Scene {
  return {
    images: [],
    materials: [],
    layers: [],
    meshes: [],
    instances: [],
    volumes: [],
    drawings: [],
    annotations: [],
    views: [],
  };
}

/** The number of triangles, segments or points. */
export function pieceCount(mesh: Mesh): number {
  return Math.floor((mesh.indices?.length ?? mesh.positions.length / 3) / CORNERS[mesh.kind]);
}

/** Whether the instance belongs to the visible model, which `info` describes. */
export function isVisibleModel(scene: Scene, instance: Instance): boolean {
  if (!instance.visible || instance.role === 'edges') return false;
  return instance.layer === undefined || scene.layers[instance.layer].visible;
}
