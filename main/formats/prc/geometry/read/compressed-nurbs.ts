/** CompressedNurbs (8.9.21.6). */
import type { SplineBasis } from '../../../../../shared/document/exact';
import type { SectionReader } from '../../stream/section-reader';
import type { CompressedNurbs } from '../records/compressed';
import { MOST_QUANTISED_BITS, readQuantised } from './compressed-curves';

interface Direction {
  degree: number;
  /** For each distinct knot, the two ends included. */
  multiplicities: Uint8Array;
  count: number;
}

export function readCompressedNurbs(reader: SectionReader, tolerance: number): CompressedNurbs {
  const degreeU = reader.bits(5, 'degree_in_u');
  const degreeV = reader.bits(5, 'degree_in_v');
  const inU = readDirection(reader, degreeU, 'mult_u');
  const inV = readDirection(reader, degreeV, 'mult_v');
  reader.boolean('is_closed_in_u');
  reader.boolean('is_closed_in_v');
  const points = readControlPoints(reader, inU.count, inV.count, tolerance / 5);
  const u = readBasis(reader, inU, 'knot_vector_u');
  const v = readBasis(reader, inV, 'knot_vector_v');
  const isRational = reader.boolean('is_rational');
  if (isRational) applyWeights(reader, points);
  return { spline: { u, v, points }, isRational };
}

/** A set bit repeats the multiplicity before it; Table 220 has the test inverted. */
function readDirection(reader: SectionReader, degree: number, name: string): Direction {
  const multiplicities = new Uint8Array(reader.checkCount(reader.bits(16, 'number_stored_knots'), 1, name));
  const start = reader.position;
  const width = degree === 0 ? 2 : 32 - Math.clz32(degree + 1);
  let count = -degree - 1;
  for (let i = 0, multiplicity = 1; i < multiplicities.length; i++) {
    if (!reader.boolean()) multiplicity = reader.bits(width);
    count += multiplicities[i] = multiplicity;
  }
  reader.note(name, start, multiplicities);
  if (count < 1 || multiplicities.length < 2) reader.fail('A compressed NURBS surface has too few knots', start);
  return { degree, multiplicities, count };
}

/** Each point is stored as its difference from a prediction. The weights start at 1. */
function readControlPoints(reader: SectionReader, countU: number, countV: number, unit: number): Float64Array {
  const borderWidth = reader.bits(20, 'number_of_bits_for_isomin') + 1;
  const innerWidth = reader.bits(20, 'number_of_bits_for_rest') + 1;
  const points = new Float64Array(4 * reader.checkCount(countU * countV, 2, 'A control net')).fill(1);
  const start = reader.position;
  const row = 4 * countV;
  const step = (at: number, from: number): void => {
    for (let k = 0; k < 3; k++) points[at + k] = points[from + k] + unit * reader.signedBits(borderWidth);
  };
  points.set(reader.vector3());
  for (let at = 4; at < row; at += 4) step(at, at - 4);
  for (let at = row; at < points.length; at += row) step(at, at - row);
  for (let first = row; first < points.length; first += row) {
    for (let at = first + 4; at < first + row; at += 4) readInnerPoint(reader, points, at, row, innerWidth, unit);
  }
  reader.note('control_points (x, y, z, w)', start, points);
  return points;
}

function readInnerPoint(
  reader: SectionReader,
  p: Float64Array,
  at: number,
  row: number,
  width: number,
  unit: number,
): void {
  const corner = at - row - 4;
  for (let k = 0; k < 3; k++) p[at + k] = p[at - row + k] + p[at - 4 + k] - p[corner + k];
  const type = reader.bits(2);
  if (type === 0) return;
  if (type === 3) {
    // In the world's axes, although the standard implies the local ones.
    for (let k = 0; k < 3; k++) p[at + k] += unit * reader.signedBits(width);
    return;
  }
  const [ax, ay, az] = [p[at - 4] - p[corner], p[at - 3] - p[corner + 1], p[at - 2] - p[corner + 2]];
  const [bx, by, bz] = [p[at - row] - p[corner], p[at - row + 1] - p[corner + 1], p[at - row + 2] - p[corner + 2]];
  const [nx, ny, nz] = [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
  if (type === 1) return moveAlong(p, at, nx, ny, nz, unit * reader.signedBits(width));
  moveAlong(p, at, ax, ay, az, unit * reader.signedBits(width));
  moveAlong(p, at, ny * az - nz * ay, nz * ax - nx * az, nx * ay - ny * ax, unit * reader.signedBits(width));
}

function moveAlong(points: Float64Array, at: number, x: number, y: number, z: number, distance: number): void {
  const size = Math.sqrt(x * x + y * y + z * z);
  if (size === 0) return;
  points[at] += (distance * x) / size;
  points[at + 1] += (distance * y) / size;
  points[at + 2] += (distance * z) / size;
}

function readBasis(reader: SectionReader, { degree, multiplicities, count }: Direction, name: string): SplineBasis {
  reader.open(name);
  const distinct = readDistinctKnots(reader, multiplicities.length - 1);
  reader.close();
  const knots = new Float64Array(count + degree + 1);
  for (let i = 0, at = 0; i < distinct.length; at += multiplicities[i++])
    knots.fill(distinct[i], at, at + multiplicities[i]);
  return { degree, count, knots };
}

/** From 0 to 1. The width comes after the flags, not before them as in Table 223. */
function readDistinctKnots(reader: SectionReader, spans: number): Float64Array {
  const knots = new Float64Array(spans + 1);
  for (let i = 1; i <= spans; i++) knots[i] = i / spans;
  if (reader.boolean('is_uniform')) return knots;
  const isPseudoUniform = !reader.boolean('is_general') && reader.boolean('is_pseudo_uniform');
  const width = reader.bits(6, 'number_bit_parameter');
  const storedWidth = width > MOST_QUANTISED_BITS ? undefined : width + 1;
  const values = readQuantised(
    reader,
    isPseudoUniform ? 2 : spans - 1,
    storedWidth,
    2 ** (1 - width),
    'compressed_knots',
  );
  if (isPseudoUniform) return spans < 2 ? knots : spreadPseudoUniform(knots, values);
  for (let i = 1; i < spans; i++) knots[i] = knots[i - 1] + values[i - 1];
  return knots;
}

/** The two values are the lengths of the end spans where an inner one has 1, less 1 if they are not positive. */
function spreadPseudoUniform(knots: Float64Array, ends: Float64Array): Float64Array {
  const [first, last] = ends.map((value) => (value > 0 ? value : value + 1));
  const spans = knots.length - 1;
  if (first > 0 && last > 0) for (let i = 1; i < spans; i++) knots[i] = (first + i - 1) / (first + spans - 2 + last);
  return knots;
}

/** Unlike those of plain surfaces, the stored coordinates are not yet multiplied by the weights. */
function applyWeights(reader: SectionReader, points: Float64Array): void {
  const width = reader.bits(6, 'number_bit_weight');
  const isQuantised = width <= MOST_QUANTISED_BITS;
  const unit = isQuantised ? reader.double('weight_tolerance') : 1;
  const weights = readQuantised(reader, points.length / 4, isQuantised ? width + 1 : undefined, unit, 'weights');
  for (let i = 0; i < points.length; i++) points[i] *= weights[i >> 2];
}
