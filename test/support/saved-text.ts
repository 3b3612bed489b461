const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

/** The ways in which people save a text, each from a string with LF line ends to bytes. */
export const WAYS_TO_SAVE = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-32LE with a mark': (text) => utf32(`\ufeff${text}`),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'CRLF converted twice': (text) => Buffer.from(text.replaceAll('\n', '\r\r\n')),
  'a final Ctrl-Z': (text) => Buffer.from(`${text}\x1a`),
  'UTF-16 with CRLF and Ctrl-Z': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}\x1a\r\n`),
};
