import { describe, expect, it } from 'vitest';
import { sortOrder } from '../../main/inspect/sorted';
import { attributeField } from '../../main/inspect/tables/attribute-display';
import { requireColumn, requireTable, storedColumns } from '../../main/inspect/tables/columns';
import { tabSeparated, textCell } from '../../main/inspect/tables/csv';
import { positionInQuery, rowsOfQuery, tablePage } from '../../main/inspect/tables/query';
import { identify, nearbyRows, rowFootprint } from '../../main/inspect/tables/row-selection';
import { columnStatistics } from '../../main/inspect/tables/statistics';
import { formatFloat32 } from '../../shared/numbers';
import { geo } from '../fixtures/simple-geo';
import { documentOf } from '../support/documents';
import { seededRandom } from '../support/random';

const cube = await documentOf(
  geo({
    mass: [0.1, 5, -2, 'nan', 3, 0.1, 7, -9],
    names: ['wall 10', 'wall 9', 'floor', 'roof and sky', '=1+1', 'door'],
    groups: { walls: '110000' },
  }),
);
const points = requireTable(cube, 'points');
const primitives = requireTable(cube, 'primitives');
const rowsOf = (table, query) => tablePage(table, query, [], 0, 100).rows.map(({ row }) => row);

describe('columns', () => {
  it('are the index, the components in file order, and the groups', () => {
    expect(storedColumns(points).map(({ name }) => name)).toEqual(
      expect.arrayContaining(['index', 'P.x', 'P.y', 'P.z', 'mass']),
    );
    expect(storedColumns(primitives).map(({ name }) => name)).toEqual(['index', 'name', 'group:walls']);
  });

  it.each([
    [0.1, '0.1'],
    [16777216, '16777216'],
    [1 / 3, '0.33333334'],
    [1e-45, '1e-45'],
    [3.4028235e38, '3.4028235e+38'],
  ])('show the 32-bit float nearest to %d as %s', (value, text) =>
    expect(formatFloat32(Math.fround(value))).toBe(text),
  );
});

describe('a query', () => {
  it('sorts either way, keeping ties in order and NaN last', () => {
    expect(rowsOf(points, { sort: { column: 'mass', descending: false } })).toEqual([7, 2, 0, 5, 4, 1, 6, 3]);
    expect(rowsOf(points, { sort: { column: 'mass', descending: true } })).toEqual([6, 1, 4, 0, 5, 2, 7, 3]);
    expect(positionInQuery(points, { sort: { column: 'mass', descending: true } }, 4)).toBe(2);
  });

  it('sorts text with its numbers in order', () => {
    expect(rowsOf(primitives, { group: 'walls', sort: { column: 'name', descending: false } })).toEqual([1, 0]);
  });

  it('orders any doubles as a comparison sort does', () => {
    const random = seededRandom(5);
    const keys = Float64Array.from({ length: 20_000 }, (_, i) => {
      const value = (random() - 0.5) * 10 ** Math.floor(random() * 40 - 20);
      return [value, Math.fround(value), Math.round(value), -Infinity, Infinity][i % 5] + 0;
    });
    expect([...sortOrder(keys)]).toEqual(
      [...keys.keys()].sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b])),
    );
  });

  it.each([
    [points, 'mass > 0.5', [1, 4, 6]],
    [points, 'mass == 0.1', [0, 5]],
    [points, '@P.z>=1 and mass<0', [7]],
    [points, 'mass = nan', [3]],
    [primitives, 'name ~ WALL', [0, 1]],
    [primitives, 'name == "roof and sky"', [3]],
    [primitives, 'group:walls && index != 0', [1]],
  ])('filters (%#)', (table, filter, rows) => expect(rowsOf(table, { filter })).toEqual(rows));

  it.each([
    ['weight > 1', /no column named "weight"/],
    ['mass > heavy', /"heavy" is not one/],
    ['hello', /not a comparison/],
  ])('says what is wrong with %s', (filter, message) => expect(() => rowsOf(points, { filter })).toThrow(message));
});

it('gives the statistics of the finite values', () => {
  const { histogram, mean, ...figures } = columnStatistics(requireColumn(points, 'mass'), rowsOfQuery(points, {}));
  expect(figures).toEqual({ count: 8, notFinite: 1, min: -9, max: 7 });
  expect(mean).toBeCloseTo(4.2 / 7, 6);
  expect([histogram[0], histogram.at(-1), histogram.reduce((a, b) => a + b)]).toEqual([1, 1, 7]);
});

describe('text for spreadsheets', () => {
  it.each([
    ['=1+1', "'=1+1"],
    [' @SUM(A1)', "' @SUM(A1)"],
    ['-x', "'-x"],
    ['a,"b"\nc', '"a,""b""\nc"'],
    ['plain', 'plain'],
  ])('writes %j as %j', (text, cell) => expect(textCell(text)).toBe(cell));

  it('guards text and leaves negative numbers alone', () => {
    expect(tabSeparated([requireColumn(primitives, 'name')], [4])).toBe("name\n'=1+1\n");
    expect(tabSeparated([requireColumn(points, 'mass')], [2])).toBe('mass\n-2\n');
  });
});

describe('rows and the view', () => {
  it('lead from a primitive to its triangles and back', () => {
    const { footprint, nodes } = rowFootprint(cube, 'primitives', [3]);
    const [{ instance, elements }] = footprint.instances;
    const piece = cube.scene.meshes[cube.scene.instances[instance].mesh].elements.indexOf(elements[0]);
    expect(identify(cube, { instance, piece, point: [0, 1, 0] })).toMatchObject({
      node: nodes[0],
      rows: { primitives: 3 },
    });
  });

  it('mark a point where it is, and find it from nearby', () => {
    expect([...rowFootprint(cube, 'points', [5]).footprint.points]).toEqual([1, 0, 1]);
    expect(nearbyRows(cube, 'points', [0.9, 0.2, 1.3], 2).map(({ row }) => row)).toEqual([5, 7]);
  });

  it('colour by a number or by text', () => {
    expect(attributeField(cube, 'points', 'mass')).toMatchObject({ min: -9, max: 7 });
    expect(attributeField(cube, 'primitives', 'name').categories).toEqual([
      '=1+1',
      'door',
      'floor',
      'roof and sky',
      'wall 9',
      'wall 10',
    ]);
  });
});
