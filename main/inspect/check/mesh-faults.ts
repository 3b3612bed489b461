/** What is wrong with the triangles of one mesh. Each finder gives triangles or sides by their numbers. */
import { boundsOf, diagonalOf } from '../../../shared/bounds';
import type { Mesh } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { cornerVertex, elementOfPiece } from '../../geometry/sub-mesh';
import { nextCorner, Topology } from '../mesh-topology';

/** An element whose area is below this share of the squared diagonal has none. */
const LEAST_AREA_SHARE = 1e-20;

export interface MeshFaults {
  /** Triangles. */
  degenerate: Uint32Array;
  duplicate: Uint32Array;
  flipped: Uint32Array;
  /** Sides: one for each such edge. */
  open: Uint32Array;
  nonManifold: Uint32Array;
}

function twiceAreaSquared(mesh: Mesh, triangle: number): number {
  const p = mesh.positions;
  const a = 3 * cornerVertex(mesh, triangle, 0);
  const b = 3 * cornerVertex(mesh, triangle, 1);
  const c = 3 * cornerVertex(mesh, triangle, 2);
  let square = 0;
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3;
    square +=
      ((p[b + axis] - p[a + axis]) * (p[c + next] - p[a + next]) -
        (p[b + next] - p[a + next]) * (p[c + axis] - p[a + axis])) **
      2;
  }
  return square;
}

/** One triangle of each element with no area. A flat triangle within a proper face is only its triangulation's. */
function degenerateElements(mesh: Mesh, count: number): Uint32Array {
  const least = (LEAST_AREA_SHARE * diagonalOf(boundsOf(mesh.positions)) ** 2) ** 2;
  const suspects = new Map<number, number>();
  for (let triangle = count - 1; triangle >= 0; triangle--) {
    if (twiceAreaSquared(mesh, triangle) <= least) suspects.set(elementOfPiece(mesh, triangle), triangle);
  }
  for (let triangle = 0; suspects.size > 0 && triangle < count; triangle++) {
    if (twiceAreaSquared(mesh, triangle) > least) suspects.delete(elementOfPiece(mesh, triangle));
  }
  return Uint32Array.from(suspects.values()).sort();
}

/** The triangles that wind against most of those that they are joined to. */
function minorityWinding(topology: Topology, across: Int32Array): Uint32Array {
  const count = across.length / 3;
  const winding = new Int8Array(count);
  const queue = new Uint32Array(count);
  const flipped = new Growable(Uint32Array);
  for (let seed = 0; seed < count; seed++) {
    if (winding[seed] !== 0) continue;
    let end = 0;
    let balance = 0;
    queue[end++] = seed;
    winding[seed] = 1;
    for (let next = 0; next < end; next++) {
      const triangle = queue[next];
      balance += winding[triangle];
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const neighbour = Math.floor(across[side] / 3);
        if (across[side] < 0 || winding[neighbour] !== 0) continue;
        const agrees = topology.isForward(side) !== topology.isForward(across[side]);
        winding[neighbour] = agrees ? winding[triangle] : -winding[triangle];
        queue[end++] = neighbour;
      }
    }
    for (let i = 0; i < end; i++) if (winding[queue[i]] === (balance < 0 ? 1 : -1)) flipped.push(queue[i]);
  }
  return flipped.finish().sort();
}

export function findMeshFaults(mesh: Mesh): MeshFaults {
  const topology = new Topology(mesh.positions, mesh.indices);
  const { corners } = topology;
  const count = Math.floor(corners.length / 3);
  const opposite = (side: number): number => corners[nextCorner(nextCorner(side))];
  const across = new Int32Array(3 * count).fill(-1);
  const duplicate = new Set<number>();
  const open = new Growable(Uint32Array);
  const nonManifold = new Growable(Uint32Array);

  topology.forEachEdge((sides, start, end) => {
    if (end - start === 1) return open.push(sides[start]);
    if (end - start === 2 && opposite(sides[start]) !== opposite(sides[start + 1])) {
      across[sides[start]] = sides[start + 1];
      across[sides[start + 1]] = sides[start];
      return;
    }
    // Triangles on one edge that also share the opposite vertex are the same triangle.
    const seen = new Set<number>();
    for (const side of sides.subarray(start, end)) {
      if (seen.has(opposite(side))) duplicate.add(Math.floor(side / 3));
      seen.add(opposite(side));
    }
    if (seen.size > 2) nonManifold.push(sides[start]);
  });
  return {
    degenerate: degenerateElements(mesh, count),
    duplicate: Uint32Array.from(duplicate).sort(),
    flipped: minorityWinding(topology, across),
    open: open.finish().sort(),
    nonManifold: nonManifold.finish().sort(),
  };
}
