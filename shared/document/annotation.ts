import type { NodeId } from './outline';
import type { Matrix, Rgb, Vec3 } from './scene';

/** Flat-coloured geometry of a drawing: three numbers for each vertex, with no indices. */
export interface DrawingShape {
  kind: 'triangles' | 'lines' | 'points';
  positions: Float64Array;
  /** Defaults to the annotation's colour. */
  color?: Rgb;
  /** As in `Material`. */
  lineWidth?: number;
  linePattern?: number[];
  /** For triangles that show a picture: an index into `Scene.images`, and u, v for each vertex. */
  picture?: { image: number; uvs: Float32Array };
}

/** One line of text, fitted to the box from (0, 0) to (width, height) in the XY plane of `matrix`. */
export interface DrawingText {
  text: string;
  matrix: Matrix;
  width: number;
  height: number;
  color?: Rgb;
  font: { family: string; bold: boolean; italic: boolean; underline: boolean; strike: boolean };
}

/**
 * Shapes and texts that share a coordinate frame. In the modes other than `model`, coordinates are
 * relative to the anchor, which is a position in the drawing:
 * - `billboard`: model units, turned to face the viewer;
 * - `screen`: pixels, facing the viewer;
 * - `fixed-size`: pixels, keeping their direction in the model.
 */
export interface DrawingBlock {
  mode: 'model' | 'billboard' | 'screen' | 'fixed-size';
  anchor: Vec3;
  shapes: DrawingShape[];
  texts: DrawingText[];
}

/** A dimension, tolerance, note or symbol, with its leaders. */
export interface Drawing {
  blocks: DrawingBlock[];
}

/** One placement of a drawing. Annotations are never measured. */
export interface Annotation {
  /** Index into `Scene.drawings`. */
  drawing: number;
  node: NodeId;
  matrix: Matrix;
  /** Defaults to the text colour of the theme. */
  color?: Rgb;
  visible: boolean;
  /** Directions and coordinate systems are construction geometry. */
  role: 'markup' | 'construction';
  layer?: number;
}
