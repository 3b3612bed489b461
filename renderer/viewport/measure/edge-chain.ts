import { pieceCount, type Mesh, type Vec3 } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { angleBetween, subtract, vectorAt } from '../../../shared/vector';
import { indicesOf, weld } from '../meshes/weld';

/** The ends of segments, linked in a list for each place where they meet. Entries count from 1. */
interface Joints {
  places: Uint32Array;
  firstEnd: Uint32Array;
  nextEnd: Uint32Array;
}

const JOINTS = new WeakMap<Mesh, Joints>();
/** A sharper turn is a corner between two edges. */
const SMOOTH_TURN = Math.PI / 3.9;
const MOST_SEGMENTS = 20_000;

function jointsOf(mesh: Mesh): Joints {
  const first = weld(mesh);
  const places = indicesOf(mesh).map((vertex) => first[vertex]);
  const [firstEnd, nextEnd] = [new Uint32Array(first.length), new Uint32Array(places.length)];
  for (let end = 0; end < pieceCount(mesh) * 2; end++) {
    nextEnd[end] = firstEnd[places[end]];
    firstEnd[places[end]] = end + 1;
  }
  return { places, firstEnd, nextEnd };
}

/**
 * The whole edge that a segment is part of, in the mesh's coordinates. It ends at a corner, and at a
 * junction unless `crossesJunctions`. A closed edge repeats its first point.
 */
export function edgeThrough(mesh: Mesh, segment: number, crossesJunctions: boolean = false): Vec3[] {
  const { places, firstEnd, nextEnd } = cached(JOINTS, mesh, () => jointsOf(mesh));
  const pointAt = (end: number): Vec3 => vectorAt(mesh.positions, places[end] * 3);
  const onwardFrom = (end: number): number | undefined => {
    const others: number[] = [];
    for (let link = firstEnd[places[end]]; link; link = nextEnd[link - 1]) {
      const far = (link - 1) ^ 1;
      const isSameElement = !mesh.elements || mesh.elements[far >> 1] === mesh.elements[segment];
      if (isSameElement && places[far] !== places[end ^ 1] && places[far] !== places[end]) others.push(far);
    }
    const heading = subtract(pointAt(end), pointAt(end ^ 1));
    const smooth = others.filter((far) => angleBetween(heading, subtract(pointAt(far), pointAt(end))) < SMOOTH_TURN);
    return smooth.length === 1 && (crossesJunctions || others.length === 1) ? smooth[0] : undefined;
  };

  const seen = new Set([segment]);
  const follow = (start: number): Vec3[] => {
    const points = [pointAt(start)];
    for (
      let end = onwardFrom(start);
      end !== undefined && !seen.has(end >> 1) && seen.size < MOST_SEGMENTS;
      end = onwardFrom(end)
    ) {
      seen.add(end >> 1);
      points.push(pointAt(end));
    }
    return points;
  };
  const onward = follow(segment * 2 + 1);
  return [...follow(segment * 2).reverse(), ...onward];
}
