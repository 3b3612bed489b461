/** Triangulates a region, measures the triangles against the surface, and adds points until they are close enough. */
import type { Surface } from '../../../shared/document/exact';
import { pointAndNormal } from '../surfaces/normal';
import { MAX_ANGLE } from '../tessellation/accuracy';
import { nextHalfEdge, type Triangulation, triangulateRegion } from '../tessellation/constrained';
import { valueInLines } from '../tessellation/grid';
import type { Region } from './region';

const MOST_ROUNDS = 14;
const LEAST_COSINE = Math.cos(MAX_ANGLE);
/** A longer side could pass over a feature that its middle does not show. */
const MOST_CELLS = 3;

const sample = new Float64Array(6);

export class Refinement {
  /** The point of the surface and its normal, for each point of the region. */
  readonly samples: number[] = [];
  /** The largest distance from the surface that was measured, apart from that of the border's own segments. */
  error: number = 0;

  constructor(
    private readonly region: Region,
    private readonly surface: Surface,
    private readonly deviation: number,
  ) {}

  run(): Triangulation | undefined {
    const { region } = this;
    const mostPoints = 2000 + 6 * region.pointCount;
    for (let round = 0; ; round++) {
      this.sampleNewPoints();
      const triangulation = triangulateRegion(region.coords, region.segments);
      if (!triangulation || region.plane.isFlat) return triangulation;
      const wanted = this.measure(triangulation);
      const isLast = round === MOST_ROUNDS || region.pointCount + wanted.length / 2 > mostPoints || region.plane.fault;
      if (wanted.length === 0 || isLast) return triangulation;
      for (let i = 0; i < wanted.length; i += 2) region.add(this.valueAt(0, wanted[i]), this.valueAt(1, wanted[i + 1]));
    }
  }

  private valueAt(axis: number, coordinate: number): number {
    const { lines, widths } = this.region.plane;
    return valueInLines(lines[axis].values, coordinate / widths[axis]);
  }

  private sampleNewPoints(): void {
    const { uvs, corners, plane } = this.region;
    const [middleU, middleV] = plane.lines.map(({ values }) => (values[0] + values[values.length - 1]) / 2);
    for (let point = this.samples.length / 6; point < uvs.length / 2; point++) {
      const offset = corners[point]?.offset;
      const u = uvs[2 * point] + (offset?.[0] ?? 0);
      pointAndNormal(this.surface, u, uvs[2 * point + 1] + (offset?.[1] ?? 0), sample, middleU, middleV);
      for (let k = 0; k < 6; k++) this.samples.push(sample[k]);
    }
  }

  /** Returns x, y of the points to add. */
  private measure({ corners, twins, isInside, isSegment }: Triangulation): number[] {
    const { coords, plane } = this.region;
    const heights = new Float64Array(corners.length);
    const isSplit = new Uint8Array(corners.length);
    const wanted: number[] = [];
    this.error = 0;
    for (let first = 0; first < corners.length; first += 3) {
      if (!isInside[first / 3]) continue;
      for (let edge = first; edge < first + 3; edge++) {
        const isFixed = isSegment(edge);
        if (!isFixed && twins[edge] < edge) continue;
        const [a, b] = [corners[edge], corners[nextHalfEdge(edge)]];
        const cells = this.cellsBetween(a, b);
        heights[edge] = heights[twins[edge]] = this.heightOver(a, b, cells);
        if (isFixed) continue;
        this.error = Math.max(this.error, Math.abs(heights[edge]));
        const swings = cells > 0.75 && !plane.isFolded && this.cosine(a, b) < LEAST_COSINE;
        if (Math.abs(heights[edge]) <= this.deviation && !swings && cells <= MOST_CELLS) continue;
        isSplit[edge] = isSplit[twins[edge]] = 1;
        wanted.push((coords[2 * a] + coords[2 * b]) / 2, (coords[2 * a + 1] + coords[2 * b + 1]) / 2);
      }
      // Exact where the surface is quadratic.
      const middle = Math.abs(heights[first] + heights[first + 1] + heights[first + 2]) * (4 / 9);
      this.error = Math.max(this.error, middle);
      if (middle <= this.deviation || isSplit[first] || isSplit[first + 1] || isSplit[first + 2]) continue;
      for (let k = 0; k < 2; k++) {
        wanted.push(
          (coords[2 * corners[first] + k] + coords[2 * corners[first + 1] + k] + coords[2 * corners[first + 2] + k]) /
            3,
        );
      }
    }
    return wanted;
  }

  private cellsBetween(a: number, b: number): number {
    const { coords, plane } = this.region;
    const alongU = (Math.abs(coords[2 * a] - coords[2 * b]) * plane.fills[0]) / plane.widths[0];
    return Math.max(alongU, (Math.abs(coords[2 * a + 1] - coords[2 * b + 1]) * plane.fills[1]) / plane.widths[1]);
  }

  /** 1 where a normal is missing. */
  private cosine(a: number, b: number): number {
    const s = this.samples;
    return s[6 * a + 3] * s[6 * b + 3] + s[6 * a + 4] * s[6 * b + 4] + s[6 * a + 5] * s[6 * b + 5] || 1;
  }

  /** How far the surface lies above the middle of a chord. Within a cell, the normals at its ends tell. */
  private heightOver(a: number, b: number, cells: number): number {
    const s = this.samples;
    let atStart = 0;
    let atEnd = 0;
    for (let k = 0; k < 3; k++) {
      atStart += s[6 * a + 3 + k] * (s[6 * b + k] - s[6 * a + k]);
      atEnd += s[6 * b + 3 + k] * (s[6 * b + k] - s[6 * a + k]);
    }
    if (cells < 1.01 && Math.max(Math.abs(atStart), Math.abs(atEnd)) < 3.6 * this.deviation)
      return (atEnd - atStart) / 8;
    const { uvs } = this.region;
    pointAndNormal(this.surface, (uvs[2 * a] + uvs[2 * b]) / 2, (uvs[2 * a + 1] + uvs[2 * b + 1]) / 2, sample);
    let height = 0;
    for (let k = 0; k < 3; k++) height += sample[3 + k] * (sample[k] - (s[6 * a + k] + s[6 * b + k]) / 2);
    return height;
  }
}
