import { orient2d } from 'robust-predicates';

/** Two segments, and how far along each they meet. */
export interface Crossing {
  first: number;
  second: number;
  alongFirst: number;
  alongSecond: number;
}

/**
 * Where segments cross away from their ends, or undefined if they do so more than `most` times. `coords` holds x, y
 * pairs and `segments` pairs of their numbers.
 */
export function findCrossings(
  coords: ArrayLike<number>,
  segments: readonly number[],
  most: number,
): Crossing[] | undefined {
  const count = segments.length / 2;
  const axis = sweepAxis(coords, segments);
  const boxes = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < 2; k++) {
      const a = coords[2 * segments[2 * i] + (k ^ axis)];
      const b = coords[2 * segments[2 * i + 1] + (k ^ axis)];
      boxes[4 * i + 2 * k] = Math.min(a, b);
      boxes[4 * i + 2 * k + 1] = Math.max(a, b);
    }
  }
  const order = Array.from({ length: count }, (_, i) => i).sort((a, b) => boxes[4 * a] - boxes[4 * b]);
  const crossings: Crossing[] = [];
  for (let i = 0; i < count; i++) {
    const first = order[i];
    for (let j = i + 1; j < count && boxes[4 * order[j]] <= boxes[4 * first + 1]; j++) {
      const second = order[j];
      if (boxes[4 * second + 2] > boxes[4 * first + 3] || boxes[4 * second + 3] < boxes[4 * first + 2]) continue;
      const alongFirst = shareToLine(coords, segments, first, second);
      const alongSecond = alongFirst >= 0 ? shareToLine(coords, segments, second, first) : NaN;
      if (alongSecond >= 0 && crossings.push({ first, second, alongFirst, alongSecond }) > most) return undefined;
    }
  }
  return crossings;
}

/** The direction in which the segments overlap least. */
function sweepAxis(coords: ArrayLike<number>, segments: readonly number[]): number {
  const overlaps = [0, 1].map((axis) => {
    let [low, high, total] = [Infinity, -Infinity, 0];
    for (let i = 0; i < segments.length; i += 2) {
      const value = coords[2 * segments[i] + axis];
      total += Math.abs(coords[2 * segments[i + 1] + axis] - value);
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return total / (high - low);
  });
  return overlaps[1] < overlaps[0] ? 1 : 0;
}

/** How far along `segment` the line through `other` is crossed, or NaN. */
function shareToLine(coords: ArrayLike<number>, segments: readonly number[], segment: number, other: number): number {
  const a = 2 * segments[2 * other];
  const b = 2 * segments[2 * other + 1];
  const from = 2 * segments[2 * segment];
  const to = 2 * segments[2 * segment + 1];
  if (from === a || from === b || to === a || to === b) return NaN;
  const start = orient2d(coords[a], coords[a + 1], coords[b], coords[b + 1], coords[from], coords[from + 1]);
  const end = orient2d(coords[a], coords[a + 1], coords[b], coords[b + 1], coords[to], coords[to + 1]);
  return Math.sign(start) * Math.sign(end) < 0 ? start / (start - end) : NaN;
}
