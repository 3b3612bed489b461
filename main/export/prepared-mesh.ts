/** Meshes in the state that interchange formats want: only what is exported, and all of it finite. */
import { CORNERS, pieceCount, type Matrix, type Mesh, type Texture } from '../../shared/document/scene';
import type { ExportJob, Placement } from '../../shared/export';
import { Growable } from '../../shared/growable';
import { cached } from '../../shared/lazy';
import { determinant, normalMatrix, transformPoints } from '../../shared/matrix';
import { cornerVertex, subMesh } from '../geometry/sub-mesh';

export interface PreparedMesh extends Pick<
  Mesh,
  'name' | 'kind' | 'positions' | 'normals' | 'colors' | 'uvs' | 'slots'
> {
  indices: Uint32Array;
  /** The source mesh's vertex for each of these, and its element for each piece, where that is not the same number. */
  sourceVertices?: Uint32Array;
  elements?: Uint32Array;
}

function isAllFinite(values: Float32Array | Float64Array): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * 0;
  return sum === 0;
}

function withoutBrokenPieces(mesh: Mesh): Mesh {
  const corners = CORNERS[mesh.kind];
  const kept = new Growable(Uint32Array);
  for (let piece = 0; piece < pieceCount(mesh); piece++) {
    let isFinite = true;
    for (let corner = 0; corner < corners; corner++) {
      const at = 3 * cornerVertex(mesh, piece, corner);
      isFinite &&= isAllFinite(mesh.positions.subarray(at, at + 3));
    }
    if (isFinite) kept.push(piece);
  }
  const pieces = kept.finish();
  const numbered = subMesh({ ...mesh, elements: undefined }, pieces);
  return { ...numbered, elements: mesh.elements ? pieces.map((piece) => mesh.elements![piece]) : pieces };
}

function gather<Values extends Float32Array | Float64Array | Uint8Array>(
  values: Values,
  size: number,
  from: Uint32Array,
): Values {
  const gathered = new (values.constructor as new (length: number) => Values)(from.length * size);
  for (let i = 0; i < from.length; i++) {
    for (let component = 0; component < size; component++)
      gathered[i * size + component] = values[from[i] * size + component];
  }
  return gathered;
}

function withoutUnusedVertices(mesh: Mesh): PreparedMesh {
  const count = mesh.positions.length / 3;
  const { indices } = mesh;
  if (!indices) return { ...mesh, indices: new Uint32Array(pieceCount(mesh) * CORNERS[mesh.kind]).map((_, i) => i) };
  const isUsed = new Uint8Array(count);
  for (let i = 0; i < indices.length; i++) isUsed[indices[i]] = 1;
  if (!isUsed.includes(0)) return { ...mesh, indices };

  const used = new Uint32Array(count).map((_, vertex) => vertex).filter((vertex) => isUsed[vertex]);
  const renumbered = new Uint32Array(count);
  used.forEach((vertex, position) => (renumbered[vertex] = position));
  return {
    ...mesh,
    indices: indices.map((vertex) => renumbered[vertex]),
    positions: gather(mesh.positions, 3, used),
    normals: mesh.normals && gather(mesh.normals, 3, used),
    colors: mesh.colors && gather(mesh.colors, 4, used),
    uvs: mesh.uvs && gather(mesh.uvs, 2, used),
    sourceVertices: used,
  };
}

/** Gives the mesh of a placement; placements of one whole mesh get the same object. */
export function meshPreparer(job: ExportJob): (placement: Placement) => PreparedMesh {
  const whole = new Map<Mesh, PreparedMesh>();
  const prepare = (mesh: Mesh): PreparedMesh => {
    if (isAllFinite(mesh.positions)) return withoutUnusedVertices(mesh);
    job.warn('Geometry with coordinates that are not finite was left out.');
    return withoutUnusedVertices(withoutBrokenPieces(mesh));
  };
  return ({ instance, elements, matrix }) => {
    const mesh = job.document.scene.meshes[instance.mesh];
    if (!isAllFinite(matrix)) {
      job.warn('Parts whose placement is not finite were left out.');
      return prepare(subMesh(mesh, new Uint32Array(0)));
    }
    return elements ? prepare(subMesh(mesh, elements)) : cached(whole, mesh, () => prepare(mesh));
  };
}

/** Unit normals after `matrix`; one with no direction becomes +z, since readers insist on unit length. */
export function placedNormals(normals: Float32Array, matrix: Matrix): Float32Array {
  const m = normalMatrix(matrix);
  const placed = new Float32Array(normals.length);
  for (let i = 0; i < normals.length; i += 3) {
    const x = m[0] * normals[i] + m[4] * normals[i + 1] + m[8] * normals[i + 2];
    const y = m[1] * normals[i] + m[5] * normals[i + 1] + m[9] * normals[i + 2];
    const z = m[2] * normals[i] + m[6] * normals[i + 1] + m[10] * normals[i + 2];
    const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
    const hasDirection = inverse > 0 && inverse < Infinity;
    placed[i] = hasDirection ? x * inverse : 0;
    placed[i + 1] = hasDirection ? y * inverse : 0;
    placed[i + 2] = hasDirection ? z * inverse : 1;
  }
  return placed;
}

/** The mesh moved by `matrix`, with its front faces still counter-clockwise under a mirror. */
export function baked(mesh: PreparedMesh, matrix: Matrix): PreparedMesh {
  const { indices, normals } = mesh;
  const isMirrored = mesh.kind === 'triangles' && determinant(matrix) < 0;
  return {
    ...mesh,
    positions: transformPoints(matrix, mesh.positions),
    normals: normals && placedNormals(normals, matrix),
    indices: isMirrored ? indices.map((_, i) => indices[i + 2 - 2 * (i % 3)]) : indices,
  };
}

/** Texture coordinates with the texture's own transform applied, since few readers take one. */
export function transformedUvs(uvs: Float32Array, transform: Texture['transform']): Float32Array {
  const [a, b, c, d, e, f] = transform ?? [1, 0, 0, 1, 0, 0];
  return uvs.map((_, i) => {
    const u = uvs[i - (i % 2)];
    const v = uvs[i - (i % 2) + 1];
    const value = Math.fround(i % 2 ? b * u + d * v + f : a * u + c * v + e);
    return Number.isFinite(value) ? value : 0;
  });
}

/** The pieces of each material slot that is used. */
export function piecesBySlot({ slots, indices, kind }: PreparedMesh): Map<number, Uint32Array> {
  if (!slots) return new Map([[0, new Uint32Array(indices.length / CORNERS[kind]).map((_, piece) => piece)]]);
  const pieces = new Map<number, Growable<Uint32Array>>();
  slots.forEach((slot, piece) => cached(pieces, slot, () => new Growable(Uint32Array)).push(piece));
  return new Map([...pieces].map(([slot, list]) => [slot, list.finish()]));
}
