import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeLzw } from '../../../main/formats/pdf/lzw';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { openText } from '../../support/text-documents';
import { pdfWithAnnotations } from '../../fixtures/pdf';
import { prcWithMarkups } from '../../fixtures/prc-markups';

const streamObject = (number, entries, data) =>
  Buffer.concat([
    Buffer.from(`${number} 0 obj\n<< ${entries} /Length ${data.length} >>\nstream\n`),
    data,
    Buffer.from('\nendstream\nendobj\n'),
  ]);

/** Object 1 holds the catalogue, object 2; `table` makes the cross-reference stream. */
function pdfOf(objects, table) {
  const head = Buffer.concat([Buffer.from('%PDF-1.7\n'), objects]);
  return Buffer.concat([head, table, Buffer.from(`startxref\n${head.length}\n%%EOF\n`)]);
}

const table = (entries, data) => streamObject(3, `/Type /XRef /Root 2 0 R ${entries}`, data);
const SOUND_TABLE = table('/Size 3 /W [1 1 1]', Buffer.of(0, 0, 0, 1, 9, 0, 2, 1, 0));
const open = (bytes) => openText(bytes, 'test.pdf');

const packed = (bits) => Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));

/** Codes that each stand for one more byte than the last, so that they give 1 + 2 + ... + count bytes. */
function growingLzw(count) {
  const widthAt = (next) => (next < 511 ? 9 : next < 1023 ? 10 : next < 2047 ? 11 : 12);
  let bits = '100000000' + '001000001';
  for (let code = 258; code < 257 + count; code++) bits += code.toString(2).padStart(widthAt(code), '0');
  return packed(bits);
}

describe('a PDF that asks for too much', () => {
  it('is refused where an object stream expands past the limit', async () => {
    const data = deflateSync(deflateSync(Buffer.alloc(2 ** 28 + 1), { level: 1 }));
    const objects = streamObject(1, '/Type /ObjStm /N 1 /First 4 /Filter [/FlateDecode /FlateDecode]', data);
    await expect(open(pdfOf(objects, SOUND_TABLE))).rejects.toThrow(/tables of objects expand beyond .* 256 MiB/);
  });

  it.each([
    ['entries of no length', '/W [0 0 0]', Buffer.of(0)],
    ['too many entries', '/W [0 1 0] /Filter /FlateDecode', deflateSync(Buffer.alloc(3e6))],
  ])('is refused where a cross-reference stream has %s', async (_, entries, data) => {
    const file = pdfOf(Buffer.alloc(0), table(`/Size 2000000000 ${entries}`, data));
    await expect(open(file)).rejects.toThrow(/more than the limit of 2,000,000/);
  });

  it('says so where a predictor has rows of no length', async () => {
    const entries = { Subtype: 'PRC', Filter: 'FlateDecode', DecodeParms: { Predictor: 2, Columns: 0 } };
    const file = await pdfWithAnnotations(({ stream }) => [
      { Subtype: '3D', '3DD': stream(entries, deflateSync('PRC')) },
    ]);
    await expect(open(file)).rejects.toThrow(/FlateDecode filter cannot be undone/);
  });
});

describe('LZW', () => {
  const decoded = (data) => {
    const out = Buffer.alloc(decodeLzw(data, 1));
    decodeLzw(data, 1, out);
    return out.toString();
  };

  it('repeats earlier spans, and starts afresh after a clear code', () => {
    const [a, b] = [65, 66];
    const codes = [256, a, b, 258, 260, 256, b, 258, 257, a];
    expect(decoded(packed(codes.map((code) => code.toString(2).padStart(9, '0')).join('')))).toBe('ABABABABBB');
  });

  it('is followed by its predictor', async () => {
    const prc = prcWithMarkups({});
    // One PNG row of type 1, in which each byte is stored as its difference from the one before.
    const row = [1, ...prc.map((byte, at) => byte - (prc[at - 1] ?? 0))];
    const codes = row.flatMap((byte) => [256, byte]);
    const data = packed(codes.map((code) => code.toString(2).padStart(9, '0')).join(''));
    const entries = { Subtype: 'PRC', Filter: 'LZWDecode', DecodeParms: { Predictor: 11, Columns: prc.length } };
    const file = await pdfWithAnnotations(({ stream }) => [{ Subtype: '3D', '3DD': stream(entries, data) }]);
    const { scene, problems } = await open(file);
    expect([sceneTotals(scene).area, problems]).toEqual([2 * 6 * 10 ** 2, []]);
  });

  it('widens its codes one code early', () => {
    expect(decoded(growingLzw(2000)) === 'A'.repeat((2000 * 2001) / 2)).toBe(true);
  });
});
