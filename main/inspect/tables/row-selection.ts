/** From a point on the model to table rows, and from rows back to the model. */
import type { Document } from '../../../shared/document/document';
import type { Footprint } from '../../../shared/document/outline';
import { CORNERS, pieceCount, type Instance, type Mesh, type Vec3 } from '../../../shared/document/scene';
import { NO_ROW, type Table, type TableName } from '../../../shared/document/table';
import { Growable } from '../../../shared/growable';
import type { Hit, OutputOf } from '../../../shared/ipc/decoder-requests';
import { cached } from '../../../shared/lazy';
import { transformPoint } from '../../../shared/matrix';
import { UserError } from '../../../shared/user-error';
import { distance, vectorAt } from '../../../shared/vector';
import { cornerVertex, elementOfPiece } from '../../geometry/sub-mesh';
import { sortedDistinct } from '../sorted';
import { findTable, requireTable } from './columns';
import { rowLocations, rowsOfMesh } from './row-locations';

export function resolveHit({ scene }: Document, hit: Hit): { instance: Instance; mesh: Mesh; element: number } {
  const instance = scene.instances[hit.instance];
  const mesh = instance && scene.meshes[instance.mesh];
  if (!mesh || hit.piece >= pieceCount(mesh)) throw new UserError('The model has no such piece');
  return { instance, mesh, element: elementOfPiece(mesh, hit.piece) };
}

function cornerPosition(instance: Instance, mesh: Mesh, piece: number, corner: number): Vec3 {
  return transformPoint(instance.matrix, vectorAt(mesh.positions, 3 * cornerVertex(mesh, piece, corner)));
}

export function identify(document: Document, hit: Hit): OutputOf<'identify'> {
  const { instance, mesh, element } = resolveHit(document, hit);
  const gaps = Array.from({ length: CORNERS[mesh.kind] }, (_, corner) =>
    distance(hit.point, cornerPosition(instance, mesh, hit.piece, corner)),
  );
  const nearest = cornerVertex(mesh, hit.piece, Math.max(0, gaps.indexOf(Math.min(...gaps))));
  const rows: Partial<Record<TableName, number>> = {};
  for (const name of ['points', 'vertices', 'primitives'] as const) {
    const table = findTable(document, name);
    if (!table) continue;
    const row =
      table.rowOfInstance?.(hit.instance) ??
      rowsOfMesh(table, instance.mesh)?.[name === 'primitives' ? hit.piece : nearest];
    if (row !== undefined && row !== NO_ROW) rows[name] = row;
  }
  return { node: document.outline.nodeOfElement(hit.instance, element), rows };
}

/** The elements that hold chosen rows, and the chosen pieces of those that hold other rows too. */
function chosenInMesh(
  mesh: Mesh,
  rowMap: Uint32Array,
  isChosen: Uint8Array,
): { elements: Uint32Array; loose: Uint32Array } {
  const chosen = new Growable(Uint32Array);
  for (let piece = 0; piece < rowMap.length; piece++) if (isChosen[rowMap[piece]]) chosen.push(piece);
  const pieces = chosen.finish();
  const elements = sortedDistinct(pieces.map((piece) => elementOfPiece(mesh, piece)));
  const isShared = new Uint8Array((elements.at(-1) ?? -1) + 1);
  for (let piece = 0; isShared.length > 0 && piece < rowMap.length; piece++) {
    if (!isChosen[rowMap[piece]]) isShared[elementOfPiece(mesh, piece)] = 1;
  }
  return { elements, loose: pieces.filter((piece) => isShared[elementOfPiece(mesh, piece)]) };
}

function primitiveFootprint({ scene }: Document, table: Table, isChosen: Uint8Array): Footprint {
  const byMesh = new Map<number, ReturnType<typeof chosenInMesh>>();
  const segments = new Growable(Float64Array);
  const instances = scene.instances.flatMap((instance, index): Footprint['instances'] => {
    if (isChosen[table.rowOfInstance?.(index) ?? NO_ROW]) return [{ instance: index }];
    const mesh = scene.meshes[instance.mesh];
    const rowMap = rowsOfMesh(table, instance.mesh);
    if (!rowMap) return [];
    const { elements, loose } = cached(byMesh, instance.mesh, () => chosenInMesh(mesh, rowMap, isChosen));
    // A triangle of a larger face is outlined within it.
    for (const piece of mesh.kind === 'triangles' ? loose : []) {
      for (const corner of [0, 1, 1, 2, 2, 0]) segments.append(cornerPosition(instance, mesh, piece, corner));
    }
    return elements.length > 0 ? [{ instance: index, elements }] : [];
  });
  return { instances, segments: segments.length > 0 ? segments.finish() : undefined };
}

function pointFootprint(document: Document, name: TableName, isChosen: Uint8Array): Footprint {
  const { positions, rows } = rowLocations(document, name);
  const points = new Growable(Float64Array);
  for (let location = 0; location < positions.length / 3; location++) {
    if (isChosen[rows ? rows[location] : location]) points.append(vectorAt(positions, 3 * location));
  }
  return { instances: [], points: points.finish() };
}

export function rowFootprint(document: Document, name: TableName, rows: number[]): OutputOf<'rowFootprint'> {
  const table = requireTable(document, name);
  const existing = rows.filter((row) => row < table.rowCount);
  const isChosen = new Uint8Array(table.rowCount);
  for (const row of existing) isChosen[row] = 1;
  return {
    footprint:
      name === 'primitives' ? primitiveFootprint(document, table, isChosen) : pointFootprint(document, name, isChosen),
    nodes: [...new Set(existing.flatMap((row) => table.nodeOfRow?.(row) ?? []))],
  };
}

/** The nearest first. */
export function nearbyRows(
  document: Document,
  name: TableName,
  [x, y, z]: Vec3,
  limit: number,
): OutputOf<'nearbyRows'> {
  const { positions, rows } = rowLocations(document, name);
  let found: { location: number; square: number }[] = [];
  let reach = Infinity;
  const keepNearest = (): void => {
    found = found.sort((a, b) => a.square - b.square).slice(0, limit);
    if (found.length === limit) reach = found.at(-1)?.square ?? 0;
  };
  for (let at = 0; at < positions.length; at += 3) {
    const square = (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2;
    if (square < reach && found.push({ location: at / 3, square }) > 4 * limit) keepNearest();
  }
  keepNearest();
  return found.map(({ location }) => ({
    row: rows ? rows[location] : location,
    position: vectorAt(positions, 3 * location),
  }));
}
