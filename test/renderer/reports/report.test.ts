import { expect, it } from 'vitest';
import { reportText, sortedItems } from '../../../renderer/reports/report';

const columns = [
  { title: 'Name', text: ({ name }) => name },
  { title: 'Gap', text: ({ gap }) => String(gap), rank: ({ gap }) => gap },
];
const items = [
  { name: 'patch 10', gap: 1e-9 },
  { name: 'patch 9', gap: -0.5 },
];

it('sorts names as people count, and figures by value', () => {
  expect(sortedItems(items, columns, { column: 'Name', descending: false })).toEqual([items[1], items[0]]);
  expect(sortedItems(items, columns, { column: 'Gap', descending: true })).toEqual(items);
});

it('copies a name as text, and leaves numbers alone', () => {
  expect(reportText([{ name: '=A1\t+\nB', gap: -0.5 }], columns)).toBe("Name\tGap\n'=A1 + B\t-0.5");
});
