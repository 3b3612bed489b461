/** Undoes the filters of a stream. The library's own Flate sets no limit and hides damage, so it is not used. */
import { Inflate } from 'pako';
import { deflateSync, inflateSync } from 'node:zlib';
import { ReadError } from '../../../shared/document/problem';
import { nameOf, type Dictionary, type Value } from './dictionary';
import { decodeWithLibrary, EXPANSIONS, parameterOf } from './library-filters';
import { decodeLzw } from './lzw';

export interface DecodedStream {
  bytes: Uint8Array;
  /** Why the bytes may be incomplete, as the end of a sentence. */
  fault?: string;
}

const SYNC_FLUSH = 2;
const MOST_FILTERS = 8;

function tooLarge(): ReadError {
  return new ReadError('The models of the PDF expand beyond the limit of 2 GiB');
}

/** Gives what comes before any damage, and stops once it has `enough`. */
function salvage(data: Uint8Array, enough: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const inflater = new Inflate({ chunkSize: 1024 });
  inflater.onData = (chunk) => (length += chunks[chunks.push(chunk) - 1].length);
  for (let at = 0; at < data.length && length < enough && !inflater.ended; at += 4096) {
    inflater.push(data.subarray(at, at + 4096), SYNC_FLUSH);
  }
  return Buffer.concat(chunks);
}

function inflate(data: Uint8Array, most: number): DecodedStream {
  try {
    return { bytes: inflateSync(data, { maxOutputLength: Math.max(most, 1) }) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    return { bytes: salvage(data, most), fault: 'its compressed data is damaged or cut off' };
  }
}

function isPlain(parameters: Value): boolean {
  return parameterOf(parameters, 'Predictor') <= 1;
}

function within(most: number, size: number): number {
  if (size > most) throw tooLarge();
  return size;
}

/** Undefined for damage, and for the filters that only pictures use. */
function decodeOther(data: Uint8Array, filter: string, parameters: Value, most: number): Uint8Array | undefined {
  if (filter === 'LZWDecode') {
    const earlyChange = parameterOf(parameters, 'EarlyChange') === 0 ? 0 : 1;
    const bytes = new Uint8Array(within(most, decodeLzw(data, earlyChange)));
    decodeLzw(data, earlyChange, bytes);
    // The library undoes a predictor only as the last step of a filter.
    return isPlain(parameters) ? bytes : decodeWithLibrary(deflateSync(bytes, { level: 0 }), 'FlateDecode', parameters);
  }
  const expansion = EXPANSIONS.get(filter);
  if (!expansion && filter !== 'FlateDecode') return undefined;
  within(most, expansion ? expansion * data.length : inflate(data, most).bytes.length);
  return decodeWithLibrary(data, filter, parameters);
}

/** Throws a ReadError if there would be more than `most` bytes. With `onlyStart`, it may give just the first few. */
export function decodeStream(stream: Dictionary, most: number, onlyStart: boolean = false): DecodedStream {
  const filters = stream.list('Filter').map((filter) => nameOf(filter) ?? 'unnamed');
  if (filters.length > MOST_FILTERS)
    return { bytes: new Uint8Array(0), fault: `it has more than ${MOST_FILTERS} filters` };
  let decoded: DecodedStream = { bytes: stream.streamData ?? new Uint8Array(0) };
  filters.forEach((filter, at) => {
    const parameters = stream.list('DecodeParms')[at];
    const { bytes, fault } = decoded;
    // A Crypt filter only names the cipher, which is undone by now.
    if (filter === 'Crypt') return;
    if (filter !== 'FlateDecode' || !isPlain(parameters)) {
      const other = decodeOther(bytes, filter, parameters, most);
      decoded = other ? { bytes: other } : { bytes: new Uint8Array(0), fault: `its ${filter} filter cannot be undone` };
    } else if (onlyStart && at === filters.length - 1) decoded = { bytes: salvage(bytes, 16) };
    else decoded = inflate(bytes, most);
    decoded.fault ??= fault;
    within(most, decoded.bytes.length);
  });
  return decoded;
}
