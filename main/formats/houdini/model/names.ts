import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../../text/encoding';

/** The longest string that is decoded whole; a longer one could not be a JavaScript string. */
const MOST_BYTES = 2 ** 28;

/** A string of a binary file: UTF-8, or, from old writers, Latin-1. */
export function decodeName(bytes: Uint8Array): string {
  const text = asBuffer(bytes).toString(isUtf8(bytes) ? 'utf8' : 'latin1', 0, MOST_BYTES);
  return bytes.length > MOST_BYTES ? `${text}…` : text;
}
