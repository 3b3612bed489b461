/** Stored values in words. */
import { countOf, formatFloat32 } from '../../../../shared/numbers';
import type { Meaning } from '../stream/meaning';
import type { TracedField } from './tracing-reader';

/** An array up to this long is shown in one line. */
export const SHORT_ARRAY = 16;

export function spellOut(value: number, meaning: Meaning | undefined): string {
  if (!meaning) return String(value);
  if ('values' in meaning) return `${meaning.values[value] ?? 'not in the standard'} (${value})`;
  const names: string[] = [];
  let unnamed = value;
  for (const [mask, name] of Object.entries(meaning.flags)) {
    if ((value & Number(mask)) !== Number(mask)) continue;
    names.push(name);
    unnamed &= ~Number(mask);
  }
  if (unnamed !== 0) names.push(`unknown 0x${(unnamed >>> 0).toString(16)}`);
  return `${names.join(', ') || 'none'} (0x${value.toString(16)})`;
}

export function numbersText(values: ArrayLike<number>, start: number, end: number): string {
  const format = values instanceof Float32Array ? formatFloat32 : String;
  const length = Math.min(end, values.length) - start;
  return Array.from({ length }, (_, at) => format(values[start + at])).join(', ');
}

export function fieldText({ value, meaning, length = 0 }: TracedField): string {
  if (value === null) return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return spellOut(value, meaning);
  if (length === 0) return 'empty';
  return length <= SHORT_ARRAY ? numbersText(value, 0, length) : countOf(length, 'value');
}
