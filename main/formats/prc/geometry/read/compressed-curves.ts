/** The points, vertices and curves of compressed bodies (8.9.21.9 to 8.9.21.11). */
import type { Vec3 } from '../../../../../shared/document/scene';
import type { SectionReader } from '../../stream/section-reader';
import type { CompressedCurveShape, CompressedEdge } from '../records/compressed';

/** Numbers that would be wider than this are stored as doubles. */
export const MOST_QUANTISED_BITS = 30;

/** Added to the type number of a curve, since curves and faces use the same numbers. */
export const CURVE = 16;
const LINE = CURVE;
const CIRCLE = CURVE + 1;
const HERMITE = CURVE + 2;
const ELLIPSE = CURVE + 12;
const COMPOSITE = CURVE + 13;

const CURVE_NAMES: Record<number, string | undefined> = {
  [LINE]: 'HCG_Line',
  [CIRCLE]: 'HCG_Circle',
  [HERMITE]: 'HCG_BsplineHermiteCurve',
  [COMPOSITE]: 'HCG_CompositeCurve',
};

/** The body that a curve is part of. */
export interface CurveOwner {
  reader: SectionReader;
  tolerance: number;
  /** Reads a vertex or, in a wire, a bare point, and returns its number. */
  readEnd(name: string): number;
}

/** CompressedEntityType (10.16). */
export function readCompressedType(reader: SectionReader): number {
  if (!reader.boolean()) return reader.bits(4);
  const short = reader.bits(2);
  return CURVE + (short === 3 ? 12 + reader.bits(2) : short);
}

export function readCompressedPoint({ reader, tolerance }: CurveOwner, name: string): Vec3 {
  const start = reader.position;
  const width = reader.bits(6);
  const unit = tolerance / 100;
  const point: Vec3 =
    width > MOST_QUANTISED_BITS
      ? reader.vector3()
      : [unit * reader.signedBits(width), unit * reader.signedBits(width), unit * reader.signedBits(width)];
  reader.note(name, start, point);
  return point;
}

/** What follows the type number, which starts at `bit`. */
export function readCompressedCurve(owner: CurveOwner, type: number, bit: number): CompressedEdge {
  const { reader } = owner;
  if (type === ELLIPSE)
    reader.fail('A compressed ellipse has no published layout, so nothing after it can be read', bit);
  reader.beginUntyped(CURVE_NAMES[type] ?? reader.fail('Expected a compressed curve', bit), bit);
  const form = type === CIRCLE ? readCircleForm(reader) : undefined;
  const start = owner.readEnd('start');
  const end = owner.readEnd('end');
  let shape: CompressedCurveShape = { kind: 'line' };
  if (form) shape = readCircle(owner, form);
  else if (type === HERMITE) shape = readHermite(owner);
  else if (type === COMPOSITE) shape = readComposite(owner);
  reader.endUntyped();
  return { bit, shape, start, end };
}

type CircleForm = 'general' | 'full' | 'particular';

export function readCircleForm(reader: SectionReader): CircleForm {
  if (!reader.boolean('is_particular_circle')) return 'general';
  return reader.boolean('full_circle') ? 'full' : 'particular';
}

export function readCircle(owner: CurveOwner, form: CircleForm): CompressedCurveShape {
  if (form === 'particular')
    return { kind: 'arc through a point', middle: readCompressedPoint(owner, 'middle_of_arc') };
  const center = readCompressedPoint(owner, 'center');
  if (form === 'full') return { kind: 'full circle', center, normal: readCompressedPoint(owner, 'normal_plane') };
  return { kind: 'arc', center, isOverHalf: owner.reader.boolean('circle_angle') };
}

function readHermite(owner: CurveOwner): CompressedCurveShape {
  const { reader } = owner;
  const count = reader.bits(reader.bits(4, 'number_bits'), 'number_points');
  if (count < 2) reader.fail(`A Hermite curve has ${count} points, but needs two`);
  const steps = readHermiteVectors(owner, count - 2, 'point_number_bits', 'points');
  return {
    kind: 'Hermite curve',
    steps,
    tangents: readHermiteVectors(owner, count, 'tangent_number_bits', 'tangents'),
  };
}

/** The standard does not give the unit; in real files it is half the tolerance. */
function readHermiteVectors(
  { reader, tolerance }: CurveOwner,
  count: number,
  widthName: string,
  name: string,
): Float64Array {
  const width = reader.bits(6, widthName);
  return readQuantised(reader, 3 * count, width > MOST_QUANTISED_BITS ? undefined : width, tolerance / 2, name);
}

/** `count` multiples of `unit` or, without a width, doubles. */
export function readQuantised(
  reader: SectionReader,
  count: number,
  width: number | undefined,
  unit: number,
  name: string,
): Float64Array {
  if (width === undefined) return reader.doubles(count, name);
  const start = reader.position;
  const values = new Float64Array(reader.checkCount(count, Math.max(width, 1), name));
  for (let i = 0; i < count; i++) values[i] = unit * reader.signedBits(width);
  reader.note(name, start, values);
  return values;
}

/** No known file has one. Its members are taken to carry the "not already stored" bit, as a wire's curve does. */
function readComposite(owner: CurveOwner): CompressedCurveShape {
  owner.reader.unsigned('dimension');
  owner.reader.boolean('is_closed');
  return { kind: 'composite curve', members: owner.reader.list('curves', () => readNewCurve(owner)) };
}

export function readNewCurve(owner: CurveOwner): CompressedEdge {
  const { reader } = owner;
  const bit = reader.position;
  if (!reader.boolean()) reader.fail('A curve outside a face refers to another curve', bit);
  return readCompressedCurve(owner, readCompressedType(reader), bit);
}
