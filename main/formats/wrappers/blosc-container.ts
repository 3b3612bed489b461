/** Houdini's .sc: "scf1" and metadata, Blosc chunks, an index of them, its length and "1fcs". */
import type { Problem } from '../../../shared/document/problem';
import { CHUNK_HEADER_BYTES, chunkAt, chunkFault, expandChunk, type Chunk } from './blosc-chunk';
import { beyondLimit, problemAt, type Expansion } from './expansion';

const FRAME_BYTES = 12;
const CUT_OFF = 'The Blosc container (.sc) is cut off';

interface Contents {
  chunks: Chunk[];
  problem?: Problem;
}

/** Walks the chunks by their own sizes, so that a file without its index still gives what it has. */
function listChunks(bytes: Uint8Array): Contents {
  const cutOff = problemAt('error', CUT_OFF, bytes.length);
  if (bytes.length < FRAME_BYTES) return { chunks: [], problem: cutOff };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isWhole = bytes.length >= 2 * FRAME_BYTES && String.fromCharCode(...bytes.subarray(-4)) === '1fcs';
  const footer = bytes.length - FRAME_BYTES;
  const end = isWhole ? footer - Number(view.getBigUint64(footer)) : bytes.length;
  const chunks: Chunk[] = [];
  const damaged = (what: string, offset: number): Contents => ({
    chunks,
    problem: isWhole ? problemAt('error', `The Blosc container (.sc) is damaged: ${what}`, offset) : cutOff,
  });
  let at = FRAME_BYTES + Number(view.getBigUint64(4));
  while (at + CHUNK_HEADER_BYTES <= end) {
    const chunk = chunkAt(bytes.subarray(at, end));
    const fault = chunkFault(chunk);
    if (fault) return damaged(`chunk ${chunks.length + 1} ${fault}`, at);
    chunks.push(chunk);
    at += chunk.storedSize;
  }
  return isWhole && at === end ? { chunks } : damaged('its chunks do not end where its index begins', footer);
}

export function expandBlosc(bytes: Uint8Array, limit: number): Expansion {
  const { chunks, problem } = listChunks(bytes);
  const size = chunks.reduce((sum, chunk) => sum + chunk.expandedSize, 0);
  if (size > limit) throw beyondLimit(limit);
  const out = new Uint8Array(size);
  let written = 0;
  for (const [index, chunk] of chunks.entries()) {
    const filled = expandChunk(chunk, out.subarray(written, written + chunk.expandedSize));
    written += filled;
    if (filled === chunk.expandedSize) continue;
    const message = `The Blosc container (.sc) is damaged: chunk ${index + 1} cannot be expanded`;
    const damage = problemAt('error', message, chunk.bytes.byteOffset - bytes.byteOffset);
    return { bytes: out.subarray(0, written), problem: chunk.bytes.length < chunk.storedSize ? problem : damage };
  }
  return { bytes: out, problem };
}
