/** Unfolds the triangles, fans and strips of a plain tessellation (8.8.5.2) into separate triangles. */
import { ReadError } from '../../../../shared/document/problem';
import { NONE } from '../stream/meaning';
import { pointAt } from './common';
import { NO_INDEX, type TriangleTessellation } from './decoded';
import { FAN, TRIANGLES, type Primitive, type StoredFace, type StoredTriangles } from './plain';
import type { Workspace } from './workspace';

const WIRE_LENGTH_MASK = 0x3fff;
const WIRE_NOT_DRAWN = 0x4000;

function triangleCount({ shape, vertexCount }: Primitive): number {
  return shape === TRIANGLES ? vertexCount / 3 : Math.max(vertexCount - 2, 0);
}

function indexCount({ vertexCount, normalStep, textureIndices }: Primitive, hasNormals: boolean): number {
  return vertexCount * (1 + textureIndices) + (hasNormals ? Math.ceil(vertexCount / normalStep) : 0);
}

/** Without normals, stored starts still count the absent normal indices, so they give only the order. */
function faceStarts({ faces, creaseAngle }: StoredTriangles): number[] {
  const starts = faces.map((face) => face.start);
  if (creaseAngle === undefined) return starts;
  let next = 0;
  for (const index of [...faces.keys()].sort((a, b) => faces[a].start - faces[b].start)) {
    starts[index] = next;
    for (const primitive of faces[index].primitives) next += indexCount(primitive, false);
  }
  return starts;
}

function outlineEdges({ faces, wireIndices, points }: StoredTriangles): Uint32Array | undefined {
  if (wireIndices.length === 0) return undefined;
  const edges = new Uint32Array(2 * wireIndices.length);
  let end = 0;
  let visited = 0;
  for (const { wireStart, wireSizes } of faces) {
    for (let wire = 0, at = wireStart; wire < wireSizes.length; wire++) {
      const last = at + (wireSizes[wire] & WIRE_LENGTH_MASK) - 1;
      // Outlines are an aid: where they make no sense, the viewer's own are drawn instead.
      if (last >= wireIndices.length || (visited += last + 1 - at) > wireIndices.length) return undefined;
      for (; at < last && !(wireSizes[wire] & WIRE_NOT_DRAWN); at++) {
        const from = pointAt(wireIndices[at], points);
        const to = pointAt(wireIndices[at + 1], points);
        if (from < 0 || to < 0) return undefined;
        edges[end++] = from;
        edges[end++] = to;
      }
      at = last + 1;
    }
  }
  return end > 0 ? edges.slice(0, end) : undefined;
}

function allocate(stored: StoredTriangles, workspace: Workspace): TriangleTessellation {
  const { faces, points, creaseAngle } = stored;
  let count = 0;
  let vertices = 0;
  let hasUvs = false;
  for (const face of faces) {
    for (const primitive of face.primitives) {
      count += triangleCount(primitive);
      vertices += primitive.vertexCount;
      hasUvs ||= primitive.textureIndices > 0;
    }
  }
  if (vertices > stored.indices.length) {
    throw new ReadError(`The faces claim ${vertices} vertices, but there are only ${stored.indices.length} indices`);
  }
  const hasColors = faces.some((face) => face.colors);
  const hasStyles = faces.some((face) => face.styles.length > 0);
  const uvs = hasUvs ? workspace.array(Float32Array, stored.uvs.length) : undefined;
  uvs?.set(stored.uvs);
  return {
    kind: 'triangles',
    points,
    triangles: workspace.uint32(3 * count),
    normals: creaseAngle === undefined ? stored.normals : undefined,
    normalIndices: creaseAngle === undefined ? workspace.uint32(3 * count) : undefined,
    creaseAngle,
    uvs,
    uvIndices: hasUvs ? workspace.uint32(3 * count) : undefined,
    cornerColors: hasColors ? workspace.uint8(12 * count).fill(0) : undefined,
    faceHasColors: hasColors ? Uint8Array.from(faces, (face) => (face.colors ? 1 : 0)) : undefined,
    faceCount: faces.length,
    triangleFaces: workspace.uint32(count),
    triangleStyles: hasStyles ? workspace.array(Int32Array, count).fill(NONE) : undefined,
    faceBehaviours: hasStyles ? new Uint16Array(faces.map((face) => face.behaviour)) : undefined,
    edges: outlineEdges(stored),
    faceBits: new Uint32Array(faces.map((face) => face.bit)),
  };
}

