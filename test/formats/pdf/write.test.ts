import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { findModels } from '../../../main/formats/pdf/models';
import { openPdf } from '../../../main/formats/pdf/open';
import { decodeStream } from '../../../main/formats/pdf/streams';
import { pdfWriter } from '../../../main/formats/pdf/write';
import { scaling, transformPoint, translation } from '../../../shared/matrix';
import { GEARBOX_PRC } from '../../fixtures/pdf';
import { cubeDocument, documentOf, written } from '../../fixtures/written-models';
import { nodeById, openText } from '../../support/text-documents';
import { expectSameAfterWriting } from './round-trip';

const NAME = 'a) /JS (b\\\r\n>> é𝄞';
const hasQpdf = spawnSync('qpdf', ['--version']).status === 0;
const closeTo = (values) => values.map((value) => expect.closeTo(value, 12));

const documentWithView = () => {
  const camera = {
    eye: [0, -50, 0],
    target: [0, 0, 0],
    up: [0, 0, 1],
    projection: 'orthographic',
    extent: 40,
    side: 'height',
  };
  const overrides = [
    { node: 'model/0', visible: false },
    { node: 'model/1', motion: translation([0, 0, 30]) },
  ];
  const view = {
    name: NAME,
    camera,
    overrides,
    style: 'edges',
    sections: [{ point: [1, 2, 3], normal: [0.48, 0.6, -0.64] }],
  };
  return documentOf({ views: [view] }, [{ name: NAME }, { name: 'Second', matrix: translation([20, 0, 0]) }]);
};

describe('the PDF writer', { timeout: 60_000 }, () => {
  it('keeps the stored views after its overview, through a change of unit', async () => {
    const copy = await openText(await written(pdfWriter, documentWithView(), { conversion: scaling(1e-6) }));
    const [overview, view] = copy.scene.views;
    expect([copy.problems, overview.name, overview.isDefault, view.name, view.style]).toEqual([
      [],
      'Overview',
      true,
      NAME,
      'edges',
    ]);
    expect(view.camera).toMatchObject({
      eye: closeTo([0, -50e-6, 0]),
      target: closeTo([0, 0, 0]),
      extent: expect.closeTo(40e-6, 12),
    });
    expect(view.sections[0].point).toEqual(closeTo([1e-6, 2e-6, 3e-6]));
    expect(view.sections[0].normal).toEqual([0.48, 0.6, -0.64].map((value) => expect.closeTo(value, 7)));
    expect(view.overrides.map(({ node, visible }) => [nodeById(copy, node).name, visible])).toEqual([
      [NAME, false],
      ['Second', undefined],
    ]);
    expect(transformPoint(view.overrides[1].motion, [0, 0, 0])).toEqual(closeTo([0, 0, 30e-6]));
  });

  it('keeps the figures of an assembly', async () => {
    await expectSameAfterWriting(await openText(GEARBOX_PRC));
  });

  it('draws the model, whole and lit, on a white poster', async () => {
    const [{ annotation }] = findModels(await openPdf(await written(pdfWriter, cubeDocument()))).models;
    const image = annotation
      .dictionary('AP')
      .dictionary('N')
      .dictionary('Resources')
      .dictionary('XObject')
      .dictionary('Poster');
    const [width, height] = [image.number('Width'), image.number('Height')];
    const { bytes } = decodeStream(image, 1e8);
    const at = (x, y) => [
      ...bytes.subarray(3 * (Math.floor(y * height) * width + Math.floor(x * width))).subarray(0, 3),
    ];
    const faces = [at(0.5, 0.22), at(0.42, 0.6), at(0.62, 0.6)];
    expect(faces.map(([red, green, blue]) => red > 80 && green + blue === 0)).toEqual([true, true, true]);
    expect(new Set(faces.map(([red]) => red)).size).toBe(3);
    for (const row of [0, height - 1])
      expect(new Set(bytes.subarray(3 * width * row, 3 * width * (row + 1)))).toEqual(new Set([255]));
  });

  it.skipIf(!hasQpdf)('passes qpdf, which reads the names back as text', async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'shapescope-test-'));
    const file = path.join(folder, 'out.pdf');
    writeFileSync(file, await written(pdfWriter, documentWithView()));
    const [check, json] = ['--check', '--json'].map((flag) => spawnSync('qpdf', [flag, file], { encoding: 'utf8' }));
    rmSync(folder, { recursive: true });
    expect([check.status, check.stderr]).toEqual([0, '']);
    const objects = Object.values(JSON.parse(json.stdout).qpdf[1]);
    expect(objects.flatMap(({ value }) => value?.['/XN'] ?? [])).toEqual(['u:Overview', `u:${NAME}`]);
  });
});
