import type { ReadError } from '../../../shared/document/problem';
import type { Gravity } from '../text/fault-log';
import type { ListInput } from './list-input';
import { HEADER_FIELDS, MIRROR_PLANES, type Header } from './model';

/** Why the points cannot be read or placed under these 14 values, if so. */
export function headerObstacle(values: number[], name: string): string | undefined {
  const count = [1, 2].find((field) => !Number.isSafeInteger(values[field]) || values[field] < 0);
  if (count !== undefined) return `${HEADER_FIELDS[count]} of ${name} is ${values[count]}, which is not a count`;
  const field = values.findIndex((value) => !Number.isFinite(value));
  return field < 0 ? undefined : `${HEADER_FIELDS[field]} of ${name} is ${values[field]}`;
}

/** Notes what is wrong with a header that can still be used. */
export function noteHeaderFaults(
  header: Header,
  name: string,
  note: (gravity: Gravity, kind: string, message: string) => void,
): void {
  const symmetries = { ISYML: header.localSymmetry, ISYMG: header.globalSymmetry };
  for (const [field, code] of Object.entries(symmetries)) {
    if (code in MIRROR_PLANES) continue;
    note('breach', 'unknown symmetry codes', `${field} of ${name} is ${code}, not 0, 1, 2 or 3; it is not mirrored`);
  }
  if (header.scale.includes(0)) {
    const effect = header.scale.some((factor) => factor !== 0) ? 'flatten it' : 'would leave nothing, so 1 is used';
    note('doubt', 'scale factors of 0', `The scale factors of ${name} are ${header.scale.join(', ')}, which ${effect}`);
  }
  if (header.contours * header.pointsPerContour === 0) note('doubt', 'empty objects', `${name} has no points`);
  if (!Number.isInteger(header.id))
    note('doubt', 'bad object numbers', `NOBJ of ${name} is ${header.id}, not an integer`);
}

const COMMA_DECIMAL = /(?:^|[\s;])([+-]?\d+,\d+(?:[ed][+-]?\d+)?)(?=[\s;]|$)/i;

/**
 * Commas are separators, so "1,5" reads as two numbers and shows only in a wrong count. This looks
 * for that cause in the first lines of an object that did not add up.
 */
export function decimalCommaError(input: ListInput, start: number, end: number): ReadError | undefined {
  for (let at = start, lines = 0; at < end && lines < 10_000; at = input.lineEnd(at) + 1, lines++) {
    const line = input.linePreview(at);
    const number = /\.\d|\d\./.test(line) ? undefined : COMMA_DECIMAL.exec(line)?.[1];
    if (number === undefined) continue;
    const advice = 'in LaWGS a comma separates two numbers, so write it with a decimal point';
    return input.error(`"${number}" seems to have a decimal comma: ${advice}`, at, input.lineEnd(at));
  }
  return undefined;
}
