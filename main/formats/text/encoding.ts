/** Tells how a text was saved, from its first bytes. Sniffers use this, so it stays small. */

export type TextEncoding = 'UTF-8' | 'Latin-1' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE';

export interface EncodingMark {
  /** Latin-1 shows only in the whole text, so it is reported as UTF-8 here. */
  encoding: TextEncoding;
  /** The length of the byte-order mark, if any. */
  markLength: number;
}

const MARKS: [TextEncoding, number[]][] = [
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

export function detectEncoding(bytes: Uint8Array): EncodingMark {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return { encoding: marked[0], markLength: marked[1].length };
  if (looksLikeUtf16(bytes, 0)) return { encoding: 'UTF-16LE', markLength: 0 };
  if (looksLikeUtf16(bytes, 1)) return { encoding: 'UTF-16BE', markLength: 0 };
  return { encoding: 'UTF-8', markLength: 0 };
}

/** Our formats are mostly ASCII, which in UTF-16 makes every other byte zero. */
function looksLikeUtf16(bytes: Uint8Array, lowByte: 0 | 1): boolean {
  const units = Math.min(bytes.length >> 1, 512);
  let ascii = 0;
  for (let unit = 0; unit < units; unit++) {
    if (bytes[2 * unit + 1 - lowByte] !== 0) continue;
    if (bytes[2 * unit + lowByte] < 9) return false;
    ascii++;
  }
  return ascii > units / 2;
}

/** Decodes whole code units of UTF-16 or UTF-32. */
export function decodeWide(bytes: Uint8Array, encoding: TextEncoding): string {
  if (encoding.startsWith('UTF-16')) {
    const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
    return (encoding === 'UTF-16BE' ? units.swap16() : units).toString('utf16le');
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, encoding === 'UTF-32LE');
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}

/** The same memory, with Node's fast searching and decoding. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The start of a text, with no byte-order mark or Ctrl-Z and with "\n" ending every line. */
export function textHead(bytes: Uint8Array, characters: number = 4096): string {
  const { encoding, markLength } = detectEncoding(bytes);
  const width = encoding === 'UTF-8' ? 1 : encoding.startsWith('UTF-16') ? 2 : 4;
  const head = bytes.subarray(markLength, markLength + characters * width);
  const text = width === 1 ? asBuffer(head).toString('utf8') : decodeWide(head, encoding);
  return text.replace(/\r\r\n|\r\n?/g, '\n').replaceAll('\x1a', '');
}
