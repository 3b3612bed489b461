import { cross, length, subtract } from '../../../shared/vector';
import { gapBetween } from '../points';
import { triangulatePolygon } from '../polygon';
import type { Chain } from './loops';
import { middleOf, nearestRepeat } from '../intervals';
import { pointAndNormal } from '../surfaces/normal';
import type { Triangulation } from '../tessellation/triangulation';
import type { SurfaceMesh } from '../tessellation/surface-mesh';
import type { Chart } from './chart';
import type { Region } from './region';

export const NO_AREA = 'its loops enclose no area';

/** A point this near to a crease, in cells, lies on it. */
const ON_CREASE = 1e-3;

const sample = new Float64Array(6);

class FaceWriter {
  /** By point, and by point and the side of a crease that it is seen from. */
  private readonly vertices: Int32Array;
  private readonly creaseVertices: Map<number, number> = new Map();
  /** By axis, the numbers of the grid lines that are creases. */
  private readonly creases: Set<number>[];
  private readonly hasCreases: boolean;
  /** By axis, the whole periods that bring the face nearest to the surface's own domain. */
  private readonly shifts: number[];

  constructor(
    private readonly into: SurfaceMesh,
    private readonly chart: Chart,
    private readonly region: Region,
    private readonly samples: number[],
  ) {
    const { lines } = region.plane;
    this.vertices = new Int32Array(region.pointCount).fill(-1);
    this.hasCreases =
      !chart.base.invert && lines.some(({ creases }, axis) => creases.length > 0 || chart.periods[axis]);
    this.creases = lines.map(({ values, creases }, axis) => {
      const ends = chart.periods[axis] ? [0, values.length - 1] : [];
      return new Set([...ends, ...creases.map((value) => Math.round(region.plane.place(axis, value)))]);
    });
    this.shifts = lines.map(({ values }, axis) => {
      const middle = (values[0] + values[values.length - 1]) / 2;
      return nearestRepeat(middle, middleOf(chart.ranges[axis]), chart.periods[axis]) - middle;
    });
  }

  addTriangle(a: number, b: number, c: number): void {
    this.into.addTriangleUnlessPinched(this.vertexOf(a, b, c), this.vertexOf(b, c, a), this.vertexOf(c, a, b));
  }

  private vertexOf(point: number, second: number, third: number): number {
    const sideU = this.hasCreases ? this.sideOfCrease(0, point, second, third) : 0;
    const sideV = this.hasCreases ? this.sideOfCrease(1, point, second, third) : 0;
    if (sideU === 0 && sideV === 0) {
      if (this.vertices[point] < 0) this.vertices[point] = this.addVertex(point, 0, 0);
      return this.vertices[point];
    }
    const key = 9 * point + 3 * sideU + sideV;
    if (!this.creaseVertices.has(key)) this.creaseVertices.set(key, this.addVertex(point, sideU, sideV));
    return this.creaseVertices.get(key)!;
  }

  /** 1 or -1 for the side of a crease through `point` that its triangle lies on, and 0 if there is no crease. */
  private sideOfCrease(axis: number, point: number, second: number, third: number): number {
    const { coords, plane } = this.region;
    const place = coords[2 * point + axis] / plane.widths[axis];
    if (Math.abs(place - Math.round(place)) > ON_CREASE || !this.creases[axis].has(Math.round(place))) return 0;
    return coords[2 * second + axis] + coords[2 * third + axis] > 2 * coords[2 * point + axis] ? 1 : -1;
  }

  private addVertex(point: number, sideU: number, sideV: number): number {
    const { uvs, corners } = this.region;
    const corner = corners[point];
    const u = uvs[2 * point] + (corner?.offset?.[0] ?? 0);
    const v = uvs[2 * point + 1] + (corner?.offset?.[1] ?? 0);
    const isOnCrease = sideU !== 0 || sideV !== 0;
    if (isOnCrease) pointAndNormal(this.chart.surface, this.beside(0, u, sideU), this.beside(1, v, sideV), sample);
    for (let k = 0; k < 3; k++) {
      sample[k] = corner ? corner.point[k] : this.samples[6 * point + k];
      if (!isOnCrease) sample[3 + k] = this.samples[6 * point + 3 + k];
    }
    return this.into.addVertex(this.onSurface(0, u), this.onSurface(1, v), sample);
  }

  private beside(axis: number, value: number, side: number): number {
    if (side === 0) return value;
    const { plane } = this.region;
    const { values } = plane.lines[axis];
    const line = Math.round(plane.place(axis, value));
    return values[line] === undefined
      ? value
      : values[line] + 1e-6 * ((values[line + side] ?? values[line]) - values[line]);
  }

  /** A closed surface that is not periodic can be evaluated only within its domain. */
  private onSurface(axis: number, value: number): number {
    const { base, ranges, periods } = this.chart;
    const shifted = value + this.shifts[axis];
    const period = periods[axis];
    if (!period || (axis === 0 ? base.periodU : base.periodV)) return shifted;
    const middle = middleOf(ranges[axis]);
    return Math.abs(shifted - middle) > 0.51 * period ? nearestRepeat(shifted, middle, period) : shifted;
  }
}

/** Adds the triangles inside the region, with the border's points where the edges have them. Returns a fault. */
export function writeFace(
  into: SurfaceMesh,
  chart: Chart,
  region: Region,
  { corners }: Triangulation,
  samples: number[],
): string | undefined {
  const { vertexCount, triangleCount } = into;
  const writer = new FaceWriter(into, chart, region, samples);
  for (let first = 0; first < corners.length; first += 3) {
    writer.addTriangle(corners[first], corners[first + 1], corners[first + 2]);
  }
  const { slivers } = region;
  for (let i = 0; i < slivers.length; i += 3) writer.addTriangle(slivers[i], slivers[i + 1], slivers[i + 2]);
  if (into.triangleCount === triangleCount) return NO_AREA;
  if (into.isFiniteFrom(vertexCount)) return undefined;
  into.truncate(vertexCount, triangleCount);
  return 'its surface is not finite';
}

/**
 * Closes a face that is no wider than `width` with flat triangles between the points of its loops, which keeps its
 * shell closed. Returns its mean width, and adds nothing if that is more.
 */
export function writeThinFace(into: SurfaceMesh, chart: Chart, chains: Chain[], width: number): number {
  const rings = chains.map(({ uses }) =>
    uses.flatMap(({ path, reversed }) => (reversed ? [...path.points].reverse() : path.points).slice(1)),
  );
  const triangles = rings.flatMap((points) => {
    const corners: number[] = [];
    triangulatePolygon(Float64Array.from(points.flat()), [...points.keys()], 0, points.length, corners, 0);
    return Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3).map((k) => points[k]));
  });
  let area = 0;
  let perimeter = 0;
  for (const [a, b, c] of triangles) area += length(cross(subtract(b, a), subtract(c, a))) / 2;
  for (const points of rings) points.forEach((point, i) => (perimeter += gapBetween(point, points.at(i - 1)!)));
  const meanWidth = area === 0 ? 0 : (2 * area) / perimeter;
  if (!(meanWidth <= width)) return meanWidth;
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((point) => {
      const { u, v } = chart.locate(point, width);
      pointAndNormal(chart.surface, u, v, sample);
      sample.set(point);
      return into.addVertex(u, v, sample);
    });
    into.addTriangleUnlessPinched(a, b, c);
  }
  return meanWidth;
}
