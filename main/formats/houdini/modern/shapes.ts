/** The fields of each kind of primitive, besides its vertices. */
import { LIMITS } from '../../../../shared/limits';
import { JsonRecord } from '../json/record';
import type { JsonValue } from '../json/value';
import { HOUDINI_LIMITS } from '../model/limits';
import type {
  Basis,
  Connectivity,
  GridShape,
  Profiles,
  QuadricShape,
  Shape,
  SoupShape,
  TrimRegion,
} from '../model/shapes';
import type { ModernContext } from './context';
import { readReals, readTransform, type Fields } from './fields';
import { readNumbersBelow } from './groups';
import { isPacked, readPacked } from './packed';
import { readVolume } from './volume';

const CONNECTIVITIES = new Map<string, Connectivity>([
  ['rows', 'rows'],
  ['cols', 'cols'],
  ['columns', 'cols'],
  ['rowcol', 'rowcol'],
  ['rowscols', 'rowcol'],
  ['triangles', 'tri'],
  ['alttriangles', 'atri'],
  ['revtriangles', 'revtri'],
]);

export function readShape(
  kind: string,
  fields: Fields,
  vertexCount: number,
  context: ModernContext,
): Shape | undefined {
  switch (kind) {
    case 'Poly':
    case 'Tetrahedron':
    case 'TriFan':
    case 'TriStrip':
      return undefined;
    case 'Part':
      return readParticles(fields);
    case 'PolySoup':
      return readSoup(fields, vertexCount, context);
    case 'NURBCurve':
    case 'BezierCurve':
      return { type: 'curve', basis: readBasis(fields.need('basis'), kind, context) };
    case 'Mesh':
    case 'NURBMesh':
    case 'BezierMesh':
      return readGrid(kind, fields, context);
    case 'TriBezier':
      return { type: 'triangle', order: fields.need('order').integer('an order', 2, LIMITS.degree + 1) };
    case 'Circle':
    case 'Sphere':
    case 'Tube': {
      const tube = { taper: fields.number('taper') ?? 1, hasCaps: fields.flag('caps') ?? false };
      return { type: kind.toLowerCase() as QuadricShape['type'], transform: readTransform(fields), ...tube };
    }
    case 'MetaBall':
    case 'MetaSQuad':
      return readMeta(kind, fields);
    case 'Volume':
      return readVolume(fields, context);
    default:
      return isPacked(kind, fields) ? readPacked(kind, fields, context) : readUnknown(fields, context);
  }
}

function readUnknown(fields: Fields, { allowance }: ModernContext): Shape {
  allowance.spend(2048 * fields.names().length, 'The fields of a primitive', fields.source);
  return { type: 'unknown', fields: fields.describe() };
}

function readMeta(kind: string, fields: Fields): Shape {
  const exponent = (axes: string): number => fields.number(`${axes}-exponent`) ?? 1;
  return {
    type: 'meta',
    transform: readTransform(fields),
    kernel: fields.text('metakernel') ?? 'wyvill',
    weight: fields.number('metaweight') ?? 1,
    exponents: kind === 'MetaSQuad' ? [exponent('xy'), exponent('z')] : undefined,
  };
}

function readParticles(fields: Fields): Shape | undefined {
  const stored = fields.record('renderproperties');
  if (!stored) return undefined;
  const settings = {
    type: stored.text('type') ?? 'sphere',
    size: Math.fround(stored.number('size') ?? 0.05),
    blurTime: Math.fround(stored.number('blurtime') ?? 0),
    hasMotionBlur: stored.flag('motionblur') ?? false,
    hasSphereNormals: stored.flag('spherenormals') ?? false,
    isVirtual: stored.flag('virtual') ?? false,
  };
  return { type: 'particles', settings };
}

function readSoup(fields: Fields, vertexCount: number, { allowance }: ModernContext): SoupShape {
  const what = 'polygon sizes, their repeats and corners';
  const [sizeList, repeatList, cornerList] = fields.need('polyinfo').list(what, 3).items(what);
  allowance.spend(16 * (cornerList.length + sizeList.length), `${cornerList.length} corners`, cornerList);
  const corners = readNumbersBelow(cornerList, vertexCount, 'vertex');
  const distinct = sizeList.numbers(Uint32Array, 'polygon sizes');
  const repeats = repeatList.list('one repeat count for each size', distinct.length).numbers(Uint32Array, 'repeats');
  const needed = distinct.reduce((sum, size, i) => sum + size * repeats[i], 0);
  if (needed !== corners.length) throw cornerList.unexpected(`the ${needed} corners that the polygon sizes add up to`);
  const sizes = new Uint32Array(distinct.reduce((sum, size, i) => sum + (size > 0 ? repeats[i] : 0), 0));
  let end = 0;
  distinct.forEach((size, i) => size > 0 && sizes.fill(size, end, (end += repeats[i])));
  return { type: 'soup', sizes, corners };
}

function readBasis(value: JsonValue, kind: string, { allowance }: ModernContext): Basis {
  const record = new JsonRecord(value, 'a basis');
  const type = kind.startsWith('NURB') ? 'nurbs' : 'bezier';
  const knots = type === 'nurbs' ? record.need('knots') : record.get('knots');
  if (knots && knots.length > HOUDINI_LIMITS.knots)
    throw knots.unexpected(`at most the limit of ${HOUDINI_LIMITS.knots} knots`);
  allowance.spend(16 * (knots?.length ?? 0), 'A list of knots', value);
  return {
    type,
    order: record.need('order').integer('an order', 2, LIMITS.degree + 1),
    touchesEnds: record.flag('endinterpolation') ?? true,
    knots: knots && readReals(knots, 'knots'),
    isComplete: true,
  };
}

function readGrid(kind: string, fields: Fields, context: ModernContext): GridShape {
  const list = fields.need('vertex');
  let columns = 0;
  list.each(
    'rows of vertices',
    (row, i) => (columns = row.list('a row of vertices', i > 0 ? columns : undefined).length),
  );
  const grid: GridShape = {
    type: 'grid',
    columns,
    rows: list.length,
    wrapsU: fields.flag('uwrap') ?? false,
    wrapsV: fields.flag('vwrap') ?? false,
    connectivity: CONNECTIVITIES.get(fields.text('surface') ?? '') ?? 'quad',
  };
  if (kind === 'Mesh') return grid;
  const bases = {
    u: readBasis(fields.need('ubasis'), kind, context),
    v: readBasis(fields.need('vbasis'), kind, context),
  };
  const profiles = fields.get('profiles');
  return { ...grid, bases, profiles: profiles?.length ? readProfiles(profiles, context) : undefined };
}

function readProfiles(value: JsonValue, context: ModernContext): Profiles {
  const record = new JsonRecord(value, 'the profiles');
  const curves = context.nested(value, true);
  const regions = (record.get('trimregions')?.items('trim regions') ?? []).map((item): TrimRegion => {
    const region = new JsonRecord(item, 'a trim region');
    const faces = region.need('faces').items('faces');
    context.allowance.spend(256 * (faces.length + 1), 'A trim region', item);
    const pieces = faces.map((face) => {
      const piece = new JsonRecord(face, 'a trim curve');
      const profile = piece.need('face').integer('a profile number', 0, curves.primitives.count - 1);
      return { profile, start: piece.number('u0') ?? -Infinity, end: piece.number('u1') ?? Infinity };
    });
    return { isNatural: region.flag('opencasual') ?? false, pieces };
  });
  return { curves, trimLevel: record.number('altitude') ?? 0, regions };
}
