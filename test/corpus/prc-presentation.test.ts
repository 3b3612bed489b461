import { decode as decodePng } from 'fast-png';
import { decode as decodeJpeg } from 'jpeg-js';
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { readPrc } from '../../main/formats/prc/read';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';
import { nodeById } from '../support/text-documents';

// Meshing exact bodies takes minutes, and nothing here depends on it.
vi.mock('../../main/formats/prc/geometry/exact-geometry', () => ({
  ExactGeometry: class {
    place = () => {};
  },
}));

const files = Object.entries(corpusReference('prc')).filter(
  ([, { markups, views, pictures }]) => markups || views || pictures,
);

const DECODERS = {
  png: decodePng,
  jpeg: (bytes) => decodeJpeg(bytes, { useTArray: true }),
  rgba: (bytes, { width }) => ({ width, height: bytes.length / 4 / width }),
};

describe.skipIf(!hasCorpus)('markups, views and pictures of the PRC corpus', { timeout: 120_000 }, () => {
  const totals = { markups: 0, listed: 0 };

  it.each(files)('%s', async (name, expected) => {
    const { document, presentation } = await readPrc(readFileSync(corpusFile('prc', name)), { fileName: name });
    const { scene, problems } = document;

    const placed = presentation?.markups.all ?? [];
    const listed = problems.filter(({ message }) => /^Markup ".*" is (not drawn|drawn in part): \w+ /s.test(message));
    const explained = new Set(
      placed.filter(({ id }) => listed.some(({ node }) => node === id)).map(({ entity }) => entity),
    );
    expect(new Set(placed.map(({ entity }) => entity)).size).toBe(expected.markups ?? 0);
    expect(placed.filter(({ annotation, entity }) => annotation === undefined && !explained.has(entity))).toEqual([]);
    for (const { node, role } of scene.annotations)
      expect(nodeById(document, node).icon).toBe(role === 'markup' ? 'markup' : 'axes');
    totals.markups += expected.markups ?? 0;
    totals.listed += explained.size;

    expect(scene.views.length > 0 || !expected.views).toBe(true);
    for (const { node } of scene.views.flatMap(({ overrides }) => overrides))
      expect(nodeById(document, node).name).toBeTruthy();

    expect(scene.images.length).toBe(expected.pictures ?? scene.images.length);
    for (const image of scene.images) {
      const { width, height } = DECODERS[image.encoding](image.bytes, image);
      expect([width, height]).toEqual([image.width, image.height]);
    }
    expect(problems.filter(({ message }) => /^(Picture|A texture)/.test(message))).toEqual([]);
  });

  afterAll(() => expect(totals.listed).toBeLessThanOrEqual(totals.markups / 100));
});
