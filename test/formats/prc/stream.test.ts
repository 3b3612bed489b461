import { describe, expect, test } from 'vitest';
import { readTransformation2d, readTransformation3d } from '../../../main/formats/prc/entities/transformation';
import { BitReader, bitStreamOf } from '../../../main/formats/prc/stream/bit-reader';
import { EXPONENT_CODE_RUNS, WHOLE_VALUE_CODES } from '../../../main/formats/prc/stream/double-codes';
import { SectionReader } from '../../../main/formats/prc/stream/section-reader';
import { BitWriter } from '../../../main/formats/prc/write/bit-writer';
import { transformPoint } from '../../../shared/matrix';
import { seededRandom } from '../../support/random';

function readerOfBits(text) {
  const writer = new BitWriter();
  for (const digit of text.replaceAll(' ', '')) writer.boolean(digit === '1');
  return new BitReader(bitStreamOf(writer.finish(), 'test', 1));
}

function readerOf(write, schema = {}) {
  const programs = new Map(Object.entries(schema).map(([type, tokens]) => [Number(type), Uint32Array.from(tokens)]));
  return new SectionReader(bitStreamOf(write(new BitWriter()).finish(), 'test', 1), 15216, programs);
}

describe('integers', () => {
  test('come in groups of eight bits, lowest first', () => {
    expect(readerOfBits('1 00101111 1 00000001 0').unsigned()).toBe(0x12f);
    expect(readerOfBits('1 11111111'.repeat(4) + '0').unsigned()).toBe(2 ** 32 - 1);
  });

  test('take their sign from the last group only when signed', () => {
    expect(readerOfBits('1 11001000 0').unsigned()).toBe(200);
    expect(readerOfBits('1 11001000 0').integer()).toBe(-56);
    expect(readerOfBits('1 11001000 1 00000000 0').integer()).toBe(200);
    expect(readerOfBits('0').integer()).toBe(0);
  });

  test('of variable width are sign and magnitude', () => {
    expect(readerOfBits('1 011').signedBits(4)).toBe(-3);
    const reader = readerOfBits('101' + '1'.repeat(31) + '0');
    expect([reader.bits(3), reader.bits(32)]).toEqual([5, 2 ** 32 - 2]);
  });

  test('are refused with a fifth group, or past the end', () => {
    expect(() => readerOfBits('1 00000001'.repeat(5) + '0').unsigned()).toThrow('longer than 32 bits');
    expect(() => readerOfBits('1 0000000').unsigned()).toThrow('ends in the middle');
  });
});

describe('doubles', () => {
  const fromHex = (text) => Buffer.from(text, 'hex').readDoubleBE();

  test.each([
    ['zero, which has no sign', '01', 0],
    ['a whole value', '0011111 1', -12345],
    ['a power of two', '11010 1 0', -32],
    ['a repeated byte', '11010 0 1 0101 1 01010101 0 000', fromHex('4045555555555555')],
    ['a repeated byte and a last one', '11010 0 1 0101 1 01010101 0 110 01010110', fromHex('4045555555555556')],
    ['copied bytes', '11010 0 1 0000 1 00010010 1 00110100 0 010 0 010 0 100 0 001', fromHex('4040123412341212')],
  ])('%s', (_, bits, value) => {
    const reader = readerOfBits(bits);
    expect(reader.double()).toBe(value);
    expect(reader.position).toBe(bits.replaceAll(' ', '').length);
  });

  test('have a complete prefix code', () => {
    const codes = [];
    for (let i = 0; i < WHOLE_VALUE_CODES.length; i += 4) codes.push(WHOLE_VALUE_CODES.slice(i, i + 2));
    for (let i = 0; i < EXPONENT_CODE_RUNS.length; i += 3) {
      for (let k = 0; k < EXPONENT_CODE_RUNS[i + 2]; k++)
        codes.push([EXPONENT_CODE_RUNS[i], EXPONENT_CODE_RUNS[i + 1] + k]);
    }
    const ranges = codes
      .map(([length, code]) => [code / 2 ** length, (code + 1) / 2 ** length])
      .sort((a, b) => a[0] - b[0]);
    expect(ranges).toHaveLength(2077);
    expect([...ranges.map(([start]) => start), 1]).toEqual([0, ...ranges.map(([, end]) => end)]);
  });

  test('of every finite exponent read back exactly', () => {
    const random = seededRandom(1);
    const values = Float64Array.from(
      { length: 2047 },
      (_, at) => (random() < 0.5 ? -1 : 1) * (1 + random()) * 2 ** (at - 1023),
    );
    expect(readerOf((writer) => writer.doubles(values)).doubles(values.length)).toEqual(values);
  });
});

