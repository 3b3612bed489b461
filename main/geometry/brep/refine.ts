/** Triangulates a region, measures the triangles against the surface, and adds points until they are close enough. */
import type { Surface } from '../../../shared/document/exact';
import { clamp } from '../intervals';
import { pointAndNormal } from '../surfaces/normal';
import { MAX_ANGLE } from '../tessellation/accuracy';
import { triangulateRegion } from '../tessellation/constrained';
import { nextHalfEdge, type Triangulation } from '../tessellation/triangulation';
import { valueInLines } from '../tessellation/grid';
import { distanceAt } from '../tessellation/steps';
import type { Region } from './region';

/** A shorter side is not split: the surface must have a step or a fold there. */
const SMALLEST_CELLS = 0.01;
const LEAST_COSINE = Math.cos(MAX_ANGLE);
/** A longer side could pass over a feature that its middle does not show. */
const MOST_CELLS = 3;

const sample = new Float64Array(6);

export interface Fineness {
  deviation: number;
  /** A shorter side is split only to keep the deviation. */
  shortest: number;
  /** Whether it counts against the deviation that the border's points lie off the surface. */
  countsGaps: boolean;
}

export class Refinement {
  /** The point of the surface and its normal, for each point of the region. */
  readonly samples: number[] = [];
  /** The largest distance from the surface that was measured, apart from that of the border's own segments. */
  error: number = 0;
  private readonly errors: number[] = [];
  /** By point, how far above the surface the mesh has it. */
  private readonly lifts: number[] = [];
  private mostPoints: number = 0;

  constructor(
    private readonly region: Region,
    private readonly surface: Surface,
    private readonly fineness: Fineness,
  ) {}

  /** A face that `isFaulty` anyway gets few new points. */
  run(isFaulty: boolean): Triangulation | undefined {
    const { region } = this;
    const triangulation = triangulateRegion(region.coords, region.segments);
    if (!triangulation) return undefined;
    this.sampleNewPoints();
    if (region.plane.isFlat || region.plane.fault) return triangulation;
    this.mostPoints = isFaulty || region.plane.isFolded ? 100 + 1.5 * region.pointCount : 2000 + 4 * region.pointCount;
    // In generations, so that the points go everywhere before they go anywhere twice.
    let generation = new Set(Array(triangulation.corners.length / 3).keys());
    while (generation.size > 0) {
      for (const triangle of generation) this.improve(triangulation, triangle);
      generation = new Set(triangulation.changed.splice(0));
    }
    this.error = this.errors.reduce((most, error) => Math.max(most, error), 0);
    return triangulation;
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
      const at = this.fineness.countsGaps ? corners[point]?.point : undefined;
      let lift = 0;
      for (let k = 0; at && k < 3; k++) lift += sample[3 + k] * (at[k] - sample[k]);
      this.lifts.push(lift);
    }
  }

  /** Measures a triangle, and splits its worst side, or else its middle, if that is too far from the surface. */
  private improve(triangulation: Triangulation, triangle: number): void {
    const { corners, twins } = triangulation;
    const { region, lifts, samples } = this;
    const { deviation, shortest } = this.fineness;
    let lift = 0;
    let sum = 0;
    let error = 0;
    let worst = -1;
    let worstCells = SMALLEST_CELLS;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const a = corners[edge];
      const b = corners[nextHalfEdge(edge)];
      const cells = this.cellsBetween(a, b);
      const height = this.heightOver(a, b, cells);
      lift += lifts[a] / 3;
      sum += twins[edge] < 0 ? clamp(height, -deviation, deviation) : height;
      if (twins[edge] < 0) continue;
      const miss = Math.abs(height - (lifts[a] + lifts[b]) / 2);
      error = Math.max(error, miss);
      const swings = cells > 0.75 && !region.plane.isFolded && this.cosine(a, b) < LEAST_COSINE;
      const isWrong = miss > deviation;
      const size = isWrong ? this.spanBetween(a, b) : cells;
      if (size <= worstCells || !(isWrong || swings || cells > MOST_CELLS)) continue;
      if (!isWrong && distanceAt(samples, 6 * a, samples, 6 * b) < 2 * shortest) continue;
      worst = edge;
      worstCells = size;
    }
    // The height of the middle, which is exact where the surface is quadratic.
    const middle = Math.abs(sum * (4 / 9) - lift);
    this.errors[triangle] = Math.max(error, middle);
    if (region.pointCount >= this.mostPoints) return;
    if (worst >= 0) triangulation.splitEdge(worst, this.addBetween([corners[worst], corners[nextHalfEdge(worst)]]));
    else if (middle > deviation && error <= deviation) {
      triangulation.splitTriangle(triangle, this.addBetween(corners.slice(3 * triangle, 3 * triangle + 3)));
    }
  }

  private addBetween(points: number[]): number {
    const { coords } = this.region;
    const [x, y] = [0, 1].map((k) => points.reduce((sum, point) => sum + coords[2 * point + k], 0) / points.length);
    coords.push(x, y);
    this.region.uvs.push(this.valueAt(0, x), this.valueAt(1, y));
    this.sampleNewPoints();
    return this.region.pointCount - 1;
  }

  /** In cells, however little they bend. */
  private spanBetween(a: number, b: number): number {
    const { coords, plane } = this.region;
    const alongU = Math.abs(coords[2 * a] - coords[2 * b]) / plane.widths[0];
    return Math.max(alongU, Math.abs(coords[2 * a + 1] - coords[2 * b + 1]) / plane.widths[1]);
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
    if (cells < 1.01 && Math.max(Math.abs(atStart), Math.abs(atEnd)) < 3.6 * this.fineness.deviation)
      return (atEnd - atStart) / 8;
    const { uvs } = this.region;
    pointAndNormal(this.surface, (uvs[2 * a] + uvs[2 * b]) / 2, (uvs[2 * a + 1] + uvs[2 * b + 1]) / 2, sample);
    let height = 0;
    for (let k = 0; k < 3; k++) height += sample[3 + k] * (sample[k] - (s[6 * a + k] + s[6 * b + k]) / 2);
    // The ends of the chord are on the surface too, and may be nearer.
    const reach = distanceAt(s, 6 * a, s, 6 * b) / 2;
    return clamp(height, -reach, reach);
  }
}
