import { incircle, orient2d } from 'robust-predicates';

export function nextHalfEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/**
 * Counter-clockwise triangles in a plane, which stay Delaunay as points are added. Half-edge 3 t + k leaves corner k of
 * triangle t.
 */
export class Triangulation {
  /** The triangles that are new or have changed, for the caller to empty. */
  readonly changed: number[] = [];
  private readonly unchecked: number[] = [];

  /** `twins` holds the half-edge that runs the other way, or -1 along a segment, which is never changed. */
  constructor(
    private readonly coords: readonly number[],
    readonly corners: number[],
    readonly twins: number[],
  ) {}

  /** Puts `point` on a half-edge that has a twin. Returns false, and does nothing, if a triangle would turn over. */
  splitEdge(edge: number, point: number): boolean {
    const rim = [edge, this.twins[edge]].flatMap((half) => [nextHalfEdge(half), nextHalfEdge(nextHalfEdge(half))]);
    return this.fan(rim, [Math.floor(edge / 3), Math.floor(this.twins[edge] / 3)], point);
  }

  splitTriangle(triangle: number, point: number): boolean {
    return this.fan([3 * triangle, 3 * triangle + 1, 3 * triangle + 2], [triangle], point);
  }

  /** Replaces the triangles within a rim of half-edges by a fan around `point`. */
  private fan(rim: number[], replaced: number[], point: number): boolean {
    const { corners, twins } = this;
    const starts = rim.map((edge) => corners[edge]);
    const outside = rim.map((edge) => twins[edge]);
    const after = (i: number): number => (i + 1) % rim.length;
    if (!starts.every((start, i) => this.isLeftTurn(start, starts[after(i)], point))) return false;
    const triangles = [...replaced, corners.length / 3, corners.length / 3 + 1];
    corners.push(0, 0, 0, 0, 0, 0);
    twins.push(-1, -1, -1, -1, -1, -1);
    triangles.forEach((triangle, i) => {
      this.setTriangle(triangle, starts[i], starts[after(i)], point, outside[i]);
      this.link(3 * triangle + 1, 3 * triangles[after(i)] + 2);
      this.unchecked.push(3 * triangle);
    });
    for (let edge = this.unchecked.pop(); edge !== undefined; edge = this.unchecked.pop()) this.flipIfNeeded(edge);
    return true;
  }

  /** `edge` is the first half-edge of a triangle whose last corner is the new point. */
  private flipIfNeeded(edge: number): void {
    const { corners, twins, coords: c } = this;
    const twin = twins[edge];
    if (twin < 0) return;
    const towardsFar = nextHalfEdge(twin);
    const fromFar = nextHalfEdge(towardsFar);
    const [a, b, point, far] = [corners[edge], corners[edge + 1], corners[edge + 2], corners[fromFar]];
    const side = incircle(
      c[2 * a],
      c[2 * a + 1],
      c[2 * b],
      c[2 * b + 1],
      c[2 * point],
      c[2 * point + 1],
      c[2 * far],
      c[2 * far + 1],
    );
    if (!(side > 0)) return;
    const other = twin - (twin % 3);
    const [beyondA, beyondB, besideB] = [twins[towardsFar], twins[fromFar], twins[edge + 1]];
    this.setTriangle(edge / 3, a, far, point, beyondA);
    this.setTriangle(other / 3, far, b, point, beyondB);
    this.link(other + 1, besideB);
    this.link(edge + 1, other + 2);
    this.unchecked.push(edge, other);
  }

  private setTriangle(triangle: number, a: number, b: number, c: number, twinOfFirst: number): void {
    this.corners[3 * triangle] = a;
    this.corners[3 * triangle + 1] = b;
    this.corners[3 * triangle + 2] = c;
    this.link(3 * triangle, twinOfFirst);
    this.changed.push(triangle);
  }

  private link(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin >= 0) this.twins[twin] = edge;
  }

  /** The library's sign is for a y axis that points down. */
  private isLeftTurn(a: number, b: number, c: number): boolean {
    const { coords } = this;
    return (
      orient2d(coords[2 * a], coords[2 * a + 1], coords[2 * b], coords[2 * b + 1], coords[2 * c], coords[2 * c + 1]) < 0
    );
  }
}
