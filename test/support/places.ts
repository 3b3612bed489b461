import { expect } from 'vitest';
import { nodeAtBit } from '../../main/inspect/outline/node-at-bit';
import { findNode } from '../../main/inspect/outline/nodes';
import { isWithin, parentId } from '../../shared/document/node-id';

/**
 * A click on the first bit of a node's place leads to that node while it is selected. While its parent is, it leads
 * there too, or to a node of the same tree that is stored in the very same bits or begins with them.
 */
export function expectToLeadBack(document, id, { stream, startBit, endBit }) {
  const found = nodeAtBit(document, stream, startBit, id);
  if (!isWithin(found, id)) expect(found).toBe(id);
  const fromParent = nodeAtBit(document, stream, startBit, parentId(id));
  if (isWithin(fromParent, id)) return;
  expect(fromParent.split('/')[0], id).toBe(id.split('/')[0]);
  // The faces of a compressed mesh have no bits of their own, and lead to their item.
  const node = findNode(document, fromParent);
  const sharer = fromParent === parentId(id) && node.childCount > 0 ? node.child(0) : node;
  expect(sharer.place(), id).toEqual({ stream, startBit, endBit });
}
