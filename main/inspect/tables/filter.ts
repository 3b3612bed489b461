import type { Table } from '../../../shared/document/table';
import { UserError } from '../../../shared/user-error';
import { columnsOf, requireColumn, storedColumns, type Column } from './columns';

export type RowTest = (row: number) => boolean;

const COMPARISON = /^(.+?)\s*(<=|>=|==|!=|<|>|=|~)\s*(.*)$/s;
/** `and` or `&&`, with an even number of quotes after it. */
const CONJUNCTION = /(?:\s+and\s+|&&)(?=(?:[^"]*"[^"]*")*[^"]*$)/i;
const SPECIAL_NUMBERS: Record<string, number> = { nan: NaN, inf: Infinity, '-inf': -Infinity };

function comparing<Value>(cell: (row: number) => Value, operator: string, value: Value): RowTest {
  const isEqual = (row: number): boolean => cell(row) === value || Object.is(cell(row), value);
  const tests: Record<string, RowTest> = {
    '<': (row) => cell(row) < value,
    '<=': (row) => cell(row) <= value,
    '>': (row) => cell(row) > value,
    '>=': (row) => cell(row) >= value,
    '!=': (row) => !isEqual(row),
  };
  return tests[operator] ?? isEqual;
}

function parseNumber(column: Column, text: string): number {
  if (Object.hasOwn(SPECIAL_NUMBERS, text.toLowerCase())) return SPECIAL_NUMBERS[text.toLowerCase()];
  const value = text === '' ? NaN : Number(text);
  if (Number.isNaN(value)) throw new UserError(`${column.name} holds numbers, and "${text}" is not one`);
  // The cell that is shown as 0.1 must equal the 0.1 that is typed.
  return column.isSingle ? Math.fround(value) : value;
}

function isKnown(table: Table, name: string): boolean {
  return columnsOf(table).some((column) => column.name === name);
}

function parseClause(table: Table, clause: string): RowTest {
  const parts = COMPARISON.exec(clause);
  if (!parts) {
    const flag = columnsOf(table).find(({ name }) => name === clause)?.number;
    if (flag) return (row) => flag(row) !== 0;
    throw new UserError(`"${clause}" is not a comparison such as ${storedColumns(table)[1]?.name ?? 'index'} > 0.5`);
  }
  const [, name, operator, written] = parts;
  // Houdini's users write @P.x for P.x.
  const column = requireColumn(table, isKnown(table, name) ? name : name.replace(/^@/, ''));
  const text = written.replace(/^(["'])(.*)\1$/s, '$2');
  if (operator === '~') return (row) => column.text(row).toLowerCase().includes(text.toLowerCase());
  return column.number
    ? comparing(column.number, operator, parseNumber(column, text))
    : comparing(column.text, operator, text);
}

/** Comparisons such as `Cd[0] > 0.5` or `name ~ wheel` (contains), joined by `and`. */
export function parseFilter(table: Table, filter: string): RowTest[] {
  return filter.trim() === '' ? [] : filter.split(CONJUNCTION).map((clause) => parseClause(table, clause.trim()));
}
