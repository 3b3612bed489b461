/** The pieces of a mesh that one representation item holds. */
import { CORNERS, pieceCount, type Mesh } from '../../../../shared/document/scene';

export interface Shape {
  mesh: Mesh;
  /** Numbers of triangles, segments or points, face by face. */
  pieces: Uint32Array;
  /** Where each face starts in `pieces`, and then where the last ends. */
  faceStarts: number[];
  /** Indices into `Scene.materials`, by slot. */
  materials: number[];
}

export function vertexAt(mesh: Mesh, piece: number, corner: number): number {
  const at = CORNERS[mesh.kind] * piece + corner;
  return mesh.indices ? mesh.indices[at] : at;
}

export function materialOf({ mesh, materials }: Shape, piece: number): number {
  return materials[mesh.slots?.[piece] ?? 0];
}

function isFinitePiece(mesh: Mesh, piece: number): boolean {
  let sum = 0;
  for (let corner = 0; corner < CORNERS[mesh.kind]; corner++) {
    const at = 3 * vertexAt(mesh, piece, corner);
    sum += mesh.positions[at] + mesh.positions[at + 1] + mesh.positions[at + 2];
  }
  return Number.isFinite(sum);
}

/** The pieces of the chosen elements, less those that are nowhere, and how many those were. */
export function choosePieces(mesh: Mesh, elements?: Uint32Array): { pieces: Uint32Array; notFinite: number } {
  const chosen = elements && new Set(elements);
  const pieces = new Uint32Array(pieceCount(mesh));
  let count = 0;
  let notFinite = 0;
  for (let piece = 0; piece < pieces.length; piece++) {
    if (chosen && !chosen.has(mesh.elements?.[piece] ?? piece)) continue;
    if (isFinitePiece(mesh, piece)) pieces[count++] = piece;
    else notFinite++;
  }
  return { pieces: pieces.subarray(0, count), notFinite };
}

/** A counting sort, which keeps the order within a group. */
function groupBy(pieces: Uint32Array, keys: ArrayLike<number> | undefined): Pick<Shape, 'pieces' | 'faceStarts'> {
  if (!keys) return { pieces, faceStarts: [0, pieces.length] };
  const next = new Uint32Array(pieces.reduce((highest, piece) => Math.max(highest, keys[piece]), 0) + 1);
  for (const piece of pieces) next[keys[piece]]++;
  const faceStarts = [0];
  next.forEach((count, key) => {
    next[key] = faceStarts[faceStarts.length - 1];
    if (count > 0) faceStarts.push(next[key] + count);
  });
  const grouped = new Uint32Array(pieces.length);
  for (const piece of pieces) grouped[next[keys[piece]]++] = piece;
  return { pieces: grouped, faceStarts };
}

/** Triangles make one shape, in faces by element or else by material. Wires and points have one style each. */
export function shapesOf(mesh: Mesh, chosen: Uint32Array, materials: number[], elementsAreFaces: boolean): Shape[] {
  if (chosen.length === 0) return [];
  if (mesh.kind === 'triangles') {
    return [{ mesh, materials, ...groupBy(chosen, (elementsAreFaces && mesh.elements) || mesh.slots) }];
  }
  const { pieces, faceStarts } = groupBy(chosen, mesh.slots);
  return faceStarts.slice(1).map((end, at) => ({
    mesh,
    materials,
    pieces: pieces.subarray(faceStarts[at], end),
    faceStarts: [0, end - faceStarts[at]],
  }));
}
