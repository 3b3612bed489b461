import path from 'node:path';
import { expect, it } from 'vitest';
import { openFile } from '../../main/files/open-file';
import { nodeDetails } from '../../main/inspect/outline/details';
import { footprintsOf } from '../../main/inspect/outline/footprints';
import { lineageRows } from '../../main/inspect/outline/nodes';
import { forEachNamedNode } from '../../main/inspect/outline/walk';
import { partsList, writePartsCsv } from '../../main/inspect/parts-list';
import { search } from '../../main/inspect/search';
import { fold, TextIndex } from '../../main/inspect/text-index';
import { visitLabels } from '../../shared/document/labels';
import { lineOfByte, streamPage } from '../../main/inspect/stream-pages';
import { geo } from '../fixtures/simple-geo';
import { documentOf, SAMPLES } from '../support/documents';

const sheets = (names) =>
  `'t'\n${names.map((name, i) => `'${name}'\n1 2 2 0 0 0 0 0 0 ${i} 1 1 1 0\n0 0 0 2 0 0\n0 3 0 2 3 0\n`).join('')}`;

it('keeps node 1 apart from node 10', async () => {
  const document = await documentOf(sheets([...'abcdefghijkl']));
  const { instances } = footprintsOf(document, ['model/1']).own;
  expect(instances.map(({ instance }) => document.scene.instances[instance].node)).toEqual([
    expect.stringMatching(/^model\/1(\/|$)/),
  ]);
  expect(lineageRows(document, 'model/99')).toEqual([]);
});

it('puts the measured figures first in the properties', async () => {
  const [measured] = nodeDetails(await documentOf(sheets(['a', 'b'])), 'model/1').groups;
  expect(measured.properties.map(({ value }) => value)).toEqual(['2', '6', '2 × 3 × 0', '0, 0, 1', '2, 3, 1']);
});

it('searches names by every word, whatever their case and accents', async () => {
  const document = await documentOf(sheets(['Dérive haute', 'Aile', 'DERIVE basse']));
  expect(search(document, 'derive', 10).hits.map(({ row }) => row.name)).toEqual(['Dérive haute', 'DERIVE basse']);
  expect(search(document, 'basse dér', 10).nodes).toEqual(['model/2']);
  expect(search(document, 'derive', 1)).toMatchObject({ hits: [{}], nodes: ['model/0', 'model/2'] });
});

it('finds words in the text that holds them all, through blocks with and without accents', () => {
  const texts = Array.from({ length: 6000 }, (_, n) => `${n === 3000 ? 'ﬁxé' : 'Part'} ${n}\nlot ${n % 10}x`);
  const index = new TextIndex();
  for (const text of texts) index.add(text);
  for (const words of [['99', '3x'], ['fixe'], ['part', '300'], ['xpart']]) {
    const found = [];
    index.find(words, (number) => found.push(number));
    expect(found).toEqual([...texts.keys()].filter((n) => words.every((word) => fold(texts[n]).includes(word))));
  }
});

it('searches a PRC assembly by the labels that its nodes have', async () => {
  const document = await openFile(path.join(SAMPLES, 'gearbox.pdf'));
  const [quick, made] = [[], []];
  visitLabels(document.outline.model, 'model', (...label) => quick.push(label));
  forEachNamedNode(document, (node, id) => made.push([id, node.name, node.kind, node.attributes?.()]));
  expect(quick).toEqual(made);
});

it('searches the values of attributes, down to single primitives', async () => {
  const document = await documentOf(geo({ names: ['roof', 'door', 'wall', 'back door', 'wall', 'wall'] }));
  expect(search(document, 'door', 10).hits.map(({ row, match }) => [row.tableLink.row, match])).toEqual([
    [1, 'name: door'],
    [3, 'name: back door'],
  ]);
});

it('counts every placement of an assembly in its parts list', async () => {
  const document = await openFile(path.join(SAMPLES, 'gearbox.prc'));
  const { parts } = partsList(document);
  expect(parts).toHaveLength(document.details.partDefinitions);
  expect(parts.reduce((sum, { quantity }) => sum + quantity, 0)).toBe(document.scene.instances.length);
});

it('writes a parts list that no spreadsheet runs', async () => {
  let csv = '';
  writePartsCsv({ write: (text) => (csv += text) }, partsList(await documentOf(sheets(['=A1,B1', 'b']))));
  expect(csv.split('\n').map((line) => line.replace(/(,1|quantity).*$/, '$1'))).toEqual([
    'part,quantity',
    `"'=A1,B1",1`,
    'b,1',
    '',
  ]);
});

it.each(['\n', '\r\n', '\r'])('pages a text by lines that end in %j', (ending) => {
  const bytes = new TextEncoder().encode(['one', '', 'three', ''].join(ending));
  const document = { source: { streams: [{ isText: true, bytes: () => bytes }] } };
  expect(streamPage(document, 0, 1, 5)).toMatchObject({
    total: 3,
    lines: [{ text: '' }, { text: 'three', end: bytes.length }],
  });
  expect(lineOfByte(document, 0, 3 + 2 * ending.length)).toBe(2);
});

it('pages a text with no line breaks as bytes', () => {
  const document = { source: { streams: [{ isText: true, bytes: () => new Uint8Array(200_000).fill(65) }] } };
  expect(streamPage(document, 0, 199_999, 16)).toMatchObject({ type: 'bytes', bytes: Uint8Array.of(65) });
});
