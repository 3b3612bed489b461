import type { Mesh } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { indicesOf, weld } from '../meshes/weld';

/** A mesh with its coincident vertices joined, and which of its triangles bound a solid. */
export interface Solids {
  indices: Uint32Array;
  isClosed: Uint8Array;
}

const SOLIDS = new WeakMap<Mesh, Solids>();
/** The sums of one shell: nine moments, and three components of its area. */
const SUMS = 12;
/** Real meshes have hairline cracks, and a shell with so little missing is still a solid. */
const TOLERANCE = 0.02;

/** Numbers the connected shells, and gives each triangle's. */
function shellsOf(indices: Uint32Array, vertexCount: number): { shells: Uint32Array; count: number } {
  const parents = new Uint32Array(vertexCount).map((_, vertex) => vertex);
  const rootOf = (vertex: number): number => {
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (let i = 0; i < indices.length; i++) parents[rootOf(indices[i])] = rootOf(indices[i - (i % 3)]);
  const numbers = new Uint32Array(vertexCount);
  let count = 0;
  const shells = new Uint32Array(indices.length / 3).map(
    (_, triangle) => (numbers[rootOf(indices[triangle * 3])] ||= ++count) - 1,
  );
  return { shells, count };
}

/**
 * By the divergence theorem, the integral of x_i n_j over a closed surface is its volume where i = j
 * and zero elsewhere, and that of n is zero. Unlike counting open edges, this forgives T-junctions.
 */
function enclosesVolume(sums: Float64Array): boolean {
  const volume = (sums[0] + sums[4] + sums[8]) / 3;
  const slack = Math.abs(volume) * TOLERANCE;
  const isBalanced = sums.subarray(0, 9).every((moment, i) => Math.abs(moment - (i % 4 === 0 ? volume : 0)) <= slack);
  return (
    volume !== 0 && isBalanced && Math.hypot(sums[9], sums[10], sums[11]) <= TOLERANCE * Math.abs(volume) ** (2 / 3)
  );
}

function findSolids(mesh: Mesh): Solids {
  const p = mesh.positions;
  const first = weld(mesh);
  const indices = indicesOf(mesh).map((vertex) => first[vertex]);
  const { shells, count } = shellsOf(indices, first.length);
  const sums = new Float64Array(count * SUMS);
  const anchors = new Int32Array(count).fill(-1);
  for (let triangle = 0; triangle < shells.length; triangle++) {
    const [a, b, c] = [indices[triangle * 3] * 3, indices[triangle * 3 + 1] * 3, indices[triangle * 3 + 2] * 3];
    const shell = shells[triangle];
    // Moments are taken about a point of the shell, where a crack weighs no more than its size.
    if (anchors[shell] < 0) anchors[shell] = a;
    for (let j = 0; j < 3; j++) {
      const [u, v] = [(j + 1) % 3, (j + 2) % 3];
      const area = ((p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u])) / 2;
      sums[shell * SUMS + 9 + j] += area;
      for (let i = 0; i < 3; i++)
        sums[shell * SUMS + i * 3 + j] += ((p[a + i] + p[b + i] + p[c + i]) / 3 - p[anchors[shell] + i]) * area;
    }
  }
  const closed = new Uint8Array(count).map((_, shell) =>
    Number(enclosesVolume(sums.subarray(shell * SUMS, (shell + 1) * SUMS))),
  );
  return { indices, isClosed: new Uint8Array(shells.length).map((_, triangle) => closed[shells[triangle]]) };
}

export function solidsOf(mesh: Mesh): Solids {
  return cached(SOLIDS, mesh, () => findSolids(mesh));
}
