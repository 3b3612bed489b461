/** The parts that several kinds of tessellation share. */
import type { SectionReader } from '../stream/section-reader';

/** ContentBaseTessData (8.8.4). */
export function readCoordinates(reader: SectionReader): Float64Array {
  reader.boolean('is_calculated');
  return reader.doubles(reader.count('number_of_coordinates'), 'coordinates');
}

/** The end of VertexColors (8.8.7.2), as red, green, blue and alpha for each of `count` colours. */
export function readColorData(reader: SectionReader, isRgba: boolean, count: number): Uint8Array {
  if (reader.boolean('b_optimized')) reader.fail('The vertex colours are "optimised", which has no published layout');
  const start = reader.position;
  const colors = new Uint8Array(4 * reader.checkCount(count, 1, 'color_data'));
  for (let at = 0; at < colors.length; at += 4) {
    if (at > 0 && reader.boolean()) {
      for (let k = at; k < at + 4; k++) colors[k] = colors[k - 4];
    } else {
      for (let k = at; k < at + 3; k++) colors[k] = reader.character();
      colors[at + 3] = isRgba ? reader.character() : 255;
    }
  }
  reader.note('color_data', start, colors);
  return colors;
}

/** Stored point indices count doubles. Gives the point's number, or -1 if there is no such point. */
export function pointAt(stored: number, points: Float64Array): number {
  return stored % 3 === 0 && stored + 2 < points.length ? stored / 3 : -1;
}
