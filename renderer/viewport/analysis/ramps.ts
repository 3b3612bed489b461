import type { Rgb } from '../../../shared/document/scene';
import { rgb } from '../drawing/palette';

/** Nine stops each. The first two rise steadily, or from the middle, in lightness, so they read without hue. */
export const RAMPS = {
  sequential: [0x3b2a7a, 0x3a4a9c, 0x2f6cab, 0x238ca5, 0x21a893, 0x4fc074, 0x93d250, 0xd3dc3c, 0xfde74a].map(rgb),
  diverging: [0x23459c, 0x3b72c8, 0x6fa3e0, 0xb1cfee, 0xf0f0ec, 0xf7c6a6, 0xee9066, 0xd5553c, 0xa31f28].map(rgb),
  categories: [0x4c86d9, 0xf0923b, 0x52b26a, 0xe0585b, 0x9b74d4, 0x45bcc4, 0xe6c445, 0xe684bd, 0x9c7a5b].map(rgb),
} satisfies Record<string, Rgb[]>;
