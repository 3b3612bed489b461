/** Curves (8.10). */
import type { Vec3 } from '../../../../../shared/document/scene';
import { IDENTITY } from '../../../../../shared/matrix';
import { readTransformation2d, readTransformation3d } from '../../entities/transformation';
import type { Meaning } from '../../stream/meaning';
import type { SectionReader } from '../../stream/section-reader';
import type { CurvePlacement, CurveRecord, CurveShape } from '../records/shapes';
import { EXTEND_TYPES, KNOT_TYPES, readControlPoints, readDomain, readIdentity, readInterval } from './common-fields';
import { readScalarFunction, readSpaceFunction } from './functions';
import { readPointer, type Scope } from './pointers';
import { readSurfacePointer } from './surfaces';

export const CURVE_BASE = 11;
const NURBS = 13;

const CURVE_FORMS: Meaning = {
  values: {
    0: 'Unspecified',
    1: 'Polyline',
    2: 'CircularArc',
    3: 'EllipticArc',
    4: 'ParabolicArc',
    5: 'HyperbolicArc',
  },
};
const LIMIT_TYPES: Meaning = { values: { 0: 'Help', 1: 'Terminator', 2: 'Limit', 3: 'Boundary' } };

/** By type number, what follows the parameterisation. */
const SHAPE_READERS: Record<number, ((scope: Scope, is3d: boolean) => CurveShape) | undefined> = {
  12: readBlendBoundary,
  14: ({ reader }) => ({ kind: 'circle', radius: reader.double('radius') }),
  15: readComposite,
  16: readOnSurface,
  17: ({ reader }) => ({ kind: 'ellipse', radiusX: reader.double('rx'), radiusY: reader.double('ry') }),
  18: readEquation,
  19: readHelix,
  20: ({ reader }) => ({
    kind: 'hyperbola',
    semiAxis: reader.double('semi_axis'),
    semiImageAxis: reader.double('semi_image_axis'),
    isNominal: reader.character('type') === 1,
  }),
  21: readIntersection,
  22: () => ({ kind: 'line' }),
  23: (scope) => ({
    kind: 'offset curve',
    base: readCurvePointer(scope, 'base_curve'),
    planeNormal: scope.reader.vector3('offset_plane_normal'),
    distance: scope.reader.double('offset'),
  }),
  24: ({ reader }) => ({
    kind: 'parabola',
    focalLength: reader.double('focal_length'),
    isNominal: reader.character('type') === 1,
  }),
  25: readPolyline,
  26: (scope) => ({
    kind: 'transformed curve',
    base: readCurvePointer(scope, 'base_curve'),
    map: readSpaceFunction(scope, 'math_transformation'),
  }),
};

export function readCurvePointer(scope: Scope, role: string): CurveRecord | undefined {
  return readPointer(scope, role, readCurve, scope.curves);
}

export function isCurveType(type: number): boolean {
  return type === NURBS || type in SHAPE_READERS;
}

/** ContentCurve. Returns whether the curve is 3D. */
export function readCurveContent(scope: Scope): boolean {
  const { reader } = scope;
  readIdentity(reader);
  reader.unsigned('extend_type', EXTEND_TYPES);
  return (scope.curveIs3d = reader.boolean('is_3d'));
}

export function readCurve(scope: Scope, type: number): CurveRecord {
  const { reader } = scope;
  const bit = reader.position;
  const readShape = SHAPE_READERS[type];
  if (!isCurveType(type)) {
    if (!reader.schema.has(type)) reader.unexpectedType(type, 'a curve');
    return { bit, shape: { kind: 'curve of a later version', type } };
  }
  const is3d = readCurveContent(scope);
  const placement = readShape && readPlacement(reader, is3d);
  const shape = readShape ? readShape(scope, is3d) : readNurbs(reader, is3d);
  scope.curveIs3d = is3d;
  return { bit, shape, placement };
}

/** Most tables omit the bit before the transformation, but every curve has it. */
function readPlacement(reader: SectionReader, is3d: boolean): CurvePlacement {
  const readTransformation = is3d ? readTransformation3d : readTransformation2d;
  return {
    matrix: reader.boolean('has_transform') ? readTransformation(reader) : IDENTITY,
    interval: readInterval(reader, 'trim_interval'),
    scale: reader.double('coeff_a'),
    offset: reader.double('coeff_b'),
  };
}

function readNurbs(reader: SectionReader, is3d: boolean): CurveShape {
  const isRational = reader.boolean('is_rational');
  const degree = reader.unsigned('degree');
  const count = reader.unsigned('highest_index_of_control_points') + 1;
  const knotCount = reader.unsigned('highest_index_of_knots') + 1;
  const points = readControlPoints(reader, count, is3d, isRational);
  const knots = reader.doubles(knotCount, 'knots');
  reader.unsigned('knot_type', KNOT_TYPES);
  reader.unsigned('curve_form', CURVE_FORMS);
  return { kind: 'NURBS curve', spline: { basis: { degree, count, knots }, points }, isRational };
}

