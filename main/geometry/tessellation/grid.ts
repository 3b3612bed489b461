import type { Interval, Surface } from '../../../shared/document/exact';
import { groupDigits } from '../../../shared/numbers';
import { type Division, divide } from './division';
import { measureGrid } from './grid-needs';
import { breaksWithin, Probes } from './probes';

/** Bounds the work on one surface. Those of high degree, which are slow to evaluate, get fewer. */
const MOST_CELLS = 1_000_000;
const MOST_ROUNDS = 6;
/**
 * Across a fold the normals never come within any angle, and a fold may cross every line of the grid. A surface that
 * turns more than a smooth one could is taken to have one, and turning then gets the smaller allowance.
 */
const TURNS_PER_SPAN = 128;
const TURNS_PER_FOLDED_SPAN = 6;
/** Turning that goes on and on in steps this much shorter than the deviation is noise in the control points. */
const RIPPLES_PER_DEVIATION = 30;

export interface GridLines extends Division {
  /** The segments that the direction needs, before rounding up: 0 along a cylinder. */
  need: number;
  /** The longest way across the surface in this direction. */
  length: number;
}

/** Lines of constant u and v whose cells, cut along either diagonal, stay within the deviation and the angle. */
export interface Grid {
  u: GridLines;
  v: GridLines;
  /** Whether the surface folds over or ripples, so that the angle is not kept. */
  isFolded: boolean;
  /** Set if a limit made it coarser than that. */
  fault?: string;
}

interface Fineness {
  deviation: number;
  noise: number;
}

function degreesOf({ form }: Surface): [number, number] | undefined {
  if (form.type === 'spline') return [form.spline.u.degree, form.spline.v.degree];
  if (form.type === 'bezier-triangle') return [form.triangle.degree, form.triangle.degree];
  return undefined;
}

function stepsPerSpan(surface: Surface, degree: number | undefined, spans: number, turns: number): number {
  if (degree !== undefined) return Math.ceil((degree + 1) / 2);
  const least = surface.form.type === 'other' ? Math.max(2, Math.ceil(6 / spans)) : 2;
  return Math.max(least, Math.min(Math.ceil((6.9 * turns) / spans), 1000));
}

function firstProbes(surface: Surface, rangeU: Interval, rangeV: Interval, mostCells: number): [Probes, Probes] {
  const degrees = degreesOf(surface);
  const turnsU = (rangeU[1] - rangeU[0]) / (surface.periodU ?? Infinity);
  const turnsV = (rangeV[1] - rangeV[0]) / (surface.periodV ?? Infinity);
  let breaksU = breaksWithin(surface.breaksU, rangeU, mostCells);
  let breaksV = breaksWithin(surface.breaksV, rangeV, mostCells);
  const stepsU = stepsPerSpan(surface, degrees?.[0], breaksU.length + 1, turnsU);
  const stepsV = stepsPerSpan(surface, degrees?.[1], breaksV.length + 1, turnsV);
  const mostSpans = Math.max(1, (4 * mostCells) / (stepsU + 1) / (stepsV + 1));
  while ((breaksU.length + 1) * (breaksV.length + 1) > mostSpans) {
    if (breaksU.length > breaksV.length) breaksU = breaksWithin(breaksU, rangeU, breaksU.length - 1);
    else breaksV = breaksWithin(breaksV, rangeV, breaksV.length - 1);
  }
  return [new Probes(rangeU, breaksU, stepsU), new Probes(rangeV, breaksV, stepsV)];
}

function linesOf(probes: Probes, most: number): GridLines {
  const { values, creases } = divide(probes, most, true);
  return { values, creases, need: probes.totalNeed(), length: probes.totalLength() };
}

