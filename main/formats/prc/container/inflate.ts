/** Compressed sections (5.8). Node's zlib inflates whole streams; pako salvages damaged ones. */
import { inflateSync } from 'node:zlib';
import { ReadError, type Problem } from '../../../../shared/document/problem';
import { bytePlace } from '../../../../shared/document/source';
import { bitStreamOf, PADDING_BYTES, type BitStream } from '../stream/bit-reader';
import type { SectionSpan } from './container';

/** Bit positions within a section stay below 2^31. */
export const MOST_SECTION_BYTES = 2 ** 28 - 64;

/** A shorter section may lie in memory that Node shares between buffers. */
const LEAST_KEPT_IN_PLACE = 2 ** 16;

function sectionError(span: SectionSpan, message: string): ReadError {
  return new ReadError(message, `${span.name}, byte ${span.start} of the file`, bytePlace(span.start, span.end));
}

function tooLarge(span: SectionSpan): ReadError {
  return sectionError(span, `The section expands beyond the limit of ${Math.round(MOST_SECTION_BYTES / 2 ** 20)} MiB`);
}

/** Undefined if the stream is damaged or cut off. Throws a ReadError if it expands past the limit. */
export function inflateSection(file: Uint8Array, span: SectionSpan): BitStream | undefined {
  const deflated = file.subarray(span.start, span.end);
  // One chunk nearly always holds it all, which saves joining them.
  const chunkSize = Math.min(5 * deflated.length + 1024, 2 ** 26);
  try {
    const data = inflateSync(deflated, { chunkSize, maxOutputLength: MOST_SECTION_BYTES });
    const hasRoom =
      data.buffer.byteLength === chunkSize &&
      data.length + PADDING_BYTES <= chunkSize &&
      data.length > LEAST_KEPT_IN_PLACE;
    if (!hasRoom) return bitStreamOf(data, span.name, span.stream);
    const padded = new Uint8Array(data.buffer, 0, data.length + PADDING_BYTES).fill(0, data.length);
    return { name: span.name, index: span.stream, padded };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(span);
    return undefined;
  }
}

/** What a damaged stream gives before it fails, and the fault. */
export async function salvageSection(file: Uint8Array, span: SectionSpan): Promise<[BitStream, Problem]> {
  const { Inflate } = await import('pako');
  const chunks: Uint8Array[] = [];
  let length = 0;
  const inflater = new Inflate({ chunkSize: 256 });
  inflater.onData = (chunk) => {
    if ((length += chunk.length) > MOST_SECTION_BYTES) throw tooLarge(span);
    chunks.push(chunk);
  };
  const SYNC_FLUSH = 2;
  // A fault loses the output that is pending, so the checksum goes in last and alone.
  const checksum = Math.max(span.start, span.end - 4);
  inflater.push(file.subarray(span.start, checksum), SYNC_FLUSH);
  if (!inflater.err) inflater.push(file.subarray(checksum, span.end), SYNC_FLUSH);
  const cause = inflater.err ? `is damaged (${inflater.msg})` : 'is cut off';
  const fault = sectionError(span, `The compressed data ${cause}; ${length} bytes of the section were recovered`);
  return [bitStreamOf(Buffer.concat(chunks), span.name, span.stream), fault.toProblem()];
}
