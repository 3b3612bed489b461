/** Browsers cannot lay out an element much taller than this exactly, so a longer list scrolls at a scale. */
const TALLEST = 4_000_000;

export interface ScrollScale {
  /** The height to give the scrolled element. */
  height: number;
  /** How far the list can move, in its own pixels. */
  reach: number;
  /** Pixels of the list for each pixel of scrolling: 1 unless the list is too tall. */
  factor: number;
}

export function scrollScale(count: number, rowHeight: number, viewHeight: number): ScrollScale {
  const full = count * rowHeight;
  const height = Math.min(full, TALLEST);
  const reach = Math.max(0, full - viewHeight);
  return { height, reach, factor: full > TALLEST ? reach / (height - viewHeight) : 1 };
}

/** Where a key takes the cursor of a list, or undefined if it is not such a key. */
export function cursorAfterKey(key: string, cursor: number, count: number, pageRows: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageRows,
    PageUp: -pageRows,
    Home: -Infinity,
    End: Infinity,
  };
  return key in steps && count > 0 ? Math.max(0, Math.min(count - 1, cursor + steps[key])) : undefined;
}
