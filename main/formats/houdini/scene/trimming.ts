/** From a surface's trim regions to closed loops under the even-odd rule. */
import { lastAtOrBefore } from '../../../../shared/binary-search';
import type { Curve, Interval, Surface } from '../../../../shared/document/exact';
import { fromAxes } from '../../../../shared/matrix';
import { segment } from '../../../geometry/curves/conics';
import { reparameteriseCurve, reverseCurve, transformCurve } from '../../../geometry/curves/wrappers';
import type { Profiles, TrimRegion } from '../model/shapes';
import { curveNet, shapeFrom } from './splines';

/** Houdini's (U, V) is the kernel's (v, u). */
const SWAP = fromAxes([0, 1, 0], [1, 0, 0], [0, 0, 1], [0, 0, 0]);
/** As a share of the domain: how near counts as touching. */
const TOUCH = 1e-4;
const SAMPLES_PER_SPAN = 8;
const MOST_SAMPLES = 2 ** 22;

/** A position with the domain scaled to the unit square, in Houdini's U and V. */
type Spot = [number, number];

interface Chain {
  curves: Curve[];
  spots: Spot[];
}

/** A profile in the kernel's parameter plane, or why there is none. */
export function profileCurve({ curves }: Profiles, profile: number): Curve | string {
  if (curves.primitives.isBroken(profile)) return 'it could not be read';
  const curve = shapeFrom(curveNet(curves, profile), curves, profile);
  return typeof curve === 'string' ? curve : transformCurve(curve, SWAP);
}

/** The parameters at which a curve is looked at: its breaks, and evenly between them. */
export function coarseParameters({ domain, breaks = [] }: Curve, perSpan: number = SAMPLES_PER_SPAN): number[] {
  const ends = [domain[0], ...Array.from(breaks), domain[1]];
  const between = (start: number, i: number): number[] =>
    Array.from({ length: perSpan }, (_, k) => start + ((ends[i + 1] - start) * k) / perSpan);
  return [...ends.slice(0, -1).flatMap(between), domain[1]];
}

/** The loops, or why there are none. */
export function trimLoops(profiles: Profiles, surface: Surface): Curve[][] | string {
  const plane = new Plane(surface);
  const chains: Chain[] = [];
  let samples = 0;
  for (const { pieces } of profiles.regions) {
    const curves: Curve[] = [];
    for (const piece of pieces) {
      const curve = pieceCurve(profiles, piece);
      if (typeof curve === 'string') return `its profile ${piece.profile} is faulty: ${curve}`;
      samples += SAMPLES_PER_SPAN * profiles.curves.primitives.verticesOf(piece.profile).length;
      if (samples > MOST_SAMPLES) return `its trim regions need more than the limit of ${MOST_SAMPLES} samples`;
      if (curve.domain[0] < curve.domain[1]) curves.push(curve);
    }
    if (curves.length > 0) chains.push(plane.chainOf(curves));
  }
  const cuts = chains.filter(isCut);
  const closed = chains.filter((chain) => !isCut(chain));
  const loops = [...closed.map((chain) => chain.curves), ...joinAlongBorder(cuts, plane)];
  const keepsOutside = cuts.length === 0 && areAllHoles(closed);
  return keepsOutside !== (profiles.trimLevel % 2 !== 0) ? [plane.border(), ...loops] : loops;
}

function pieceCurve(profiles: Profiles, { profile, start, end }: TrimRegion['pieces'][number]): Curve | string {
  const curve = profileCurve(profiles, profile);
  if (typeof curve === 'string') return curve;
  const [first, last] = curve.domain;
  // A polygon runs from 0 to 1, unless the range shows that its vertices are being counted.
  const isUnit = !profiles.curves.primitives.shapeOf(profile) && Math.max(start, end) <= 1 + TOUCH;
  const clamp = (t: number): number => Math.max(first, Math.min(last, isUnit ? t * last : t));
  const part = reparameteriseCurve(curve, [clamp(Math.min(start, end)), clamp(Math.max(start, end))]);
  return start > end ? reverseCurve(part) : part;
}

class Plane {
  private readonly ranges: Interval[];

  constructor({ domainU, domainV }: Surface) {
    this.ranges = [domainV, domainU];
  }

