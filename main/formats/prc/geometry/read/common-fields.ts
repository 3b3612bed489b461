/** The small records that curves, surfaces and topology share (7.3.4, 8.9.2). */
import type { Interval } from '../../../../../shared/document/exact';
import { readAttributes, readName } from '../../entities/base';
import type { Meaning } from '../../stream/meaning';
import type { SectionReader } from '../../stream/section-reader';
import type { Domain, Identity } from '../records/shapes';

/** Table 252. */
export const EXTEND_TYPES: Meaning = {
  values: { 0: 'None', 2: 'Ext1', 4: 'Ext2', 6: 'G1', 8: 'G1R', 10: 'G1_G2', 12: 'CInfinity' },
};

/** Table 250. */
export const KNOT_TYPES: Meaning = {
  values: { 0: 'UniformKnots', 1: 'Unspecified', 2: 'QuasiUniformKnots', 3: 'PiecewiseBezierKnots' },
};

export function readIdentity(reader: SectionReader): Identity | undefined {
  if (!reader.boolean('has_base')) return undefined;
  return { attributes: readAttributes(reader), name: readName(reader), id: reader.unsigned('id') };
}

export function readInterval(reader: SectionReader, name: string): Interval {
  return reader.vector2(name);
}

export function readDomain(reader: SectionReader): Domain {
  const min = reader.vector2('min_uv');
  const max = reader.vector2('max_uv');
  return { u: [min[0], max[0]], v: [min[1], max[1]] };
}

/** x, y, z, w for each point. Stored coordinates are already multiplied by their weights. */
export function readControlPoints(
  reader: SectionReader,
  count: number,
  is3d: boolean,
  isRational: boolean,
): Float64Array {
  const dimension = is3d ? 3 : 2;
  const stride = dimension + Number(isRational);
  const stored = reader.doubles(count * stride, 'control_points');
  if (stride === 4) return stored;
  const points = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < dimension; k++) points[4 * i + k] = stored[stride * i + k];
    points[4 * i + 3] = isRational ? stored[stride * i + dimension] : 1;
  }
  return points;
}
