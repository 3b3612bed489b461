/** PRC_TYPE_TESS_3D_Wire (8.8.7). */
import { ReadError } from '../../../../shared/document/problem';
import type { SectionReader } from '../stream/section-reader';
import { pointAt, readColorData, readCoordinates } from './common';
import type { WireTessellation } from './decoded';

const CLOSING = 0x10000000;
const CONTINUOUS = 0x20000000;
const LENGTH_MASK = 0x0fffffff;

export interface StoredWire {
  kind: 'wire';
  points: Float64Array;
  /** Stored indices of each polyline, with the points that its flags imply. */
  runs: ArrayLike<number>[];
  colors?: Uint8Array;
  isSegmentColor: boolean;
}

function splitRuns(reader: SectionReader, indices: Uint32Array): ArrayLike<number>[] {
  const runs: ArrayLike<number>[] = [];
  let previous: number | undefined;
  for (let at = 0; at < indices.length;) {
    const header = indices[at++];
    const length = header & LENGTH_MASK;
    if (length > indices.length - at) reader.fail(`A wire claims ${length} points, more than its indices hold`);
    const own = indices.subarray(at, (at += length));
    const before = header & CONTINUOUS && previous !== undefined ? [previous] : [];
    const after = header & CLOSING && length > 0 ? [own[0]] : [];
    runs.push(before.length + after.length === 0 ? own : [...before, ...own, ...after]);
    if (length > 0) previous = own[length - 1];
  }
  return runs;
}

function allPoints(points: Float64Array): Uint32Array {
  const run = new Uint32Array(Math.floor(points.length / 3));
  for (let i = 0; i < run.length; i++) run[i] = 3 * i;
  return run;
}

function segmentCount(runs: ArrayLike<number>[]): number {
  return runs.reduce((sum, run) => sum + Math.max(run.length - 1, 0), 0);
}

/** After its type number. */
export function readWire(reader: SectionReader): StoredWire {
  const points = readCoordinates(reader);
  const indices = reader.unsigneds(reader.count('number_of_wire_indexes'), 'wire_indexes');
  const runs = indices.length === 0 ? [allPoints(points)] : splitRuns(reader, indices);
  if (!reader.boolean('has_vertex_colors')) return { kind: 'wire', points, runs, isSegmentColor: false };
  const isRgba = reader.boolean('is_rgba');
  const isSegmentColor = reader.boolean('is_segment_color');
  const count = isSegmentColor ? segmentCount(runs) : runs.reduce((sum, run) => sum + run.length, 0);
  return { kind: 'wire', points, runs, colors: readColorData(reader, isRgba, count), isSegmentColor };
}

export function decodeWire({ points, runs, colors, isSegmentColor }: StoredWire): WireTessellation {
  const segmentRuns = new Uint32Array(segmentCount(runs));
  const segments = new Uint32Array(2 * segmentRuns.length);
  const endColors = colors && new Uint8Array(4 * segments.length);
  let end = 0;
  let firstColor = 0;
  runs.forEach((run, runIndex) => {
    for (let i = 0; i + 1 < run.length; i++) {
      segmentRuns[end >> 1] = runIndex;
      for (let k = i; k < i + 2; k++, end++) {
        const point = pointAt(run[k], points);
        if (point < 0) throw new ReadError(`A wire uses the coordinate index ${run[k]}, which is no point`);
        segments[end] = point;
        const color = 4 * (isSegmentColor ? end >> 1 : firstColor + k);
        if (colors) endColors?.set(colors.subarray(color, color + 4), 4 * end);
      }
    }
    firstColor += run.length;
  });
  return { kind: 'wire', points, segments, segmentRuns, endColors };
}
