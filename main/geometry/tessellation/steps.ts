/** Measures of the step between two samples, on vectors within flat arrays. */

/** Where `measureStep` writes its results. */
export const LENGTH = 0;
export const SAG = 1;
export const TURN = 2;

/** The angle between unit vectors whose tips are `chord` apart. */
export function angleOfChord(chord: number): number {
  return chord < 0.4 ? chord + (chord * chord * chord) / 24 : 2 * Math.asin(Math.min(1, chord / 2));
}

export function distanceAt(a: ArrayLike<number>, i: number, b: ArrayLike<number>, j: number): number {
  const x = a[i] - b[j];
  const y = a[i + 1] - b[j + 1];
  const z = a[i + 2] - b[j + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Copies a vector at unit length, or as zero if it has no direction. */
export function copyUnit(from: Float64Array, i: number, to: Float64Array, j: number): void {
  const size = Math.sqrt(from[i] * from[i] + from[i + 1] * from[i + 1] + from[i + 2] * from[i + 2]);
  const scale = size > 0 ? 1 / size : 0;
  to[j] = from[i] * scale;
  to[j + 1] = from[i + 1] * scale;
  to[j + 2] = from[i + 2] * scale;
}

/**
 * The length of the chord between the points at `i` and `j`, and the sag and the turning of the cubic that has their
 * unit tangents, which lie `tangent` further on. A step within the rounding of text and 32-bit files counts as straight.
 */
export function measureStep(
  samples: Float64Array,
  i: number,
  j: number,
  tangent: number,
  deviation: number,
  out: Float64Array,
  at: number,
): void {
  const length = (out[at + LENGTH] = distanceAt(samples, i, samples, j));
  const reach = Math.abs(samples[i]) + Math.abs(samples[i + 1]) + Math.abs(samples[i + 2]);
  if (!(length > Math.max(1e-13 * reach, Math.min(1e-6 * reach, 1e-4 * deviation)))) {
    out[at + SAG] = out[at + TURN] = 0;
    return;
  }
  let start = 0;
  let end = 0;
  let arch = 0;
  let wave = 0;
  for (let k = 0; k < 3; k++) {
    const direction = (samples[j + k] - samples[i + k]) / length;
    const a = samples[i + tangent + k] - direction;
    const b = samples[j + tangent + k] - direction;
    start += a * a;
    end += b * b;
    arch += (a - b) * (a - b);
    wave += (a + b) * (a + b);
  }
  out[at + SAG] = length * (Math.sqrt(arch) / 8 + Math.sqrt(wave) / 20);
  out[at + TURN] = angleOfChord(Math.sqrt(start)) + angleOfChord(Math.sqrt(end));
}
