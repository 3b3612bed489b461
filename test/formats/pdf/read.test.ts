import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { extractModel } from '../../../main/formats/pdf/extract-model';
import { decodeStream } from '../../../main/formats/pdf/streams';
import { findModels } from '../../../main/formats/pdf/models';
import { openPdf } from '../../../main/formats/pdf/open';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { ReadError } from '../../../shared/document/problem';
import {
  cubePrc,
  GEARBOX_PRC,
  pdfWithAnnotations,
  pdfWithModels,
  protectedPdf,
  twoModelPdf,
  U3D_MODEL,
} from '../../fixtures/pdf';
import { seededRandom } from '../../support/random';
import { allNodes, nodeById, openText } from '../../support/text-documents';

const cube = await cubePrc();
const cubePdf = await pdfWithModels([{ model: cube }]);
const open = (bytes, options?) => openText(bytes, 'test.pdf', options);
const withStream = (entries, data) =>
  pdfWithAnnotations(({ stream }) => [{ Subtype: '3D', '3DD': stream(entries, data) }]);

describe('finding models', () => {
  it('lists all, and opens the first PRC or the chosen one', async () => {
    const pdf = await pdfWithModels([{ model: U3D_MODEL, kind: 'U3D' }, { model: cube }, { model: GEARBOX_PRC }]);
    const first = await open(pdf);
    expect(first.models).toEqual({
      opened: 2,
      choices: [
        { kind: 'U3D', page: 1, bytes: U3D_MODEL.length, supported: false },
        { kind: 'PRC', page: 2, bytes: cube.length, supported: true },
        { kind: 'PRC', page: 3, bytes: GEARBOX_PRC.length, supported: true },
      ],
    });
    expect([first.format, sceneTotals(first.scene).area]).toEqual(['pdf', 600]);
    expect((await open(pdf, { model: 3 })).outline.model.child(0).name).toBe('Gearbox');
    await expect(open(pdf, { model: 1 })).rejects.toThrow(
      'Model 1 of this PDF is in the U3D format, which is not supported yet',
    );
    await expect(open(pdf, { model: 4 })).rejects.toThrow('There is no model 4: this PDF has 3 models');
  });

  it('finds a RichMedia model among scripts, through the kids of a name tree', async () => {
    const pdf = await pdfWithAnnotations(({ stream, text }) => {
      const asset = (data) => [text('name'), { EF: { F: stream({ Filter: ['FlateDecode'] }, deflateSync(data)) } }];
      return [
        {
          Subtype: 'RichMedia',
          RichMediaContent: { Assets: { Kids: [{ Names: [...asset('alert()'), ...asset(cube)] }] } },
        },
      ];
    });
    expect((await open(pdf)).details.models).toMatchObject([{ kind: 'PRC', via: 'RichMedia', bytes: cube.length }]);
  });

  it('undoes a chain of filters', async () => {
    const pdf = await withStream(
      { Filter: ['ASCIIHexDecode', 'FlateDecode'] },
      Buffer.from(`${deflateSync(cube).toString('hex')}>`),
    );
    expect(Buffer.from((await extractModel(pdf)).bytes)).toEqual(cube);
  });

  it('copies a stream of the kind that is asked for', async () => {
    const pdf = await twoModelPdf({ withU3d: true });
    expect(Buffer.from((await extractModel(pdf, { kind: 'U3D' })).bytes)).toEqual(U3D_MODEL);
    await expect(extractModel(pdf, { kind: 'U3D', model: 1 })).rejects.toThrow('Model 1 of this PDF is PRC, not U3D');
  });

  it('leads from the bytes of a model back to its node', async () => {
    const document = await open(await twoModelPdf());
    const id = `file/${document.outline.file.childCount - 1}/1`;
    const { stream, startBit, endBit } = nodeById(document, id).place();
    expect(Buffer.from(document.source.streams[stream].bytes().subarray(startBit / 8, endBit / 8))).toEqual(cube);
    expect(document.source.nodeAt(stream, startBit)).toBe(id);
  });
});

