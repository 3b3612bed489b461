import type { Document } from '../../../shared/document/document';
import type { Attribute, Table, TableName } from '../../../shared/document/table';
import type { TableInfo } from '../../../shared/ipc/decoder-requests';
import { cached } from '../../../shared/lazy';
import { formatFloat32 } from '../../../shared/numbers';
import { UserError } from '../../../shared/user-error';

export interface Column {
  name: string;
  text(row: number): string;
  /** Absent from a column of text. */
  number?(row: number): number;
  /** Its numbers are 32-bit floats. */
  isSingle?: boolean;
  /** Shown in the window only: see `Table.context`. */
  isContext?: boolean;
}

const tables = new WeakMap<() => Table, Table>();
const columnLists = new WeakMap<Table, Column[]>();

export function findTable(document: Document, name: TableName): Table | undefined {
  const build = document.tables[name];
  return build && cached(tables, build, build);
}

/** A table of the file's own attributes and groups. Any other is not even built. */
export function attributeTable(document: Document, name: TableName): Table | undefined {
  return document.tablesHold === 'attributes' ? findTable(document, name) : undefined;
}

export function requireTable(document: Document, name: TableName): Table {
  const table = findTable(document, name);
  if (!table) throw new UserError(`This file has no table of ${name}`);
  return table;
}

function componentName(attribute: Attribute, component: number): string {
  const isPosition = attribute.type === 'number' && attribute.meaning === 'position' && component < 4;
  if (isPosition) return `${attribute.name}.${'xyzw'[component]}`;
  return attribute.size === 1 ? attribute.name : `${attribute.name}[${component}]`;
}

export function columnsOfAttribute(attribute: Attribute): Column[] {
  return Array.from({ length: attribute.size }, (_, component): Column => {
    const name = componentName(attribute, component);
    if (attribute.type === 'text') return { name, text: (row) => attribute.text(row, component) };
    const { values, size, exactIntegers } = attribute;
    const number = (row: number): number => values[row * size + component];
    if (exactIntegers) return { name, number, text: (row) => String(exactIntegers[row * size + component]) };
    const isSingle = values instanceof Float32Array;
    const format = isSingle ? formatFloat32 : String;
    return { name, number, isSingle, text: (row) => format(number(row)) };
  });
}

/** `index`, the context, the attributes' components in file order, then the groups. */
export function columnsOf(table: Table): Column[] {
  return cached(columnLists, table, () => {
    const columns: Column[] = [
      { name: 'index', number: (row) => row, text: String },
      ...(table.context ?? []).flatMap(columnsOfAttribute).map((column) => ({ ...column, isContext: true })),
      ...table.attributes.flatMap(columnsOfAttribute),
      ...table.groups.map(({ name, members }) => ({
        name: `group:${name}`,
        number: (row: number) => members[row],
        text: (row: number) => (members[row] ? '1' : '0'),
      })),
    ];
    // Columns are asked for by name, and a file may call an attribute "index".
    const uses = new Map<string, number>();
    return columns.map((column) => {
      const use = (uses.get(column.name) ?? 0) + 1;
      uses.set(column.name, use);
      return use === 1 ? column : { ...column, name: `${column.name} (${use})` };
    });
  });
}

/** The columns of the command line's CSV. */
export function storedColumns(table: Table): Column[] {
  return columnsOf(table).filter(({ isContext }) => !isContext);
}

export function requireColumn(table: Table, name: string): Column {
  const column = columnsOf(table).find((candidate) => candidate.name === name);
  if (!column) throw new UserError(`There is no column named "${name}"`);
  return column;
}

/** Numbers the distinct values of a column in alphabetical order. */
export function categoriesOf(column: Column, rowCount: number): { names: string[]; ranks: Uint32Array } {
  const codes = new Map<string, number>();
  const ranks = new Uint32Array(rowCount).map((_, row) => cached(codes, column.text(row), () => codes.size));
  const names = [...codes.keys()].sort(new Intl.Collator('en', { numeric: true }).compare);
  const rankOfCode = new Uint32Array(names.length);
  names.forEach((name, rank) => (rankOfCode[codes.get(name)!] = rank));
  return { names, ranks: ranks.map((code) => rankOfCode[code]) };
}

export function tableInfo(table: Table): TableInfo {
  return {
    rowCount: table.rowCount,
    columns: columnsOf(table).map(({ name, number }) => ({ name, isNumeric: number !== undefined })),
    attributes: table.attributes.map((attribute) => ({
      name: attribute.name,
      size: attribute.size,
      isNumeric: attribute.type === 'number',
      meaning: attribute.type === 'number' ? attribute.meaning : undefined,
    })),
    groups: table.groups.map(({ name }) => name),
  };
}
