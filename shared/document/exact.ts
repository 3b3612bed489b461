import type { Vec3 } from './scene';

export type Interval = [number, number];

/** A B-spline basis with every repeated knot written out: knots = count + degree + 1. */
export interface SplineBasis {
  degree: number;
  count: number;
  knots: Float64Array;
}

/** Control points are x, y, z, w, with x, y and z already multiplied by w. */
export interface SplineCurveData {
  basis: SplineBasis;
  points: Float64Array;
}

/** Control point (i, j) is number i * v.count + j. A Bezier patch is a spline with one span. */
export interface SplineSurfaceData {
  u: SplineBasis;
  v: SplineBasis;
  points: Float64Array;
}

/** Rows run from the base to the apex: point j of row r has the index (degree - r - j, j, r). */
export interface BezierTriangleData {
  degree: number;
  points: Float64Array;
}

/** What a curve is, as far as measuring, control hulls and exact export need to know. */
export type CurveForm =
  | { type: 'line' }
  | { type: 'circle'; center: Vec3; axis: Vec3; radius: number }
  | { type: 'spline'; spline: SplineCurveData }
  | { type: 'other'; name: string };

export type SurfaceForm =
  | { type: 'plane'; point: Vec3; normal: Vec3 }
  | { type: 'cylinder'; point: Vec3; axis: Vec3; radius: number }
  | { type: 'cone'; apex: Vec3; axis: Vec3; halfAngle: number }
  | { type: 'sphere'; center: Vec3; radius: number }
  | { type: 'torus'; center: Vec3; axis: Vec3; majorRadius: number; minorRadius: number }
  | { type: 'spline'; spline: SplineSurfaceData }
  | { type: 'bezier-triangle'; triangle: BezierTriangleData }
  | { type: 'other'; name: string };

/** How many derivatives an evaluation gives. */
export type DerivativeOrder = 0 | 1 | 2;

/** A curve in space or, with z = 0, in a surface's parameter plane. */
export interface Curve {
  form: CurveForm;
  domain: Interval;
  /** Set where the curve repeats beyond its domain. */
  period?: number;
  /** Parameters inside the domain at which smoothness may drop, in rising order. */
  breaks?: ArrayLike<number>;
  /** Writes x, y, z of the point, then of the first and the second derivative: up to 9 numbers. */
  evaluate(t: number, order: DerivativeOrder, out: Float64Array): void;
}

/** The normal is Su x Sv. A Bezier triangle covers u >= 0, v >= 0, u + v <= 1. */
export interface Surface {
  form: SurfaceForm;
  /** An end may be infinite. */
  domainU: Interval;
  domainV: Interval;
  periodU?: number;
  periodV?: number;
  breaksU?: ArrayLike<number>;
  breaksV?: ArrayLike<number>;
  /** Writes x, y, z of S, then of Su and Sv, then of Suu, Suv and Svv: up to 18 numbers. */
  evaluate(u: number, v: number, order: DerivativeOrder, out: Float64Array): void;
  /** The parameters of the nearest point, where a closed form gives them. */
  invert?(x: number, y: number, z: number): [number, number];
}

/** The curves and surfaces behind the elements of meshes, in each mesh's own coordinates. */
export interface ExactShapes {
  surface(mesh: number, element: number): { surface: Surface; trimmed: boolean } | undefined;
  curve(mesh: number, element: number): Curve | undefined;
}
