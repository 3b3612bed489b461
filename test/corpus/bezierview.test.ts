import { describe, expect, it } from 'vitest';
import { bezierViewWriter } from '../../main/formats/bezierview/write';
import { continuityReport } from '../../main/geometry/analysis/continuity';
import { curvatureField } from '../../main/geometry/analysis/curvature-field';
import { vectorAt } from '../../shared/vector';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';
import { expectBoxClose, openFile, tablesOf, writtenAndRead } from '../support/text-documents';

const open = (name) => openFile(corpusFile('bezierview', name));
const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);

/** The largest difference from a closed form over all vertices; NaN if one has no value. */
function curvatureError({ scene, exact }, kind, expectedAt) {
  const [{ values }] = curvatureField(scene, exact, kind).meshes;
  return largest(
    Array.from(values, (value, vertex) =>
      Math.abs(value - expectedAt(vectorAt(scene.meshes[0].positions, 3 * vertex))),
    ),
  );
}

describe.skipIf(!hasCorpus)('the BezierView corpus', () => {
  it.each(Object.entries(corpusReference('bezierview')))(
    '%s has its reference figures, also when written and read again',
    async (name, reference) => {
      const { controlBounds, ...exact } = reference;
      const document = await open(name);
      expect(document.details).toEqual({ ...exact, controlBounds: expect.any(Array) });
      expectBoxClose(document.details.controlBounds, controlBounds);
      expect(document.checkFormat()).toEqual([]);
      const again = await writtenAndRead(bezierViewWriter, document);
      expect(JSON.stringify([again.details, tablesOf(again)])).toBe(
        JSON.stringify([document.details, tablesOf(document)]),
      );
    },
  );

  it('gives the unit sphere its curvature, and no gap or crease', async () => {
    const sphere = await open('sphere.bv');
    expect(curvatureError(sphere, 'gaussian', () => 1)).toBeLessThan(1e-6);
    const report = continuityReport(sphere.scene, sphere.exact);
    expect(report).toHaveLength((24 * 4) / 2);
    expect(
      largest(report.flatMap(({ gap, angleDegrees, curvatureJump }) => [gap, angleDegrees, curvatureJump])),
    ).toBeLessThan(1e-6);
  });

  it('gives the torus of radii 2 and 1 its curvature', async () => {
    const expected = ([x, y]) => 1 - 2 / Math.hypot(x, y);
    expect(curvatureError(await open('tor.bv'), 'gaussian', expected)).toBeLessThan(1e-4);
  });

  it('finds every shared border of the teapot, and none between its open rims', async () => {
    const { scene, exact } = await open('teapot.bv');
    const report = continuityReport(scene, exact);
    // Of 128 sides, 8 are collapsed, and the rim, lid, handle and spout leave 4 open each.
    expect(report).toHaveLength((128 - 8 - 16) / 2);
    expect(largest(report.map(({ gap }) => gap))).toBeLessThan(1e-9);
  });
});
