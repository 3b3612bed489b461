import { expect, it } from 'vitest';
import { boundsOfPlacements } from '../../../renderer/viewport/drawing/placement';
import { meshBounds, pointsInRange } from '../../../renderer/viewport/meshes/extent';
import { fromAxes } from '../../../shared/matrix';
import { cube, place } from './shapes';

const OUT_OF_RANGE = [NaN, Infinity, 1.1e308, -3.4e38];

it.each(OUT_OF_RANGE)('leaves out the whole of a placement that is stretched by %d', (stretch) => {
  const stretched = place(cube(), fromAxes([1, 0, 0], [0, 1, 0], [0, 0, stretch], [9, 9, 0]));
  expect(boundsOfPlacements([place(cube()), stretched])).toEqual([-1, -1, -1, 1, 1, 1]);
});

it.each(OUT_OF_RANGE)('leaves out a vertex at %d, and keeps the rest of its mesh', (far) => {
  const positions = Float64Array.of(0, 1, 2, 9, far, 9, 3, 4, 5);
  expect([...pointsInRange(positions)]).toEqual([0, 1, 2, 3, 4, 5]);
  expect(meshBounds({ name: '', kind: 'points', positions })).toEqual([0, 1, 2, 3, 4, 5]);
});
