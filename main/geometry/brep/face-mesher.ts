import type { Vec3 } from '../../../shared/document/scene';
import { gapBetween } from '../points';
import { pointAndNormal } from '../surfaces/normal';
import { OVER_BUDGET } from '../tessellation/accuracy';
import { valueInLines } from '../tessellation/grid';
import type { SurfaceMesh } from '../tessellation/surface-mesh';
import type { Chart } from './chart';
import { NO_AREA, writeFace, writeThinFace } from './face-output';
import { FacePlane } from './face-plane';
import { Frame, type Stretch } from './frame';
import type { Chain } from './loops';
import { askToSplit, type Corner, extentOf, type Side } from './outline';
import { Refinement } from './refine';
import { Region } from './region';
import { chooseSeam, cutAlongSeam } from './seams';
import { mergeRepeatedCorners, partCoincidentLoops, withoutSeamEdges } from './tidy';
import { measureStrays, traceChain } from './trace';

/** A side that the surface needs more segments along than this is split. */
const MOST_NEED = 1.25;
/** The second and third are for when the triangulation fails on points that are all but in line. */
const SHAKES = [1e-6, 3e-6, 3e-5];
/** Stored tolerances are optimistic: edges of sound files lie up to this many of them from their surfaces. */
const TOLERANCES_ALLOWED = 5;

const NO_PART = 'its loops enclose no part of its surface';
/** Beyond this, loops on a free-form surface cross because their projection jumps about, not for want of samples. */
const MOST_CROSSINGS = 100;
const TANGLED = 'its loops are too tangled to triangulate';

const sample = new Float64Array(6);

/** Meshes one trimmed face. `layOut` may ask edges for more samples, and runs again when they have changed. */
export class FaceMesher {
  private sides: Side[] = [];
  private plane: FacePlane | undefined;
  private readonly seams: (number | undefined)[] = [undefined, undefined];
  /** The ends of the sides that need no second look. */
  private readonly approved: Map<Vec3, Vec3> = new Map();
  private gap: number = 0;
  private excess: number = 0;
  private borderError: number = 0;
  private fault: string | undefined;

  constructor(
    readonly chart: Chart,
    readonly chains: Chain[],
    private readonly tolerance: number,
    private readonly deviation: number,
    private readonly formatLength: (length: number) => string,
    private readonly innerPoint?: Vec3,
  ) {}

  /** A face whose edges lie off it misses the deviation anyway, and is meshed no finer than they fit. */
  private get accuracy(): number {
    return Math.max(this.deviation, Math.min(this.gap, this.tolerance));
  }

  /** Beyond this, its loops are in the wrong place, and more points do not help. */
  private get allowance(): number {
    return Math.max(this.deviation, TOLERANCES_ALLOWED * this.tolerance);
  }

  /** Nothing shorter is split for the angle's sake: on a free-form surface, it would follow the rounding of the file. */
  private get shortest(): number {
    return Math.max(this.accuracy / 2, this.chart.base.invert ? 0 : this.tolerance);
  }

  /** The size of its grid, which is a measure of the work that it takes. */
  get cellCount(): number {
    return this.plane?.lines.reduce((product, { values }) => product * (values.length - 1), 1) ?? 0;
  }

  measureStrays(chain: Chain): void {
    measureStrays(chain, this.chart, Math.min(this.tolerance, this.deviation));
  }

  layOut(): void {
    this.sides = [];
    this.fault = this.findSides();
    this.borderError = 0;
    if (this.fault || this.excess > this.allowance) return;
    const crossings = new Region(this.plane!, this.sides, SHAKES[0]).crossings();
    if (!crossings || (!this.chart.base.invert && crossings.length > MOST_CROSSINGS)) return;
    for (const side of this.plane!.isFlat ? [] : this.sides) this.review(side);
    for (const { first, second } of crossings) {
      for (const side of [this.sides[first], this.sides[second]]) {
        const isStraight = this.plane!.isFlat && side.along?.path.curve.form.type === 'line';
        if (!isStraight && gapBetween(side.from.point, side.to.point) > 2 * this.tolerance) askToSplit(side, 0.5);
      }
    }
  }

  private findSides(): string | undefined {
    const { chart } = this;
    const traces = this.chains.map((chain) => traceChain(chain, chart, Math.min(this.tolerance, this.deviation)));
    for (const { sides } of traces) if (sides.length < 3) for (const side of sides) askToSplit(side, 0.5);
    this.gap = traces.reduce((most, { gap }) => Math.max(most, gap), 0);
    this.excess = traces.reduce((most, { excess }) => Math.max(most, excess), 0);
    let sides = traces.flatMap((trace) => trace.sides);
    if (!Number.isFinite(this.gap)) return 'its surface is not finite';
    if (traces.length === 2) partCoincidentLoops(traces[1].sides, sides, chart.periods);
    if (chart.periods[0] || chart.periods[1]) sides = withoutSeamEdges(sides);
    sides = mergeRepeatedCorners(sides, chart.periods);
    chart.periods.forEach((period, axis) => {
      if (!period) return;
      const own = Number.isFinite(chart.ranges[axis][0]) ? chart.ranges[axis][0] : 0;
      this.seams[axis] ??= chooseSeam(sides, axis, own, period, !chart.base.invert);
      cutAlongSeam(sides, axis, this.seams[axis], period);
    });
    const frame =
      chart.poles.length > 0 || chart.periods.some(Boolean) ? new Frame(chart, sides, this.seams) : undefined;
    const stretches = frame ? frame.close(this.innerPoint) : [];
    if (!stretches) return NO_PART;
    const extent = extentOf([...sides, ...stretches]);
    if (!extent.every(([low, high]) => high > low && high - low < Infinity)) {
      this.plane = undefined;
      return NO_AREA;
    }
    if (!this.plane?.covers(extent))
      this.plane = new FacePlane(chart.surface, ...extent, this.accuracy, this.tolerance);
    this.sides = sides.concat(stretches.flatMap((stretch) => this.subdivide(stretch, frame!)));
    return undefined;
  }

