import type { Table } from '../../../shared/document/table';
import type { TablePage, TableQuery } from '../../../shared/ipc/decoder-requests';
import { sortOrder } from '../sorted';
import { categoriesOf, requireColumn } from './columns';
import type { RowList } from './csv';
import { parseFilter, type RowTest } from './filter';

/** Scrolling asks for one query many times. */
const lastResults = new WeakMap<Table, { key: string; rows: Uint32Array }>();

function filteredRows(table: Table, tests: RowTest[]): Uint32Array {
  const rows = new Uint32Array(table.rowCount);
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  let count = rows.length;
  for (const passes of tests) {
    let kept = 0;
    for (let i = 0; i < count; i++) if (passes(rows[i])) rows[kept++] = rows[i];
    count = kept;
  }
  return rows.subarray(0, count);
}

function sortedRows(table: Table, rows: Uint32Array, sort: NonNullable<TableQuery['sort']>): Uint32Array {
  const column = requireColumn(table, sort.column);
  const ranks = column.number ? undefined : categoriesOf(column, table.rowCount).ranks;
  const keyOf = column.number ?? ((row: number) => ranks![row]);
  const keys = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) keys[i] = sort.descending ? -keyOf(rows[i]) : keyOf(rows[i]);
  return sortOrder(keys).map((position) => rows[position]);
}

/** Undefined stands for every row, in order. */
function queriedRows(table: Table, { sort, filter = '', group }: TableQuery): Uint32Array | undefined {
  const tests = parseFilter(table, filter);
  if (group !== undefined) {
    const membership = requireColumn(table, `group:${group}`).number!;
    tests.unshift((row) => membership(row) !== 0);
  }
  if (tests.length === 0 && !sort) return undefined;
  const key = JSON.stringify([sort, filter, group]);
  if (lastResults.get(table)?.key !== key) {
    const rows = filteredRows(table, tests);
    lastResults.set(table, { key, rows: sort ? sortedRows(table, rows, sort) : rows });
  }
  return lastResults.get(table)!.rows;
}

export function rowsOfQuery(table: Table, query: TableQuery): RowList {
  const rows = queriedRows(table, query);
  return rows ? { count: rows.length, at: (position) => rows[position] } : { count: table.rowCount, at: (row) => row };
}

export function positionInQuery(table: Table, query: TableQuery, row: number): number {
  return queriedRows(table, query)?.indexOf(row) ?? (row < table.rowCount ? row : -1);
}

export function tablePage(table: Table, query: TableQuery, names: string[], first: number, count: number): TablePage {
  const rows = rowsOfQuery(table, query);
  const columns = names.map((name) => requireColumn(table, name));
  return {
    total: rows.count,
    rows: Array.from({ length: Math.max(0, Math.min(count, rows.count - first)) }, (_, step) => {
      const row = rows.at(first + step);
      return { row, cells: columns.map((column) => column.text(row)) };
    }),
  };
}
