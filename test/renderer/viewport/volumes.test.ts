import { describe, expect, it } from 'vitest';
import { shareOfView } from '../../../renderer/viewport/volumes/volume-box';
import { normalised } from '../../../renderer/viewport/volumes/volume-values';
import { scaling, translation } from '../../../shared/matrix';
import { near } from './shapes';

function sampled(resolution, field) {
  const [width, height, depth] = resolution;
  const values = Float32Array.from({ length: width * height * depth }, (_, voxel) => {
    const cell = [voxel % width, Math.floor(voxel / width) % height, Math.floor(voxel / width / height)];
    return field(...cell.map((at, axis) => (at + 0.5) / resolution[axis]));
  });
  return { values, resolution };
}

describe('a normalised volume', () => {
  const slope = (x, y, z) => x + 2 * y + 4 * z;

  it('runs from 0 to 1, with 0 for what is not finite', () => {
    const values = Float32Array.of(-3e38, 0, 3e38, NaN, Infinity, -Infinity);
    expect([...normalised({ values, resolution: [3, 2, 1] }, 4).values]).toEqual([0, 0.5, 1, 0, 0, 0]);
  });

  it.each([
    { stored: [12, 3, 2], drawn: [4, 3, 2] },
    { stored: [2, 8, 3], drawn: [2, 4, 3] },
    { stored: [8, 1, 16], drawn: [4, 1, 4] },
  ])('has a linear field’s values at its own voxel centres, from $stored', ({ stored, drawn }) => {
    const { values, resolution } = normalised(sampled(stored, slope), 4);
    const low = slope(...stored.map((side) => 0.5 / side));
    const expected = [...sampled(drawn, slope).values].map((value) => (value - low) / (slope(1, 1, 1) - 2 * low));
    expect(resolution).toEqual(drawn);
    expect([...values]).toEqual(near(expected, 5));
  });

  it('leaves no voxel empty where the sides do not divide', () => {
    const ones = sampled([5, 7, 9], () => 1);
    ones.values[0] = 0;
    expect([...normalised(ones, 4).values.subarray(1)]).toEqual(near(Array(63).fill(1), 5));
  });
});

it.each([
  ['stand in a row', (at) => translation([3 * at, 0, 0]), 1 / 100],
  ['lie in one place', () => translation([7, 0, 0]), 1],
  ['have no size', () => scaling(0), 1 / 100],
])('gives each of a hundred volumes that %s its share of the view', (_, matrixOf, share) => {
  expect(shareOfView(Array.from({ length: 100 }, (_, at) => matrixOf(at)))).toBeCloseTo(share, 9);
});
