import { describe, expect, it } from 'vitest';
import { diff } from '../../main/inspect/diff/diff';
import { NearestTree } from '../../main/inspect/diff/nearest-tree';
import { squaredDistance } from '../../main/inspect/diff/piece-distance';
import { CUBE_FACES, geo, movedPoint } from '../fixtures/simple-geo';
import { documentOf } from '../support/documents';
import { seededRandom } from '../support/random';

async function compare(a, b, options) {
  const [first, second] = await Promise.all(
    [a, b].map(async (text) => ({ document: await documentOf(text), fileName: 'model' })),
  );
  return diff(first, second, options).comparison;
}

const sheet = (name, height = 0) =>
  `'t'\n'${name}'\n1 2 2 0 0 0 0 0 0 0 1 1 1 0\n0 0 ${height} 1 0 ${height}\n0 1 ${height} 1 1 ${height}\n`;
const NAMES = [...'abcdef'];

it('calls a file the same as itself, even with no tolerance', async () => {
  expect(await compare(geo(), geo(), { tolerance: 0 })).toEqual({ same: true, maxDistance: 0, differences: [] });
});

it('finds one moved point with its distance, and lets a tolerance excuse it', async () => {
  const moved = geo({ points: movedPoint(7, [1.75, 2, 1]) });
  const { same, maxDistance, differences } = await compare(geo(), moved);
  expect([same, maxDistance]).toEqual([false, 1.25]);
  expect(differences).toMatchObject([
    { change: 'changed', where: 'points, row 7', amount: 1.25 },
    { what: 'shape', amount: 1.25, site: { point: [1.75, 2, 1] } },
  ]);
  expect(await compare(geo(), moved, { tolerance: 1.3 })).toMatchObject({ same: true, maxDistance: 1.25 });
});

it('finds one changed value, of a number or of a text', async () => {
  const mass = (last) => geo({ mass: [1, 1, 1, 1, 1, 1, 1, last] });
  expect((await compare(mass(1), mass(3))).differences).toEqual([
    {
      change: 'changed',
      what: 'attribute mass, from 1 to 3',
      where: 'points, row 7',
      amount: 2,
      site: { table: 'points', row: 7 },
    },
  ]);
  expect((await compare(geo({ names: NAMES }), geo({ names: [...'abcdeg'] }))).differences).toEqual([
    {
      change: 'changed',
      what: 'attribute name, from "f" to "g"',
      where: 'primitives, row 5',
      amount: null,
      site: { table: 'primitives', row: 5 },
    },
  ]);
});

it('finds attributes and groups that came, went or changed', async () => {
  const { differences } = await compare(
    geo({ names: NAMES, groups: { a: '110000' } }),
    geo({ groups: { a: '011100', b: '000001' } }),
  );
  expect(differences.map(({ change, what }) => `${change} ${what}`)).toEqual([
    'removed attribute name',
    'changed group a, which gained 2 and lost 1',
    'added group b',
  ]);
});

it('finds one renamed part, and nothing else', async () => {
  expect((await compare(sheet('WING'), sheet('TAIL'))).differences).toMatchObject([
    { change: 'changed', what: expect.stringContaining('from "WING" to "TAIL"'), site: { node: 'model/0' } },
  ]);
});

it('notices a missing face, although every vertex is still there', async () => {
  const { differences } = await compare(geo(), geo({ faces: CUBE_FACES.slice(1) }));
  expect(differences).toContainEqual(expect.objectContaining({ change: 'removed', where: 'primitives', amount: 1 }));
  expect(differences.at(-1)).toMatchObject({ what: 'shape', amount: expect.closeTo(1 / 3, 12) });
});

it('measures between formats', async () => {
  const square = geo({ faces: [CUBE_FACES[0]], points: movedPoint(0, [0, 0, 0]).slice(0, 4) });
  expect(await compare(square, sheet('S'))).toMatchObject({ same: true, maxDistance: 0 });
  expect(await compare(square, sheet('S', 0.25))).toMatchObject({ same: false, maxDistance: 0.25 });
});

describe('the distance to a shape', () => {
  it.each([
    [[0.25, 0.25, 2], 4],
    [[-3, -4, 0], 25],
    [[1, 1, 0], 0.5],
    [[0.5, -2, 1], 5],
  ])('from %j to the unit triangle has the square %d', (point, square) => {
    expect(squaredDistance(Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), 0, 3, 6, ...point)).toBeCloseTo(square, 14);
  });

  it.each([1, 6, 7, 13, 500])('over %d pieces is the least over all of them', (count) => {
    const random = seededRandom(count);
    const positions = Float64Array.from({ length: 9 * count }, (_, i) => (Math.floor(i / 9) % 10) + random());
    // Triangles, segments and points in turn.
    const corners = Uint32Array.from(
      { length: 3 * count },
      (_, i) => i - (i % 3) + Math.min(i % 3, Math.floor(i / 3) % 3),
    );
    const tree = new NearestTree({ positions, corners, runs: [] });
    for (let trial = 0; trial < 100; trial++) {
      const point = [random() * 12, random() * 12, random() * 12];
      const squares = Array.from({ length: count }, (_, piece) =>
        squaredDistance(positions, ...[0, 1, 2].map((i) => 3 * corners[3 * piece + i]), ...point),
      );
      expect(tree.distance(...point, 0)).toBe(Math.sqrt(Math.min(...squares)));
    }
  });
});
