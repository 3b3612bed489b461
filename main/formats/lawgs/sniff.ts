import { textHead } from '../text/encoding';

const HEADER_LENGTH = 14;
const QUOTED_LABELS = /^\s*(?:(?:'.*'|".*")[\s,/]*)+/;
const VALUE = /^(?:(\d{1,2})\*)?([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[edq][+-]?\d+)?)$/i;

/** The numbers with which a line begins, repeat counts expanded. */
function leadingValues(line: string): number[] {
  const values: number[] = [];
  for (const token of line.match(/[^\s,/]+/g) ?? []) {
    const match = VALUE.exec(token);
    if (!match) break;
    values.push(...Array<number>(Number(match[1] ?? 1)).fill(Number(match[2].replace(/[dq]/i, 'e'))));
  }
  return values;
}

function beginsWithHeader(values: number[]): boolean {
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
  const isSymmetry = (value: number): boolean => isCount(value) && value <= 3;
  const [id, contours, points, localSymmetry] = values;
  const hasSizes = isCount(contours) && isCount(points);
  return Number.isInteger(id) && hasSizes && isSymmetry(localSymmetry) && isSymmetry(values[HEADER_LENGTH - 1]);
}

/** Whether a line holds the 14 values of an object's header, and no other numbers. */
export function isHeaderLine(line: string): boolean {
  const values = leadingValues(line);
  return values.length === HEADER_LENGTH && beginsWithHeader(values);
}

/** There is no signature, and titles and names are often unquoted: the sign is the first header. */
export function sniffLawgs(bytes: Uint8Array): boolean {
  const lines = textHead(bytes)
    .split('\n')
    .filter((line) => line.trim() !== '');
  return lines.slice(0, 3).some((line, index) => {
    const rest = line.replace(QUOTED_LABELS, '');
    if (index === 0 && rest === line) return false;
    // With decimal commas it is still LaWGS, and the reader says what is wrong.
    if (isHeaderLine(rest) || isHeaderLine(rest.replace(/(\d),(\d)/g, '$1.$2'))) return true;
    // A header that wraps or runs on into the points is a weaker sign, and needs a name before it.
    const hasName =
      rest !== line || lines[index - 1].trim().startsWith("'") || (index === 2 && /^\s*\p{L}/u.test(lines[1]));
    const values = leadingValues([rest, ...lines.slice(index + 1, index + HEADER_LENGTH + 1)].join(' '));
    return hasName && beginsWithHeader(values) && !values.slice(10, 13).includes(0);
  });
}
