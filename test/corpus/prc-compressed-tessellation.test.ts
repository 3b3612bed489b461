import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readCompressedTessellation } from '../../main/formats/prc/compressed-tessellation/read-compressed';
import { reconstructTessellation } from '../../main/formats/prc/compressed-tessellation/reconstruct';
import { readContainer } from '../../main/formats/prc/container/container';
import { inflateSection } from '../../main/formats/prc/container/inflate';
import { readBase } from '../../main/formats/prc/entities/base';
import { TYPE } from '../../main/formats/prc/stream/entity-types';
import { readSchema } from '../../main/formats/prc/stream/schema';
import { SectionReader } from '../../main/formats/prc/stream/section-reader';
import { readMarkupTessellation } from '../../main/formats/prc/tessellation/markup';
import { readPlainTessellation } from '../../main/formats/prc/tessellation/plain';
import { readWire } from '../../main/formats/prc/tessellation/wire';
import { Workspace } from '../../main/formats/prc/tessellation/workspace';
import { boundsOf, centerOf } from '../../shared/bounds';
import { corpusFile, hasCorpus } from '../support/corpus';

const OTHER_READERS = {
  [TYPE.tess3d]: readPlainTessellation,
  [TYPE.tess3dWire]: readWire,
  [TYPE.tessMarkup]: readMarkupTessellation,
};

/** The compressed meshes of a file. Anything that a mesh leaves unused fails the test. */
function* meshesOf(name) {
  const bytes = readFileSync(corpusFile('prc', name));
  for (const { header, sections } of readContainer(bytes).structures) {
    const readerOf = (span, schema?) => new SectionReader(inflateSection(bytes, span), header.authoringVersion, schema);
    const reader = readerOf(sections.tessellation, readSchema(readerOf(sections.globals)));
    reader.allocator = new Workspace(reader.bytes);
    reader.beginEntity(TYPE.tessellation);
    readBase(reader);
    for (let left = reader.unsigned(); left > 0; left--) {
      const type = reader.beginAnyEntity();
      const stored = (OTHER_READERS[type] ?? readCompressedTessellation)(reader, reader.allocator);
      reader.endEntity(type);
      if (type !== TYPE.tess3dCompressed) continue;
      const mesh = reconstructTessellation(stored, (message) => expect.fail(message));
      const copies = Object.entries(mesh).map(([key, value]) => [key, value?.slice?.() ?? value]);
      yield { origin: stored.origin, tolerance: stored.tolerance, ...Object.fromEntries(copies) };
      reader.allocator.reset();
    }
  }
}

describe.skipIf(!hasCorpus)('compressed meshes of the corpus', { timeout: 120_000 }, () => {
  // From another decoder: the sum of all coordinates, and of the second corner of every triangle.
  it.each([
    ['amcv60_3d_pdf.stream-90.prc', 0, 862, 35093.31784497021, 215242],
    ['2368549.stream-147.prc', 0, 823, -2551.4124699009553, 211150],
    ['SmartBatterySense_3D.stream-12.prc', 0, 1600, 33313.41407371868, 641004],
    ['2368324.stream-162.prc', 1, 140, 111.66168118954485, 6030],
    ['2368282.stream-152.prc', 1, 1207, -538.3519972184001, 446123],
    ['2368573.stream-146.prc', 2, 1359, 2655.8739776289203, 542145],
  ])('%s is rebuilt to the last bit', (name, number, count, coordinateSum, indexSum) => {
    const { points, triangles } = [...meshesOf(name)][number];
    expect(triangles.length).toBe(3 * count);
    expect(points.reduce((sum, value) => sum + value, 0)).toBe(coordinateSum);
    expect(triangles.reduce((sum, vertex, at) => sum + (at % 3 === 1 ? vertex : 0), 0)).toBe(indexSum);
  });

  it('gives styles by first meeting, and behaviours by face number', () => {
    const { triangleFaces, triangleStyles, faceBehaviours } = [...meshesOf('2368324.stream-162.prc')][1];
    const found = [...triangleFaces].map((face, at) => [triangleStyles[at], faceBehaviours[face]]);
    expect(found).toEqual([...triangleFaces].map((face) => (face >= 5 && face <= 13 ? [2, 1] : [-1, 0])));
  });

  // A wrong position need not upset any count, but these writers put the origin in the middle of the box.
  it.each([
    '3D_PDF_PROSTEP-Camera_Features-1.stream-134.prc',
    '3D-PDF-Sample-School.stream-48.prc',
    '3D-PDF-Sample-Carburetor.stream-48.prc',
  ])('%s has every mesh centred on its origin', (name) => {
    const offsets = [...meshesOf(name)].flatMap(({ points, origin, tolerance }) =>
      centerOf(boundsOf(points)).map(
        (centre, axis) => Math.abs(centre - origin[axis]) / (tolerance + 2 ** -23 * Math.abs(origin[axis])),
      ),
    );
    expect(offsets.length).toBeGreaterThan(30);
    expect(Math.max(...offsets)).toBeLessThanOrEqual(1);
  });
});
