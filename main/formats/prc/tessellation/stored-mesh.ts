/** From a record of the tessellation section to a mesh that can be drawn. */
import type { Mesh } from '../../../../shared/document/scene';
import { rememberMeasures } from '../../../geometry/scene-totals';
import { reconstructTessellation } from '../compressed-tessellation/reconstruct';
import type { TessellationRecord } from '../sections/tessellation';
import { NONE } from '../stream/meaning';
import type { MarkupTessellation, TriangleTessellation, WireTessellation } from './decoded';
import { decodePlainTessellation } from './plain-triangles';
import { weld } from './weld';
import { decodeWire } from './wire';
import { addressOf, type Workspace } from './workspace';

/** What a face adds to the graphics that it inherits. */
export interface SlotGraphics {
  style: number;
  behaviour: number;
}

/** A mesh, with what is needed to paint it for each placement. */
export interface StoredMesh {
  mesh: Mesh;
  /** One for each value of `mesh.slots`. */
  slotGraphics: readonly SlotGraphics[];
  /** Faces, or the polylines of a wire. */
  elementCount: number;
  /** The mesh's first vertices are the stored points; these are the points behind the rest. */
  extraPoints?: Uint32Array;
  /** Set where some faces have vertex colours and others have none. */
  faceHasColors?: Uint8Array;
  faceBits?: Uint32Array;
}

export const INHERITED_SLOTS: readonly SlotGraphics[] = [{ style: NONE, behaviour: 0 }];

/** Numbers the distinct pairs of a piece's style and its face's behaviour. */
export function assignSlots(
  faces: Uint32Array,
  pieceStyles: Int32Array,
  faceBehaviours: Uint16Array | undefined,
): { slots?: Uint16Array | Uint32Array; slotGraphics: SlotGraphics[] } {
  const slotGraphics: SlotGraphics[] = [];
  let slots: Uint16Array | Uint32Array | undefined;
  let slotsByKey: Map<number, number> | undefined;
  for (let start = 0, end = 0; start < faces.length; start = end) {
    const style = pieceStyles[start];
    const face = faces[start];
    while (end < faces.length && pieceStyles[end] === style && (!faceBehaviours || faces[end] === face)) end++;
    const behaviour = faceBehaviours && style !== NONE ? faceBehaviours[face] : 0;
    if (end - start === faces.length) return { slotGraphics: [{ style, behaviour }] };
    const key = style * 0x10000 + behaviour;
    let slot = (slotsByKey ??= new Map()).get(key);
    if (slot === undefined) slotsByKey.set(key, (slot = slotGraphics.push({ style, behaviour }) - 1));
    if (slot === 0) continue;
    slots ??= faces.length > 0xffff ? new Uint32Array(faces.length) : new Uint16Array(faces.length);
    for (let piece = start; piece < end; piece++) slots[piece] = slot;
  }
  return { slots, slotGraphics };
}

function triangleMesh(source: TriangleTessellation, workspace: Workspace): StoredMesh {
  const { triangleFaces, triangleStyles, faceHasColors } = source;
  const vertices = weld(source, workspace);
  const styled = triangleStyles && assignSlots(triangleFaces, triangleStyles, source.faceBehaviours);
  const mesh: Mesh = {
    name: '',
    kind: 'triangles',
    positions: vertices.positions,
    indices: vertices.indices,
    normals: vertices.normals,
    colors: vertices.colors,
    uvs: vertices.uvs,
    elements: workspace.keep(Uint32Array, addressOf(triangleFaces)),
    slots: styled?.slots,
    edges: source.edges,
  };
  rememberMeasures(mesh, vertices.measures);
  return {
    mesh,
    slotGraphics: styled?.slotGraphics ?? INHERITED_SLOTS,
    elementCount: source.faceCount,
    extraPoints: vertices.extraPoints,
    faceHasColors: vertices.colors && faceHasColors?.includes(0) ? faceHasColors.slice() : undefined,
    faceBits: source.faceBits,
  };
}

/** With colours, segments share no vertex, since a colour may change at a point. */
function wireMesh({ points, segments, segmentRuns, endColors }: WireTessellation): StoredMesh {
  const pointCount = Math.floor(points.length / 3);
  const elementCount = (segmentRuns.at(-1) ?? -1) + 1;
  const positions = points.slice(0, 3 * pointCount);
  const mesh: Mesh = { name: '', kind: 'lines', positions, indices: segments, elements: segmentRuns };
  if (!endColors) return { mesh, slotGraphics: INHERITED_SLOTS, elementCount };
  mesh.positions = new Float64Array(3 * (pointCount + segments.length));
  mesh.positions.set(positions);
  segments.forEach((point, end) => mesh.positions.copyWithin(3 * (pointCount + end), 3 * point, 3 * point + 3));
  mesh.indices = segments.map((_, end) => pointCount + end);
  mesh.colors = new Uint8Array(4 * (pointCount + segments.length));
  mesh.colors.set(endColors, 4 * pointCount);
  return { mesh, slotGraphics: INHERITED_SLOTS, elementCount, extraPoints: segments };
}

export function pointSetMesh(points: Float64Array): StoredMesh {
  const mesh: Mesh = { name: '', kind: 'points', positions: points };
  return { mesh, slotGraphics: INHERITED_SLOTS, elementCount: points.length / 3 };
}

/** The result holds nothing of the workspace. A ReadError loses this mesh alone. */
export function buildStoredMesh(
  record: Exclude<TessellationRecord, MarkupTessellation>,
  workspace: Workspace,
  warn: (message: string) => void,
): StoredMesh {
  if (record.kind === 'wire') return wireMesh(decodeWire(record));
  const decoded =
    record.kind === 'plain' ? decodePlainTessellation(record, workspace) : reconstructTessellation(record, warn);
  return triangleMesh(decoded, workspace);
}