function readBlendBoundary(scope: Scope): CurveShape {
  const { reader } = scope;
  const blend = readSurfacePointer(scope, 'blend');
  const bound = reader.integer('bound');
  reader.doubles(3 * reader.unsigned('number_of_crossing_points'), 'crossing_points');
  reader.double('chord_error');
  reader.double('angle_error');
  readSurfacePointer(scope, 'bound_surface');
  reader.boolean('sense_bound_surface');
  reader.boolean('intersection_order');
  reader.boolean('sense_intersection_order');
  reader.double('base_parameter');
  reader.double('base_scale');
  readLimits(reader);
  return { kind: 'blend boundary', blend, bound };
}

function readLimits(reader: SectionReader): void {
  reader.vector3('start_limit');
  reader.unsigned('start_limit_type', LIMIT_TYPES);
  reader.vector3('end_limit');
  reader.unsigned('end_limit_type', LIMIT_TYPES);
}

function readComposite(scope: Scope): CurveShape {
  const { reader } = scope;
  const members = reader.list('subcurves', () => ({
    curve: readCurvePointer(scope, 'subcurve'),
    reversed: !reader.boolean('sense'),
  }));
  return { kind: 'composite curve', members, isClosed: reader.boolean('is_closed') };
}

function readOnSurface(scope: Scope): CurveShape {
  scope.reader.double('tolerance');
  const uvCurve = readCurvePointer(scope, 'uv_curve');
  const surface = readSurfacePointer(scope, 'surface');
  readDomain(scope.reader);
  return { kind: 'curve on surface', uvCurve, surface };
}

function readEquation(scope: Scope, is3d: boolean): CurveShape {
  readInterval(scope.reader, 'interval');
  const x = readScalarFunction(scope, 'x_function');
  const y = readScalarFunction(scope, 'y_function');
  return { kind: 'equation curve', x, y, z: is3d ? readScalarFunction(scope, 'z_function') : undefined };
}

/** Two vectors whose coordinates alternate. */
function readVectorPair(reader: SectionReader, name: string): [Vec3, Vec3] {
  const values = reader.doubles(6, name);
  return [
    [values[0], values[2], values[4]],
    [values[1], values[3], values[5]],
  ];
}

function readHelix(scope: Scope): CurveShape {
  const { reader } = scope;
  const type = reader.character('type', { values: { 0: 'constant pitch', 1: 'variable pitch' } });
  const turnsLeft = reader.boolean('trigonometric_orientation');
  const start = reader.vector3('start');
  if (type === 0) {
    const [origin, axis] = readVectorPair(reader, 'origin and direction');
    const pitch = reader.double('pitch');
    return { kind: 'helix', turnsLeft, start, origin, axis, pitch, radiusGrowth: reader.double('radius_evolution') };
  }
  if (type !== 1) reader.fail(`A helix has the unknown type ${type}`);
  const [axis, xAxis] = readVectorPair(reader, 'unit_z and unit_u');
  reader.doubles(4, 'reserved_doubles');
  const [radiusLaw, heightLaw, angleLaw] = ['radius_law', 'z_law', 'theta_law'].map((role) =>
    readScalarFunction(scope, role),
  );
  return { kind: 'variable helix', turnsLeft, start, axis, xAxis, radiusLaw, heightLaw, angleLaw };
}

function readIntersection(scope: Scope): CurveShape {
  const { reader } = scope;
  const first = readSurfacePointer(scope, 'surface_1');
  const second = readSurfacePointer(scope, 'surface_2');
  reader.boolean('sense_1');
  reader.boolean('sense_2');
  reader.boolean('sense_cross');
  const count = reader.count('number_of_crossings', 32);
  const [positions, tangents, parameters] = [3, 3, 1].map((size) => new Float64Array(size * count));
  for (let i = 0; i < count; i++) {
    reader.open('crossing');
    positions.set(reader.vector3('position'), 3 * i);
    reader.vector2('uv_surface_1');
    reader.vector2('uv_surface_2');
    tangents.set(reader.vector3('tangent'), 3 * i);
    parameters[i] = reader.double('parameter');
    reader.double('scale');
    reader.character('flags');
    reader.close();
  }
  readLimits(reader);
  reader.double('chord_error');
  reader.double('angle_error');
  reader.boolean('param_respected');
  return {
    kind: 'intersection curve',
    first,
    second,
    positions,
    tangents,
    parameters,
  };
}

function readPolyline({ reader }: Scope, is3d: boolean): CurveShape {
  const count = reader.unsigned('number_of_points');
  const stored = reader.doubles(count * (is3d ? 3 : 2), 'points');
  if (is3d) return { kind: 'polyline', points: stored };
  const points = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) points.set(stored.subarray(2 * i, 2 * i + 2), 3 * i);
  return { kind: 'polyline', points };
}
