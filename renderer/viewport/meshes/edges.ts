import type { Mesh } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { cached } from '../../../shared/lazy';
import { cross, dot, normalize, subtract, vectorAt } from '../../../shared/vector';
import { indicesOf, weld } from './weld';

const CREASE_COSINE = Math.cos(Math.PI / 5);
const EDGES = new WeakMap<Mesh, Mesh>();

const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** Calls `visit` for each edge, with the corners at which one or two of its sides start; -1 stands for none, or many. */
function forEachEdge(indices: Uint32Array, first: Uint32Array, visit: (side: number, other: number) => void): void {
  const bits = Math.ceil(Math.log2(indices.length * 1.5 + 2));
  const table = new Uint32Array(2 ** bits);
  const partners = new Int32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    const a = first[indices[corner]];
    const b = first[indices[nextCorner(corner)]];
    if (a === b) continue;
    let slot = Math.imul(Math.imul(Math.min(a, b), 0x85ebca6b) ^ Math.max(a, b), 0x9e3779b1) >>> (32 - bits);
    for (; table[slot]; slot = (slot + 1) & (table.length - 1)) {
      const c = first[indices[table[slot] - 1]];
      const d = first[indices[nextCorner(table[slot] - 1)]];
      if ((a === c && b === d) || (a === d && b === c)) break;
    }
    if (table[slot]) {
      partners[table[slot] - 1] = partners[table[slot] - 1] === -1 ? corner + 1 : -2;
    } else {
      table[slot] = corner + 1;
      partners[corner] = -1;
    }
  }
  for (let corner = 0; corner < partners.length; corner++) {
    if (partners[corner]) visit(corner, Math.max(partners[corner] - 1, -1));
  }
}

function findEdges(mesh: Mesh): Uint32Array {
  const { positions, normals, elements } = mesh;
  const indices = indicesOf(mesh);
  const first = weld(mesh);
  const faceNormal = (corner: number): [number, number, number] => {
    const [a, b, c] = [0, 1, 2].map((i) => vectorAt(positions, indices[corner - (corner % 3) + i] * 3));
    return normalize(cross(subtract(b, a), subtract(c, a)));
  };
  const isCrease = (side: number, other: number): boolean => {
    const vertex = indices[side];
    const isOpposed = first[indices[other]] !== first[vertex];
    if (!normals) {
      const cosine = dot(faceNormal(side), faceNormal(other));
      return (isOpposed ? cosine : -cosine) < CREASE_COSINE;
    }
    const twin = indices[isOpposed ? nextCorner(other) : other];
    return twin !== vertex && dot(vectorAt(normals, vertex * 3), vectorAt(normals, twin * 3)) < CREASE_COSINE;
  };

  const edges = new Growable(Uint32Array);
  forEachEdge(indices, first, (side, other) => {
    const isInside = other >= 0 && elements && elements[Math.floor(side / 3)] === elements[Math.floor(other / 3)];
    if (isInside && !isCrease(side, other)) return;
    edges.push(indices[side]);
    edges.push(indices[nextCorner(side)]);
  });
  return edges.finish();
}

/** The edges that a mesh of triangles states, or else its borders, those of its elements, and its creases. */
export function edgesOf(mesh: Mesh): Mesh {
  return cached(EDGES, mesh, () => ({
    name: mesh.name,
    kind: 'lines',
    positions: mesh.positions,
    indices: mesh.edges ?? findEdges(mesh),
  }));
}
