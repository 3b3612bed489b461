import type { Interval } from '../../shared/document/exact';

export const FULL_TURN = 2 * Math.PI;
export const UNBOUNDED: Interval = [-Infinity, Infinity];

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** `value`, moved by whole periods to lie nearest to `target`. */
export function nearestRepeat(value: number, target: number, period: number | undefined): number {
  return period ? value + period * Math.round((target - value) / period) : value;
}

export function middleOf([low, high]: Interval): number {
  return Number.isFinite(low + high) ? (low + high) / 2 : clamp(0, low, high);
}

/** The parameters t, strictly inside `domain` and rising, for which scale * t + offset is one of `breaks`. */
export function mapBreaks(
  breaks: ArrayLike<number> | undefined,
  scale: number,
  offset: number,
  domain: Interval,
): number[] | undefined {
  if (!breaks) return undefined;
  const mapped = Array.from(breaks, (value) => (value - offset) / scale).filter((t) => t > domain[0] && t < domain[1]);
  return scale < 0 ? mapped.reverse() : mapped;
}

/** The inner ends of equal spans, unless the domain is endless. */
export function evenBreaks([low, high]: Interval, spans: number): number[] | undefined {
  if (!Number.isFinite(high - low)) return undefined;
  return Array.from({ length: spans - 1 }, (_, i) => low + ((high - low) * (i + 1)) / spans);
}
