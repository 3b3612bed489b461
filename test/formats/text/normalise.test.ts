import { expect, it } from 'vitest';
import { textHead } from '../../../main/formats/text/encoding';
import { normaliseText } from '../../../main/formats/text/normalise';
import { WAYS_TO_SAVE } from '../../support/saved-text';

const decoded = (bytes) => Buffer.from(normaliseText(bytes).bytes).toString();

it.each(Object.entries(WAYS_TO_SAVE))('undoes %s', (_, save) => {
  expect(decoded(save('Flügel 30°\n\n1 2 3\n'))).toBe('Flügel 30°\n\n1 2 3\n');
  expect(textHead(save('wing\n\n1 2 3\n'), 100)).toMatch(/^wing\n\n1 2 3\n/);
});

it('does not copy a clean file', () => {
  const file = new TextEncoder().encode('Flügel\n1 2 3\n');
  expect(normaliseText(file).bytes.buffer).toBe(file.buffer);
});

it('reads Windows punctuation in Latin-1', () => {
  expect(decoded(Uint8Array.of(0x93, 0x80, 0x9f, 0x94))).toBe('“€Ÿ”');
});

it('keeps a character that straddles two chunks', () => {
  const text = `${'a'.repeat(2 ** 19 - 1)}😀b`;
  expect(decoded(Buffer.from(text, 'utf16le')).slice(-4)).toBe('a😀b');
});
