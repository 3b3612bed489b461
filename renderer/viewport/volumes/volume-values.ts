import type { Vec3, Volume } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';

type Voxels = Pick<Volume, 'values' | 'resolution'>;

/** The cell that each voxel of an axis falls in, and the share that one voxel has of each cell. */
interface Cells {
  cells: Uint16Array;
  shares: Float64Array;
}

/** By values, which the placements of a packed volume share. */
const RANGES = new WeakMap<Volume['values'], [number, number]>();

/** One for each set of values, however often it is placed. */
export function distinctResolutions(volumes: Voxels[]): Vec3[] {
  return [...new Map(volumes.map(({ values, resolution }) => [values, resolution])).values()];
}

/** The least and the greatest finite value. */
export function rangeOf({ values }: Voxels): [number, number] {
  return cached(RANGES, values, () => finiteRange(values));
}

function finiteRange(values: Float32Array): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return low <= high ? [low, high] : [0, 0];
}

/**
 * The values from 0 to 1 over their range, which half floats hold whatever their size. Along an axis that has more than
 * `longestSide` voxels, neighbours are averaged. A value that is not finite counts as 0.
 */
export function normalised(volume: Voxels, longestSide: number): Voxels {
  const [low, high] = rangeOf(volume);
  const [width, height, depth] = volume.resolution;
  const resolution = volume.resolution.map((side) => Math.min(side, longestSide)) as Vec3;
  const [xs, ys, zs] = [0, 1, 2].map((axis) => cellsAlong(volume.resolution[axis], resolution[axis]));
  const values = new Float32Array(resolution[0] * resolution[1] * resolution[2]);
  for (let row = 0; row < height * depth; row++) {
    const [y, z] = [ys.cells[row % height], zs.cells[Math.floor(row / height)]];
    const weight = (ys.shares[y] * zs.shares[z]) / (high - low || 1);
    addRow(volume.values, row * width, xs, low, weight, values, (z * resolution[1] + y) * resolution[0]);
  }
  return { values, resolution };
}

// prettier-ignore
function addRow(
  stored: Float32Array, start: number, { cells, shares }: Cells, low: number, weight: number,
  sums: Float32Array, first: number,
): void {
  for (let x = 0; x < cells.length; x++) {
    const above = stored[start + x] - low;
    if (above > 0 && above < Infinity) sums[first + cells[x]] += above * weight * shares[cells[x]];
  }
}

function cellsAlong(voxelCount: number, cellCount: number): Cells {
  const cells = new Uint16Array(voxelCount);
  const counts = new Float64Array(cellCount);
  for (let at = 0; at < voxelCount; at++) counts[(cells[at] = Math.floor(((at + 0.5) * cellCount) / voxelCount))]++;
  return { cells, shares: counts.map((count) => 1 / count) };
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