  /** Both banks of a seam come out the same, since they are divided from the lower end. */
  private subdivide({ from, to, wall }: Stretch, frame: Frame): Side[] {
    const axis = 1 - wall.axis;
    const plane = this.plane!;
    const [start, end] = [plane.place(axis, from.uv[axis]), plane.place(axis, to.uv[axis])];
    const [low, width] = [Math.min(start, end), Math.abs(end - start)];
    const pieces = Math.ceil(width - 0.01);
    const inner: Corner[] = [];
    for (let i = 1; i < pieces; i++) {
      const value = valueInLines(plane.lines[axis].values, low + (width * i) / pieces);
      inner.push(frame.cornerAt(axis === 0 ? [value, wall.value] : [wall.value, value]));
    }
    const corners = [from, ...(start < end ? inner : inner.reverse()), to];
    return corners.slice(1).map((corner, i) => ({ from: corners[i], to: corner, sense: 1 }));
  }

  /** Asks for a side to be split if the surface beside it bends or twists more than the edge does. */
  private review(side: Side): void {
    const { from, to, along } = side;
    const length = gapBetween(from.point, to.point);
    const { accuracy, shortest } = this;
    if (!along || length < accuracy / 2 || this.approved.get(from.point) === to.point) return;
    const { surface, poles } = this.chart;
    const u = (from.uv[0] + (from.offset?.[0] ?? 0) + to.uv[0] + (to.offset?.[0] ?? 0)) / 2;
    pointAndNormal(surface, u, (from.uv[1] + (from.offset?.[1] ?? 0) + to.uv[1] + (to.offset?.[1] ?? 0)) / 2, sample);
    let height = 0;
    for (let k = 0; k < 3; k++) height += sample[3 + k] * (sample[k] - (from.point[k] + to.point[k]) / 2);
    const error = Math.min(Math.abs(height), length / 2 + this.gap);
    const need = length < shortest ? 0 : this.plane!.need(from.uv, to.uv);
    if (need <= MOST_NEED && error <= (this.gap > this.deviation ? accuracy + this.gap : accuracy)) {
      this.approved.set(from.point, to.point);
      return;
    }
    this.borderError = Math.max(this.borderError, error);
    // Near a pole the need gathers in one spot, which several rounds home in on.
    const pieces = Math.max(
      2,
      Math.min(Math.ceil(need / 1.1), Math.floor(length / shortest), poles.length > 0 ? 6 : 64),
    );
    for (let i = 1; i < pieces; i++) askToSplit(side, i / pieces);
  }

  /** Returns why the face is missing, strays or does not follow its loops, if it does. */
  build(into: SurfaceMesh): string | undefined {
    const fault = this.triangulate(into);
    if (fault !== NO_AREA && fault !== NO_PART && fault !== TANGLED) return fault;
    const width = writeThinFace(into, this.chart, this.chains, Math.max(this.deviation, this.tolerance));
    return width <= this.deviation ? this.gapFault() : fault;
  }

  private gapFault(): string | undefined {
    return this.gap > this.deviation ? `an edge lies ${this.formatLength(this.gap)} from its surface` : undefined;
  }

  private triangulate(into: SurfaceMesh): string | undefined {
    const { plane, deviation } = this;
    if (this.fault || !plane) return this.fault;
    for (const shake of SHAKES) {
      const region = new Region(plane, this.sides, shake);
      const crossings = region.crossings();
      if (!crossings) break;
      const depth = crossings.reduce((most, crossing) => Math.max(most, region.depthOf(crossing)), 0);
      region.untangle(crossings);
      region.seed();
      if (region.pointCount > into.budget.remaining) return OVER_BUDGET;
      const refinement = new Refinement(region, this.chart.surface, {
        deviation: this.accuracy,
        shortest: this.shortest,
        countsGaps: this.gap <= deviation,
      });
      const triangulation = refinement.run(Math.max(this.excess, depth) > this.allowance);
      if (!triangulation) continue;
      const written = writeFace(into, this.chart, region, triangulation, refinement.samples);
      if (written || plane.fault) return written ?? plane.fault;
      if (this.gap > deviation) return this.gapFault();
      if (depth > deviation) return 'its loops cross';
      const error = Math.max(refinement.error, this.borderError);
      return error <= deviation ? undefined : `its mesh strays ${this.formatLength(error)} from its surface`;
    }
    return TANGLED;
  }
}
