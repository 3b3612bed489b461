import { centerOf, diagonalOf } from '../../shared/bounds';
import type { Bounds } from '../../shared/document/scene';
import { length } from '../../shared/vector';

/** Further from the origin than this many diagonals, 32-bit coordinates visibly distort a shape. */
const FAR_DIAGONALS = 16;

export function isTooFarFor32Bits(bounds: Bounds): boolean {
  return length(centerOf(bounds)) > FAR_DIAGONALS * diagonalOf(bounds);
}
