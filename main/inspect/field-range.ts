import { Growable } from '../../shared/growable';
import type { Field } from '../../shared/ipc/decoder-requests';

const SAMPLES = 20_000;
/** The share of values at each end that count as outliers, if they stretch the range enough. */
const TAIL = 0.01;
const OUTLIER_STRETCH = 4;

/** Completes a field with the range of its finite values. */
export function withRange(meshes: Field['meshes']): Field {
  const stride = Math.ceil(meshes.reduce((sum, { values }) => sum + values.length, 1) / SAMPLES);
  const sample = new Growable(Float32Array);
  let min = Infinity;
  let max = -Infinity;
  let seen = 0;
  for (const { values } of meshes) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
      if (seen++ % stride === 0) sample.push(values[i]);
    }
  }
  if (seen === 0) return { meshes, min: 0, max: 0, suggested: [0, 0] };
  const sorted = sample.finish().sort();
  const cut = Math.floor(sorted.length * TAIL);
  const [low, high] = [sorted[cut], sorted[sorted.length - 1 - cut]];
  const hasOutliers = high > low && max - min > OUTLIER_STRETCH * (high - low);
  return { meshes, min, max, suggested: hasOutliers ? [low, high] : [min, max] };
}
