/** What must hold for every file of every format. Each is opened once, since opening is the main cost. */
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { openFile } from '../../main/files/open-file';
import { sceneTotals } from '../../main/geometry/scene-totals';
import { check } from '../../main/inspect/check/check';
import { diff } from '../../main/inspect/diff/diff';
import { exportTo, figuresOf, gltfErrors, loadGeometries } from '../export/readers';
import { expectSameAfterWriting } from '../formats/pdf/round-trip';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';
import { temporaryFolder } from '../support/documents';

const folder = temporaryFolder();
/** three.js's loaders are slow, so they read the models below this size. */
const MOST_TRIANGLES_READ_BACK = 20_000;

const files = ['prc', 'pdf', 'houdini', 'lawgs', 'bezierview'].flatMap((format) =>
  Object.entries(corpusReference(format))
    .filter(([, { models }]) => !models || models.some(({ kind }) => kind === 'PRC'))
    .map(([name, { password }]) => [`${format}/${name}`, corpusFile(format, name), password]),
);
const errorsOf = (problems) =>
  problems.filter(({ severity }) => severity === 'error').map(({ message, where }) => `${message} (${where})`);

describe.skipIf(!hasCorpus)('the corpus', () => {
  it.each(files)('%s passes check, and its exports read back', async (_, file, password) => {
    const document = await openFile(file, { password });
    expect(errorsOf(check(document))).toEqual([]);
    await exportTo(document, path.join(folder, 'out.glb'));
    expect(await gltfErrors(path.join(folder, 'out.glb'))).toEqual([]);
    if (document.format === 'prc') await expectSameAfterWriting(document);

    const { triangles, area } = sceneTotals(document.scene);
    if (triangles === 0 || triangles > MOST_TRIANGLES_READ_BACK) return;
    for (const extension of ['stl', 'obj', 'ply']) {
      await exportTo(document, path.join(folder, `out.${extension}`));
      const read = figuresOf(loadGeometries(path.join(folder, `out.${extension}`)));
      expect(read.triangles, extension).toBe(triangles);
      // The loaders keep 32-bit coordinates.
      expect(Math.abs(read.area - area), extension).toBeLessThanOrEqual(1e-3 * area);
    }
  });

  it('fails check for the malformed LaWGS files', async () => {
    const malformed = corpusFile('lawgs', 'malformed');
    for (const name of readdirSync(malformed)) {
      const errors = await openFile(path.join(malformed, name)).then(
        (document) => errorsOf(check(document)),
        ({ message }) => [message],
      );
      expect(errors, name).not.toEqual([]);
    }
  });

  const twins = Object.entries(corpusReference('houdini')).flatMap(([name, { sameGeometryAs = [] }]) =>
    [sameGeometryAs].flat().map((twin) => [name, twin]),
  );
  it.each(twins)('diff calls %s the same as %s, unless one lacks a file that it names', async (...names) => {
    const [a, b] = await Promise.all(
      names.map(async (name) => ({
        document: await openFile(corpusFile('houdini', name)),
        fileName: path.basename(name),
      })),
    );
    const lacksFile = [a, b].some(({ document }) =>
      document.problems.some(({ message }) => /No file of that name/i.test(message)),
    );
    const { differences } = diff(a, b).comparison;
    expect(
      lacksFile ? differences.filter(({ where }) => /^(points|vertices|primitives|detail)\b/.test(where)) : differences,
    ).toEqual([]);
  });
});
