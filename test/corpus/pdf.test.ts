import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { extractModel } from '../../main/formats/pdf/extract-model';
import { findModels } from '../../main/formats/pdf/models';
import { openPdf } from '../../main/formats/pdf/open';
import { sceneTotals } from '../../main/geometry/scene-totals';
import { centerOf } from '../../shared/bounds';
import { cross, dot, length, normalize, subtract } from '../../shared/vector';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';
import { openFile } from '../support/text-documents';

const reference = Object.entries(corpusReference('pdf'));
const withPrc = reference.filter(([, { models }]) => models.some(({ kind }) => kind === 'PRC'));
const open = (name, options?) => openFile(corpusFile('pdf', name), options);

describe.skipIf(!hasCorpus)('the PDF corpus', { timeout: 120_000 }, () => {
  it.each(withPrc)('%s matches the reference, and each PRC model draws', async (name, { password, ...expected }) => {
    const hashes = expected.models.map(({ sha256 }) => sha256);
    for (const [index, { kind, sha256 }] of expected.models.entries()) {
      if (kind !== 'PRC' || hashes.indexOf(sha256) < index) continue;
      const { details, problems, scene, models } = await open(name, { password, model: index + 1 });
      const { prc, ...ofPdf } = details;
      expect(ofPdf).toEqual(expected);
      expect(models.opened).toBe(index + 1);
      expect(prc.fileStructures).toBeGreaterThan(0);
      expect(problems.filter(({ severity, message }) => severity === 'error' || /model lacks/.test(message))).toEqual(
        [],
      );

      const { triangles, bounds } = sceneTotals(scene);
      expect(triangles).toBeGreaterThan(0);
      // Wrong axes or units would turn the opening view away from the model.
      const [{ camera }, ...others] = scene.views.filter(({ isDefault }) => isDefault);
      const [sight, toModel] = [normalize(subtract(camera.target, camera.eye)), subtract(centerOf(bounds), camera.eye)];
      expect(others).toEqual([]);
      expect(dot(sight, toModel)).toBeGreaterThan(0);
      const isPerspective = camera.projection === 'perspective';
      const halfView = isPerspective ? dot(sight, toModel) * Math.tan(camera.extent / 2) : camera.extent / 2;
      expect(length(cross(sight, toModel))).toBeLessThan(halfView);
    }
  });

  it.each(reference.filter((entry) => !withPrc.includes(entry)))(
    '%s says why it cannot be shown',
    async (name, expected) => {
      await expect(open(name)).rejects.toThrow(
        expected.models.length > 0 ? /U3D.*not supported yet/ : /has no 3D model/,
      );
      const bytes = readFileSync(corpusFile('pdf', name));
      const pdf = await openPdf(bytes);
      const { models } = findModels(pdf);
      expect([pdf.isEncrypted, pdf.pages.length]).toEqual([expected.encrypted, expected.pages]);
      expect(
        models.map(({ kind, page, via, views }) => [kind, page, via, views.map((view) => view.text('XN'))]),
      ).toEqual(expected.models.map(({ kind, page, via, views }) => [kind, page, via, views]));
      for (const [index, { sha256 }] of expected.models.entries()) {
        const copy = await extractModel(bytes, { model: index + 1, kind: 'U3D' });
        expect(createHash('sha256').update(copy.bytes).digest('hex')).toBe(sha256);
      }
    },
  );

  it('asks for the password, and tells a wrong one', async () => {
    const name = 'derived-aes256-needs-password.pdf';
    await expect(open(name)).rejects.toMatchObject({ remedy: 'password' });
    await expect(open(name, { password: 'shut' })).rejects.toMatchObject({ remedy: 'wrong-password' });
  });

  it('ignores a password that is not needed', async () => {
    expect((await open('derived-rc4-40.pdf', { password: 'unneeded' })).details.encrypted).toBe(true);
  });
});
