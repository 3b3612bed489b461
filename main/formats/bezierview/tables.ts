/** Rows are the stored points and the patches. The column `patch` counts from 1, as the tree does. */
import type { Attribute, Group, Table } from '../../../shared/document/table';
import { Growable } from '../../../shared/growable';
import { lazy } from '../../../shared/lazy';
import { withoutWeights } from '../../geometry/analysis/control-nets';
import { degreesOf, type BezierFile } from './model';
import type { PatchContext } from './patch-nodes';

/** Members are worked out when asked for, since a file may have as many groups as patches. */
function groupColumns(file: BezierFile, rowCount: number, rowsOf: (patch: number) => [number, number]): Group[] {
  return file.groups
    .filter(({ name }) => name !== '')
    .map(({ name, patches }) => {
      const members = lazy(() =>
        patches.reduce((mask, index) => mask.fill(1, ...rowsOf(index)), new Uint8Array(rowCount)),
      );
      return {
        name,
        get members() {
          return members();
        },
      };
    });
}

export function pointTable({ locator, drawn }: PatchContext): Table {
  const { file } = locator;
  const rowCount = file.points.length / 4;
  const rowsOf = (index: number): [number, number] => {
    const { firstPoint, pointCount } = file.patches[index];
    return [firstPoint, firstPoint + pointCount];
  };
  const positions = withoutWeights(file.points);
  const owners = new Uint32Array(rowCount);
  file.patches.forEach((_, index) => owners.fill(index + 1, ...rowsOf(index)));
  const attributes: Attribute[] = [{ type: 'number', name: 'P', size: 3, values: positions, meaning: 'position' }];
  if (file.patches.some(({ type }) => type.isRational)) {
    const weights = new Float64Array(rowCount).map((_, row) => file.points[4 * row + 3]);
    attributes.push({ type: 'number', name: 'weight', size: 1, values: weights });
  }
  return {
    rowCount,
    attributes: [...attributes, { type: 'number', name: 'patch', size: 1, values: owners, isDerived: true }],
    groups: groupColumns(file, rowCount, rowsOf),
    rowsOfMesh(mesh) {
      const rows = new Growable(Uint32Array);
      for (const index of drawn.polyhedra.get(mesh) ?? []) {
        const [first, end] = rowsOf(index);
        for (let row = first; row < end; row++) rows.push(row);
      }
      return rows.length > 0 ? rows.finish() : undefined;
    },
    locations: () => positions,
    nodeOfRow: (row) => locator.itemId(owners[row] - 1, row - file.patches[owners[row] - 1].firstPoint),
  };
}

export function patchTable({ locator, drawn }: PatchContext): Table {
  const { patches } = locator.file;
  const column = (name: string, size: number, values: number[]): Attribute => ({
    type: 'number',
    name,
    size,
    values: Uint32Array.from(values),
  });
  const facesOf = patches.map(({ type, extraCount }) => (type.shape === 'polyhedron' ? extraCount : 0));
  return {
    rowCount: patches.length,
    attributes: [
      {
        ...column(
          'patch',
          1,
          patches.map((_, index) => index + 1),
        ),
        isDerived: true,
      },
      column(
        'type',
        1,
        patches.map(({ type }) => type.code),
      ),
      { type: 'text', name: 'kind', size: 1, isDerived: true, text: (row) => patches[row].type.name },
      column(
        'degree',
        2,
        patches.flatMap((patch) => (patch.type.shape === 'polyhedron' ? [0, 0] : degreesOf(patch))),
      ),
      column(
        'points',
        1,
        patches.map(({ pointCount }) => pointCount),
      ),
      ...(facesOf.some((count) => count > 0) ? [column('faces', 1, facesOf)] : []),
    ],
    groups: groupColumns(locator.file, patches.length, (index) => [index, index + 1]),
    rowsOfMesh: (mesh) => drawn.scene.meshes[mesh].elements?.map((element) => drawn.patchOfElement(mesh, element)),
    nodeOfRow: (row) => locator.patchId(row),
  };
}
