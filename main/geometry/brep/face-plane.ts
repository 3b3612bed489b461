import type { Interval, Surface } from '../../../shared/document/exact';
import { gapBetween, surfacePoint } from '../points';
import { chooseGrid, type Grid, type GridLines, placeInLines } from '../tessellation/grid';

/** How wide a cell is drawn in a direction along which the surface does not bend. */
const FLAT_WIDTH = 0.15;

function flatGrid(surface: Surface, rangeU: Interval, rangeV: Interval): Grid {
  const origin = surfacePoint(surface, rangeU[0], rangeV[0]);
  const lines = (values: Interval, u: number, v: number): GridLines => {
    return { values, creases: [], need: 0, length: gapBetween(origin, surfacePoint(surface, u, v)) };
  };
  return { u: lines(rangeU, rangeU[1], rangeV[0]), v: lines(rangeV, rangeU[0], rangeV[1]), isFolded: false };
}

/**
 * The plane in which a face is triangulated. It is the parameter plane, stretched so that a unit step bends the surface
 * by about the tolerance in either direction: Delaunay triangles there are long only where the surface is straight.
 */
export class FacePlane {
  readonly isFlat: boolean;
  readonly isFolded: boolean;
  readonly fault: string | undefined;
  readonly lines: [GridLines, GridLines];
  /** By axis, the share of the tolerance that one cell uses up, and the width of a cell in the plane. */
  readonly fills: number[];
  readonly widths: number[];

  constructor(surface: Surface, rangeU: Interval, rangeV: Interval, deviation: number, noise: number) {
    this.isFlat = surface.form.type === 'plane';
    const grid = this.isFlat
      ? flatGrid(surface, rangeU, rangeV)
      : chooseGrid(surface, rangeU, rangeV, deviation, noise);
    this.fault = grid.fault;
    this.isFolded = grid.isFolded;
    this.lines = [grid.u, grid.v];
    this.fills = this.lines.map(({ need, values }) => Math.min(1, need / (values.length - 1)));
    const lengths = this.lines.map(({ length, values }) => length / (values.length - 1));
    const longest = Math.max(...lengths);
    this.widths = this.fills.map((fill, axis) => Math.max(fill, (FLAT_WIDTH * lengths[axis]) / longest || 1, 1e-5));
  }

  /** In cells. */
  place(axis: number, value: number): number {
    return placeInLines(this.lines[axis].values, value);
  }

  /** Whether the grid, which was made for an earlier outline, still reaches far enough. */
  covers(extent: Interval[]): boolean {
    return extent.every(([low, high], axis) => {
      return this.place(axis, low) > -0.2 && this.place(axis, high) < this.lines[axis].values.length - 0.8;
    });
  }

  /** How many segments the surface needs between two places, going by the grid. */
  need(from: readonly number[], to: readonly number[]): number {
    const along = (axis: number): number => Math.abs(this.place(axis, to[axis]) - this.place(axis, from[axis]));
    return Math.max(along(0) * this.fills[0], along(1) * this.fills[1]);
  }
}
