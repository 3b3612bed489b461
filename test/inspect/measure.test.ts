import { expect, it } from 'vitest';
import { exactForm } from '../../main/inspect/measure/exact-form';
import { measure } from '../../main/inspect/measure/measure';
import { CUBE_FACES, CUBE_POINTS, cylinder, geo, sphere } from '../fixtures/simple-geo';
import { documentOf } from '../support/documents';

const measured = async (text) => measure(await documentOf(text), ['model']);
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));

it('measures a box far from the origin', async () => {
  const box = await measured(geo({ points: CUBE_POINTS.map(([x, y, z]) => [1e6 + 2 * x, 3 * y, 4 * z]) }));
  expect([box.area, box.volume, ...box.centroid]).toEqual(near([52, 24, 1e6 + 1, 1.5, 2]));
});

it('gives an open box no volume, and the centroid of its faces', async () => {
  const box = await measured(geo({ faces: CUBE_FACES.slice(1) }));
  expect(box.volume).toBeNull();
  expect([box.area, ...box.centroid]).toEqual(near([5, 0.5, 0.5, 0.6]));
});

it('measures a sphere from its surface, not its triangles', async () => {
  const ball = await measured(sphere(2, [1, 2, 3]));
  expect(ball.isExact).toBe(true);
  expect([ball.area, ball.volume, ...ball.centroid]).toEqual(near([16 * Math.PI, (32 * Math.PI) / 3, 1, 2, 3]));
});

it('measures a closed cylinder from its surfaces', async () => {
  const can = await measured(cylinder(2, 5));
  expect([can.area, can.volume, ...can.centroid]).toEqual(near([28 * Math.PI, 20 * Math.PI, 0, 0, 0]));
});

it('lets a mirrored copy close a half model', async () => {
  // Half of an octahedron with vertices at distance 1, mirrored in y.
  const half =
    "'t'\n'half'\n1 3 3 0 0 0 0 0 0 0 1 1 1 1\n-1 0 0 -1 0 0 -1 0 0\n0 0 1 0 1 0 0 0 -1\n1 0 0 1 0 0 1 0 0\n";
  const whole = await measured(half);
  expect([whole.area, whole.volume]).toEqual(near([4 * Math.sqrt(3), 4 / 3]));
});

it('gives the exact form under a hit', async () => {
  const hit = { instance: 0, piece: 0, point: [0, 0, 0] };
  expect(exactForm(await documentOf(sphere(2, [1, 2, 3])), hit).form).toEqual({
    type: 'sphere',
    center: near([1, 2, 3]),
    radius: expect.closeTo(2, 12),
  });
  expect(exactForm(await documentOf(geo()), hit)).toBeNull();
});
