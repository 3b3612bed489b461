import { describe, expect, it } from 'vitest';
import { openFile } from '../../main/files/open-file';
import { bgeoWriter, geoWriter } from '../../main/formats/houdini/write/writer';
import { diagonalOf } from '../../shared/bounds';
import { expectSoundOutline, messages, open, tablesText, totals, windingOf, written } from '../formats/houdini/support';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';

const reference = corpusReference('houdini');
const openCorpus = (name) => openFile(corpusFile('houdini', name));

function expectSameBox(actual, expected, tolerance) {
  const slack = tolerance * (diagonalOf(expected) || Math.max(...expected.map(Math.abs)));
  expected.forEach((value, i) => expect(Math.abs(actual[i] - value), `${actual}`).toBeLessThanOrEqual(slack));
}

describe.skipIf(!hasCorpus)('the Houdini corpus', () => {
  it.each(Object.keys(reference))(
    '%s matches its reference, its twins and, if classic, its own export',
    async (name) => {
      const { bounds, groupSizes, sameGeometryAs = [], ...figures } = reference[name];
      const document = await openCorpus(name);
      const { bounds: ownBounds, groupSizes: ownSizes, ...details } = document.details;
      expect(details).toEqual(figures);
      // The reference names ordered groups of modern files, but gives them no size.
      expect(ownSizes).toMatchObject(groupSizes);
      if (bounds) expectSameBox(ownBounds, bounds, 1e-5);
      else expect(ownBounds).toBeUndefined();
      expect(messages(document.checkFormat(), 'error')).toEqual([]);
      expectSoundOutline(document);
      for (const writer of document.stored.geometry.isClassic ? [geoWriter, bgeoWriter] : []) {
        const again = await open(await written(writer, document));
        const { encoding, compression, fileVersion } = again.details;
        expect(again.details).toEqual({ ...document.details, encoding, compression, fileVersion });
        expect(tablesText(again)).toBe(tablesText(document));
        expect(totals(again)).toEqual(totals(document));
      }
      for (const twin of sameGeometryAs) expect(tablesText(await openCorpus(twin))).toBe(tablesText(document));
    },
  );

  it.each(
    Object.keys(reference).filter((name) => reference[name].encoding.includes('json') && !/mops|hf_|hinape/.test(name)),
  )('%s keeps its shape as a classic file', async (name) => {
    const document = await openCorpus(name);
    const again = await open(await written(bgeoWriter, document));
    expect(messages(again.checkFormat(), 'error')).toEqual([]);
    expect(totals(again).triangles).toBe(totals(document).triangles);
    expect(Math.abs(totals(again).area - totals(document).area)).toBeLessThanOrEqual(1e-5 * totals(document).area);
    expect(again.scene.volumes.map(({ values }) => values)).toEqual(document.scene.volumes.map(({ values }) => values));
  });

  // Houdini's own box covers whole primitives, so it tests our placements and unit shapes.
  it.each(Object.keys(reference).filter((name) => /^binary-json.*(pack|sphere|deflight)/.test(name)))(
    '%s is drawn within the bounds that Houdini stored',
    async (name) => {
      const document = await openCorpus(name);
      const [minX, maxX, minY, maxY, minZ, maxZ] = JSON.parse(new Map(document.stored.geometry.info).get('bounds'));
      const drawn = totals(document).bounds;
      // The stored box of a turned packed primitive is that of its turned box, and this disk's takes in its point.
      if (/xform|level2|disk/.test(name))
        expect(
          drawn.every((x, i) => (i < 3 ? x >= [minX, minY, minZ][i] - 1e-5 : x <= [maxX, maxY, maxZ][i - 3] + 1e-5)),
        ).toBe(true);
      else expectSameBox(drawn, [minX, minY, minZ, maxX, maxY, maxZ], 0.01);
    },
  );

  it.each([
    'binary-json/cortex_torusWithVertexNormals.bgeo',
    'classic-binary/pvr_surface.bgeo',
    'json/laika_psoup_cubes.geo',
  ])('%s winds the way that its stored normals point', async (name) =>
    expect(windingOf(await openCorpus(name)).opposedNormals).toBe(0),
  );

  it('warns of the disk file that is missing', async () => {
    const { problems } = await openCorpus('json/laika_packed_disk_16_5.geo');
    expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('sphere.bgeo') }]);
  });
});
