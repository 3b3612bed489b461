import { squaredDistance } from './piece-distance';
import type { Shape } from './shape';

const LEAF_PIECES = 6;

/**
 * A bounding-box tree for the distance from a point to a shape. three-mesh-bvh does not serve here:
 * a diff needs 64-bit coordinates, and triangles, segments and points in one tree.
 */
export class NearestTree {
  private readonly pieces: Uint32Array;
  /** Six numbers for each node. Node n has the children 2n and 2n + 1, which halve its pieces. */
  private readonly boxes: Float64Array;
  /** Queries that follow one another are mostly close, so the last answer is a good first guess. */
  private lastPiece = 0;
  private best = 0;
  private enough = 0;

  /** The shape must have a piece. */
  constructor(private readonly shape: Shape) {
    const count = shape.corners.length / 3;
    this.pieces = new Uint32Array(count).map((_, piece) => piece);
    this.boxes = new Float64Array(12 * 2 ** Math.max(0, Math.ceil(Math.log2(count / LEAF_PIECES))));
    const { positions, corners } = shape;
    const centers = new Float64Array(3 * count);
    for (let i = 0; i < corners.length; i++) {
      for (let axis = 0; axis < 3; axis++) centers[i - (i % 3) + axis] += positions[3 * corners[i] + axis];
    }
    this.build(1, 0, count, centers);
  }

  /** The distance to the shape. The search stops at any piece within `enough`, and then gives that one's. */
  distance(x: number, y: number, z: number, enough: number): number {
    this.best = this.squareTo(this.lastPiece, x, y, z);
    this.enough = enough * enough;
    this.search(1, 0, this.pieces.length, x, y, z);
    return Math.sqrt(this.best);
  }

  private squareTo(piece: number, x: number, y: number, z: number): number {
    const { positions, corners } = this.shape;
    return squaredDistance(
      positions,
      3 * corners[3 * piece],
      3 * corners[3 * piece + 1],
      3 * corners[3 * piece + 2],
      x,
      y,
      z,
    );
  }

  private squareToBox(node: number, x: number, y: number, z: number): number {
    const { boxes } = this;
    const at = 6 * node;
    return (
      Math.max(boxes[at] - x, 0, x - boxes[at + 3]) ** 2 +
      Math.max(boxes[at + 1] - y, 0, y - boxes[at + 4]) ** 2 +
      Math.max(boxes[at + 2] - z, 0, z - boxes[at + 5]) ** 2
    );
  }

  private search(node: number, start: number, end: number, x: number, y: number, z: number): void {
    if (this.best <= this.enough) return;
    if (end - start <= LEAF_PIECES) {
      for (let i = start; i < end; i++) {
        const square = this.squareTo(this.pieces[i], x, y, z);
        if (square >= this.best) continue;
        this.best = square;
        this.lastPiece = this.pieces[i];
      }
      return;
    }
    const middle = (start + end) >>> 1;
    const toLeft = this.squareToBox(2 * node, x, y, z);
    const toRight = this.squareToBox(2 * node + 1, x, y, z);
    if (toLeft <= toRight && toLeft < this.best) this.search(2 * node, start, middle, x, y, z);
    if (toRight < this.best) this.search(2 * node + 1, middle, end, x, y, z);
    if (toLeft > toRight && toLeft < this.best) this.search(2 * node, start, middle, x, y, z);
  }

  private build(node: number, start: number, end: number, centers: Float64Array): void {
    const { boxes } = this;
    const at = 6 * node;
    if (end - start <= LEAF_PIECES) return this.fitLeaf(at, start, end);
    const middle = (start + end) >>> 1;
    this.partition(start, end - 1, middle, centers, this.widestAxis(start, end, centers));
    this.build(2 * node, start, middle, centers);
    this.build(2 * node + 1, middle, end, centers);
    for (let i = 0; i < 6; i++) boxes[at + i] = (i < 3 ? Math.min : Math.max)(boxes[2 * at + i], boxes[2 * at + 6 + i]);
  }

  private fitLeaf(at: number, start: number, end: number): void {
    const { positions, corners } = this.shape;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = 3 * start; i < 3 * end; i++) {
        const value = positions[3 * corners[3 * this.pieces[Math.floor(i / 3)] + (i % 3)] + axis];
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      this.boxes[at + axis] = low;
      this.boxes[at + 3 + axis] = high;
    }
  }

  /** Judged from a sample of the pieces. */
  private widestAxis(start: number, end: number, centers: Float64Array): number {
    const step = 1 + 2 * ((end - start) >>> 6);
    let widest = 0;
    let widestSpread = -1;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i += step) {
        low = Math.min(low, centers[3 * this.pieces[i] + axis]);
        high = Math.max(high, centers[3 * this.pieces[i] + axis]);
      }
      if (high - low <= widestSpread) continue;
      widest = axis;
      widestSpread = high - low;
    }
    return widest;
  }

  /** Quickselect: puts the pieces with smaller centres before `middle`, and those with larger ones after. */
  private partition(low: number, high: number, middle: number, centers: Float64Array, axis: number): void {
    const { pieces } = this;
    while (low < high) {
      const pivot = centers[3 * pieces[low + Math.floor(Math.random() * (high - low + 1))] + axis];
      let left = low;
      let right = high;
      while (left <= right) {
        while (centers[3 * pieces[left] + axis] < pivot) left++;
        while (centers[3 * pieces[right] + axis] > pivot) right--;
        if (left > right) break;
        const swapped = pieces[left];
        pieces[left++] = pieces[right];
        pieces[right--] = swapped;
      }
      if (middle <= right) high = right;
      else if (middle >= left) low = left;
      else return;
    }
  }
}
