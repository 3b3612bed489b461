import type { ReadError } from '../../../../shared/document/problem';

/** A bad token that runs to the very end of a text is the stump of a good one, so the message says so. */
export function blameCutOff(error: ReadError, text: Uint8Array): ReadError {
  const isAtEnd = error.place?.endBit === 8 * text.length && text[text.length - 1] > 0x20;
  if (isAtEnd && !error.message.includes('cut off')) error.message = `The file is cut off. ${error.message}`;
  return error;
}
