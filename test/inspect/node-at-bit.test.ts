import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { readDocument } from '../../main/formats/read-document';
import { compressedCan } from '../fixtures/prc-compressed-bodies';
import { exactFile } from '../fixtures/prc-exact-file';
import { brepBody, plainCan, shell } from '../fixtures/prc-plain-bodies';
import { geo } from '../fixtures/simple-geo';
import { nodesOf } from '../formats/prc/support';
import { SAMPLES } from '../support/documents';
import { expectToLeadBack } from '../support/places';

const sample = (name) => [name, () => readFileSync(path.join(SAMPLES, name))];

it.each([
  ...['gearbox.prc', 'island.bgeo', 'glider.wgs', 'vase.bv'].map(sample),
  ['a text Houdini file', () => Buffer.from(geo({ groups: { top: '000001' } }))],
  ['exact PRC bodies', () => exactFile([brepBody(shell(plainCan(2, 3))), compressedCan(2, 3)])],
])('leads from the bytes of the model nodes of %s back to them', async (fileName, content) => {
  const document = await readDocument(new Uint8Array(content()), { fileName });
  const placed = [...nodesOf(document.outline.model, 'model', 3)].filter(([node]) => node.place?.());
  for (const [node, id] of placed) expectToLeadBack(document, id, node.place());
  expect(placed.length).toBeGreaterThan(8);
});
