import { boundsOf, diagonalOf } from '../../shared/bounds';

/** Vertices closer than about this share of the diagonal are one. Float noise at seams is far smaller. */
const WELD_SHARE = 1e-9;
/** Shifts the grid, so that round coordinates do not lie on the walls between its cells. */
const GRID_SHIFT = 0.3819660112501051;

/** For each vertex, the first vertex at the same position. */
export function weld(positions: Float32Array | Float64Array): Uint32Array {
  const count = positions.length / 3;
  const bounds = boundsOf(positions) ?? [0, 0, 0, 0, 0, 0];
  const cellsPerUnit = 1 / (diagonalOf(bounds) * WELD_SHARE || 1);
  const cells = new Int32Array(positions.length);
  for (let i = 0; i < cells.length; i++) cells[i] = (positions[i] - bounds[i % 3]) * cellsPerUnit + GRID_SHIFT;

  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const first = new Uint32Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    const x = cells[3 * vertex];
    const y = cells[3 * vertex + 1];
    const z = cells[3 * vertex + 2];
    const hash = Math.imul(Math.imul(Math.imul(x, 0x9e3779b1) + y, 0x85ebca6b) + z, 0xc2b2ae35);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (let other; (other = slots[slot]) >= 0; slot = (slot + 1) & mask) {
      if (cells[3 * other] === x && cells[3 * other + 1] === y && cells[3 * other + 2] === z) break;
    }
    if (slots[slot] < 0) slots[slot] = vertex;
    first[vertex] = slots[slot];
  }
  return first;
}

/** A side is numbered as the corner at which it starts. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** Triangles as they join in space, however their vertices are split for shading. */
export class Topology {
  /** Three welded vertices for each triangle. */
  readonly corners: Uint32Array;
  /** The sides of all triangles that have three distinct vertices; those of one edge follow one another. */
  private readonly sides: Uint32Array;

  constructor(positions: Float32Array | Float64Array, indices: Uint32Array | undefined) {
    const first = weld(positions);
    const corners = (this.corners = indices ? indices.map((vertex) => first[vertex]) : first);
    const sides = new Uint32Array(corners.length - (corners.length % 3)).map((_, side) => side);
    const proper = sides.filter((side) => !this.isCollapsed(Math.floor(side / 3)));
    const byHigh = countingSort(proper, first.length, (side) => Math.max(corners[side], corners[nextCorner(side)]));
    this.sides = countingSort(byHigh, first.length, (side) => Math.min(corners[side], corners[nextCorner(side)]));
  }

  /** Two or three of its corners are at one position. */
  isCollapsed(triangle: number): boolean {
    const { corners } = this;
    const at = 3 * triangle;
    return corners[at] === corners[at + 1] || corners[at + 1] === corners[at + 2] || corners[at] === corners[at + 2];
  }

  /** Whether a side runs from the lower vertex to the higher. */
  isForward(side: number): boolean {
    return this.corners[side] < this.corners[nextCorner(side)];
  }

  /** Calls `visit` for each edge, whose sides are `sides[start]` up to but not including `sides[end]`. */
  forEachEdge(visit: (sides: Uint32Array, start: number, end: number) => void): void {
    const { sides, corners } = this;
    for (let start = 0, end = 1; start < sides.length; start = end++) {
      const a = corners[sides[start]];
      const b = corners[nextCorner(sides[start])];
      for (; end < sides.length; end++) {
        const c = corners[sides[end]];
        const d = corners[nextCorner(sides[end])];
        if (!((c === a && d === b) || (c === b && d === a))) break;
      }
      visit(sides, start, end);
    }
  }

  /** Every edge is run as often one way as the other, so the triangles enclose a volume. */
  isClosed(): boolean {
    let isBalanced = this.sides.length > 0;
    this.forEachEdge((sides, start, end) => {
      let balance = 0;
      for (let i = start; i < end; i++) balance += this.isForward(sides[i]) ? 1 : -1;
      isBalanced &&= balance === 0;
    });
    return isBalanced;
  }
}

function countingSort(items: Uint32Array, keyCount: number, keyOf: (item: number) => number): Uint32Array {
  const starts = new Uint32Array(keyCount + 1);
  for (let i = 0; i < items.length; i++) starts[keyOf(items[i]) + 1]++;
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  const sorted = new Uint32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[starts[keyOf(items[i])]++] = items[i];
  return sorted;
}
