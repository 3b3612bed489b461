import type { Volume } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';

/** By values, which the placements of a packed volume share. */
const RANGES = new WeakMap<Volume['values'], [number, number]>();

/** The least and the greatest finite value. */
export function rangeOf(volume: Volume): [number, number] {
  return cached(RANGES, volume.values, (): [number, number] => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < volume.values.length; i++) {
      const value = volume.values[i];
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
    return low <= high ? [low, high] : [0, 0];
  });
}

/** The values from 0 to 1 over their range, which half floats hold whatever their size. */
export function normalised(volume: Volume): Float32Array {
  const [low, high] = rangeOf(volume);
  const width = high - low || 1;
  return volume.values.map((value) => (Number.isFinite(value) ? (value - low) / width : 0));
}

/**
 * Density as a + b * the normalised value. A field that is never negative is its own density.
 * One that is may be a signed distance, so its inside, the negative part, is what is drawn.
 */
export function densityMap([low, high]: [number, number]): [number, number] {
  if (low === high) return [low === 0 ? 0 : 0.3, 0];
  if (low < 0 && -low > high / 100) return [4, (-4 * (high - low)) / -low];
  return [low / high, (high - low) / high];
}
