/** Surfaces (8.11). */
import { IDENTITY } from '../../../../../shared/matrix';
import { readTransformation3d } from '../../entities/transformation';
import { TYPE } from '../../stream/entity-types';
import type { Meaning } from '../../stream/meaning';
import type { SectionReader } from '../../stream/section-reader';
import type { SurfacePlacement, SurfaceRecord, SurfaceShape } from '../records/shapes';
import { EXTEND_TYPES, KNOT_TYPES, readControlPoints, readDomain, readIdentity } from './common-fields';
import { readCurvePointer } from './curves';
import { readSpaceFunction } from './functions';
import { readPointer, type Scope } from './pointers';

export const SURFACE_BASE = 76;
const NURBS = 80;
const BLEND_04 = 94;

const FORM_NAMES =
  'Plane Cylindrical Conical Spherical Revolution Ruled GeneralizedCone Quadric LinearExtrusion Unspecified Polynomial';
const SURFACE_FORMS: Meaning = { values: { ...FORM_NAMES.split(' ') } };

/** By type number, what follows the parameterisation. */
const SHAPE_READERS: Record<number, ((scope: Scope) => SurfaceShape) | undefined> = {
  77: (scope) => ({
    kind: 'tube',
    center: readCurvePointer(scope, 'center_curve'),
    origin: readCurvePointer(scope, 'origin_curve'),
    tangent: readCurvePointer(scope, 'tangent_curve'),
  }),
  78: readRollingBall,
  79: readFillet,
  81: ({ reader }) => ({ kind: 'cone', radius: reader.double('radius'), halfAngle: reader.double('semi_angle') }),
  82: ({ reader }) => ({ kind: 'cylinder', radius: reader.double('radius') }),
  83: readCylindrical,
  84: (scope) => ({
    kind: 'offset surface',
    base: readSurfacePointer(scope, 'base_surface'),
    distance: scope.reader.double('offset_distance'),
  }),
  85: (scope) => ({
    kind: 'pipe',
    center: readCurvePointer(scope, 'center_curve'),
    origin: readCurvePointer(scope, 'origin_curve'),
    radius: scope.reader.double('radius'),
  }),
  86: () => ({ kind: 'plane' }),
  87: (scope) => ({
    kind: 'ruled surface',
    first: readCurvePointer(scope, 'first_curve'),
    second: readCurvePointer(scope, 'second_curve'),
  }),
  88: ({ reader }) => ({ kind: 'sphere', radius: reader.double('radius') }),
  89: readRevolution,
  90: (scope) => ({
    kind: 'extrusion',
    sweep: scope.reader.vector3('sweep_vector'),
    base: readCurvePointer(scope, 'base_curve'),
  }),
  91: (scope) => ({
    kind: 'surface from curves',
    origin: scope.reader.vector3('origin'),
    first: readCurvePointer(scope, 'first_curve'),
    second: readCurvePointer(scope, 'second_curve'),
  }),
  92: ({ reader }) => ({
    kind: 'torus',
    majorRadius: reader.double('major_radius'),
    minorRadius: reader.double('minor_radius'),
  }),
  93: (scope) => ({
    kind: 'transformed surface',
    base: readSurfacePointer(scope, 'base_surface'),
    map: readSpaceFunction(scope, 'math_transformation'),
  }),
};

export function readSurfacePointer(scope: Scope, role: string): SurfaceRecord | undefined {
  return readPointer(scope, role, readSurface, scope.surfaces);
}

export function isSurfaceType(type: number): boolean {
  return type === NURBS || type in SHAPE_READERS;
}

export function readSurfaceContent({ reader }: Scope): void {
  readIdentity(reader);
  reader.unsigned('extension_type', EXTEND_TYPES);
}

export function readSurface(scope: Scope, type: number): SurfaceRecord {
  const { reader } = scope;
  const bit = reader.position;
  const readShape = SHAPE_READERS[type];
  if (!isSurfaceType(type)) {
    if (reader.schema.has(type)) return { bit, shape: { kind: 'surface of a later version', type } };
    if (type === BLEND_04) reader.fail('A Blend04 surface has no published layout, so nothing after it can be read');
    reader.unexpectedType(type, 'a surface');
  }
  readSurfaceContent(scope);
  const placement = readShape && readPlacement(reader, type === TYPE.plane);
  return { bit, shape: readShape ? readShape(scope) : readNurbs(reader), placement };
}