/** The turning that a direction should be allowed for each span, given what it was found to do. */
function turnsToAllow(probes: Probes, period: number | undefined, { deviation, noise }: Fineness): number {
  const turns = (probes.interval[1] - probes.interval[0]) / (period ?? Infinity);
  const length = probes.totalLength();
  const mostTurning = Math.min(200 + (RIPPLES_PER_DEVIATION * length) / deviation, 48 + length / noise);
  if (probes.turnNeed(true) > mostTurning) return 0;
  const isFolded = probes.turnNeed(false) > 20 + 8 * probes.spanCount + 24 * turns;
  return (isFolded ? TURNS_PER_FOLDED_SPAN : TURNS_PER_SPAN) * Math.max(1, (4 * turns) / probes.spanCount);
}

/** Measures on ever finer probes, and starts again whenever the allowance for turning has to drop. */
function probe(
  surface: Surface,
  rangeU: Interval,
  rangeV: Interval,
  fineness: Fineness,
  mostCells: number,
): [Probes, Probes] {
  const periods = [surface.periodU, surface.periodV];
  let both = firstProbes(surface, rangeU, rangeV, mostCells);
  let allowances = both.map((probes, axis) => turnsToAllow(probes, periods[axis], fineness));
  for (let round = 0; ; round++) {
    const [alongU, alongV] = both;
    [alongU.mostTurns, alongV.mostTurns] = allowances;
    alongU.shortest = alongV.shortest = surface.invert ? 0 : fineness.noise;
    measureGrid(surface, alongU, alongV, fineness.deviation);
    for (const probes of both) probes.dropNoisyCreases();
    allowances = both.map((probes, axis) => Math.min(probes.mostTurns, turnsToAllow(probes, periods[axis], fineness)));
    if (allowances[0] < alongU.mostTurns || allowances[1] < alongV.mostTurns) {
      both = firstProbes(surface, rangeU, rangeV, mostCells);
      allowances = allowances.map((allowance) => Math.min(allowance, 4 * TURNS_PER_FOLDED_SPAN));
      round = -1;
      continue;
    }
    const cells = alongU.refinedCount() * alongV.refinedCount();
    if (cells === alongU.stepCount * alongV.stepCount || cells > mostCells || round === MOST_ROUNDS) return both;
    alongU.refine();
    alongV.refine();
  }
}

/** `noise` is the size of the errors that the file admits to. */
export function chooseGrid(
  surface: Surface,
  rangeU: Interval,
  rangeV: Interval,
  deviation: number,
  noise: number = 0,
): Grid {
  const [degreeU, degreeV] = degreesOf(surface) ?? [0, 0];
  const mostCells = Math.floor(MOST_CELLS / Math.max(1, ((degreeU + 1) * (degreeV + 1)) / 36));
  const [alongU, alongV] = probe(surface, rangeU, rangeV, { deviation, noise }, mostCells);
  const needU = Math.min(Math.max(1, alongU.totalNeed()), 1e12);
  const needV = Math.min(Math.max(1, alongV.totalNeed()), 1e12);
  const isFolded = alongU.mostTurns < TURNS_PER_SPAN;
  if (needU * needV <= mostCells) return { u: linesOf(alongU, Infinity), v: linesOf(alongV, Infinity), isFolded };
  // A mesh that misses the deviation anyway need not be a huge one.
  const cells = mostCells / 16;
  const mostU = Math.min(cells, Math.max(1, Math.sqrt((cells * needU) / needV)));
  const fault = `the surface needs more than the limit of ${groupDigits(2 * mostCells)} triangles for this deviation`;
  return { u: linesOf(alongU, mostU), v: linesOf(alongV, cells / mostU), isFolded, fault };
}

/** The number of the cell that `value` lies in, with the fraction of the way through it. The outer cells reach on. */
export function placeInLines(lines: readonly number[], value: number): number {
  let low = 0;
  let high = lines.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lines[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low + (value - lines[low]) / (lines[low + 1] - lines[low]);
}

/** The inverse of `placeInLines`. */
export function valueInLines(lines: readonly number[], place: number): number {
  const cell = Math.max(0, Math.min(Math.floor(place), lines.length - 2));
  return lines[cell] + (place - cell) * (lines[cell + 1] - lines[cell]);
}