describe('passwords', { timeout: 60_000 }, () => {
  it('asks for one, tells a wrong one, and opens with the right one', async () => {
    const pdf = await protectedPdf('sésame', cubePdf);
    await expect(open(pdf)).rejects.toMatchObject({ remedy: 'password' });
    await expect(open(pdf, { password: 'sesame' })).rejects.toMatchObject({ remedy: 'wrong-password' });
    const document = await open(pdf, { password: 'sésame' });
    expect([document.details.encrypted, sceneTotals(document.scene).area]).toEqual([true, 600]);
  });
});

describe('damage', () => {
  it.each([
    ['no model', () => pdfWithAnnotations(() => [{ Subtype: 'Link' }]), /has no 3D model/],
    ['only a header', () => Buffer.from('%PDF-1.7\n'), /is cut off/],
    ['no objects', () => Buffer.from('%PDF-1.7\nnothing\n%%EOF'), /is damaged/],
    ['an end in the model', () => cubePdf.subarray(0, Buffer.from(cubePdf).indexOf(cube) + 50), /is cut off/],
    ['no stream', () => pdfWithAnnotations(() => [{ Subtype: '3D' }]), /model is missing from 1 3D annotation/],
    ['other data', () => withStream({ Subtype: 'PRC' }, Buffer.from('text')), /neither PRC nor U3D/],
    [
      'a STEP model',
      () => withStream({ Subtype: 'STEP' }, Buffer.from('ISO-10303-21;')),
      /STEP format, which is not supported/,
    ],
    ['bad compression', () => withStream({ Filter: 'FlateDecode' }, cube), /compressed data is damaged/],
    ['a cut model', () => withStream({}, cube.subarray(0, 60)), /model cannot be read: its data is cut off/],
  ])('names the cause for a PDF with %s', async (_, make, cause) => {
    await expect(open(await make())).rejects.toMatchObject({
      name: 'ReadError',
      message: expect.stringMatching(cause),
    });
  });

  it('shows the model of a PDF that has lost its end, with an error', async () => {
    const { problems, scene } = await open(cubePdf.subarray(0, -30));
    expect(problems).toMatchObject([{ severity: 'error', message: expect.stringMatching(/is cut off/) }]);
    expect(sceneTotals(scene).area).toBe(600);
  });

  it('warns of a wrong table of objects', async () => {
    const { problems } = await open(Buffer.concat([Buffer.from('junk before the header\n'), cubePdf]));
    expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/was rebuilt/) }]);
  });

  it('stops a stream at the limit', async () => {
    const [{ stream }] = findModels(
      await openPdf(await withStream({ Filter: 'FlateDecode' }, deflateSync(Buffer.alloc(1e6)))),
    ).models;
    expect(() => decodeStream(stream, 1000)).toThrow(/beyond the limit/);
  });

  it('gives a result or a clear error for mutated files', { timeout: 60_000 }, async () => {
    const view = {
      XN: 'x',
      C2W: [1, 0, 0, 0, 0, 1, 0, 1, 0, 0, -9, 0],
      P: { Subtype: 'O', OS: 2 },
      SA: [{ O: [null, 9, 0] }],
      NA: [{ V: true }],
    };
    const plain = await pdfWithModels([{ model: cube, views: [view] }]);
    const random = seededRandom(32000);
    const symbols = Buffer.from('0123456789 R/[]<>().-');
    let opened = 0;
    for (let round = 0; round < 500; round++) {
      const bytes = Buffer.from(plain);
      for (let hit = 0; hit < 3; hit++)
        bytes[Math.floor(random() * bytes.length)] = symbols[Math.floor(random() * symbols.length)];
      const document = await open(bytes).catch((error) => void expect(error).toBeInstanceOf(ReadError));
      if (!document) continue;
      opened++;
      const { file } = document.outline;
      for (const [, node] of allNodes(file.child(file.childCount - 1), '')) node.properties();
    }
    expect(opened).toBeGreaterThan(100);
  });
});
