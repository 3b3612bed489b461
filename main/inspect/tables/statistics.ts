import type { ColumnStatistics } from '../../../shared/ipc/decoder-requests';
import { UserError } from '../../../shared/user-error';
import type { Column } from './columns';
import type { RowList } from './csv';

const BINS = 24;

export function columnStatistics({ name, number }: Column, rows: RowList): ColumnStatistics {
  if (!number) throw new UserError(`${name} holds text, not numbers`);
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  let finite = 0;
  for (let position = 0; position < rows.count; position++) {
    const value = number(rows.at(position));
    if (!Number.isFinite(value)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += value;
    finite++;
  }
  const histogram = new Array<number>(BINS).fill(0);
  for (let position = 0; position < rows.count; position++) {
    const value = number(rows.at(position));
    if (Number.isFinite(value)) histogram[Math.min(BINS - 1, Math.floor(((value - min) / (max - min) || 0) * BINS))]++;
  }
  const range = finite > 0 ? { min, max } : { min: NaN, max: NaN };
  return { count: rows.count, notFinite: rows.count - finite, ...range, mean: sum / finite, histogram };
}
