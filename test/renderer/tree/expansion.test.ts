import { describe, expect, it } from 'vitest';
import { Expansion } from '../../../renderer/tree/expansion';
import { isWithin } from '../../../shared/document/node-id';
import { seededRandom } from '../../support/random';

const childCountOf = (id) => ((id.length * 7 + Number(id.at(-1) === '1')) % 5) + 1;

/** The rows of the tree, listed the slow way. */
const listed = (open, id = 'model') => [
  id,
  ...(open.has(id) ? Array.from({ length: childCountOf(id) }, (_, i) => listed(open, `${id}/${i}`)).flat() : []),
];

describe('Expansion', () => {
  it('agrees with a plain list while nodes open and close at random', () => {
    const random = seededRandom(1);
    const expansion = new Expansion('model');
    let open = new Set();
    for (let step = 0; step < 200; step++) {
      const before = listed(open);
      const id = before[Math.floor(random() * before.length)];
      if (open.has(id)) {
        expansion.close(id);
        open = new Set([...open].filter((other) => !isWithin(other, id)));
      } else {
        expansion.open(id, childCountOf(id));
        open.add(id);
      }
      const rows = listed(open);
      expect(Array.from({ length: expansion.rowCount }, (_, row) => expansion.nodeAt(row))).toEqual(rows);
      expect(rows.map((node) => expansion.rowOf(node))).toEqual([...rows.keys()]);
      expect(expansion.openNodes()).toEqual(rows.filter((node) => open.has(node)));
    }
  });

  it('finds rows among millions of children', () => {
    const expansion = new Expansion('model');
    expansion.open('model', 2);
    expansion.open('model/0', 5_000_000);
    expansion.open('model/0/4000000', 3);
    expect(expansion.rowCount).toBe(5_000_006);
    expect(expansion.nodeAt(4_000_005)).toBe('model/0/4000000/2');
    expect(expansion.rowOf('model/1')).toBe(5_000_005);
    expect(expansion.rowOf('model/1/0')).toBe(-1);
  });

  it('forgets open children that a reloaded node no longer has', () => {
    const expansion = new Expansion('model');
    expansion.open('model', 3);
    expansion.open('model/2', 10);
    expansion.open('model', 2);
    expect(expansion.rowCount).toBe(3);
    expect(expansion.isOpen('model/2')).toBe(false);
  });
});
