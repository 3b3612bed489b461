import type { Mesh } from '../../../shared/document/scene';
import { CORNERS, pieceCount } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';

/** A mesh of the scene, or one that the view made. */
export interface DrawMesh extends Mesh {
  /** A number to colour by, for each vertex. */
  values?: Float32Array;
  /** For each piece, the piece of the scene's mesh that it came from. */
  sourcePieces?: Uint32Array;
}

type Values = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array;

export function gather<Kind extends Values>(source: Kind, size: number, rows: Uint32Array): Kind {
  const out = new (source.constructor as new (length: number) => Kind)(rows.length * size);
  for (let row = 0, at = 0; row < rows.length; row++) {
    for (let from = rows[row] * size, end = from + size; from < end;) out[at++] = source[from++];
  }
  return out;
}

/** Picks vertices from an array that has `size` numbers for each. */
type Choice = <Kind extends Values>(values: Kind, size: number) => Kind;

const listed =
  (vertices: Uint32Array): Choice =>
  (values, size) =>
    gather(values, size, vertices);

function withVertices(mesh: DrawMesh, choose: Choice): DrawMesh {
  return {
    name: mesh.name,
    kind: mesh.kind,
    positions: choose(mesh.positions, 3),
    normals: mesh.normals && choose(mesh.normals, 3),
    colors: mesh.colors && choose(mesh.colors, 4),
    uvs: mesh.uvs && choose(mesh.uvs, 2),
    values: mesh.values && choose(mesh.values, 1),
    radii: typeof mesh.radii === 'object' ? choose(mesh.radii, 1) : mesh.radii,
  };
}

export function piecesWhere(mesh: Mesh, keep: (piece: number) => boolean): Uint32Array {
  const pieces = new Growable(Uint32Array);
  for (let piece = 0, count = pieceCount(mesh); piece < count; piece++) if (keep(piece)) pieces.push(piece);
  return pieces.finish();
}

/** The pieces that are, or with `inside` false are not, part of the elements, which are in rising order. */
export function piecesOfElements(mesh: Mesh, elements: Uint32Array, inside: boolean = true): Uint32Array {
  const isListed = new Uint8Array((elements.at(-1) ?? -1) + 1);
  for (const element of elements) isListed[element] = 1;
  const of = mesh.elements;
  return piecesWhere(mesh, (piece) => (isListed[of ? of[piece] : piece] === 1) === inside);
}

function keptEdges(edges: Uint32Array, places: Uint32Array): Uint32Array {
  const kept = new Growable(Uint32Array);
  for (let i = 0; i < edges.length; i += 2) {
    if (!places[edges[i]] || !places[edges[i + 1]]) continue;
    kept.push(places[edges[i]] - 1);
    kept.push(places[edges[i + 1]] - 1);
  }
  return kept.finish();
}

/**
 * Some pieces of a mesh, with only the vertices that they use.
 * `places` is zeroed room for a number for each vertex, which many calls on one mesh can share.
 */
export function submesh(
  mesh: DrawMesh,
  pieces: Uint32Array,
  places: Uint32Array = new Uint32Array(mesh.positions.length / 3),
): DrawMesh {
  const corners = CORNERS[mesh.kind];
  const indices = new Uint32Array(pieces.length * corners);
  const used = new Growable(Uint32Array);
  for (let i = 0, at = 0; i < pieces.length; i++) {
    for (let corner = pieces[i] * corners, end = corner + corners; corner < end; corner++) {
      const vertex = mesh.indices ? mesh.indices[corner] : corner;
      if (!places[vertex]) {
        used.push(vertex);
        places[vertex] = used.length;
      }
      indices[at++] = places[vertex] - 1;
    }
  }
  const edges = mesh.edges && keptEdges(mesh.edges, places);
  const vertices = used.finish();
  for (const vertex of vertices) places[vertex] = 0;
  return {
    ...withVertices(mesh, listed(vertices)),
    indices,
    edges,
    elements: mesh.elements ? gather(mesh.elements, 1, pieces) : pieces,
    slots: mesh.slots && gather(mesh.slots, 1, pieces),
    sourcePieces: mesh.sourcePieces ? gather(mesh.sourcePieces, 1, pieces) : pieces,
  };
}

/** The same pieces, each with vertices of its own. */
export function unshared(mesh: DrawMesh): DrawMesh {
  if (!mesh.indices) return mesh;
  return { ...withVertices(mesh, listed(mesh.indices)), elements: mesh.elements, slots: mesh.slots };
}

/** The mesh with numbers to colour it by. */
export function withValues(mesh: Mesh, per: 'vertex' | 'piece', values: Float32Array): DrawMesh {
  if (per === 'vertex') return { ...mesh, values };
  const corners = CORNERS[mesh.kind];
  const perCorner = new Float32Array(values.length * corners);
  for (let corner = 0; corner < perCorner.length; corner++) perCorner[corner] = values[Math.floor(corner / corners)];
  return { ...unshared(mesh), values: perCorner };
}

/** One mesh for each material slot in use, none with many vertices that it does not use. */
export function splitBySlot(mesh: DrawMesh): { slot: number; mesh: DrawMesh }[] {
  const { slots, indices } = mesh;
  if (pieceCount(mesh) === 0) return [];
  const isSparse = indices !== undefined && indices.length < mesh.positions.length / 3;
  if (!isSparse && (!slots || slots.every((slot) => slot === slots[0]))) return [{ slot: slots?.[0] ?? 0, mesh }];

  const bySlot = new Map<number, Growable<Uint32Array>>();
  for (let piece = 0, count = pieceCount(mesh); piece < count; piece++) {
    const slot = slots ? slots[piece] : 0;
    let pieces = bySlot.get(slot);
    if (!pieces) bySlot.set(slot, (pieces = new Growable(Uint32Array)));
    pieces.push(piece);
  }
  const places = new Uint32Array(mesh.positions.length / 3);
  const plain = { ...mesh, edges: undefined };
  return [...bySlot].map(([slot, pieces]) => ({ slot, mesh: submesh(plain, pieces.finish(), places) }));
}

/** Views of a mesh without indices that have about so many vertices each, or fewer. One with indices stays whole. */
export function splitByLength(mesh: DrawMesh, mostVertices: number): DrawMesh[] {
  const vertices = mesh.positions.length / 3;
  if (mesh.indices || vertices <= mostVertices) return [mesh];
  // Of one length, since the size of a point goes by that of its cloud.
  const each = CORNERS[mesh.kind] * Math.ceil(pieceCount(mesh) / Math.ceil(vertices / mostVertices));
  return Array.from({ length: Math.ceil(vertices / each) }, (_, run) =>
    withVertices(mesh, (values, size) => values.subarray(run * each * size, (run + 1) * each * size) as typeof values),
  );
}
