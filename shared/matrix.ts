import type { Matrix, Vec3 } from './document/scene';

/** Shared by many instances, so never written to. */
export const IDENTITY: Matrix = Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

export function fromAxes(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Matrix {
  const m = new Float64Array(16);
  for (let row = 0; row < 3; row++) {
    m[row] = x[row];
    m[row + 4] = y[row];
    m[row + 8] = z[row];
    m[row + 12] = origin[row];
  }
  m[15] = 1;
  return m;
}

export function translation(offset: Vec3): Matrix {
  return fromAxes([1, 0, 0], [0, 1, 0], [0, 0, 1], offset);
}

export function scaling(x: number, y: number = x, z: number = x): Matrix {
  return fromAxes([x, 0, 0], [0, y, 0], [0, 0, z], [0, 0, 0]);
}

/** Applies `inner` first. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  if (outer === IDENTITY) return inner;
  if (inner === IDENTITY) return outer;
  const product = new Float64Array(16);
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      product[column + row] =
        outer[row] * inner[column] +
        outer[row + 4] * inner[column + 1] +
        outer[row + 8] * inner[column + 2] +
        outer[row + 12] * inner[column + 3];
    }
  }
  return product;
}

/** Of the linear part; negative for a mirror. */
export function determinant(m: Matrix): number {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) + m[8] * (m[1] * m[6] - m[2] * m[5]);
}

/** Takes the normals of a surface along with `m`, to the same side of it; they need normalising after. */
export function normalMatrix(m: Matrix): Matrix {
  const sign = determinant(m) < 0 ? -1 : 1;
  const across = (a: number, b: number): Vec3 => [
    sign * (m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1]),
    sign * (m[a + 2] * m[b] - m[a] * m[b + 2]),
    sign * (m[a] * m[b + 1] - m[a + 1] * m[b]),
  ];
  return fromAxes(across(4, 8), across(8, 0), across(0, 4), [0, 0, 0]);
}

/** The inverse of an affine matrix, or undefined if it flattens space. */
export function invert(m: Matrix): Matrix | undefined {
  const volume = Math.abs(determinant(m));
  if (!(volume > 0 && volume < Infinity)) return undefined;
  const n = normalMatrix(m);
  const row = (i: number): Vec3 => [n[i] / volume, n[i + 4] / volume, n[i + 8] / volume];
  const inverse = fromAxes(row(0), row(1), row(2), [0, 0, 0]);
  inverse.set(transformDirection(inverse, [-m[12], -m[13], -m[14]]), 12);
  return inverse;
}

export function transformDirection(m: Matrix, [x, y, z]: Vec3): Vec3 {
  return [m[0] * x + m[4] * y + m[8] * z, m[1] * x + m[5] * y + m[9] * z, m[2] * x + m[6] * y + m[10] * z];
}

export function transformPoint(m: Matrix, point: Vec3): Vec3 {
  const [x, y, z] = transformDirection(m, point);
  return [x + m[12], y + m[13], z + m[14]];
}

/** Transforms x, y, z triples into `out`, which may be the input. */
export function transformPoints(
  m: Matrix,
  points: Float32Array | Float64Array,
  out: Float64Array = new Float64Array(points.length),
): Float64Array {
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i];
    const y = points[i + 1];
    const z = points[i + 2];
    out[i] = m[0] * x + m[4] * y + m[8] * z + m[12];
    out[i + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    out[i + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
  return out;
}

/** The factor by which all lengths change, or undefined if the matrix distorts shapes. */
export function uniformScale(m: Matrix, tolerance: number = 1e-9): number | undefined {
  const dot = (a: number, b: number): number => m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2];
  const square = dot(0, 0);
  const stretch = Math.max(Math.abs(dot(4, 4) - square), Math.abs(dot(8, 8) - square));
  const shear = Math.max(Math.abs(dot(0, 4)), Math.abs(dot(0, 8)), Math.abs(dot(4, 8)));
  return Math.max(stretch, shear) <= tolerance * square ? Math.sqrt(square) : undefined;
}
