import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lawgsWriter } from '../../main/formats/lawgs/write';
import { sceneTotals } from '../../main/geometry/scene-totals';
import { transformPoints } from '../../shared/matrix';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';
import { expectBoxClose, listed, openFile, refusalOf, tablesOf, writtenAndRead } from '../support/text-documents';

const open = (name) => openFile(corpusFile('lawgs', name));

function pointSets({ scene }) {
  const sets = scene.meshes.map(() => new Set());
  for (const { mesh, matrix } of scene.instances) {
    const placed = transformPoints(matrix, scene.meshes[mesh].positions).map((value) => Math.round(value * 1e9));
    for (let i = 0; i < placed.length; i += 3) sets[mesh].add(placed.subarray(i, i + 3).join());
  }
  return sets;
}

describe.skipIf(!hasCorpus)('the LaWGS corpus', () => {
  it.each(Object.entries(corpusReference('lawgs')))(
    '%s has its reference figures, also when written and read again',
    async (name, reference) => {
      const { bounds, area, ...exact } = reference;
      const document = await open(name);
      expect(document.details).toMatchObject(exact);
      expect(document.details.area / area).toBeCloseTo(1, 8);
      expectBoxClose(document.details.bounds, bounds);
      expectBoxClose(sceneTotals(document.scene).bounds, bounds);
      expect(document.problems).toEqual([]);
      expect(document.checkFormat().filter(({ severity }) => severity === 'error')).toEqual([]);
      const again = await writtenAndRead(lawgsWriter, document);
      expect(JSON.stringify([again.details, tablesOf(again)])).toBe(
        JSON.stringify([document.details, tablesOf(document)]),
      );
    },
  );

  it('gives the same points for Examples 1 and 2 after mirroring', async () => {
    const [global, local] = await Promise.all([open('spec-example1.wgs'), open('spec-example2.wgs')]);
    expect([global.details.points, local.details.points]).toEqual([66, 42]);
    expect(pointSets(local)).toEqual(pointSets(global));
  });

  it('finds the surplus number of Example 3, and is not shifted by it', async () => {
    const document = await open('malformed/spec-example3-as-transcribed.wgs');
    const fault =
      'at line 14: 1 surplus number left over after contour 1 of object 2 "FUSELAGE 1", and not used: "0.0"';
    expect(listed(document.problems)).toEqual([`warning ${fault}`]);
    expect(listed(document.checkFormat())).toEqual([`error ${fault}`]);
    expect(tablesOf(document)).toEqual(tablesOf(await open('spec-example3.wgs')));
  });

  it('refuses a .wgs file of another layout', async () => {
    const bytes = readFileSync(corpusFile('lawgs', 'malformed/geomkernel-wing_upper_lower.wgs'));
    expect(await refusalOf(bytes, 'wing.wgs')).toMatch(/^ReadError.*not .*LaWGS/);
  });
});
