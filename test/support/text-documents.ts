import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { readDocument } from '../../main/formats/read-document';
import { pathOf } from '../../shared/document/node-id';
import { IDENTITY, multiply } from '../../shared/matrix';
import { mutations } from './mutations';

export const openText = (text, fileName = 'test', options = {}) =>
  readDocument(typeof text === 'string' ? Buffer.from(text) : text, { fileName, ...options });

export const openFile = (file, options = {}) => openText(readFileSync(file), path.basename(file), options);

export const refusalOf = (text, fileName?) =>
  openText(text, fileName).then(
    () => 'not refused',
    (error) => `${error.name} at ${error.where}: ${error.message}`,
  );

export const listed = (problems) =>
  problems.map(({ severity, where, message }) => `${severity} at ${where}: ${message}`);

export function nodeById({ outline }, id) {
  return pathOf(id).reduce((node, index) => node.child(index), outline[id.split('/')[0]]);
}

export function* allNodes(node, id) {
  yield [id, node];
  for (let index = 0; index < node.childCount; index++) yield* allNodes(node.child(index), `${id}/${index}`);
}

/** Every cell of every table, column by column. */
export function tablesOf(document) {
  const cells = (attribute, rows) =>
    attribute.values
      ? Array.from(attribute.values, (value) => value + 0)
      : Array.from({ length: rows }, (_, row) => attribute.text(row, 0));
  return Object.values(document.tables).map((build) => {
    const { attributes, groups, rowCount } = build();
    return [
      ...attributes.map((attribute) => [attribute.name, cells(attribute, rowCount)]),
      ...groups.map((group) => [group.name, group.members.join('')]),
    ];
  });
}

/** The first and last byte of every node's place lead back to it or to a node under it. */
export function expectPlacesToLeadBack(document) {
  const nodes = ['model', 'file'].flatMap((root) => [...allNodes(document.outline[root], root)]);
  const placed = nodes.filter(([, node]) => node.properties() && node.place?.());
  const astray = placed.filter(([id, node]) => {
    const { startBit, endBit } = node.place();
    return [startBit, endBit - 1].some((bit) => !`${document.source.nodeAt(0, bit)}/`.startsWith(`${id}/`));
  });
  expect(placed.length).toBeGreaterThan(3);
  expect(astray.map(([id]) => id)).toEqual([]);
}

export function expectBoxClose(box, expected) {
  const diagonal = Math.hypot(...[0, 1, 2].map((axis) => expected[axis + 3] - expected[axis]));
  expect(Math.max(...expected.map((value, index) => Math.abs(box[index] - value)))).toBeLessThan(1e-8 * diagonal);
}

const HOSTILE_TOKENS = [
  ' 2000000000 ',
  ' -1 ',
  ' 0 ',
  ' nan ',
  ' 1e999 ',
  ' 1e300 ',
  ',',
  "'",
  '\n',
  ' 9*1 ',
  '\ngroup 1 a\n',
];

/** Every damaged copy of a text is refused with a ReadError, or gives a document that can be walked whole. */
export async function expectToSurviveDamage(text, fileName, count) {
  const outcomes = new Set();
  for (const damaged of mutations(Buffer.from(text), count, HOSTILE_TOKENS)) {
    try {
      const document = await openText(damaged, fileName);
      for (const root of ['model', 'file']) {
        for (const [, node] of allNodes(document.outline[root], root)) {
          node.properties();
          node.footprint?.();
          nodeById(document, document.source.nodeAt(0, node.place?.()?.startBit ?? 0));
        }
      }
      tablesOf(document);
      outcomes.add(document.checkFormat().some(({ severity }) => severity === 'error') ? 'in part' : 'whole');
    } catch (error) {
      outcomes.add(error.name === 'ReadError' ? 'refused' : `${error.stack}\n${damaged}`);
    }
  }
  expect([...outcomes].sort()).toEqual(['in part', 'refused', 'whole']);
}

/** Runs a writer on all placements, or on those that `choose` gives, and reads its output. */
export async function writtenAndRead(writer, document, { conversion = IDENTITY, choose, options } = {}) {
  const all = document.scene.instances.map((instance, index) => ({
    index,
    instance,
    matrix: multiply(conversion, instance.matrix),
  }));
  const subject = {
    document,
    options: { scope: 'all', ...options },
    placements: choose?.(all) ?? all,
    isWhole: !choose,
    conversion,
  };
  expect(writer.obstacle(subject)).toBeUndefined();
  let text = '';
  await writer.write({ ...subject, output: { write: (chunk) => (text += chunk) }, progress() {} });
  return { ...(await openText(text)), losses: writer.losses(subject) };
}
