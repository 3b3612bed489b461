import type { GridColumn, GridSort } from '../controls/grid';

export interface ReportColumn<Item> extends GridColumn {
  text(item: Item): string;
  /** What to sort by, where that is not the text. */
  rank?(item: Item): number;
}

export function sortedItems<Item>(items: Item[], columns: ReportColumn<Item>[], sort: GridSort | undefined): Item[] {
  const column = columns.find(({ title }) => title === sort?.column);
  if (!sort || !column) return items;
  const { rank, text } = column;
  const collator = new Intl.Collator(undefined, { numeric: true });
  const compare = rank
    ? (a: Item, b: Item): number => rank(a) - rank(b) || 0
    : (a: Item, b: Item): number => collator.compare(text(a), text(b));
  return items.toSorted(sort.descending ? (a, b) => compare(b, a) : compare);
}

/** Tab-separated, for a spreadsheet, which must not take text from a file for a formula. */
export function reportText<Item>(items: Item[], columns: ReportColumn<Item>[]): string {
  const guarded = (text: string): string => {
    const flat = text.replace(/[\t\r\n]+/g, ' ');
    return /^\s*["=+\-@]/.test(flat) && Number.isNaN(Number(flat)) ? `'${flat}` : flat;
  };
  const rows = [columns.map(({ title }) => title), ...items.map((item) => columns.map(({ text }) => text(item)))];
  return rows.map((cells) => cells.map(guarded).join('\t')).join('\n');
}
