import { expect } from 'vitest';
import { extractModel } from '../../../main/formats/pdf/extract-model';
import { pdfWriter } from '../../../main/formats/pdf/write';
import { prcWriter } from '../../../main/formats/prc/write/writer';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { jobOf, written } from '../../fixtures/written-models';
import { expectBoxClose, openText } from '../../support/text-documents';

/** Both writers encode the model alike. Below this size, that is checked; above it, writing once is enough. */
const MOST_TRIANGLES_WRITTEN_TWICE = 10_000;

/** Written as PRC in a PDF and read again, the document has the same visible triangles, area and bounds. */
export async function expectSameAfterWriting(original) {
  const expected = sceneTotals(original.scene);
  if (pdfWriter.obstacle(jobOf(original))) return expect(expected.bounds).toBeNull();
  const pdf = await written(pdfWriter, original);
  const copy = await openText(pdf);
  const totals = sceneTotals(copy.scene);
  expect([copy.problems, copy.unit, totals.triangles]).toEqual([[], original.unit, expected.triangles]);
  expect(Math.abs(totals.area - expected.area)).toBeLessThanOrEqual(1e-9 * expected.area);
  if (expected.bounds) expectBoxClose(totals.bounds, expected.bounds);
  else expect(totals.bounds).toBeNull();
  if (expected.triangles > MOST_TRIANGLES_WRITTEN_TWICE) return;
  expect((await written(prcWriter, original)).equals((await extractModel(pdf)).bytes)).toBe(true);
}
