/** Decides where an untrimmed patch is sampled. Its borders depend on the border curves alone, so neighbours agree. */
import type { Interval, Surface } from '../../../shared/document/exact';
import { IsoCurve } from '../curves/on-surface';
import { CollapsedTriangle } from '../surfaces/collapsed-triangle';
import { MAX_ANGLE } from './accuracy';
import { chooseGrid, type GridLines, placeInLines } from './grid';
import { divideCurve } from './sample-curve';
import { distanceAt } from './steps';

/** A border segment that passes more cells of the grid than this is split, as a twisted patch needs. */
const MOST_CELLS_PER_SEGMENT = 1.06;

export interface Border {
  /** Rising parameters along it. */
  values: number[];
  /** Whether it is a single point. */
  isCollapsed: boolean;
}

/** A part of a patch without creases. */
export interface Panel {
  us: number[];
  vs: number[];
  /** At the lowest v, the highest v, the lowest u and the highest u. */
  borders: Border[];
}

export interface PatchPlan {
  surface: Surface;
  panels: Panel[];
  shared?: SharedBorders;
  fault?: string;
}

/** Lets the patches of one model agree on how they split a border segment further, so that they meet vertex to vertex. */
export class SharedBorders {
  private readonly pieces: Map<number, number> = new Map();

  constructor(private readonly deviation: number) {}

  /** By the middle of the segment. Segments that collide are merely split more than they need. */
  private keyOf(ends: ArrayLike<number>): number {
    let key = 0;
    for (let k = 0; k < 3; k++) {
      key =
        Math.imul(key ^ (key >>> 15), 0x2c1b3c6d) + Math.floor((4 * (ends[k] + ends[3 + k])) / this.deviation + 0.377);
    }
    return key & 0x3fffffff;
  }

  /** `ends` holds the two points of the segment. */
  ask(ends: ArrayLike<number>, pieces: number): void {
    const key = this.keyOf(ends);
    if (pieces > (this.pieces.get(key) ?? 1)) this.pieces.set(key, pieces);
  }

  agreed(ends: ArrayLike<number>): number {
    return this.pieces.get(this.keyOf(ends)) ?? 1;
  }
}

export function piecesForGrid(lines: number[], from: number, to: number): number {
  return Math.ceil((placeInLines(lines, to) - placeInLines(lines, from)) / MOST_CELLS_PER_SEGMENT - 1e-6) || 1;
}

const point = new Float64Array(3);
const ends = new Float64Array(6);

function loadEnds(curve: IsoCurve, from: number, to: number): Float64Array {
  curve.evaluate(to, 0, point);
  curve.evaluate(from, 0, ends);
  for (let k = 0; k < 3; k++) ends[3 + k] = point[k];
  return ends;
}

function planBorder(curve: IsoCurve, lines: number[], size: number, deviation: number, shared?: SharedBorders): Border {
  const [low, high] = curve.domain;
  const staysPut = (to: number): boolean => distanceAt(loadEnds(curve, low, to), 0, ends, 3) <= 1e-6 * size;
  if (staysPut(high) && staysPut(low + 0.382 * (high - low))) return { values: lines, isCollapsed: true };
  // As fine as a grid that is curved both ways, whose diagonals use up the whole of the tolerances.
  const { values } = divideCurve(curve, curve.domain, deviation / 2, MAX_ANGLE / 1.5);
  for (let i = 1; shared && i < values.length; i++) {
    const pieces = piecesForGrid(lines, values[i - 1], values[i]);
    if (pieces > 1) shared.ask(loadEnds(curve, values[i - 1], values[i]), pieces);
  }
  return { values, isCollapsed: false };
}

function splitAtCreases({ values, creases }: GridLines): number[][] {
  if (creases.length === 0) return [values];
  const parts: number[][] = [[]];
  for (const value of values) {
    parts[parts.length - 1].push(value);
    if (value === creases[parts.length - 1]) parts.push([value]);
  }
  return parts;
}

/** The last value, or just short of it where the next span would be evaluated there. */
export function upperEnd(values: number[], domain: Interval): number {
  const last = values[values.length - 1];
  return last === domain[1] ? last : last - Math.max(1e-13 * (last - values[0]), 4e-16 * Math.abs(last));
}

/** Plan every patch that uses `shared` before building any of them. */
export function planPatch(surface: Surface, deviation: number, shared?: SharedBorders): PatchPlan {
  const square = surface.form.type === 'bezier-triangle' ? new CollapsedTriangle(surface) : surface;
  const { domainU, domainV } = square;
  const area = (domainU[1] - domainU[0]) * (domainV[1] - domainV[0]);
  if (!Number.isFinite(area)) return { surface, panels: [], fault: 'the surface has no bounds' };
  if (!(area > 0 && domainU[1] > domainU[0]))
    return { surface, panels: [], fault: 'the domain of the surface is empty' };
  const grid = chooseGrid(square, domainU, domainV, deviation);
  const size = Math.max(grid.u.length, grid.v.length);
  const panels: Panel[] = [];
  const rows = splitAtCreases(grid.v);
  for (const us of splitAtCreases(grid.u)) {
    for (const vs of rows) {
      const borders: Border[] = [];
      for (let side = 0; side < 4; side++) {
        const along = side < 2 ? us : vs;
        const across = side < 2 ? vs : us;
        const constant = across[side & 1 ? across.length - 1 : 0];
        const curve = new IsoCurve(square, side >> 1, constant, [along[0], along[along.length - 1]]);
        borders.push(planBorder(curve, along, size, grid.fault ? Math.max(deviation, size / 1e5) : deviation, shared));
      }
      panels.push({ us, vs, borders });
    }
  }
  return { surface, panels, shared, fault: grid.fault };
}
