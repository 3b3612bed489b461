import { expect, it } from 'vitest';
import { check } from '../../main/inspect/check/check';
import { CUBE_FACES, CUBE_POINTS, geo, movedPoint, sphere } from '../fixtures/simple-geo';
import { documentOf } from '../support/documents';

const checked = async (fields) => check(await documentOf(geo(fields)));
const saying = (problems, pattern) => problems.find(({ message }) => pattern.test(message));

it('finds nothing wrong with a cube or a sphere', async () => {
  expect(await checked()).toEqual([]);
  expect(check(await documentOf(sphere(1)))).toEqual([]);
});

it('names a value that is not finite, and its row', async () => {
  const problem = saying(await checked({ mass: [0, 0, 0, 'inf', 0, 0, 0, 0] }), /not finite/);
  expect(problem).toMatchObject({
    severity: 'error',
    message: expect.stringContaining('mass is Infinity'),
    where: 'points, row 3',
  });
  expect(saying(await checked({ points: movedPoint(6, [0, 'nan', 1]) }), /P\.y is NaN/).where).toBe('points, row 6');
});

it('shows the four open edges of a missing face', async () => {
  const [problem, ...others] = await checked({ faces: CUBE_FACES.slice(1) });
  expect(others).toEqual([]);
  expect(problem.message).toMatch(/^4 open edges/);
  expect([...problem.footprint.segments].filter((_, i) => i % 3 === 2)).toEqual(Array(8).fill(0));
});

it.each([
  ['flipped', 2, CUBE_FACES.map((face, i) => (i === 2 ? [...face].reverse() : face))],
  ['flipped', 0, CUBE_FACES.map((face, i) => (i === 0 ? [...face].reverse() : face))],
  ['duplicate', 6, [...CUBE_FACES, CUBE_FACES[1]]],
  ['degenerate', 6, [...CUBE_FACES, [0, 1, 1]]],
])('points to the %s face %d', async (kind, element, faces) => {
  const problem = saying(await checked({ faces }), new RegExp(`^1 ${kind} face `));
  expect([...problem.footprint.instances[0].elements]).toEqual([element]);
  expect(problem.place).toBeDefined();
});

it('finds an edge where three faces meet', async () => {
  const problems = await checked({ points: [...CUBE_POINTS, [0.5, -1, -1]], faces: [...CUBE_FACES, [0, 1, 8]] });
  expect(saying(problems, /^1 non-manifold edge/).message).toMatch(
    /\(0, 0, 0\) to \(1, 0, 0\)|\(1, 0, 0\) to \(0, 0, 0\)/,
  );
});

it.each([
  [0, [expect.stringMatching(/^4 open edges/)]],
  [1, []],
])('takes the border of half an octahedron with symmetry %d as open or closed', async (symmetry, openings) => {
  const half = `'t'\n'half'\n1 3 3 0 0 0 0 0 0 0 1 1 1 ${symmetry}\n-1 0 0 -1 0 0 -1 0 0\n0 0 1 0 1 0 0 0 -1\n1 0 0 1 0 0 1 0 0\n`;
  expect(check(await documentOf(half)).map(({ message }) => message)).toEqual(openings);
});
