/** A LaWGS file as it is stored (NASA TM 85767). */
import type { Vec3 } from '../../../shared/document/scene';

export const HEADER_FIELDS = 'NOBJ NLINE NPNT ISYML RX RY RZ TX TY TZ XSCALE YSCALE ZSCALE ISYMG'.split(' ');

/** By symmetry code: the plane of the mirror. */
export const MIRROR_PLANES = ['none', 'X-Z', 'X-Y', 'Y-Z'];

export interface Header {
  id: number;
  contours: number;
  pointsPerContour: number;
  localSymmetry: number;
  /** In degrees. */
  rotation: Vec3;
  translation: Vec3;
  scale: Vec3;
  globalSymmetry: number;
}

/** Byte offsets in the text. */
export interface Range {
  start: number;
  end: number;
}

export interface Label extends Range {
  text: string;
}

/**
 * `stream`: values count wherever they stand. `records`: as a Fortran program reads them, skipping
 * what is left of the line after the header and after each contour.
 */
export type Layout = 'stream' | 'records';

export interface WireObject {
  name: Label;
  header: Header;
  headerRange: Range;
  /** The contours that were read whole; fewer than the header says only in a damaged file. */
  contours: number;
  /** x, y, z, contour by contour, before any transform. */
  points: Float64Array;
  layout: Layout;
  end: number;
}

export class Wireframe {
  constructor(
    readonly title: Label,
    readonly objects: WireObject[],
  ) {}
}

export function headerFrom(values: number[]): Header {
  const [id, contours, pointsPerContour, localSymmetry] = values;
  const triple = (first: number): Vec3 => [values[first], values[first + 1], values[first + 2]];
  const [rotation, translation, scale] = [triple(4), triple(7), triple(10)];
  return { id, contours, pointsPerContour, localSymmetry, rotation, translation, scale, globalSymmetry: values[13] };
}

export function headerValues(header: Header): number[] {
  const { id, contours, pointsPerContour, localSymmetry, rotation, translation, scale, globalSymmetry } = header;
  return [id, contours, pointsPerContour, localSymmetry, ...rotation, ...translation, ...scale, globalSymmetry];
}

export function panelCount({ contours, header }: WireObject): number {
  return Math.max(0, contours - 1) * Math.max(0, header.pointsPerContour - 1);
}

/** The point at which a panel begins. With n points to a contour, its corners are that plus 0, 1, n + 1 and n. */
export function firstCorner({ header }: WireObject, panel: number): number {
  return panel + Math.floor(panel / (header.pointsPerContour - 1));
}

export function displayName(name: Label, position: number): string {
  return name.text || `Object ${position + 1}`;
}
