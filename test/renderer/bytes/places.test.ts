import { expect, it } from 'vitest';
import { bitsOfByte, byteOfCharacter, describePlace, splitLine } from '../../../renderer/bytes/places';
import { bytePlace } from '../../../shared/document/source';

it('covers only the bits of a field that is not aligned', () => {
  const place = { stream: 0, startBit: 13, endBit: 26 };
  expect([0, 1, 2, 3, 4].map((byte) => bitsOfByte(place, byte))).toEqual([
    undefined,
    [5, 8],
    [0, 8],
    [0, 2],
    undefined,
  ]);
  expect(describePlace(place)).toBe('13 bits at bit 13 (byte 1, bit 5)');
  expect(describePlace(bytePlace(4096, 4100))).toBe('4 bytes at byte 4,096');
});

it('counts bytes, not characters, in a line of UTF-8', () => {
  const text = 'é翼🛩 wing 12';
  const line = { start: 100, end: 100 + Buffer.byteLength(text), text };
  const wing = 100 + Buffer.from(text).indexOf('wing');
  expect(splitLine(line, bytePlace(wing, wing + 4))).toEqual(['é翼🛩 ', 'wing', ' 12']);
  expect(byteOfCharacter(line, text.indexOf('wing'))).toBe(wing);
  expect(splitLine(line, bytePlace(0, 500))).toEqual(['', text, '']);
  expect(splitLine(line, bytePlace(0, 100))[1]).toBe('');
});
