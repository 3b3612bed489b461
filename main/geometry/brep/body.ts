/** A boundary representation in terms of no file format, and what meshing it gives. */
import type { Curve, Interval, Surface } from '../../../shared/document/exact';
import type { Mesh, Vec3 } from '../../../shared/document/scene';

export interface BrepEdge {
  /** Runs from `start` to `end`. Without it, the edge is where a coedge's `uvCurve` puts it. */
  curve?: Curve;
  /** The part of the curve in use. Without it, the part between the vertices, or else the whole domain. */
  interval?: Interval;
  /** Indices into `BrepBody.vertices`. */
  start?: number;
  end?: number;
  tolerance?: number;
}

/** One use of an edge by a loop. */
export interface BrepCoedge {
  edge: number;
  /** Whether the loop runs from the edge's end to its start. A hint: where the ends meet decides. */
  reversed: boolean;
  /** The edge in the surface's parameter plane, over the curve's whole domain and in either direction. */
  uvCurve?: Curve;
}

export interface BrepLoop {
  /** In order around the loop. */
  coedges: BrepCoedge[];
  /**
   * False if the face lies to the left of the loop as seen against Su x Sv, true if to the right, absent if unknown.
   * It only matters where the surface leaves a choice, as a sphere does.
   */
  reversed?: boolean;
}

export interface BrepFace {
  /** Absent where it could not be built; the edges are drawn all the same. */
  surface?: Surface;
  /** In any order. With none, the face is the whole domain. */
  loops: BrepLoop[];
  /** Whether the outside is against Su x Sv. */
  reversed: boolean;
  /** Faces with the same number form one shell; shells count from 0. */
  shell: number;
  /** Replaces the surface's domain. */
  domain?: { u: Interval; v: Interval };
  /** A point inside the face, for surfaces on which the loops leave a choice. */
  innerPoint?: Vec3;
  tolerance?: number;
}

/** Edges that no face uses are drawn too, so a wire body is a body without faces. */
export interface BrepBody {
  vertices: Vec3[];
  edges: BrepEdge[];
  faces: BrepFace[];
  /** How far vertices, curves and surfaces that meet may lie from one another. */
  tolerance: number;
}

export interface ShellReport {
  /** Whether its faces use each of their edges an even number of times, so that the mesh should be closed. */
  closed: boolean;
  /** Sides of triangles that no other triangle of the shell meets. */
  openSides: number;
}

export interface BodyMesh {
  /** Triangles, with the index of their face as the element. */
  faces: Mesh;
  /** Lines, with the index of their edge as the element. */
  edges: Mesh;
  /** By face, why it is missing, beyond the deviation or not true to its loops. All other faces are meshed. */
  faceFaults: Map<number, string>;
  /** By edge, why it is not drawn. */
  edgeFaults: Map<number, string>;
  /** By edge, how far its curve was moved to where its faces meet. */
  repairedEdges: Map<number, number>;
  /** Computed on demand, since only tests and reports need it. */
  shells(): ShellReport[];
  deviation: number;
}
