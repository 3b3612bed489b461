import { constants, gunzipSync } from 'node:zlib';
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from 'pako';
import { Growable } from '../../../shared/growable';
import { countOf } from '../../../shared/numbers';
import { beyondLimit, problemAt, type Expansion } from './expansion';

const BEST_DEFLATE_RATIO = 1032;
/** The largest window, plus 16 to ask for a gzip header. */
const GZIP_WINDOW = 31;
const STEP_BYTES = 1 << 16;

/** What zlib gives when asked for `info`. */
interface Inflated {
  buffer: Uint8Array;
  engine: { bytesWritten: number };
}

/** Joins all members, as gzip does. */
export function expandGzip(bytes: Uint8Array, limit: number): Expansion {
  try {
    const options = { maxOutputLength: limit, chunkSize: chunkSizeFor(bytes, limit), info: true };
    const { buffer, engine } = gunzipSync(bytes, options) as unknown as Inflated;
    return withTrailer(buffer, bytes, engine.bytesWritten);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw beyondLimit(limit);
    return salvage(bytes, limit);
  }
}

/** The last four bytes give the size of a whole file of one member, which then needs no second copy. */
function chunkSizeFor(bytes: Uint8Array, limit: number): number {
  const size = bytes.length < 4 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  const isCredible = size < limit && size < BEST_DEFLATE_RATIO * bytes.length;
  return Math.max(constants.Z_DEFAULT_CHUNK, isCredible ? size + 1 : 0);
}

/** Zeros after the last member are only padding. */
function withTrailer(expanded: Uint8Array, bytes: Uint8Array, end: number): Expansion {
  if (bytes.subarray(end).every((byte) => byte === 0)) return { bytes: expanded };
  const message = `The file has ${countOf(bytes.length - end, 'byte')} after the end of its gzip data`;
  return { bytes: expanded, problem: problemAt('warning', message, end) };
}

/** Node's zlib gives all or nothing; pako also gives what came before the fault. */
function salvage(bytes: Uint8Array, limit: number): Expansion {
  const stream = Object.assign(new ZStream(), { input: bytes, avail_in: bytes.length });
  const out = new Growable(Uint8Array);
  let status: number = zlibInflateInit2(stream, GZIP_WINDOW);
  while (status === Z_OK) {
    out.reserve(STEP_BYTES);
    Object.assign(stream, { output: out.values, next_out: out.length, avail_out: STEP_BYTES });
    status = zlibInflate(stream, Z_NO_FLUSH);
    if ((out.length = stream.next_out) > limit) throw beyondLimit(limit);
    if (status === Z_STREAM_END && bytes[stream.next_in] === bytes[0]) status = zlibInflateReset(stream);
  }
  const expanded = out.values.subarray(0, out.length);
  if (status === Z_STREAM_END) return withTrailer(expanded, bytes, stream.next_in);
  const fault = status === Z_BUF_ERROR ? 'is cut off' : `is damaged (${stream.msg})`;
  const message = `The gzip data ${fault} after giving ${countOf(expanded.length, 'byte')}`;
  return { bytes: expanded, problem: problemAt('error', message, stream.next_in) };
}
