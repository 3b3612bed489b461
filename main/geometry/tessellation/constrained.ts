import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { orient2d } from 'robust-predicates';
import { nextHalfEdge, Triangulation } from './triangulation';

/** Gives up where the library would go round in circles. */
class BoundedConstrainer extends Constrainautor {
  testsLeft: number = 0;

  protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
    if (--this.testsLeft < 0) throw new Error('Too many steps');
    return super.intersectSegments(a, b, c, d);
  }
}

/** Four far points keep the hull away from the segments. y is negated, since the libraries have it pointing down. */
function framed(coords: readonly number[]): Float64Array {
  const points = new Float64Array(coords.length + 8);
  let reach = 0;
  for (let i = 0; i < coords.length; i++) {
    points[i] = i & 1 ? -coords[i] : coords[i];
    reach = Math.max(reach, 4 * Math.abs(coords[i]));
  }
  points.set([-reach, -reach, 1.1 * reach, -reach, reach, 1.2 * reach, -1.3 * reach, reach], coords.length);
  return points;
}

/** Delaunator's circle test is not exact, and can turn a triangle over among points that all but coincide. */
function isWoundAlike({ coords, triangles }: Delaunator<ArrayLike<number>>): boolean {
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 2 * triangles[i];
    const b = 2 * triangles[i + 1];
    const c = 2 * triangles[i + 2];
    if (!(orient2d(coords[a], coords[a + 1], coords[b], coords[b + 1], coords[c], coords[c + 1]) > 0)) return false;
  }
  return true;
}

/**
 * The constrained Delaunay triangulation of points near the origin, with the inside decided by the even-odd rule. No
 * segment may cross another or run through a point; the result is undefined if one does.
 */
export function triangulateRegion(coords: readonly number[], segments: readonly number[]): Triangulation | undefined {
  const count = coords.length / 2 + 4;
  const keyOf = (a: number, b: number): number => (a < b ? a * count + b : b * count + a);
  const delaunay = new Delaunator(framed(coords));
  if (!isWoundAlike(delaunay)) return undefined;
  const borders = new Set<number>();
  let constrainer: BoundedConstrainer;
  try {
    constrainer = new BoundedConstrainer(delaunay);
    constrainer.testsLeft = 1e5 + 1000 * count;
    for (let i = 0; i < segments.length; i += 2) {
      constrainer.constrainOne(segments[i], segments[i + 1]);
      const key = keyOf(segments[i], segments[i + 1]);
      if (!borders.delete(key)) borders.add(key);
    }
  } catch {
    return undefined;
  }
  const { triangles: corners, halfedges: twins } = delaunay;
  const isSegment = (edge: number): boolean => constrainer.isConstrained(edge);
  const isInside = fill(
    twins,
    (edge) => isSegment(edge) && borders.has(keyOf(corners[edge], corners[nextHalfEdge(edge)])),
  );
  if (!isInside) return undefined;
  const numbers = new Int32Array(isInside.length);
  for (let triangle = 0, kept = 0; triangle < isInside.length; triangle++)
    numbers[triangle] = isInside[triangle] ? kept++ : -1;
  const inside = new Triangulation(coords, [], []);
  for (let edge = 0; edge < corners.length; edge++) {
    if (!isInside[Math.floor(edge / 3)]) continue;
    inside.corners.push(corners[edge]);
    inside.twins.push(isSegment(edge) ? -1 : 3 * numbers[Math.floor(twins[edge] / 3)] + (twins[edge] % 3));
  }
  return inside;
}

/** Spreads from the hull, changing sides at each border. Undefined if the borders do not close. */
function fill(twins: Int32Array, isBorder: (edge: number) => boolean): Uint8Array | undefined {
  const UNSEEN = 2;
  const sides = new Uint8Array(twins.length / 3).fill(UNSEEN);
  const pending = [Math.floor(twins.indexOf(-1) / 3)];
  sides[pending[0]] = 0;
  for (let triangle = pending.pop(); triangle !== undefined; triangle = pending.pop()) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (twins[edge] < 0) continue;
      const neighbour = Math.floor(twins[edge] / 3);
      const side = isBorder(edge) ? 1 - sides[triangle] : sides[triangle];
      if (sides[neighbour] === 1 - side) return undefined;
      if (sides[neighbour] === UNSEEN) pending.push(neighbour);
      sides[neighbour] = side;
    }
  }
  return sides;
}