/** A plane has neither the bit before its transformation nor the one that swaps u and v. */
function readPlacement(reader: SectionReader, isPlane: boolean): SurfacePlacement {
  return {
    matrix: isPlane || reader.boolean('has_transform') ? readTransformation3d(reader) : IDENTITY,
    swap: !isPlane && reader.boolean('swap_uv'),
    domain: readDomain(reader),
    scaleU: reader.double('u_param_coeff_a'),
    scaleV: reader.double('v_param_coeff_a'),
    offsetU: reader.double('u_param_coeff_b'),
    offsetV: reader.double('v_param_coeff_b'),
  };
}

function readNurbs(reader: SectionReader): SurfaceShape {
  const isRational = reader.boolean('is_rational');
  const degreeU = reader.unsigned('degree_in_u');
  const degreeV = reader.unsigned('degree_in_v');
  const countU = reader.unsigned('highest_index_of_control_points_in_u') + 1;
  const countV = reader.unsigned('highest_index_of_control_points_in_v') + 1;
  const knotsU = reader.unsigned('highest_index_of_knots_in_u') + 1;
  const knotsV = reader.unsigned('highest_index_of_knots_in_v') + 1;
  const points = readControlPoints(reader, countU * countV, true, isRational);
  const u = { degree: degreeU, count: countU, knots: reader.doubles(knotsU, 'knots_in_u') };
  const v = { degree: degreeV, count: countV, knots: reader.doubles(knotsV, 'knots_in_v') };
  reader.unsigned('knot_type', KNOT_TYPES);
  reader.unsigned('surface_form', SURFACE_FORMS);
  return { kind: 'NURBS surface', spline: { u, v, points }, isRational };
}

function readRollingBall(scope: Scope): SurfaceShape {
  const { reader } = scope;
  const bounds = [0, 1].map((side) => ({
    surface: readSurfacePointer(scope, `bound_surface_${side}`),
    curve: readCurvePointer(scope, `bound_curve_${side}`),
  }));
  const center = readCurvePointer(scope, 'center_curve');
  reader.boolean('center_curve_sense');
  reader.boolean('bound_surface_0_sense');
  reader.boolean('bound_surface_1_sense');
  const radius = Math.max(Math.abs(reader.double('radius_0')), Math.abs(reader.double('radius_1')));
  readSurfacePointer(scope, 'cliff_surface_0');
  readSurfacePointer(scope, 'cliff_surface_1');
  const type = reader.character('parameterization_type', { values: { 0: 'fraction', 1: 'angle' } });
  return { kind: 'rolling-ball blend', bounds, center, radius, isAngular: type === 1 };
}

/** Against Table 291, the counts are unsigned and each array of vectors holds three curves. */
function readFillet({ reader }: Scope): SurfaceShape {
  const count = reader.count('number_of_elements', 63);
  const parameters = reader.doubles(count, 'parameters');
  reader.open('multiplicities');
  for (let i = 0; i < count; i++) reader.integer('multiplicity');
  reader.close();
  const shape: SurfaceShape = {
    kind: 'fillet blend',
    parameters,
    points: reader.doubles(9 * count, 'points'),
    angles: reader.doubles(count, 'rail_2_angles_v'),
    tangents: reader.doubles(9 * count, 'tangents'),
    angleDerivatives: reader.doubles(count, 'rail_2_derivatives_v'),
    secondDerivatives: reader.doubles(9 * count, 'second_derivatives'),
    angleSecondDerivatives: reader.doubles(count, 'rail_2_second_derivatives'),
    secondRailV: reader.double('rail_2_parameter_v'),
    trimV: [reader.double('trim_v_min'), reader.double('trim_v_max')],
  };
  for (let i = 0; i < 6; i++) reader.integer(`reserved_int_${i}`);
  reader.characters(3, 'reserved_chars');
  reader.doubles(reader.unsigned('number_of_supplemental_doubles'), 'supplemental_doubles');
  return shape;
}

function readCylindrical(scope: Scope): SurfaceShape {
  const base = readSurfacePointer(scope, 'base_surface');
  scope.reader.double('tolerance');
  return { kind: 'cylindrical surface', base };
}

function readRevolution(scope: Scope): SurfaceShape {
  const { reader } = scope;
  reader.double('tolerance');
  return {
    kind: 'surface of revolution',
    origin: reader.vector3('origin'),
    xAxis: reader.vector3('x_axis'),
    yAxis: reader.vector3('y_axis'),
    base: readCurvePointer(scope, 'base_curve'),
  };
}
