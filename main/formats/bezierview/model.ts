/** A BezierView file as it is stored. */
import type { Surface } from '../../../shared/document/exact';
import { bezierTriangle, trianglePointCount } from '../../geometry/splines/bezier-triangle';
import { withoutWeights } from '../../geometry/analysis/control-nets';
import { bezierPatch } from '../../geometry/splines/spline-surface';

export interface PatchType {
  code: number;
  name: string;
  shape: 'polyhedron' | 'triangle' | 'quad';
  /** The whole numbers that follow the type. */
  sizes: string[];
  isRational?: boolean;
  hasNormals?: boolean;
}

const UV = ['degree in u', 'degree in v'];

export const PATCH_TYPES: PatchType[] = [
  { code: 1, name: 'polyhedron', shape: 'polyhedron', sizes: ['number of vertices', 'number of faces'] },
  { code: 3, name: 'triangular patch', shape: 'triangle', sizes: ['degree'] },
  { code: 4, name: 'tensor-product patch', shape: 'quad', sizes: ['degree'] },
  { code: 5, name: 'tensor-product patch', shape: 'quad', sizes: UV },
  { code: 8, name: 'rational tensor-product patch', shape: 'quad', sizes: UV, isRational: true },
  { code: 9, name: 'PN triangle', shape: 'triangle', sizes: ['degree', 'normal degree'], hasNormals: true },
  { code: 10, name: 'PN quad', shape: 'quad', sizes: [...UV, ...UV.map((size) => `normal ${size}`)], hasNormals: true },
  { code: 11, name: 'rational triangular patch', shape: 'triangle', sizes: ['degree'], isRational: true },
];

/** One segment of the file. A polyhedron counts as one patch, and its vertices as control points. */
export interface Patch {
  type: PatchType;
  sizes: number[];
  /** Index into `BezierFile.groups`. */
  group: number;
  firstPoint: number;
  pointCount: number;
  /** The normals of a PN patch, or the faces of a polyhedron. */
  firstExtra: number;
  extraCount: number;
  /** Byte offsets: of the type, after the sizes, and after the last number. */
  start: number;
  headerEnd: number;
  end: number;
}

/** The name identifies a group. Patches before the first group line are in one whose name is empty. */
export interface PatchGroup {
  name: string;
  /** The last one given. */
  colorNumber: number;
  patches: number[];
}

export interface GroupLine {
  group: number;
  colorNumber: number;
  /** A subdivision depth for the original viewer, such as "#3". */
  depth?: string;
  start: number;
  end: number;
}

export class BezierFile {
  readonly patches: Patch[] = [];
  readonly groups: PatchGroup[] = [];
  readonly groupLines: GroupLine[] = [];
  /** w x, w y, w z and w, as rational patches store them. */
  points: Float64Array = new Float64Array(0);
  /** x, y, z and 1, so that they can be evaluated like points. */
  normals: Float64Array = new Float64Array(0);
  /** Face n has the `corners` from `faceStarts[n]` up to `faceStarts[n + 1]`. They count within their polyhedron. */
  faceStarts: Uint32Array = Uint32Array.of(0);
  corners: Int32Array = new Int32Array(0);
  private positions: Float64Array = new Float64Array(0);

  pointsOf({ firstPoint, pointCount }: Patch): Float64Array {
    return this.points.subarray(4 * firstPoint, 4 * (firstPoint + pointCount));
  }

  /** x, y, z after dividing by the weights. They are good until the next call. */
  positionsOf(patch: Patch): Float64Array {
    if (this.positions.length !== 3 * patch.pointCount) this.positions = new Float64Array(3 * patch.pointCount);
    return withoutWeights(this.pointsOf(patch), this.positions);
  }

  normalsOf({ firstExtra, extraCount }: Patch): Float64Array {
    return this.normals.subarray(4 * firstExtra, 4 * (firstExtra + extraCount));
  }

  cornersOf(face: number): Int32Array {
    return this.corners.subarray(this.faceStarts[face], this.faceStarts[face + 1]);
  }

  surfaceOf(patch: Patch): Surface {
    return bezierFunction(patch.type, degreesOf(patch), this.pointsOf(patch));
  }

  /** The second Bezier function of a PN patch. */
  normalFieldOf(patch: Patch): Surface {
    return bezierFunction(patch.type, normalDegreesOf(patch), this.normalsOf(patch));
  }
}

type Degrees = [u: number, v: number];

function bezierFunction(type: PatchType, [u, v]: Degrees, points: Float64Array): Surface {
  return type.shape === 'triangle' ? bezierTriangle({ degree: u, points }) : bezierPatch(u, v, points);
}

export function degreesOf({ type, sizes }: Pick<Patch, 'type' | 'sizes'>): Degrees {
  return [sizes[0], type.shape === 'triangle' ? sizes[0] : (sizes[1] ?? sizes[0])];
}

export function normalDegreesOf({ type, sizes }: Pick<Patch, 'type' | 'sizes'>): Degrees {
  return type.shape === 'triangle' ? [sizes[1], sizes[1]] : [sizes[2], sizes[3]];
}

export function netSize(type: PatchType, [u, v]: Degrees): number {
  return type.shape === 'triangle' ? trianglePointCount(u) : (u + 1) * (v + 1);
}
