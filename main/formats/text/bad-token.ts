/** Words for a piece of text that is not what the format wants there. */

const SHOWN_CHARACTERS = 40;

const CAUSES: [RegExp, string][] = [
  [/^[+-]?\d*,\d+(?:[ed][+-]?\d+)?$/i, 'it has a decimal comma, and numbers must be written with a decimal point'],
  [/^[+-]?[\d.]+(?:e[+-]?\d+)?[,;]/i, 'numbers must be separated by spaces, not by commas or semicolons'],
  [/[\u2010-\u2015\u2212][\d.]/, 'it has a typographic dash in place of a minus sign'],
  [/[\u00a0\u2000-\u200b\u202f\u3000]/, 'it has a no-break or other special space in place of a plain one'],
  [/\ufeff/, 'it has a byte-order mark, as when two files are joined'],
  [/^\*{3,}/, 'Fortran prints asterisks for a number that is too wide for its field'],
  [/^[+-]?\d*\.\d+(?:[ed][+-]?\d\d)?[+-]?\d*\.\d/i, 'two numbers run together with no space between them'],
  [/^(?:<{7}|={7}|>{7})/, 'it is a conflict marker left by version control'],
  [/\p{Cc}/u, 'it holds binary data'],
];

/** In quotes, shortened, and with control characters spelt out. */
export function quoteToken(token: string): string {
  const shown = token.length > SHOWN_CHARACTERS ? `${token.slice(0, SHOWN_CHARACTERS)}…` : token;
  return `"${shown.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}"`;
}

/** `expected` completes "Expected ...". The likely cause is named where the token shows it. */
export function describeBadToken(expected: string, token: string): string {
  const cause = CAUSES.find(([pattern]) => pattern.test(token))?.[1];
  return `Expected ${expected} but found ${quoteToken(token)}${cause ? `: ${cause}` : ''}`;
}
