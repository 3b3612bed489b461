import type { Vec3 } from '../../../shared/document/scene';
import { clamp } from '../intervals';
import { gapBetween, pointBetween, shareAlong } from '../points';
import { type Crossing, findCrossings } from '../tessellation/crossings';
import type { FacePlane } from './face-plane';
import type { Corner, Side } from './outline';

/** A point of the grid is left out within this many cells of the border. */
const CLEARANCE = 0.3;

/** A face's points and border segments in its plane. The corners of the border come first. */
export class Region {
  /** x, y in the plane, and u, v, for each point. */
  readonly coords: number[] = [];
  readonly uvs: number[] = [];
  readonly corners: Corner[] = [];
  /** Pairs of points; until `untangle`, one for each side. */
  segments: number[] = [];
  /** Flat triangles that join the pieces of a split side to the whole side, which the neighbouring face has. */
  readonly slivers: number[] = [];
  private readonly jitters: number[];
  private random: number = 1;

  /** Each point is shaken by `shake` of the face's size, so that no two coincide and no three are in line. */
  constructor(
    readonly plane: FacePlane,
    sides: Side[],
    shake: number,
  ) {
    this.jitters = plane.lines.map(({ values }, axis) => shake * (values.length - 1) * plane.widths[axis]);
    const numbers = new Map<Corner, number>();
    const numberOf = (corner: Corner): number => {
      let number = numbers.get(corner);
      if (number === undefined) {
        numbers.set(corner, (number = this.add(corner.uv[0], corner.uv[1])));
        this.corners.push(corner);
      }
      return number;
    };
    for (const { from, to } of sides) this.segments.push(numberOf(from), numberOf(to));
  }

  get pointCount(): number {
    return this.uvs.length / 2;
  }

  add(u: number, v: number): number {
    for (let axis = 0; axis < 2; axis++) {
      this.random = (this.random * 48271) % 0x7fffffff;
      const jitter = this.jitters[axis] * (this.random / 0x7fffffff - 0.5);
      this.coords.push(this.plane.place(axis, axis === 0 ? u : v) * this.plane.widths[axis] + jitter);
    }
    this.uvs.push(u, v);
    return this.pointCount - 1;
  }

  /** Undefined if there are so many that the border is no border. */
  crossings(): Crossing[] | undefined {
    return findCrossings(this.coords, this.segments, 1000 + 2 * this.segments.length);
  }

  private endsOf(segment: number): [Vec3, Vec3] {
    return [this.corners[this.segments[2 * segment]].point, this.corners[this.segments[2 * segment + 1]].point];
  }

  /** How far, in space, one end would have to move to undo the crossing. */
  depthOf({ first, second }: Crossing): number {
    const reach = ([a, b]: Vec3[], points: Vec3[]): number[] =>
      points.map((point) => gapBetween(point, pointBetween(a, b, clamp(shareAlong(a, b, point), 0, 1))));
    const [one, other] = [this.endsOf(first), this.endsOf(second)];
    return Math.min(...reach(one, other), ...reach(other, one));
  }

  /** Gives both segments of each crossing a point there. */
  untangle(crossings: Crossing[]): void {
    if (crossings.length === 0) return;
    const { coords, uvs, segments } = this;
    const cuts = Array.from({ length: segments.length / 2 }, (): number[][] => []);
    for (const { first, second, alongFirst, alongSecond } of crossings) {
      const [a, b] = [2 * segments[2 * first], 2 * segments[2 * first + 1]];
      const between = (values: number[], k: number): number =>
        values[a + k] + alongFirst * (values[b + k] - values[a + k]);
      cuts[first].push([alongFirst, this.pointCount]);
      cuts[second].push([alongSecond, this.pointCount]);
      this.corners.push({
        uv: [between(uvs, 0), between(uvs, 1)],
        point: pointBetween(...this.endsOf(first), alongFirst),
      });
      coords.push(between(coords, 0), between(coords, 1));
      uvs.push(between(uvs, 0), between(uvs, 1));
    }
    this.segments = cuts.flatMap((places, segment) => {
      const end = segments[2 * segment + 1];
      const points = [segments[2 * segment], ...places.sort((a, b) => a[0] - b[0]).map((place) => place[1]), end];
      for (let i = 1; i < points.length - 1; i++) this.slivers.push(points[i - 1], end, points[i]);
      return points.slice(1).flatMap((point, i) => [points[i], point]);
    });
  }

  /** Adds the points of the grid that lie well inside the border. */
  seed(): void {
    const [us, vs] = this.plane.lines.map(({ values }) => values);
    if (us.length < 3 || vs.length < 3) return;
    const rows = vs.map((): number[] => []);
    const isBlocked = new Uint8Array(us.length * vs.length);
    for (let i = 0; i < this.segments.length; i += 2) {
      const [x, y] = this.cellsOf(this.segments[i]);
      const [endX, endY] = this.cellsOf(this.segments[i + 1]);
      const [dx, dy] = [endX - x, endY - y];
      const span = (a: number, b: number, count: number): number[] => [
        Math.max(1, Math.ceil(Math.min(a, b) - CLEARANCE)),
        Math.min(count - 2, Math.floor(Math.max(a, b) + CLEARANCE)),
      ];
      const [[firstColumn, lastColumn], [firstRow, lastRow]] = [span(x, endX, us.length), span(y, endY, vs.length)];
      for (let row = firstRow; row <= lastRow; row++) {
        if (y <= row !== endY <= row) rows[row].push(x + ((row - y) * dx) / dy);
        for (let column = firstColumn; column <= lastColumn; column++) {
          const share = clamp(((column - x) * dx + (row - y) * dy) / (dx * dx + dy * dy), 0, 1);
          const square = (x + share * dx - column) ** 2 + (y + share * dy - row) ** 2;
          if (square < CLEARANCE * CLEARANCE) isBlocked[row * us.length + column] = 1;
        }
      }
    }
    rows.forEach((passes, row) => {
      passes.sort((a, b) => a - b);
      for (let i = 1; i < passes.length; i += 2) {
        for (
          let column = Math.max(1, Math.ceil(passes[i - 1]));
          column < Math.min(passes[i], us.length - 1);
          column++
        ) {
          if (!isBlocked[row * us.length + column]) this.add(us[column], vs[row]);
        }
      }
    });
  }

  private cellsOf(point: number): number[] {
    return [this.coords[2 * point] / this.plane.widths[0], this.coords[2 * point + 1] / this.plane.widths[1]];
  }
}
