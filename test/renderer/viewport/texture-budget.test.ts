import { expect, it } from 'vitest';
import { longestSideWithin } from '../../../renderer/viewport/drawing/texture-budget';

const cube = (side) => [side, side, side];

it.each([
  ['nothing', [], 2048],
  ['what fits', [cube(100)], 2048],
  ['a long thin volume', [[40_000, 2, 2]], 2048],
  ['one large volume', [cube(512)], 100],
  ['eight of them', Array(8).fill(cube(512)), 50],
  ['a large picture beside a small one', [[5000, 5000], [600, 600]], 800], // prettier-ignore
])('gives the longest side for %s', (_, sizes, side) => {
  expect(longestSideWithin({ longestSide: 2048, texels: 1e6 }, sizes)).toBe(side);
});
