import { expect } from 'vitest';
import { read } from '../../../main/formats/prc/read';
import { pathOf } from '../../../shared/document/node-id';
import { prcFile } from '../../fixtures/prc';
import { expectToLeadBack } from '../../support/places';

export const openBytes = (bytes, options = {}) => read(bytes, { fileName: 'test.prc', ...options });
export const open = (...description) => openBytes(prcFile(...description));

export const errorsOf = (problems) =>
  problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);

export function nodeAt(document, id) {
  return pathOf(id).reduce((node, position) => {
    if (!(position < node.childCount)) throw new Error(`There is no node ${id}`);
    return node.child(position);
  }, document.outline[id.split('/')[0]]);
}

/** Each node and its id; of a node's children, only the first `breadth` and the last. */
export function* nodesOf(node, id, breadth = Infinity) {
  yield [node, id];
  for (let index = 0; index < node.childCount; index++) {
    if (index >= breadth) index = node.childCount - 1;
    yield* nodesOf(node.child(index), `${id}/${index}`, breadth);
  }
}

export function propertiesOf(node) {
  const flatten = (properties) => properties.flatMap((property) => [property, ...flatten(property.children ?? [])]);
  return flatten(node.properties().flatMap((group) => group.properties));
}

export const propertyOf = (node, name) => propertiesOf(node).find((property) => property.name === name);

/** Returns how many nodes had a place. Without a node to start from, bits lead to their entity in the File tree. */
export function expectPlacesLeadBack(document, breadth) {
  let count = 0;
  for (const root of ['file', 'model']) {
    for (const [node, id] of nodesOf(document.outline[root], root, breadth)) {
      for (const { link } of propertiesOf(node)) if (link) nodeAt(document, link);
      const place = node.place?.();
      if (!place) continue;
      const found = document.source.nodeAt(place.stream, place.startBit);
      if (root === 'file') expect(found).toBe(id);
      else expect(nodeAt(document, found).place()).toEqual(place);
      expectToLeadBack(document, id, place);
      count++;
    }
  }
  return count;
}
