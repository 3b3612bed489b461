import { expect, it } from 'vitest';
import { formatByteCount } from '../../../renderer/shell/byte-count';

it('gives three figures in the largest unit that fits', () => {
  expect([0, 999, 12_345, 999_999].map(formatByteCount)).toEqual(['0 bytes', '999 bytes', '12.3 kB', '1 MB']);
});
