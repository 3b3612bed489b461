import { expect, it } from 'vitest';
import { columnsBetween, nextSort } from '../../../renderer/controls/grid';
import { cursorAfterKey, scrollScale } from '../../../renderer/controls/scroll-scale';

it('scrolls a short list pixel for pixel', () => {
  expect(scrollScale(100, 24, 240)).toEqual({ height: 2400, reach: 2160, factor: 1 });
});

it('reaches the last of five million rows within the height that a browser can lay out', () => {
  const { height, factor } = scrollScale(5_000_000, 24, 240);
  expect(height).toBeLessThan(2 ** 24);
  expect(((height - 240) * factor + 240) / 24).toBeCloseTo(5_000_000);
});

it('keeps the cursor within the list', () => {
  const keys = ['ArrowUp', 'PageDown', 'End', 'x'];
  expect(keys.map((key) => cursorAfterKey(key, 0, 50, 10))).toEqual([0, 10, 49, undefined]);
  expect(cursorAfterKey('End', -1, 0, 10)).toBeUndefined();
});

it('finds the columns on screen', () => {
  expect(columnsBetween([50, 100, 100, 100, 100], 160, 300)).toEqual({ indices: [2, 3], before: 150 });
});

it('sorts rising, then falling, then not at all', () => {
  const rising = nextSort({ column: 'P.y', descending: true }, 'P.x');
  expect(rising).toEqual({ column: 'P.x', descending: false });
  expect(nextSort(rising, 'P.x')).toEqual({ column: 'P.x', descending: true });
  expect(nextSort(nextSort(rising, 'P.x'), 'P.x')).toBeUndefined();
});
