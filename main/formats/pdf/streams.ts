/** Undoes the filters of a stream. The library's own Flate sets no limit and hides damage, so it is not used. */
import { PdfName, PdfNumber, PdfDict, PdfStream } from '@libpdf/core';
import { Inflate } from 'pako';
import { inflateSync } from 'node:zlib';
import { ReadError } from '../../../shared/document/problem';
import { Dictionary, nameOf, quietly, type Value } from './dictionary';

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

function decodeWithLibrary(data: Uint8Array, filter: string, parameters: Value): DecodedStream {
  const numbers = new PdfDict();
  if (parameters instanceof Dictionary) {
    for (const key of parameters.keys()) numbers.set(key, PdfNumber.of(parameters.number(key) ?? 0));
  }
  try {
    return {
      bytes: quietly(() =>
        PdfStream.fromDict({ Filter: PdfName.of(filter), DecodeParms: numbers }, data).getDecodedData(),
      ),
    };
  } catch {
    return { bytes: new Uint8Array(0), fault: `its ${filter} filter cannot be undone` };
  }
}

function isPlainFlate(filter: string, parameters: Value): boolean {
  return filter === 'FlateDecode' && !(parameters instanceof Dictionary && (parameters.number('Predictor') ?? 1) > 1);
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
    if (!isPlainFlate(filter, parameters)) decoded = decodeWithLibrary(bytes, filter, parameters);
    else if (onlyStart && at === filters.length - 1) decoded = { bytes: salvage(bytes, 16) };
    else decoded = inflate(bytes, most);
    decoded.fault ??= fault;
    if (decoded.bytes.length > most) throw tooLarge();
  });
  return decoded;
}
