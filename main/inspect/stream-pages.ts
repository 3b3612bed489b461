import { lowerBound } from '../../shared/binary-search';
import type { Document } from '../../shared/document/document';
import type { Stream } from '../../shared/document/source';
import { Growable } from '../../shared/growable';
import type { StreamPage } from '../../shared/ipc/decoder-requests';
import { cached } from '../../shared/lazy';
import { UserError } from '../../shared/user-error';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
/** A text with a longer line, such as JSON with no line breaks, is shown as bytes, where any place can be reached. */
const LONGEST_LINE = 100_000;

const contents = new WeakMap<Stream, Uint8Array>();
const linesFit = new WeakMap<Stream, boolean>();
const lineStarts = new WeakMap<Stream, Uint32Array>();

function requireStream(document: Document, index: number): { stream: Stream; bytes: Uint8Array } {
  const stream = document.source.streams[index];
  if (!stream) throw new UserError('The file has no such stream');
  return { stream, bytes: cached(contents, stream, () => stream.bytes()) };
}

function lineStartsOf(stream: Stream, bytes: Uint8Array): Uint32Array {
  return cached(lineStarts, stream, () => {
    const starts = new Growable(Uint32Array);
    starts.push(0);
    for (let i = 0; i < bytes.length - 1; i++) {
      if (bytes[i] === LINE_FEED || (bytes[i] === CARRIAGE_RETURN && bytes[i + 1] !== LINE_FEED)) starts.push(i + 1);
    }
    return starts.finish();
  });
}

export function isShownAsLines(stream: Stream): boolean {
  return cached(linesFit, stream, () => {
    if (!stream.isText) return false;
    const bytes = cached(contents, stream, () => stream.bytes());
    // Any line of the longest length covers one of these windows, so most of the text need not be looked at.
    for (let start = 0; start + LONGEST_LINE / 2 <= bytes.length; start += LONGEST_LINE / 2) {
      const window = bytes.subarray(start, start + LONGEST_LINE / 2);
      if (!window.some((byte) => byte === LINE_FEED || byte === CARRIAGE_RETURN)) return false;
    }
    return true;
  });
}

export function streamPage(document: Document, index: number, first: number, count: number): StreamPage {
  const { stream, bytes } = requireStream(document, index);
  if (!isShownAsLines(stream))
    return { type: 'bytes', total: bytes.length, first, bytes: bytes.subarray(first, first + count) };
  const starts = lineStartsOf(stream, bytes);
  const decoder = new TextDecoder();
  const lines = Array.from(starts.subarray(first, first + count), (start, step) => {
    const end = starts[first + step + 1] ?? bytes.length;
    return { start, end, text: decoder.decode(bytes.subarray(start, end)).replace(/\r?\n?$/, '') };
  });
  return { type: 'lines', total: starts.length, first, lines };
}

export function lineOfByte(document: Document, index: number, byte: number): number {
  const { stream, bytes } = requireStream(document, index);
  const starts = lineStartsOf(stream, bytes);
  return lowerBound(starts.length, (line) => starts[line] > byte) - 1;
}
