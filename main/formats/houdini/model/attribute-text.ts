/** Stored values as people read them. */
import type { NumberArray } from '../../../../shared/document/table';
import { formatFloat32, groupDigits } from '../../../../shared/numbers';
import type { StoredAttribute } from './geometry';

/** As the shortest decimal of a 32-bit float where it is exactly one, as nearly all of a file's numbers are. */
export function numberText(value: number): string {
  return Math.fround(value) === value && !Number.isInteger(value) ? formatFloat32(value) : String(value);
}

export function listText(count: number, textAt: (index: number) => string, limit: number = 64): string {
  const shown = Array.from({ length: Math.min(count, limit) }, (_, i) => textAt(i)).join(', ');
  return count > limit ? `${shown}, … (${groupDigits(count)} in all)` : shown;
}

export function numbersText(values: ArrayLike<number>, limit?: number): string {
  return listText(values.length, (i) => numberText(values[i]), limit);
}

function storedText(values: NumberArray, index: number): string {
  return values instanceof Float32Array ? formatFloat32(values[index]) : String(values[index]);
}

/** One component of a tuple, or the whole of an array. */
export function valueText(attribute: StoredAttribute, row: number, component: number): string {
  const { values, size } = attribute;
  if (attribute.type === 'numeric') {
    return attribute.exactIntegers?.[row * size + component].toString() ?? storedText(values, row * size + component);
  }
  if (!('starts' in attribute)) return attribute.strings[values[row * size + component]] ?? '';
  const { starts, strings, type } = attribute;
  const itemText = (i: number): string => {
    const text = strings ? (strings[values[starts[row] + i]] ?? '') : storedText(values, starts[row] + i);
    return type === 'stringarray' ? JSON.stringify(text) : text;
  };
  return `[${listText(starts[row + 1] - starts[row], itemText, 100_000)}]`;
}

export function rowText(attribute: StoredAttribute, row: number): string {
  return listText('starts' in attribute ? 1 : attribute.size, (component) => valueText(attribute, row, component));
}

/** Such as "fpreal32[3] normal". */
export function typeText(attribute: StoredAttribute): string {
  const { storage, size, qualifier } = attribute;
  const shape = `${size === 1 ? '' : `[${size}]`}${'starts' in attribute ? ' array' : ''}`;
  return `${storage}${shape}${qualifier ? ` ${qualifier}` : ''}`;
}
