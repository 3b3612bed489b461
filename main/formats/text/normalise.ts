import { isUtf8 } from 'node:buffer';
import type { Stream } from '../../../shared/document/source';
import { Growable } from '../../../shared/growable';
import { asBuffer, decodeWide, detectEncoding, type TextEncoding } from './encoding';

export interface NormalText {
  /** UTF-8 with LF line ends. For a file that was saved so, these are the file's own bytes. */
  bytes: Uint8Array;
  /** How the file was saved. */
  encoding: TextEncoding;
}

const LF = 0x0a;
const CR = 0x0d;
const CTRL_Z = 0x1a;
const CHUNK_BYTES = 1 << 20;

/** Bytes 80 to 9F as Windows means them; text that is called Latin-1 nearly always comes from there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Undoes the ways in which people save text. Lines keep their numbers. The input is never changed. */
export function normaliseText(file: Uint8Array): NormalText {
  const mark = detectEncoding(file);
  const body = file.subarray(mark.markLength);
  const encoding = mark.encoding === 'UTF-8' && !isUtf8(body) ? 'Latin-1' : mark.encoding;
  const utf8 = encoding === 'UTF-8' ? body : transcode(body, encoding);
  const { buffer, byteOffset, length } = withLineFeeds(withoutEndMark(utf8));
  // A plain Uint8Array, never a Buffer, keeps the scanner's loops to one type.
  return { bytes: new Uint8Array(buffer, byteOffset, length), encoding };
}

/** The stream to which a scanner's places refer. */
export function textStream(text: NormalText, name: string): Stream {
  return { name, isText: true, bytes: () => text.bytes };
}

/** Works in chunks, because the whole text may be longer than the longest string. */
function transcode(bytes: Uint8Array, encoding: TextEncoding): Uint8Array {
  const out = new Growable(Uint8Array, encoding === 'Latin-1' ? bytes.length + 1024 : (bytes.length >>> 1) + 1024);
  let carried = '';
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const chunk = bytes.subarray(start, start + CHUNK_BYTES);
    const text = carried + (encoding === 'Latin-1' ? decodeLatin1(chunk) : decodeWide(chunk, encoding));
    const endsInHalfPair = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    carried = endsInHalfPair ? text.slice(-1) : '';
    out.append(Buffer.from(endsInHalfPair ? text.slice(0, -1) : text));
  }
  return out.values.subarray(0, out.length);
}

function decodeLatin1(bytes: Uint8Array): string {
  const text = asBuffer(bytes).toString('latin1');
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

/** DOS ends a text with Ctrl-Z, and CP/M pads the last record with it. */
function withoutEndMark(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  for (let at = end - 1; at >= 0 && bytes[at] <= 0x20; at--) {
    if (bytes[at] === CTRL_Z) end = at;
  }
  return bytes.subarray(0, end);
}

function withLineFeeds(bytes: Uint8Array): Uint8Array {
  if (!asBuffer(bytes).includes(CR)) return bytes;
  const out = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte !== CR) out[length++] = byte;
    // CR CR LF is one line end that was converted twice.
    else if (bytes[at + 1] !== LF && !(bytes[at + 1] === CR && bytes[at + 2] === LF)) out[length++] = LF;
  }
  return out.subarray(0, length);
}
