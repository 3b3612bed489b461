import { diagonalOf, emptyBounds } from '../../../shared/bounds';
import type { Bounds, Matrix, Mesh } from '../../../shared/document/scene';
import { cornersOf, includeBox } from '../meshes/extent';

/** A volume in its own coordinates. */
export const VOLUME_BOX: Bounds = [-1, -1, -1, 1, 1, 1];

const positions = cornersOf(VOLUME_BOX);

export const BOX_EDGES: Mesh = {
  name: 'box',
  kind: 'lines',
  positions,
  indices: Uint32Array.of(0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 0, 4, 1, 5, 2, 6, 3, 7),
};

const SIDES = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

export const BOX_FACES: Mesh & { indices: Uint32Array } = {
  name: 'box',
  kind: 'triangles',
  positions,
  indices: Uint32Array.from(SIDES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])),
};

/** How much of a view that is filled by all these boxes each covers: an equal part, or more where they overlap. */
export function shareOfView(matrices: Matrix[]): number {
  const whole = emptyBounds();
  let squares = 0;
  for (const matrix of matrices) {
    includeBox(whole, VOLUME_BOX, matrix);
    squares += diagonalOf(includeBox(emptyBounds(), VOLUME_BOX, matrix)) ** 2;
  }
  return Math.max(squares / diagonalOf(whole) ** 2 || 0, 1) / matrices.length;
}