  /** A chain that leaves the domain is pressed onto its border. */
  chainOf(curves: Curve[]): Chain {
    const out = new Float64Array(9);
    const spotsOf = (perSpan: number): Spot[] =>
      curves.flatMap((curve) =>
        coarseParameters(curve, perSpan).map((t) => {
          curve.evaluate(t, 0, out);
          return this.ranges.map(([low, high], k) => (out[1 - k] - low) / (high - low)) as Spot;
        }),
      );
    const spots = spotsOf(SAMPLES_PER_SPAN);
    if (spots.every((spot) => spot.every((x) => x >= -TOUCH && x <= 1 + TOUCH))) return { curves, spots };
    const fine = spots.length < 1000 ? spotsOf(8 * SAMPLES_PER_SPAN) : spots;
    const pressed = fine.map((spot) => spot.map((x) => Math.max(0, Math.min(1, x))) as Spot);
    return { curves: this.path(pressed), spots: pressed };
  }

  path(spots: Spot[]): Curve[] {
    const at = (spot: Spot, k: number): number => this.ranges[k][0] * (1 - spot[k]) + this.ranges[k][1] * spot[k];
    return spots.slice(1).flatMap((to, i) => {
      const from = spots[i];
      return from[0] === to[0] && from[1] === to[1]
        ? []
        : [segment([at(from, 1), at(from, 0), 0], [at(to, 1), at(to, 0), 0])];
    });
  }

  border(): Curve[] {
    return this.path([0, 1, 2, 3, 4].map(cornerAt));
  }
}

/** The corners of the unit square, counter-clockwise from the origin. */
function cornerAt(turn: number): Spot {
  return [(turn + 1) % 4 >= 2 ? 1 : 0, turn % 4 >= 2 ? 1 : 0];
}

/** How far round the border a spot is, from 0 to 4; NaN if it is not on it. */
function turnOf([u, v]: Spot): number {
  if (v < TOUCH) return Math.max(0, u);
  if (u > 1 - TOUCH) return 1 + v;
  if (v > 1 - TOUCH) return 3 - u;
  return u < TOUCH ? 4 - v : NaN;
}

/** An open chain with both ends on the border, which closes it. */
function isCut({ spots }: Chain): boolean {
  const [first, last] = [spots[0], spots[spots.length - 1]];
  return Math.hypot(first[0] - last[0], first[1] - last[1]) > TOUCH && turnOf(first) + turnOf(last) >= 0;
}

/** What lies to the left of a cut is kept, so each end leads counter-clockwise to the nearest start. */
function joinAlongBorder(cuts: Chain[], plane: Plane): Curve[][] {
  const waiting = cuts
    .map((chain) => ({ chain, turn: turnOf(chain.spots[0]), isUsed: false }))
    .sort((a, b) => a.turn - b.turn);
  const loops: Curve[][] = [];
  for (let cut of waiting) {
    const loop: Curve[][] = [];
    while (!cut.isUsed) {
      cut.isUsed = true;
      const { curves, spots } = cut.chain;
      const from = turnOf(spots[spots.length - 1]);
      const before = Math.max(
        0,
        lastAtOrBefore(waiting.length, (i) => waiting[i].turn, from - Number.EPSILON * 4),
      );
      cut = waiting[before].turn < from ? waiting[(before + 1) % waiting.length] : waiting[before];
      const walk = [spots[spots.length - 1]];
      for (let turn = Math.floor(from) + 1; turn < (cut.turn >= from ? cut.turn : cut.turn + 4); turn++)
        walk.push(cornerAt(turn));
      loop.push(curves, plane.path([...walk, cut.chain.spots[0]]));
    }
    if (loop.length > 0) loops.push(loop.flat());
  }
  return loops;
}

/** Clockwise loops with no outer one are holes in the whole surface, as in files of version 2. */
function areAllHoles(chains: Chain[]): boolean {
  const areas = chains.map(({ spots }) => signedArea(spots));
  if (!areas.every((area) => area < 0 && area > -0.99)) return false;
  const largest = chains[areas.reduce((best, area, i) => (area < areas[best] ? i : best), 0)];
  return !chains.slice(0, 64).some((chain) => chain !== largest && contains(largest.spots, chain.spots[0]));
}

function signedArea(spots: Spot[]): number {
  return spots.reduce((sum, [u, v], i) => sum + spots.at(i - 1)![0] * v - u * spots.at(i - 1)![1], 0) / 2;
}

function contains(spots: Spot[], [u, v]: Spot): boolean {
  return spots.reduce((isInside, [u1, v1], i) => {
    const [u0, v0] = spots.at(i - 1)!;
    return isInside !== (v0 > v !== v1 > v && u < u0 + ((u1 - u0) * (v - v0)) / (v1 - v0));
  }, false);
}
