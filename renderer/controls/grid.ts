export interface GridColumn {
  title: string;
  /** In pixels. */
  width: number;
  isNumeric?: boolean;
  /** Takes a share of the room that is left over. */
  grows?: boolean;
}

export interface GridSort {
  column: string;
  descending: boolean;
}

/** A click on a heading goes from rising to falling to the stored order. */
export function nextSort(sort: GridSort | undefined, column: string): GridSort | undefined {
  if (sort?.column !== column) return { column, descending: false };
  return sort.descending ? undefined : { column, descending: true };
}

/** The columns that reach between two positions, and the room that those before them take. */
export function columnsBetween(widths: number[], left: number, right: number): { indices: number[]; before: number } {
  const indices: number[] = [];
  let before = 0;
  for (let index = 0, start = 0; index < widths.length && start < right; start += widths[index++]) {
    if (start + widths[index] <= left) before += widths[index];
    else indices.push(index);
  }
  return { indices, before };
}

/** Room for so many digits or letters, with the cell's padding. */
export function widthForCharacters(count: number): number {
  return Math.round(Math.max(56, Math.min(340, count * 7.8 + 22)));
}
