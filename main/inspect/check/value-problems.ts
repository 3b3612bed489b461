import type { Document } from '../../../shared/document/document';
import type { NodeId } from '../../../shared/document/outline';
import type { Problem } from '../../../shared/document/problem';
import { TABLE_NAMES, type NumberArray } from '../../../shared/document/table';
import { countOf } from '../../../shared/numbers';
import { findNode, pathText } from '../outline/nodes';
import { columnsOfAttribute, findTable } from '../tables/columns';

const MESH_ARRAYS = [
  ['positions', 'A coordinate'],
  ['normals', 'A number of a normal'],
  ['uvs', 'A texture coordinate'],
] as const;

function findNotFinite(values: NumberArray): { first: number; count: number } | undefined {
  if (!(values instanceof Float32Array || values instanceof Float64Array)) return undefined;
  let first = -1;
  let count = 0;
  for (let i = values.length - 1; i >= 0; i--) {
    if (Number.isFinite(values[i])) continue;
    first = i;
    count++;
  }
  return count > 0 ? { first, count } : undefined;
}

function notFinite(
  document: Document,
  what: string,
  value: number,
  count: number,
  where: string,
  node?: NodeId,
): Problem {
  const others = count > 1 ? `, as ${count === 2 ? 'is' : 'are'} ${countOf(count - 1, 'more value')}` : '';
  const place = node === undefined ? undefined : findNode(document, node)?.place?.();
  return { severity: 'error', message: `${what} is ${value}, which is not finite${others}`, where, node, place };
}

function tableProblems(document: Document): Problem[] {
  if (document.tablesHold === 'meshes') return [];
  return TABLE_NAMES.flatMap((name) => {
    const table = findTable(document, name);
    return (table?.attributes ?? []).flatMap((attribute) => {
      const found = attribute.type === 'number' && !attribute.isDerived && findNotFinite(attribute.values);
      if (!found) return [];
      const row = Math.floor(found.first / attribute.size);
      const column = columnsOfAttribute(attribute)[found.first % attribute.size].name;
      const where = `${name}, row ${row}`;
      return notFinite(document, column, attribute.values[found.first], found.count, where, table!.nodeOfRow?.(row));
    });
  });
}

/** For what no table was searched for: placements, volumes and meshes, such as those of nested geometry. */
function sceneProblems(document: Document, withPositions: boolean): Problem[] {
  const { instances, meshes, volumes } = document.scene;
  const unchecked = new Set(withPositions ? meshes : []);
  const arrays = document.tablesHold === 'meshes' ? MESH_ARRAYS : MESH_ARRAYS.slice(0, 1);
  const lists: { what: string; values?: NumberArray; node: NodeId }[] = [
    ...instances.map(({ matrix, node }) => ({ what: 'A number of the placement', values: matrix, node })),
    ...instances
      .filter(({ mesh }) => unchecked.delete(meshes[mesh]))
      .flatMap(({ mesh, node }) => arrays.map(([key, what]) => ({ what, values: meshes[mesh][key], node }))),
    ...volumes.map(({ values, node }) => ({ what: 'A voxel', values, node })),
  ];
  return lists.flatMap(({ what, values, node }) => {
    const found = values && findNotFinite(values);
    return found ? notFinite(document, what, values[found.first], found.count, pathText(document, node), node) : [];
  });
}

/** Numbers that are not finite. */
export function valueProblems(document: Document): Problem[] {
  const inTables = tableProblems(document);
  return [...inTables, ...sceneProblems(document, inTables.length === 0)];
}
