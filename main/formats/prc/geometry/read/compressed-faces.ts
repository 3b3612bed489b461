/** The thirteen types of compressed face (8.9.21.5, 8.9.21.7). */
import type { Vec3 } from '../../../../../shared/document/scene';
import type { Meaning } from '../../stream/meaning';
import type { SectionReader } from '../../stream/section-reader';
import { type AnaShape, type CompressedFace, DEDUCED, type IsoShape } from '../records/compressed';
import type { CompressedBodyReader } from './compressed-body';
import { readCompressedPoint, readCompressedType } from './compressed-curves';
import { readCompressedNurbs } from './compressed-nurbs';
import { readInline } from './pointers';
import { readSurface } from './surfaces';

const FIRST_TYPE = 2;
const TYPES = [
  'HCG_IsoPlane',
  'HCG_IsoCylinder',
  'HCG_IsoTorus',
  'HCG_IsoSphere',
  'HCG_IsoCone',
  'HCG_IsoNurbs',
  'HCG_AnaPlane',
  'HCG_AnaCylinder',
  'HCG_AnaTorus',
  'HCG_AnaSphere',
  'HCG_AnaCone',
  'HCG_AnaNurbs',
  'HCG_AnaGenericFace',
] as const;

type FaceType = (typeof TYPES)[number];
type FaceContent = Omit<CompressedFace, 'bit' | 'shell'>;

const FIRST_BORDERS: Meaning = { values: { 0: 'Umin', 1: 'Umax', 2: 'Vmin', 3: 'Vmax' } };
const SURFACE_SENSE = 'orientation_surface_with_shell';
const LOOP_SENSE = 'orientation_loop_with_surface';

export function readFace(body: CompressedBodyReader, shell: number): CompressedFace {
  const { reader } = body;
  const bit = reader.position;
  const type: FaceType =
    TYPES[readCompressedType(reader) - FIRST_TYPE] ?? reader.fail('Expected a compressed face', bit);
  body.isIso = type.startsWith('HCG_Iso');
  reader.beginUntyped(type, bit);
  const read = type === 'HCG_IsoNurbs' ? readIsoNurbs : body.isIso ? readIso : readAna;
  const { shape, sameSense, loops, corners } = read(body, type);
  reader.endUntyped();
  return { bit, shell, shape, sameSense, loops, corners, identity: undefined };
}

function readNormal(reader: SectionReader): Vec3 {
  const x = reader.double('x');
  const y = reader.double('y');
  const z = Math.sqrt(Math.max(0, 1 - x * x - y * y));
  return [x, y, reader.boolean('positive_z') ? z : 0 - z];
}

function readIsoShape(reader: SectionReader, type: FaceType): IsoShape {
  if (type === 'HCG_IsoPlane') return { kind: 'iso plane', normal: readNormal(reader) };
  if (type === 'HCG_IsoTorus') return { kind: 'iso torus', firstIsMajor: reader.boolean('is_major_radius') };
  return { kind: type === 'HCG_IsoCylinder' ? 'iso cylinder' : type === 'HCG_IsoSphere' ? 'iso sphere' : 'iso cone' };
}

function readIso(body: CompressedBodyReader, type: FaceType): FaceContent {
  const { reader } = body;
  const shape = readIsoShape(reader, type);
  const sameSense = reader.boolean(SURFACE_SENSE);
  const loopSense = reader.boolean(LOOP_SENSE);
  const uses = [
    body.readEdge(),
    body.readEdge(),
    body.readImplicitEdge('third_trim_curve_is_not_yet_saved'),
    body.readImplicitEdge('fourth_trim_curve_is_not_yet_saved'),
  ];
  const corner = uses[2].isNew && uses[3].isNew ? body.readEnd('common_third_fourth') : DEDUCED;
  return { shape, sameSense, loops: [{ sameSense: loopSense, uses }], corners: [DEDUCED, DEDUCED, DEDUCED, corner] };
}

/** Against Table 214, the corner before the first side comes first, and a corner needs both its sides to be new. */
function readIsoNurbs(body: CompressedBodyReader): FaceContent {
  const { reader } = body;
  const sameSense = reader.boolean(SURFACE_SENSE);
  const loopSense = reader.boolean(LOOP_SENSE);
  // Real files have the two bits of the border the other way round from 8.9.21.5.14.1, and the third inverted.
  const firstBorder = [0, 2, 1, 3][reader.bits(2, 'first_curve', FIRST_BORDERS)];
  const isClockwise = !reader.boolean('is_counter_clockwise');
  const nurbs = readCompressedNurbs(reader, body.tolerance);
  const uses = [0, 1, 2, 3].map(() => body.readNurbsSide());
  const corners = uses.map((use, side) => (use.isNew && uses[(side + 3) % 4].isNew ? body.readEnd('loop') : DEDUCED));
  const shape = { kind: 'iso NURBS', firstBorder, isClockwise, ...nurbs } as const;
  return { shape, sameSense, loops: [{ sameSense: loopSense, uses }], corners };
}

function readAna(body: CompressedBodyReader, type: FaceType): FaceContent {
  const { reader } = body;
  const normal = type === 'HCG_AnaPlane' ? readNormal(reader) : undefined;
  const sameSense = reader.boolean(SURFACE_SENSE);
  const loops = reader.boolean('is_trimmed') ? body.readLoops() : [];
  const hasInnerPoint = type === 'HCG_AnaTorus' && loops.length > 0 && loops.every((loop) => body.isVertexLoop(loop));
  return { shape: normal ? { kind: 'ana plane', normal } : readAnaShape(body, type, hasInnerPoint), sameSense, loops };
}

function readAnaShape(body: CompressedBodyReader, type: FaceType, hasInnerPoint: boolean): AnaShape {
  const point = (name: string): Vec3 => readCompressedPoint(body, name);
  switch (type) {
    case 'HCG_AnaCylinder':
      return { kind: 'ana cylinder', point: point('point'), direction: point('direction') };
    case 'HCG_AnaTorus':
      return {
        kind: 'ana torus',
        innerPoint: hasInnerPoint ? point('point_on_torus') : undefined,
        center: point('center'),
        xAxis: point('x_axis'),
        yAxis: body.reader.vector3('y_axis'),
      };
    case 'HCG_AnaSphere':
      return { kind: 'ana sphere', center: point('sphere_center') };
    case 'HCG_AnaCone':
      return { kind: 'ana cone', axisPoint: point('axis_point'), apex: point('apex_point') };
    case 'HCG_AnaNurbs':
      return { kind: 'ana NURBS', ...readCompressedNurbs(body.reader, body.tolerance) };
    default:
      return { kind: 'ana generic', surface: readInline(body.scope, 'surface_definition', readSurface) };
  }
}
