/** What the builders of meshes share. */
import type { Surface } from '../../../../shared/document/exact';
import type { Matrix, Mesh } from '../../../../shared/document/scene';
import { fromAxes } from '../../../../shared/matrix';
import { vectorAt } from '../../../../shared/vector';
import type { TriangleBudget } from '../../../geometry/tessellation/accuracy';
import type { Geometry, Reals } from '../model/geometry';
import type { Transform } from '../model/shapes';
import type { Rows, Shading } from './shading';

/** The geometry whose splines a mesh's elements are, or else the surface of each element. */
export type ExactSource = Geometry | ((element: number) => Surface | undefined);

/** A mesh with the rows behind its vertices. Its elements are primitive numbers, unless it has `arePointsLoose`. */
export interface Drawn {
  mesh: Mesh;
  rows: Rows;
  arePointsLoose?: boolean;
  exact?: ExactSource;
}

export interface DrawContext {
  geometry: Geometry;
  shading: Shading;
  deviation(): number;
  budget: TriangleBudget;
  /** `fault` follows "Primitive 12". */
  report(primitive: number, severity: 'error' | 'warning', topic: string, fault: string): void;
}

export function gatherPositions(positions: Reals, points: Uint32Array): Reals {
  const gathered = new (positions instanceof Float32Array ? Float32Array : Float64Array)(3 * points.length);
  for (let i = 0, to = 0; i < points.length; i++) {
    const from = 3 * points[i];
    gathered[to++] = positions[from];
    gathered[to++] = positions[from + 1];
    gathered[to++] = positions[from + 2];
  }
  return gathered;
}

export function lookUp(table: Uint32Array, indices: Uint32Array): Uint32Array {
  const found = new Uint32Array(indices.length);
  for (let i = 0; i < indices.length; i++) found[i] = table[indices[i]];
  return found;
}

export function rowsOf(geometry: Geometry, vertex: Uint32Array, primitive: Uint32Array): Required<Rows> {
  return { point: lookUp(geometry.vertexPoints, vertex), vertex, primitive };
}

/** The rows of a mesh in which every vertex stands for the one vertex of a primitive. */
export function anchorRows(geometry: Geometry, primitive: Uint32Array): Required<Rows> {
  const { vertices, starts } = geometry.primitives;
  return rowsOf(geometry, lookUp(vertices.values, lookUp(starts.values, primitive)), primitive);
}

/** The primitive's 3 by 3 transform about its point. */
export function placementOf(geometry: Geometry, primitive: number, transform: Transform): Matrix {
  const origin = vectorAt(geometry.positions, 3 * geometry.anchorOf(primitive));
  return fromAxes(vectorAt(transform, 0), vectorAt(transform, 3), vectorAt(transform, 6), origin);
}
