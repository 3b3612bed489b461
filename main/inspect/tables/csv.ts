import type { Sink } from '../../../shared/export';
import type { Column } from './columns';

const ROWS_PER_WRITE = 1024;

/** Quoted where it must be, and with an apostrophe in front where a spreadsheet would run it as a formula. */
export function textCell(text: string): string {
  const guarded = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export interface RowList {
  count: number;
  /** The table's row at a position of the list. */
  at(position: number): number;
}

export function writeCsv(
  sink: Sink,
  columns: Column[],
  rows: RowList,
  { separator = ',', onProgress }: { separator?: string; onProgress?(fraction: number): void } = {},
): void {
  const cells = columns.map(({ text, number }) => (number ? text : (row: number) => textCell(text(row))));
  sink.write(`${columns.map(({ name }) => textCell(name)).join(separator)}\n`);
  for (let first = 0; first < rows.count; first += ROWS_PER_WRITE) {
    let lines = '';
    for (let position = first; position < Math.min(rows.count, first + ROWS_PER_WRITE); position++) {
      const row = rows.at(position);
      for (let column = 0; column < cells.length; column++) lines += (column > 0 ? separator : '') + cells[column](row);
      lines += '\n';
    }
    sink.write(lines);
    onProgress?.(first / rows.count);
  }
}

/** As a spreadsheet takes it from the clipboard. */
export function tabSeparated(columns: Column[], rows: number[]): string {
  let text = '';
  const list: RowList = { count: rows.length, at: (position) => rows[position] };
  writeCsv({ write: (chunk) => (text += chunk) }, columns, list, { separator: '\t' });
  return text;
}
