/** What the view gives to one kind of texture. */
export interface TextureBudget {
  /** The driver's limit along one axis. */
  longestSide: number;
  /** For all of them together. */
  texels: number;
}

/** The longest side that pictures or volumes may keep, so that together they stay within the budget. */
export function longestSideWithin(budget: TextureBudget, sizes: readonly (readonly number[])[]): number {
  const texelsAt = (longest: number): number =>
    sizes.reduce((sum, sides) => sum + sides.reduce((product, side) => product * Math.min(side, longest), 1), 0);
  let [fitting, tooLong] = [1, budget.longestSide + 1];
  while (tooLong - fitting > 1) {
    const middle = (fitting + tooLong) >> 1;
    if (texelsAt(middle) <= budget.texels) fitting = middle;
    else tooLong = middle;
  }
  return fitting;
}
