/** Contexts, bodies and their topology (8.9) as a file stores them. A null or bad pointer is undefined. */
import type { Interval } from '../../../../../shared/document/exact';
import type { Vec3 } from '../../../../../shared/document/scene';
import type { Graphics } from '../../stream/section-reader';
import type { CompressedBrep, CompressedEdge } from './compressed';
import type { CurveRecord, Domain, Identity, Located, SurfaceRecord } from './shapes';

export const OPPOSITE = 0;
export const SAME = 1;

interface Item extends Located {
  identity?: Identity;
}

export interface VertexRecord extends Item {
  kind: 'vertex';
  position: Vec3;
}

export interface EdgeRecord extends Item {
  kind: 'edge';
  curve?: CurveRecord;
  interval?: Interval;
  start?: VertexRecord;
  end?: VertexRecord;
  tolerance?: number;
}

export interface CoedgeRecord extends Item {
  kind: 'coedge';
  edge?: EdgeRecord;
  uvCurve?: CurveRecord;
  orientation: number;
}

export interface LoopRecord extends Item {
  kind: 'loop';
  orientation: number;
  coedges: (CoedgeRecord | undefined)[];
}

export interface FaceRecord extends Item {
  kind: 'face';
  surface?: SurfaceRecord;
  domain?: Domain;
  tolerance?: number;
  loops: (LoopRecord | undefined)[];
}

export interface FaceUse {
  face?: FaceRecord;
  orientation: number;
}

export interface ShellRecord extends Item {
  kind: 'shell';
  isClosed: boolean;
  faces: FaceUse[];
}

export interface ConnexRecord extends Item {
  kind: 'connex';
  shells: ShellRecord[];
}

export type TopologyRecord =
  VertexRecord | EdgeRecord | CoedgeRecord | LoopRecord | FaceRecord | ShellRecord | ConnexRecord;

export type BodyShape =
  | { kind: 'B-rep'; shells: ShellRecord[] }
  | { kind: 'compressed B-rep'; brep: CompressedBrep }
  | { kind: 'wire'; edge?: EdgeRecord }
  | { kind: 'compressed wire'; tolerance: number; points: Vec3[]; edge: CompressedEdge }
  | { kind: 'null' };

export interface Body extends Item {
  shape: BodyShape;
  faceCount: number;
  /** The number of faces in the bodies before it, which is where its graphics start. */
  firstFace: number;
}

/** Against the standard, but no obstacle to reading on. */
export interface Breach extends Located {
  message: string;
}

export interface Context extends Located {
  tolerance: number;
  /** From the coordinates of its bodies to those of the part. */
  scale: number;
  bodies: Body[];
  /** Every curve and surface, by its number less one. */
  curves: (CurveRecord | undefined)[];
  surfaces: (SurfaceRecord | undefined)[];
  breaches: Breach[];
}

/** One record of the extra geometry (8.3.9.2). */
export interface ExtraContext extends Located {
  bodyCount: number;
  /** For each face of the context. */
  faceGraphics: (Graphics | undefined)[];
}
