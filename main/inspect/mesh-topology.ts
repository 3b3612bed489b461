import { boundsOf, diagonalOf } from '../../shared/bounds';
import { weldOnGrid } from '../../shared/weld';

/** Vertices closer than about this share of the diagonal are one. Float noise at seams is far smaller. */
const WELD_SHARE = 1e-9;

/** For each vertex, the first vertex at the same position. */
export function weld(positions: Float32Array | Float64Array): Uint32Array {
  const bounds = boundsOf(positions) ?? [0, 0, 0, 0, 0, 0];
  return weldOnGrid(positions, bounds, diagonalOf(bounds) * WELD_SHARE);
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
    const [proper, lows, highs] = [0, 1, 2].map(() => new Uint32Array(corners.length));
    let count = 0;
    for (let triangle = 0; 3 * triangle + 2 < corners.length; triangle++) {
      if (this.isCollapsed(triangle)) continue;
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        proper[count++] = side;
        lows[side] = Math.min(corners[side], corners[nextCorner(side)]);
        highs[side] = Math.max(corners[side], corners[nextCorner(side)]);
      }
    }
    this.sides = countingSort(countingSort(proper.subarray(0, count), highs, first.length), lows, first.length);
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

function countingSort(items: Uint32Array, keys: Uint32Array, keyCount: number): Uint32Array {
  const starts = new Uint32Array(keyCount + 1);
  for (let i = 0; i < items.length; i++) starts[keys[items[i]] + 1]++;
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  const sorted = new Uint32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[starts[keys[items[i]]]++] = items[i];
  return sorted;
}
