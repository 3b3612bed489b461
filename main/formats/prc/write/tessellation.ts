/** Plain triangle meshes (8.8.5, 8.8.6) and wires (8.8.7). */
import type { Mesh } from '../../../../shared/document/scene';
import { cross, normalize, subtract, vectorAt } from '../../../../shared/vector';
import { TYPE } from '../stream/entity-types';
import type { BitWriter } from './bit-writer';
import { DistinctTriples } from '../../common/distinct-triples';
import { materialOf, vertexAt, type Shape } from './shapes';

const TRIANGLES = 0x2;
const TEXTURED_TRIANGLES = 0x200;
const SHOWN = 1;

/** For each corner of the shape's pieces, the offset of its triple among the distinct ones. */
function indexCorners(shape: Shape, corners: number, values: Float32Array | Float64Array): [Float64Array, Uint32Array] {
  const { mesh, pieces } = shape;
  const offsets = new Uint32Array(corners * pieces.length);
  const distinct = new DistinctTriples(Math.min(offsets.length, values.length / 3));
  const known = new Int32Array(values.length / 3).fill(-1);
  for (let i = 0, corner = 0; i < pieces.length; i++) {
    for (let k = 0; k < corners; k++) {
      const vertex = vertexAt(mesh, pieces[i], k);
      const at = 3 * vertex;
      if (known[vertex] < 0)
        known[vertex] = distinct.offsetOf(values[at] || 0, values[at + 1] || 0, values[at + 2] || 0);
      offsets[corner++] = known[vertex];
    }
  }
  return [distinct.stored.finish(), offsets];
}

/** Readers differ in how they recompute normals, so flat shading is spelt out. */
function flatNormals({ mesh, pieces }: Shape): [Float64Array, Uint32Array] {
  const offsets = new Uint32Array(3 * pieces.length);
  const distinct = new DistinctTriples(pieces.length);
  pieces.forEach((piece, i) => {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(mesh.positions, 3 * vertexAt(mesh, piece, corner)));
    const [x, y, z] = normalize(cross(subtract(b, a), subtract(c, a))).map((value) => Math.fround(value) || 0);
    offsets.fill(distinct.offsetOf(x, y, x === 0 && y === 0 ? z || 1 : z), 3 * i, 3 * i + 3);
  });
  return [distinct.stored.finish(), offsets];
}

/** ColorData: after the first colour, a bit can stand for the one before. */
function writeColors(writer: BitWriter, colors: Uint8Array, vertices: Iterable<number>, channels: number): void {
  let previous = -1;
  for (const vertex of vertices) {
    const at = 4 * vertex;
    let repeats = previous >= 0;
    for (let channel = 0; repeats && channel < channels; channel++)
      repeats = colors[at + channel] === colors[previous + channel];
    if (previous >= 0) writer.boolean(repeats);
    for (let channel = 0; !repeats && channel < channels; channel++) writer.character(colors[at + channel]);
    previous = at;
  }
}

function hasAlpha({ colors }: Mesh): boolean {
  return colors?.some((value, at) => at % 4 === 3 && value !== 255) ?? false;
}

function* triangleVertices(mesh: Mesh, pieces: Uint32Array): Generator<number> {
  for (const piece of pieces) for (let corner = 0; corner < 3; corner++) yield vertexAt(mesh, piece, corner);
}

/** None where the item's own style serves, else one for the face, or one for each triangle. */
function faceStyles(shape: Shape, pieces: Uint32Array, styleOf: (material: number) => number): number[] {
  if (!shape.mesh.slots) return [];
  const first = materialOf(shape, pieces[0]);
  if (pieces.every((piece) => materialOf(shape, piece) === first)) return [styleOf(first)];
  return Array.from(pieces, (piece) => styleOf(materialOf(shape, piece)));
}

