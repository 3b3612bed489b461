import { add, cross, length, normalize, perpendicular, scale, vectorAt } from '../../../shared/vector';

/** The length that all but the longest twentieth of the vectors stay within. */
export function typicalLength(vectors: Float32Array): number {
  const lengths = Float32Array.from({ length: vectors.length / 3 }, (_, i) => length(vectorAt(vectors, i * 3)));
  const sorted = lengths.filter((value) => value > 0 && value < Infinity).sort();
  return sorted[Math.floor(sorted.length * 0.95)] ?? 1;
}

/** Segments for a shaft and four barbs at each origin. */
export function arrowSegments(origins: Float64Array, vectors: Float32Array, factor: number): Float64Array {
  const segments = new Float64Array(origins.length * 10);
  let at = 0;
  for (let i = 0; i < origins.length; i += 3) {
    const [origin, shaft] = [vectorAt(origins, i), scale(vectorAt(vectors, i), factor)];
    if (!(length(shaft) > 0 && length(shaft) < Infinity)) continue;
    const [tip, neck] = [add(origin, shaft), add(origin, scale(shaft, 0.78))];
    const across = scale(perpendicular(shaft), length(shaft) * 0.07);
    const barbs = [across, cross(normalize(shaft), across)].flatMap((side) => [
      add(neck, side),
      add(neck, scale(side, -1)),
    ]);
    segments.set(
      [origin, ...barbs].flatMap((start) => [...start, ...tip]),
      at,
    );
    at += 30;
  }
  return segments.subarray(0, at);
}
