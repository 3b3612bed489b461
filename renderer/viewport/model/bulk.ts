import { centerOf, diagonalOf } from '../../../shared/bounds';
import { distance } from '../../../shared/vector';
import { boundsOfPlacements, type Placement } from '../drawing/placement';

/** Framed with something this many of its diagonals away, a model is a speck. */
const STRAY_DIAGONALS = 20;
/** The share of all vertices that the rest must have for a part to count as astray. */
const BULK_SHARE = 0.95;

const weightOf = (placements: readonly Placement[]): number =>
  placements.reduce((sum, { mesh }) => sum + mesh.positions.length, 0);

/** The placements without a few small ones that lie far off, such as a compass at the origin of a map's grid. */
export function bulkOf(placements: readonly Placement[]): readonly Placement[] {
  if (placements.length < 2) return placements;
  const heaviest = placements.reduce((a, b) => (b.mesh.positions.length > a.mesh.positions.length ? b : a));
  const core = boundsOfPlacements([heaviest]);
  const [center, reach] = [centerOf(core), STRAY_DIAGONALS * diagonalOf(core)];
  if (!(diagonalOf(boundsOfPlacements(placements)) > reach)) return placements;
  const near = placements.filter((placement) => {
    const bounds = boundsOfPlacements([placement]);
    return distance(centerOf(bounds), center) <= reach + STRAY_DIAGONALS * diagonalOf(bounds);
  });
  const isSpeck = diagonalOf(boundsOfPlacements(placements)) > STRAY_DIAGONALS * diagonalOf(boundsOfPlacements(near));
  return isSpeck && weightOf(near) >= BULK_SHARE * weightOf(placements) ? near : placements;
}
