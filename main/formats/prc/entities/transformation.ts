/** Transformations (8.4.4, 8.4.9, 8.4.11), each as a 4 by 4 matrix. */
import type { Matrix, Vec3 } from '../../../../shared/document/scene';
import { IDENTITY } from '../../../../shared/matrix';
import { cross } from '../../../../shared/vector';
import { TYPE } from '../stream/entity-types';
import type { Meaning } from '../stream/meaning';
import type { SectionReader } from '../stream/section-reader';

const TRANSLATE = 0x01;
const ROTATE = 0x02;
const MIRROR = 0x04;
const SCALE = 0x08;
const NON_UNIFORM_SCALE = 0x10;
const NON_ORTHOGONAL = 0x20;
const HOMOGENEOUS = 0x40;

const FLAGS: Meaning = {
  flags: {
    [TRANSLATE]: 'Translate',
    [ROTATE]: 'Rotate',
    [MIRROR]: 'Mirror',
    [SCALE]: 'Scale',
    [NON_UNIFORM_SCALE]: 'NonUniformScale',
    [NON_ORTHOGONAL]: 'NonOrtho',
    [HOMOGENEOUS]: 'Homogeneous',
  },
};

function scaledFrame(x: Vec3, y: Vec3, z: Vec3, origin: Vec3, scales: Vec3): Matrix {
  const matrix = new Float64Array(16);
  for (let row = 0; row < 3; row++) {
    matrix[row] = x[row] * scales[0];
    matrix[4 + row] = y[row] * scales[1];
    matrix[8 + row] = z[row] * scales[2];
    matrix[12 + row] = origin[row];
  }
  matrix[15] = 1;
  return matrix;
}

function readUniformScale(reader: SectionReader, flags: number): Vec3 {
  const factor = flags & SCALE ? reader.double('scale') : 1;
  return [factor, factor, factor];
}

/** The homogeneous row, whose last entry alone can be part of an affine matrix. */
function applyHomogeneous(reader: SectionReader, matrix: Matrix, size: number): void {
  const start = reader.position;
  const row = reader.doubles(size, 'homogeneous');
  const weight = row[size - 1];
  if (row.subarray(0, -1).some((value) => Math.abs(value) > 1e-12)) {
    reader.warn('The perspective part of a transformation is ignored', start);
  }
  if (weight !== 0) for (let i = 0; i < 15; i++) matrix[i] /= weight;
}

/** Table 87, with no type number before it. */
export function readTransformation3d(reader: SectionReader): Matrix {
  const flags = reader.character('behavior', FLAGS);
  if (flags === 0) return IDENTITY;
  const origin: Vec3 = flags & TRANSLATE ? reader.vector3('translation') : [0, 0, 0];
  const hasAxes = flags & (NON_ORTHOGONAL | ROTATE);
  const x: Vec3 = hasAxes ? reader.vector3('x_axis') : [1, 0, 0];
  const y: Vec3 = hasAxes ? reader.vector3('y_axis') : [0, 1, 0];
  const z = flags & NON_ORTHOGONAL ? reader.vector3('z_axis') : flags & MIRROR ? cross(y, x) : cross(x, y);
  const scales = flags & NON_UNIFORM_SCALE ? reader.vector3('non_uniform_scale') : readUniformScale(reader, flags);
  const matrix = scaledFrame(x, y, z, origin, scales);
  if (flags & HOMOGENEOUS) applyHomogeneous(reader, matrix, 4);
  return matrix;
}

/** Table 88, acting on the plane z = 0. The rotation of a texture stores its X axis only. */
export function readTransformation2d(reader: SectionReader, isOfTexture: boolean = false): Matrix {
  const flags = reader.character('behavior', FLAGS);
  if (flags === 0) return IDENTITY;
  const vector = (name: string, z: number = 0): Vec3 => [...reader.vector2(name), z];
  const origin: Vec3 = flags & TRANSLATE ? vector('translation') : [0, 0, 0];
  const x: Vec3 = flags & (NON_ORTHOGONAL | ROTATE) ? vector('x_axis') : [1, 0, 0];
  const storesY = flags & NON_ORTHOGONAL || (flags & ROTATE && !isOfTexture);
  const turn = flags & MIRROR ? -1 : 1;
  const y: Vec3 = storesY ? vector('y_axis') : [0 - turn * x[1], turn * x[0], 0];
  const scales = flags & NON_UNIFORM_SCALE ? vector('non_uniform_scale', 1) : readUniformScale(reader, flags);
  const matrix = scaledFrame(x, y, [0, 0, 1], origin, scales);
  if (flags & HOMOGENEOUS) applyHomogeneous(reader, matrix, 3);
  return matrix;
}

/** A Cartesian or a general transformation, starting with its type number. */
export function readTypedTransformation(reader: SectionReader, role: string): Matrix {
  const type = reader.beginAnyEntity(role);
  let matrix: Matrix;
  if (type === TYPE.cartesianTransformation) {
    matrix = readTransformation3d(reader);
  } else if (type === TYPE.generalTransformation) {
    matrix = reader.doubles(16, 'general_transform').slice();
    // Writers leave noise in the bottom row.
    matrix[3] = matrix[7] = matrix[11] = 0;
    matrix[15] = 1;
  } else {
    return reader.unexpectedType(type, 'a transformation');
  }
  reader.endEntity(type);
  return matrix;
}
