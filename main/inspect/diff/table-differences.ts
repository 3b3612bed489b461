import type { Document } from '../../../shared/document/document';
import { TABLE_NAMES, type Attribute, type Group, type TableName } from '../../../shared/document/table';
import type { Difference } from '../../../shared/ipc/decoder-requests';
import { countOf, groupDigits } from '../../../shared/numbers';
import { columnsOfAttribute, findTable } from '../tables/columns';

/** Further changed rows of one attribute are summed up. */
const LISTED_ROWS = 20;
/** Writers print 32-bit floats with six to nine digits; a relative change below this is that rounding. */
const ROUNDING = 1e-6;

export interface Tolerance {
  /** For positions, in the first model's unit. */
  distance: number;
  /** Brings the second model's positions into that unit. */
  factor: number;
}

/** Gives by how much a row differs: undefined for not at all, null where that is not a number. */
type RowChange = (row: number) => number | null | undefined;

function rowChange(a: Attribute, b: Attribute, { distance, factor }: Tolerance): RowChange {
  const { size } = a;
  if (a.type === 'text' || b.type === 'text' || (a.exactIntegers && b.exactIntegers)) {
    const [before, after] = [a, b].map(columnsOfAttribute);
    return (row) => (before.some((column, i) => column.text(row) !== after[i].text(row)) ? null : undefined);
  }
  const lengths = a.meaning === 'position' ? Math.min(3, size) : 0;
  const rounding = a.values instanceof Float32Array || b.values instanceof Float32Array ? ROUNDING : 0;
  return (row) => {
    let moved = 0;
    let changed = 0;
    for (let i = 0; i < size; i++) {
      const before = a.values[row * size + i];
      const after = b.values[row * size + i] * (i < lengths ? factor : 1);
      if (before === after || Object.is(before, after)) continue;
      const step = Math.abs(after - before);
      if (!Number.isFinite(step)) return null;
      if (i < lengths) moved += step * step;
      else if (step > rounding * Math.abs(before)) changed += step * step;
    }
    if (Math.sqrt(moved) > distance) return Math.sqrt(moved);
    return changed > 0 ? Math.sqrt(changed) : undefined;
  };
}

function valueText(attribute: Attribute, row: number): string {
  const cells = columnsOfAttribute(attribute).map((column) => column.text(row));
  return attribute.type === 'text'
    ? JSON.stringify(cells.join(', '))
    : cells.length > 1
      ? `(${cells.join(', ')})`
      : cells[0];
}

function attributeDifferences(
  table: TableName,
  a: Attribute,
  b: Attribute,
  rows: number,
  tolerance: Tolerance,
): Difference[] {
  if (a.size !== b.size || a.type !== b.type) {
    const [before, after] = [a, b].map(({ size, type }) => countOf(size, type));
    return [{ change: 'changed', what: `attribute ${a.name}, from ${before} to ${after}`, where: table, amount: null }];
  }
  const changeAt = rowChange(a, b, tolerance);
  const differences: Difference[] = [];
  let unlisted = 0;
  let largest: number | null = null;
  for (let row = 0; row < rows; row++) {
    const amount = changeAt(row);
    if (amount === undefined) continue;
    if (differences.length < LISTED_ROWS) {
      const what = `attribute ${a.name}, from ${valueText(a, row)} to ${valueText(b, row)}`;
      differences.push({ change: 'changed', what, where: `${table}, row ${row}`, amount, site: { table, row } });
    } else {
      unlisted++;
      if (amount !== null) largest = Math.max(largest ?? 0, amount);
    }
  }
  const what = `attribute ${a.name}, in ${countOf(unlisted, 'more row')}`;
  return unlisted > 0 ? [...differences, { change: 'changed', what, where: table, amount: largest }] : differences;
}

function groupDifferences(table: TableName, a: Group, b: Group): Difference[] {
  let joined = 0;
  let left = 0;
  for (let row = 0; row < Math.max(a.members.length, b.members.length); row++) {
    if (b.members[row] && !a.members[row]) joined++;
    if (a.members[row] && !b.members[row]) left++;
  }
  const what = `group ${a.name}, which gained ${groupDigits(joined)} and lost ${groupDigits(left)}`;
  return joined + left > 0 ? [{ change: 'changed', what, where: table, amount: joined + left }] : [];
}

function byName<Item extends { name: string }>(
  noun: string,
  where: string,
  [before, after]: Item[][],
  compare: (a: Item, b: Item) => Difference[],
): Difference[] {
  const unmatched = [...after];
  const differences = before.flatMap((item): Difference[] => {
    const position = unmatched.findIndex(({ name }) => name === item.name);
    if (position < 0) return [{ change: 'removed', what: `${noun} ${item.name}`, where, amount: null }];
    return compare(item, unmatched.splice(position, 1)[0]);
  });
  return [
    ...differences,
    ...unmatched.map(({ name }): Difference => ({ change: 'added', what: `${noun} ${name}`, where, amount: null })),
  ];
}

/** Rows are matched by their numbers. */
export function tableDifferences(first: Document, second: Document, tolerance: Tolerance): Difference[] {
  return TABLE_NAMES.flatMap((name) => {
    const tables = [first, second].map(
      (document) => findTable(document, name) ?? { rowCount: 0, attributes: [], groups: [] },
    );
    const growth = name === 'detail' ? 0 : tables[1].rowCount - tables[0].rowCount;
    const rows = Math.min(tables[0].rowCount, tables[1].rowCount);
    const counts = tables.map(({ rowCount }) => groupDigits(rowCount)).join(' to ');
    const amount = Math.abs(growth);
    const resized: Difference = {
      change: growth > 0 ? 'added' : 'removed',
      what: `${countOf(amount, 'row')}, from ${counts}`,
      where: name,
      amount,
    };
    const stored = tables.map(({ attributes }) => attributes.filter(({ isDerived }) => !isDerived));
    return [
      ...(growth === 0 ? [] : [resized]),
      ...byName('attribute', name, stored, (a, b) => attributeDifferences(name, a, b, rows, tolerance)),
      ...byName(
        'group',
        name,
        tables.map(({ groups }) => groups),
        (a, b) => groupDifferences(name, a, b),
      ),
    ];
  });
}
