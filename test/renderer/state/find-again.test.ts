import { expect, it } from 'vitest';
import { findAgain, traceNodes } from '../../../renderer/state/find-again';
import { lineageOf, pathOf } from '../../../shared/document/node-id';

/** Answers for a tree written as nested objects. */
function documentOf(tree) {
  const rowOf = (id) => {
    const [name, children] = pathOf(id).reduce(
      ([, under], position) => Object.entries(under)[position],
      ['file', tree],
    );
    return { id, name, kind: 'part', childCount: Object.keys(children).length };
  };
  const childrenOf = ({ node, first, count }) =>
    Array.from({ length: rowOf(node).childCount }, (_, i) => rowOf(`${node}/${i}`)).slice(first, first + count);
  return { ask: async (name, input) => (name === 'lineage' ? lineageOf(input.node).map(rowOf) : childrenOf(input)) };
}

async function tailIn(tree) {
  const lineages = await traceNodes(documentOf({ body: { wing: {}, tail: {} } }), ['model/0/1']);
  return findAgain(documentOf(tree), ['model/0/1'], lineages);
}

it('follows a node past others that were added before it', async () => {
  expect(await tailIn({ pod: {}, body: { nose: {}, wing: {}, tail: {} } })).toEqual(['model/1/2']);
});

it('keeps a node that was only renamed', async () => {
  expect(await tailIn({ body: { wing: {}, fin: {} } })).toEqual(['model/0/1']);
});

it('does not take another node for one that is gone', async () => {
  expect(await tailIn({ body: { wing: {} } })).toEqual([]);
  expect(await tailIn({ body: { wing: {}, flap: {}, slat: {} } })).toEqual([]);
});
