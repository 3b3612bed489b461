/** Where a table's rows are in the scene. */
import type { Document } from '../../../shared/document/document';
import { CORNERS, isVisibleModel, type Mesh } from '../../../shared/document/scene';
import { NO_ROW, type Table, type TableName } from '../../../shared/document/table';
import { Growable } from '../../../shared/growable';
import { cached } from '../../../shared/lazy';
import { transformPoints } from '../../../shared/matrix';
import { cornerVertex } from '../../geometry/sub-mesh';
import { requireTable } from './columns';

const rowMaps = new WeakMap<Table, Map<number, Uint32Array | null>>();
const locations = new WeakMap<Table, RowLocations>();

export function rowsOfMesh(table: Table, mesh: number): Uint32Array | undefined {
  const maps = cached(rowMaps, table, () => new Map<number, Uint32Array | null>());
  return cached(maps, mesh, () => table.rowsOfMesh?.(mesh) ?? null) ?? undefined;
}

/** A row of a repeated part has one location for each placement. */
export interface RowLocations {
  positions: Float32Array | Float64Array;
  /** The row and the instance at each location. Without them, location and row have the same number. */
  rows?: Uint32Array;
  instances?: Uint32Array;
}

/** The mean position of each row's vertices, in the mesh's own coordinates. */
function locateInMesh(
  mesh: Mesh,
  rowMap: Uint32Array,
  isPerPiece: boolean,
): { rows: Uint32Array; positions: Float64Array } {
  const corners = isPerPiece ? CORNERS[mesh.kind] : 1;
  const rows = new Growable(Uint32Array);
  const positions = new Growable(Float64Array);
  for (let first = 0, end = 0; first < rowMap.length; first = end) {
    let [x, y, z] = [0, 0, 0];
    // The pieces of one primitive follow one another; vertices are taken singly.
    do {
      for (let corner = 0; corner < corners; corner++) {
        const at = 3 * (isPerPiece ? cornerVertex(mesh, end, corner) : end);
        x += mesh.positions[at];
        y += mesh.positions[at + 1];
        z += mesh.positions[at + 2];
      }
    } while (++end < rowMap.length && isPerPiece && rowMap[end] === rowMap[first]);
    if (rowMap[first] === NO_ROW) continue;
    const count = (end - first) * corners;
    rows.push(rowMap[first]);
    positions.push3(x / count, y / count, z / count);
  }
  return { rows: rows.finish(), positions: positions.finish() };
}

export function rowLocations(document: Document, name: TableName): RowLocations {
  const table = requireTable(document, name);
  const { scene } = document;
  return cached(locations, table, () => {
    if (table.locations) return { positions: table.locations() };
    const byMesh = new Map<number, ReturnType<typeof locateInMesh>>();
    const positions = new Growable(Float64Array);
    const rows = new Growable(Uint32Array);
    const instances = new Growable(Uint32Array);
    scene.instances.forEach((instance, index) => {
      const rowMap = isVisibleModel(scene, instance) && rowsOfMesh(table, instance.mesh);
      if (!rowMap) return;
      const local = cached(byMesh, instance.mesh, () =>
        locateInMesh(scene.meshes[instance.mesh], rowMap, name === 'primitives'),
      );
      positions.append(transformPoints(instance.matrix, local.positions));
      rows.append(local.rows);
      instances.append(new Uint32Array(local.rows.length).fill(index));
    });
    return { positions: positions.finish(), rows: rows.finish(), instances: instances.finish() };
  });
}
