import { describe, expect, it } from 'vitest';
import { coarsened } from '../../../renderer/viewport/volumes/volume-values';

function sampled(resolution, field) {
  const [width, height, depth] = resolution;
  const values = Float32Array.from({ length: width * height * depth }, (_, voxel) => {
    const cell = [voxel % width, Math.floor(voxel / width) % height, Math.floor(voxel / width / height)];
    return field(...cell.map((at, axis) => (at + 0.5) / resolution[axis]));
  });
  return { values, resolution };
}

describe('a coarsened volume', () => {
  const slope = (x, y, z) => x + 2 * y + 4 * z;

  it('is the same one where it fits', () => {
    const voxels = sampled([4, 3, 2], slope);
    expect(coarsened(voxels, 4)).toBe(voxels);
  });

  it.each([
    { stored: [12, 3, 2], drawn: [4, 3, 2] },
    { stored: [2, 8, 3], drawn: [2, 4, 3] },
    { stored: [8, 1, 16], drawn: [4, 1, 4] },
  ])('has a linear field’s values at its own voxel centres, from $stored', ({ stored, drawn }) => {
    const { values, resolution } = coarsened(sampled(stored, slope), 4);
    expect(resolution).toEqual(drawn);
    expect([...values]).toEqual([...sampled(drawn, slope).values].map((value) => expect.closeTo(value, 5)));
  });

  it('leaves no voxel empty where the sides do not divide', () => {
    const ones = sampled([5, 7, 9], () => 1);
    expect([...coarsened(ones, 4).values]).toEqual(Array(64).fill(1));
  });
});
