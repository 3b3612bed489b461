/** Curves (8.10), surfaces (8.11) and mathematical functions (8.12) as a file stores them. */
import type { Interval, SplineCurveData, SplineSurfaceData } from '../../../../../shared/document/exact';
import type { Matrix, Vec3 } from '../../../../../shared/document/scene';
import type { Attribute } from '../../entities/base';

export interface Located {
  /** A bit of the entity's own fields, which is how the inspector finds it again in its section. */
  bit: number;
}

/** What the CAD system called an entity (BaseTopology). */
export interface Identity {
  attributes: readonly Attribute[];
  name: string | null;
  id: number;
}

export interface Domain {
  u: Interval;
  v: Interval;
}

export type ScalarFunctionRecord =
  | { kind: 'polynomial'; coefficients: Float64Array }
  | { kind: 'trigonometric'; amplitude: number; phase: number; frequency: number; offset: number }
  | { kind: 'fraction'; numerator: ScalarFunctionRecord; denominator: ScalarFunctionRecord }
  | { kind: 'arctan-cos'; factor: number; amplitude: number; frequency: number; phase: number }
  | { kind: 'combination'; terms: { coefficient: number; term: ScalarFunctionRecord }[] };

export type SpaceFunctionRecord =
  | { kind: 'linear'; matrix: Matrix }
  | { kind: 'non-linear'; left?: SpaceFunctionRecord; right?: SpaceFunctionRecord; angleFactor: number };

/** The curve is its canonical form at `scale` t + `offset`, moved by `matrix`. */
export interface CurvePlacement {
  matrix: Matrix;
  interval: Interval;
  scale: number;
  offset: number;
}

export interface ConstantPitchHelix {
  kind: 'helix';
  turnsLeft: boolean;
  start: Vec3;
  origin: Vec3;
  axis: Vec3;
  pitch: number;
  radiusGrowth: number;
}

export interface VariablePitchHelix {
  kind: 'variable helix';
  turnsLeft: boolean;
  start: Vec3;
  axis: Vec3;
  xAxis: Vec3;
  radiusLaw: ScalarFunctionRecord;
  heightLaw: ScalarFunctionRecord;
  angleLaw: ScalarFunctionRecord;
}

export interface IntersectionShape {
  kind: 'intersection curve';
  first?: SurfaceRecord;
  second?: SurfaceRecord;
  /** For each crossing point: x, y, z of its position and of its tangent, and its parameter. */
  positions: Float64Array;
  tangents: Float64Array;
  parameters: Float64Array;
}

export type CurveShape =
  | { kind: 'blend boundary'; blend?: SurfaceRecord; bound: number }
  | { kind: 'NURBS curve'; spline: SplineCurveData; isRational: boolean }
  | { kind: 'circle'; radius: number }
  | { kind: 'composite curve'; members: { curve?: CurveRecord; reversed: boolean }[]; isClosed: boolean }
  | { kind: 'curve on surface'; uvCurve?: CurveRecord; surface?: SurfaceRecord }
  | { kind: 'ellipse'; radiusX: number; radiusY: number }
  | { kind: 'equation curve'; x: ScalarFunctionRecord; y: ScalarFunctionRecord; z?: ScalarFunctionRecord }
  | ConstantPitchHelix
  | VariablePitchHelix
  | { kind: 'hyperbola'; semiAxis: number; semiImageAxis: number; isNominal: boolean }
  | IntersectionShape
  | { kind: 'line' }
  | { kind: 'offset curve'; base?: CurveRecord; planeNormal: Vec3; distance: number }
  | { kind: 'parabola'; focalLength: number; isNominal: boolean }
  | { kind: 'polyline'; points: Float64Array }
  | { kind: 'transformed curve'; base?: CurveRecord; map?: SpaceFunctionRecord }
  /** Only the file's schema describes it. */
  | { kind: 'curve of a later version'; type: number };

export interface CurveRecord extends Located {
  shape: CurveShape;
  /** A NURBS curve has none. */
  placement?: CurvePlacement;
}

/** As in 7.3.4.5: the coefficients apply to the surface's own u and v, before they are swapped. */
export interface SurfacePlacement {
  matrix: Matrix;
  swap: boolean;
  domain: Domain;
  scaleU: number;
  scaleV: number;
  offsetU: number;
  offsetV: number;
}

export interface RollingBallShape {
  kind: 'rolling-ball blend';
  bounds: { surface?: SurfaceRecord; curve?: CurveRecord }[];
  center?: CurveRecord;
  radius: number;
  /** Whether v is an angle, not a fraction of the way between the bounds. */
  isAngular: boolean;
}

/** Quintic Hermite data. The three vector arrays interleave the centre, the first rail and the second rail. */
export interface FilletShape {
  kind: 'fillet blend';
  parameters: Float64Array;
  points: Float64Array;
  tangents: Float64Array;
  secondDerivatives: Float64Array;
  angles: Float64Array;
  angleDerivatives: Float64Array;
  angleSecondDerivatives: Float64Array;
  secondRailV: number;
  trimV: Interval;
}

export type SurfaceShape =
  | { kind: 'tube'; center?: CurveRecord; origin?: CurveRecord; tangent?: CurveRecord }
  | RollingBallShape
  | FilletShape
  | { kind: 'NURBS surface'; spline: SplineSurfaceData; isRational: boolean }
  | { kind: 'cone'; radius: number; halfAngle: number }
  | { kind: 'cylinder'; radius: number }
  | { kind: 'cylindrical surface'; base?: SurfaceRecord }
  | { kind: 'offset surface'; base?: SurfaceRecord; distance: number }
  | { kind: 'pipe'; center?: CurveRecord; origin?: CurveRecord; radius: number }
  | { kind: 'plane' }
  | { kind: 'ruled surface'; first?: CurveRecord; second?: CurveRecord }
  | { kind: 'sphere'; radius: number }
  | { kind: 'surface of revolution'; origin: Vec3; xAxis: Vec3; yAxis: Vec3; base?: CurveRecord }
  | { kind: 'extrusion'; sweep: Vec3; base?: CurveRecord }
  | { kind: 'surface from curves'; origin: Vec3; first?: CurveRecord; second?: CurveRecord }
  | { kind: 'torus'; majorRadius: number; minorRadius: number }
  | { kind: 'transformed surface'; base?: SurfaceRecord; map?: SpaceFunctionRecord }
  /** Only the file's schema describes it. */
  | { kind: 'surface of a later version'; type: number };

export interface SurfaceRecord extends Located {
  shape: SurfaceShape;
  /** A NURBS surface has none. */
  placement?: SurfacePlacement;
}
