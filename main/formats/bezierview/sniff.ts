import { textHead } from '../text/encoding';

const GROUP_LINES = /^\s*(?:group[ \t]+[+-]?\d+[^\n]*\n\s*)+/i;
/** With decimal commas it is still BezierView, and the reader says what is wrong. */
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
/** By patch type: how many whole numbers follow it. */
const SIZES: Record<string, number | undefined> = { 1: 2, 3: 1, 4: 1, 5: 2, 8: 2, 9: 2, 10: 4, 11: 1 };
/** Two points: enough to tell a patch from a title that begins with numbers. */
const COORDINATES_SEEN = 6;

/** There is no signature: the sign is a patch type, its sizes and coordinates, perhaps after a group line. */
export function sniffBezierView(bytes: Uint8Array): boolean {
  const head = textHead(bytes);
  const patch = head.replace(GROUP_LINES, '');
  const [type, ...rest] = patch.trim().split(/\s+/, 16);
  const sizes = /^\d+$/.test(type) ? SIZES[Number(type)] : undefined;
  if (sizes === undefined || rest.length < sizes || !rest.slice(0, sizes).every((size) => /^\d+$/.test(size)))
    return false;
  const coordinates = rest.slice(sizes, sizes + COORDINATES_SEEN);
  return coordinates.every((token) => NUMBER.test(token));
}
