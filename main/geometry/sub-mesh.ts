import { CORNERS, pieceCount, type Mesh } from '../../shared/document/scene';
import { Growable } from '../../shared/growable';

export function elementOfPiece(mesh: Mesh, piece: number): number {
  return mesh.elements ? mesh.elements[piece] : piece;
}

/** The vertex at one corner of a piece. */
export function cornerVertex(mesh: Mesh, piece: number, corner: number): number {
  const position = piece * CORNERS[mesh.kind] + corner;
  return mesh.indices ? mesh.indices[position] : position;
}

/** The mesh with only the pieces of `elements`, which are in rising order. It shares the vertices. */
export function subMesh(mesh: Mesh, elements: Uint32Array | undefined): Mesh {
  if (!elements) return mesh;
  const isWanted = new Uint8Array((elements.at(-1) ?? -1) + 1);
  for (const element of elements) isWanted[element] = 1;
  const kept = new Growable(Uint32Array);
  for (let piece = 0, count = pieceCount(mesh); piece < count; piece++) {
    const element = elementOfPiece(mesh, piece);
    if (element < isWanted.length && isWanted[element]) kept.push(piece);
  }
  const pieces = kept.finish();
  const corners = CORNERS[mesh.kind];
  const { slots } = mesh;
  return {
    ...mesh,
    indices: new Uint32Array(pieces.length * corners).map((_, i) =>
      cornerVertex(mesh, pieces[Math.floor(i / corners)], i % corners),
    ),
    elements: pieces.map((piece) => elementOfPiece(mesh, piece)),
    slots: slots && pieces.map((piece) => slots[piece]),
    edges: undefined,
  };
}