test('a null string differs from an empty one, and text is UTF-8', () => {
  const texts = [null, '', 'Größe ⌀5', 'x'.repeat(70_000)];
  const reader = readerOf((writer) => texts.reduce((_, text) => writer.string(text), writer));
  expect(texts.map(() => reader.string())).toEqual(texts);
});

describe('transformations', () => {
  test('scale the axes but not the origin, and mirror Z', () => {
    const reader = readerOf((writer) => writer.character(0x0f).doubles([10, 20, 30, 0, 1, 0, -1, 0, 0, 2]));
    expect(transformPoint(readTransformation3d(reader), [1, 2, 3])).toEqual([6, 22, 24]);
  });

  test('of a texture store one axis, and of a curve two', () => {
    const texture = readerOf((writer) => writer.character(0x02).doubles([0, 1]));
    expect(transformPoint(readTransformation2d(texture, true), [1, 2, 0])).toEqual([-2, 1, 0]);
    const curve = readerOf((writer) => writer.character(0x02).doubles([0, 1, 1, 0]));
    expect(transformPoint(readTransformation2d(curve), [1, 2, 0])).toEqual([2, 1, 0]);
  });
});

describe('a schema program', () => {
  const END = 0xabcdef;

  test.each([
    ['runs blocks newer than 8137 only', [19, 20, 8137, 1, 21, 20, 9000, 5, 21, 21], (w) => w.string('new')],
    ['takes a branch', [17, 37, 26, 1, 4, 8, 18, 7], (w) => w.integer(1).doubles([1, 2, 3])],
    ['takes the other branch', [17, 37, 26, 1, 4, 8, 18, 7], (w) => w.integer(0).doubles([1, 2])],
    ['loops by an expression', [15, 31, 4, 26, 2, 1], (w) => w.integer(1).doubles([4, 5, 6])],
    [
      'loops by a stored count',
      [16, 19, 2, 17, 37, 27, 26, 0, 1, 21],
      (w) => w.unsigned(2).character(1).double(7).character(2),
    ],
    ['steps over an empty loop', [16, 19, 1, 5, 21, 0], (w) => w.unsigned(0).boolean(true)],
    [
      'keeps variables',
      [24, 5, 3, 23, 5, 29, 25, 5, 26, 2, 15, 25, 5, 2],
      (w) => w.unsigned(1).character(8).character(9),
    ],
    ['runs another type, and ignores marks', [39, 1, 6, 802, 40, 2], (w) => w.unsigned(300).unsigned(4)],
    ['follows a pointer to a new type', [12, 802, 12, 802], (w) => w.unsigned(802).unsigned(1).unsigned(2).unsigned(0)],
  ])('%s', (_, tokens, write) => {
    const reader = readerOf((writer) => write(writer).unsigned(END), { 2: tokens, 802: [3, 3] });
    reader.schemaAdditions(2);
    expect(reader.unsigned()).toBe(END);
  });

  test.each([
    ['calls itself', [6, 2], 'nested deeper than the limit'],
    ['loops without reading', [15, 26, 4e9, 15, 26, 4e9, 26, 0], 'runs past the limit'],
    ['is unfinished', [19, 3], 'ends in the middle'],
    ['has an unknown token', [77], 'token 77'],
    ['uses an undefined type', [6, 999], 'does not define'],
  ])('that %s is refused', (_, tokens, message) => {
    expect(() => readerOf((writer) => writer.unsigned(1), { 2: tokens }).schemaAdditions(2)).toThrow(message);
  });
});