/** Which vertex of a fan or strip is this corner; every odd triangle of a strip is turned over. */
function vertexOfCorner(shape: number, corner: number): number {
  const triangle = (corner / 3) | 0;
  const side = corner - 3 * triangle;
  if (shape === FAN) return side === 0 ? 0 : triangle + side;
  return triangle + (triangle & 1 && side < 2 ? 1 - side : side);
}

/** Writes the corners of one primitive, whose indices start at `start`, from corner `first` on. */
function unfold(
  stored: StoredTriangles,
  primitive: Primitive,
  start: number,
  out: TriangleTessellation,
  first: number,
): void {
  const { indices } = stored;
  const { shape, normalStep, hasFlatNormals, textureIndices } = primitive;
  const { triangles, normalIndices, uvIndices } = out;
  const coordinateCount = stored.points.length;
  const normalCount = stored.normals.length;
  const stride = textureIndices + 1;
  for (let corner = 0, corners = 3 * triangleCount(primitive); corner < corners; corner++) {
    const vertex = shape === TRIANGLES ? corner : vertexOfCorner(shape, corner);
    let at = start + vertex * stride;
    if (normalIndices) {
      const group = normalStep === 1 ? vertex : (vertex / normalStep) | 0;
      const owner = hasFlatNormals ? (corner / 3) | 0 : group;
      const normal = indices[start + owner + owner * normalStep * stride];
      normalIndices[first + corner] = normal % 3 === 0 && normal + 2 < normalCount ? normal / 3 : NO_INDEX;
      at += group + 1;
    }
    if (uvIndices) {
      // Some writers store small negative numbers for "none".
      uvIndices[first + corner] = stride > 1 && indices[at] + 1 < stored.uvs.length ? indices[at] >>> 1 : NO_INDEX;
    }
    const point = indices[at + textureIndices];
    if (point % 3 !== 0 || point + 2 >= coordinateCount) {
      throw new ReadError(`A triangle uses the coordinate index ${point}, which is no point of the tessellation`);
    }
    triangles[first + corner] = point / 3;
  }
}

function copyColors(colors: Uint8Array, primitive: Primitive, cornerColors: Uint8Array): void {
  for (let corner = 0, corners = 3 * triangleCount(primitive); corner < corners; corner++) {
    const vertex = primitive.shape === TRIANGLES ? corner : vertexOfCorner(primitive.shape, corner);
    for (let k = 0; k < 4; k++) cornerColors[4 * corner + k] = colors[4 * vertex + k];
  }
}

/** One style covers the face; otherwise there is one for each triangle, fan and strip in turn. */
function spreadStyles({ styles, primitives }: StoredFace, triangleStyles: Int32Array, first: number): void {
  let next = 0;
  for (const primitive of primitives) {
    const end = first + triangleCount(primitive);
    if (styles.length === 1) triangleStyles.fill(styles[0] - 1, first, end);
    else if (primitive.shape !== TRIANGLES) triangleStyles.fill((styles[next++] ?? 0) - 1, first, end);
    else for (let triangle = first; triangle < end; triangle++) triangleStyles[triangle] = (styles[next++] ?? 0) - 1;
    first = end;
  }
}

export function decodePlainTessellation(stored: StoredTriangles, workspace: Workspace): TriangleTessellation {
  const out = allocate(stored, workspace);
  const starts = faceStarts(stored);
  let triangle = 0;
  for (let index = 0; index < stored.faces.length; index++) {
    const face = stored.faces[index];
    const first = triangle;
    let start = starts[index];
    let vertex = 0;
    for (const primitive of face.primitives) {
      const end = start + indexCount(primitive, out.normalIndices !== undefined);
      if (end > stored.indices.length) throw new ReadError(`Face ${index} runs past the end of the triangle indices`);
      unfold(stored, primitive, start, out, 3 * triangle);
      if (face.colors && out.cornerColors) {
        copyColors(face.colors.subarray(4 * vertex), primitive, out.cornerColors.subarray(12 * triangle));
      }
      start = end;
      vertex += primitive.vertexCount;
      triangle += triangleCount(primitive);
    }
    out.triangleFaces.fill(index, first, triangle);
    if (out.triangleStyles && face.styles.length > 0) spreadStyles(face, out.triangleStyles, first);
  }
  return out;
}
