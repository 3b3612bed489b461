import { boundsOf, diagonalOf } from '../../../shared/bounds';
import { weldOnGrid } from '../../../shared/weld';
import { faceOfBorder, type Borders } from './borders';

/** The share of the model's diagonal within which two ends are one. */
const CELL_SHARE = 1e-9;

/**
 * For each segment, the one that it is sewn to, or -1. The faces of a body are meshed with the same points along
 * their common edges, which tells its joints from borders that merely pass close by, as across a thin wall.
 */
export function sewnSegments({ faces, borderOf, ends }: Borders): Int32Array {
  const twins = new Int32Array(borderOf.length).fill(-1);
  const bounds = faces.some(({ trimmed }) => trimmed) ? boundsOf(ends) : null;
  if (!bounds) return twins;
  const points = weldOnGrid(ends, bounds, CELL_SHARE * diagonalOf(bounds));
  const waiting = new Map<number, number>();
  let instance = -1;
  for (let segment = 0; segment < twins.length; segment++) {
    const face = faces[faceOfBorder(borderOf[segment])];
    if (face.instance !== instance) waiting.clear();
    instance = face.instance;
    const [from, to] = [points[2 * segment], points[2 * segment + 1]];
    const key = Math.min(from, to) * points.length + Math.max(from, to);
    const twin = waiting.get(key);
    if (twin === undefined) waiting.set(key, segment);
    else if (waiting.delete(key) && (face.trimmed || faces[faceOfBorder(borderOf[twin])].trimmed)) {
      twins[segment] = twin;
      twins[twin] = segment;
    }
  }
  return twins;
}
