import { boundsOf } from '../../../shared/bounds';
import type { Vec3 } from '../../../shared/document/scene';
import { NearestTree } from './nearest-tree';
import type { Shape } from './shape';

/** Distances below this share of the largest coordinate are rounding, and count as none. */
const NOISE_SHARE = 1e-14;

export interface Farthest {
  distance: number;
  point: Vec3;
  /** The vertex at that point, or one of the piece whose middle it is. */
  vertex: number;
}

/**
 * The point of `from` that is farthest from `to`, among its vertices and the middles of its pieces.
 * `vertexDistances`, if given, is filled for every vertex that a piece uses.
 */
export function farthestPoint(
  from: Shape,
  to: Shape,
  onProgress: (fraction: number) => void,
  vertexDistances?: Float32Array,
): Farthest {
  const { positions: p, corners } = from;
  const tree = new NearestTree(to);
  const noise = NOISE_SHARE * Math.max(...boundsOf(p)!.map(Math.abs));
  const isDone = new Uint8Array(p.length / 3);
  let farthest: Farthest = { distance: 0, point: [0, 0, 0], vertex: corners[0] };

  const sample = (x: number, y: number, z: number, vertex: number, needsValue: boolean): number => {
    // Unless its own value is wanted, a point no farther than the farthest so far needs no exact answer.
    const distance = tree.distance(x, y, z, needsValue ? noise : Math.max(noise, farthest.distance));
    if (distance > Math.max(noise, farthest.distance)) farthest = { distance, point: [x, y, z], vertex };
    return distance > noise ? distance : 0;
  };

  for (let first = 0; first < corners.length; first += 3) {
    if (first % 0xc000 === 0) onProgress(first / corners.length);
    const count = corners[first + 1] === corners[first + 2] ? 2 : 3;
    let [x, y, z] = [0, 0, 0];
    for (let corner = 0; corner < count; corner++) {
      const vertex = corners[first + corner];
      x += p[3 * vertex];
      y += p[3 * vertex + 1];
      z += p[3 * vertex + 2];
      if (isDone[vertex]) continue;
      isDone[vertex] = 1;
      const distance = sample(
        p[3 * vertex],
        p[3 * vertex + 1],
        p[3 * vertex + 2],
        vertex,
        vertexDistances !== undefined,
      );
      if (vertexDistances) vertexDistances[vertex] = distance;
    }
    sample(x / count, y / count, z / count, corners[first], false);
  }
  return farthest;
}