function writeFaces(writer: BitWriter, shape: Shape, styleOf: (material: number) => number): void {
  const { mesh, faceStarts } = shape;
  const isRgba = hasAlpha(mesh);
  writer.list(faceStarts.slice(0, -1), (start, face) => {
    const pieces = shape.pieces.subarray(start, faceStarts[face + 1]);
    const styles = faceStyles(shape, pieces, styleOf);
    writer.unsigned(TYPE.tessFace).list(styles, (style) => writer.index(style));
    writer.unsigned(0).unsigned(0);
    writer.unsigned(mesh.uvs ? TEXTURED_TRIANGLES : TRIANGLES).unsigned(start * (mesh.uvs ? 9 : 6));
    writer
      .unsigned(1)
      .unsigned(pieces.length)
      .unsigned(mesh.uvs ? 1 : 0);
    writer.boolean(mesh.colors !== undefined);
    if (mesh.colors) {
      writer.boolean(isRgba).boolean(false);
      writeColors(writer, mesh.colors, triangleVertices(mesh, pieces), isRgba ? 4 : 3);
    }
    if (styles.length > 0) writer.unsigned(SHOWN);
  });
}

export function writeTriangles(writer: BitWriter, shape: Shape, styleOf: (material: number) => number): void {
  const { mesh, pieces } = shape;
  const [points, pointOffsets] = indexCorners(shape, 3, mesh.positions);
  const [normals, normalOffsets] = mesh.normals ? indexCorners(shape, 3, mesh.normals) : flatNormals(shape);
  writer.unsigned(TYPE.tess3d).boolean(false).unsigned(points.length).doubles(points);
  const [hasFaces, hasLoops, recalculatesNormals] = [true, false, false];
  writer.boolean(hasFaces).boolean(hasLoops).boolean(recalculatesNormals);
  writer.unsigned(normals.length).doubles(normals);
  writer.unsigned(0).unsigned(pointOffsets.length * (mesh.uvs ? 3 : 2));
  for (let corner = 0; corner < pointOffsets.length; corner++) {
    writer.unsigned(normalOffsets[corner]);
    if (mesh.uvs) writer.unsigned(2 * vertexAt(mesh, pieces[Math.floor(corner / 3)], corner % 3));
    writer.unsigned(pointOffsets[corner]);
  }
  writeFaces(writer, shape, styleOf);
  const uvs = mesh.uvs?.map((value) => (Number.isFinite(value) ? value : 0)) ?? [];
  writer.unsigned(uvs.length).doubles(uvs);
}

/** Segments that follow on from one another within an element become one polyline. */
function polylineStarts({ mesh, pieces }: Shape): number[] {
  const starts = [0];
  for (let i = 1; i < pieces.length; i++) {
    const [before, piece] = [pieces[i - 1], pieces[i]];
    const goesOn = vertexAt(mesh, before, 1) === vertexAt(mesh, piece, 0);
    if (!goesOn || mesh.elements?.[before] !== mesh.elements?.[piece]) starts.push(i);
  }
  return [...starts, pieces.length];
}

function* polylineVertices({ mesh, pieces }: Shape, starts: number[]): Generator<number> {
  for (let line = 0; line + 1 < starts.length; line++) {
    yield vertexAt(mesh, pieces[starts[line]], 0);
    for (let i = starts[line]; i < starts[line + 1]; i++) yield vertexAt(mesh, pieces[i], 1);
  }
}

export function writeWire(writer: BitWriter, shape: Shape): void {
  const { mesh, pieces } = shape;
  const [points, offsets] = indexCorners(shape, 2, mesh.positions);
  const starts = polylineStarts(shape);
  writer.unsigned(TYPE.tess3dWire).boolean(false).unsigned(points.length).doubles(points);
  writer.unsigned(pieces.length + 2 * (starts.length - 1));
  for (let line = 0; line + 1 < starts.length; line++) {
    writer.unsigned(starts[line + 1] - starts[line] + 1).unsigned(offsets[2 * starts[line]]);
    for (let i = starts[line]; i < starts[line + 1]; i++) writer.unsigned(offsets[2 * i + 1]);
  }
  writer.boolean(mesh.colors !== undefined);
  if (!mesh.colors) return;
  const isRgba = hasAlpha(mesh);
  writer.boolean(isRgba).boolean(false).boolean(false);
  writeColors(writer, mesh.colors, polylineVertices(shape, starts), isRgba ? 4 : 3);
}
