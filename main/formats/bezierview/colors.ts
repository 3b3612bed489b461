import type { Rgb } from '../../../shared/document/scene';
import { distance } from '../../../shared/vector';

const PALETTE: Rgb[] = [
  [0.86, 0.72, 0.42],
  [0.74, 0.77, 0.81],
  [0.36, 0.68, 0.55],
  [0.83, 0.42, 0.38],
  [0.38, 0.57, 0.84],
  [0.66, 0.51, 0.8],
  [0.9, 0.58, 0.32],
  [0.37, 0.73, 0.79],
  [0.66, 0.76, 0.38],
  [0.87, 0.56, 0.69],
  [0.6, 0.49, 0.4],
];

export function nearestColorNumber(color: Rgb): number {
  const distances = PALETTE.map((entry) => distance(entry, color));
  return Math.max(0, distances.indexOf(Math.min(...distances)));
}

/** The file gives only a number. Those above 10 wrap around as in the original viewer; the colours are ours. */
export function groupColor(colorNumber: number): Rgb {
  const size = Math.abs(colorNumber);
  return PALETTE[size > 10 ? size % 10 : size];
}
