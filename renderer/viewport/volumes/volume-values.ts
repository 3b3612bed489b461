import type { Vec3, Volume } from '../../../shared/document/scene';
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

type Voxels = Pick<Volume, 'values' | 'resolution'>;

/** Averages neighbouring voxels along the axes that have more than `longestSide`. */
export function coarsened(voxels: Voxels, longestSide: number): Voxels {
  const [width, height, depth] = voxels.resolution;
  if (Math.max(width, height, depth) <= longestSide) return voxels;
  const resolution = voxels.resolution.map((side) => Math.min(side, longestSide)) as Vec3;
  const cellOf = (at: number, axis: number): number =>
    Math.floor(((at + 0.5) * resolution[axis]) / voxels.resolution[axis]);
  const values = new Float32Array(resolution[0] * resolution[1] * resolution[2]);
  const counts = new Uint32Array(values.length);
  for (let row = 0; row < height * depth; row++) {
    const first = (cellOf(Math.floor(row / height), 2) * resolution[1] + cellOf(row % height, 1)) * resolution[0];
    for (let x = 0; x < width; x++) {
      const cell = first + cellOf(x, 0);
      values[cell] += (voxels.values[row * width + x] - values[cell]) / ++counts[cell];
    }
  }
  return { values, resolution };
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
