/** A grid whose cells double in size with each doubling of the distance from a focus, as a pixel does with depth. */
import type { Vec3 } from '../../../shared/document/scene';

/** In the coordinates of the vertices. Within `radius` of `center`, all cells are of the smallest size. */
export interface Focus {
  center: Vec3;
  radius: number;
}

/** Cells from the centre to the rim of each level. Three coordinates and the level then fit 31 bits. */
export const MOST_CELLS = 255;
const HIGHEST_LEVEL = 15;

/** A number that two vertices share if they lie in one cell. */
export function cellOf(positions: ArrayLike<number>, vertex: number, { center, radius }: Focus, cells: number): number {
  const x = (positions[3 * vertex] - center[0]) / radius;
  const y = (positions[3 * vertex + 1] - center[1]) / radius;
  const z = (positions[3 * vertex + 2] - center[2]) / radius;
  const distance = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  if (!(distance < 2 ** HIGHEST_LEVEL)) return -1;
  const level = 32 - Math.clz32(distance);
  const scale = cells / (1 << level);
  const middle = MOST_CELLS + 1;
  return (level << 27) | ((middle + x * scale) << 18) | ((middle + y * scale) << 9) | (middle + z * scale);
}
