import type { Place } from '../../shared/document/source';
import { countOf, groupDigits } from '../../shared/numbers';

export interface Line {
  /** Offsets in bytes. */
  start: number;
  end: number;
  text: string;
}

/** The bits of a byte that a place covers, counted from the most significant; undefined if none. */
export function bitsOfByte(place: Place | undefined, byte: number): [from: number, to: number] | undefined {
  if (!place) return undefined;
  const from = Math.max(0, place.startBit - byte * 8);
  const to = Math.min(8, place.endBit - byte * 8);
  return from < to ? [from, to] : undefined;
}

function utf8Length(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** Where in a line's text a byte of the stream is. */
function characterAt({ start, text }: Line, byte: number): number {
  let index = 0;
  for (const character of text) {
    if (start >= byte) break;
    start += utf8Length(character);
    index += character.length;
  }
  return index;
}

/** The byte at which a character of a line begins. Past the text, that of its last character. */
export function byteOfCharacter({ start, text }: Line, index: number): number {
  const before = text.slice(0, Math.max(0, Math.min(index, text.length - 1)));
  return [...before].reduce((byte, character) => byte + utf8Length(character), start);
}

/** A line's text before, in and after a place. */
export function splitLine(line: Line, place: Place | undefined): [string, string, string] {
  if (!place) return [line.text, '', ''];
  const from = characterAt(line, Math.floor(place.startBit / 8));
  const to = characterAt(line, Math.ceil(place.endBit / 8));
  return [line.text.slice(0, from), line.text.slice(from, to), line.text.slice(to)];
}

export function hexadecimal(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

export function describePlace({ startBit, endBit }: Place): string {
  const bits = endBit - startBit;
  const byte = `byte ${groupDigits(Math.floor(startBit / 8))}`;
  if (startBit % 8 === 0 && bits % 8 === 0) return `${countOf(bits / 8, 'byte')} at ${byte}`;
  return `${countOf(bits, 'bit')} at bit ${groupDigits(startBit)} (${byte}, bit ${startBit % 8})`;
}
