import type { Curve, Interval } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { segment } from '../curves/conics';
import { curveOnSurface } from '../curves/on-surface';
import { nearestParameter } from '../curves/projection';
import { curvePoint, gapBetween, pointBetween, shareAlong } from '../points';
import { sampleCurve, withoutSamples, type CurveSamples } from '../tessellation/sample-curve';
import type { BrepBody, BrepCoedge, BrepEdge, BrepFace } from './body';

/** Faces may not add samples beyond this many. */
const MOST_POINTS = 250_000;
/** Of a segment of an edge that is moved. */
const MOST_HALVINGS = 3;
/** A sound edge goes round a closed curve once at most. */
const MOST_TURNS = 16;

/** The one polyline of an edge, which all its faces share. A point is the same object wherever it is used. */
export class EdgePath {
  parameters: number[] = [];
  points: Vec3[] = [];
  /** The farthest that a face has found one of the inner points to lie from its surface. */
  stray: number = 0;
  /** How far the curve ends from the points that the ends of the path are pinned to. */
  endGap: number = 0;
  private asked: number[] = [];
  private deviation: number = 0;
  private angle: number = 0;
  private pull: ((point: Vec3) => Vec3) | undefined;

  constructor(
    public curve: Curve,
    /** From the start to the end; it may fall. */
    public interval: Interval,
    readonly ends: [Vec3, Vec3],
    readonly tolerance: number,
    /** The coedge whose curve in the parameter plane defines the edge, if one does. */
    readonly source?: BrepCoedge,
  ) {}

  /** Whether the edge is no more than a point, as at the tip of a cone. */
  isPoint(deviation: number = Infinity): boolean {
    const [start, end] = this.ends;
    const noise = 1e-12 * (Math.abs(start[0]) + Math.abs(start[1]) + Math.abs(start[2]));
    const reach = start === end ? Math.max(noise, Math.min(this.tolerance, deviation)) : noise;
    if (gapBetween(start, end) > reach) return false;
    const [low, high] = this.interval;
    const first = curvePoint(this.curve, low);
    // At irrational shares, which no whole number of turns brings back to the start.
    return [Math.SQRT1_2 / 2, Math.SQRT1_2].every(
      (share) => gapBetween(first, curvePoint(this.curve, low + share * (high - low))) <= reach,
    );
  }

  /** Returns why the curve cannot be followed, if so; the path is then only its ends. */
  sample(deviation: number, angle: number): string | undefined {
    this.deviation = deviation;
    this.angle = angle;
    const { parameters, positions, fault } = this.curveSamples();
    this.parameters = fault ? [...this.interval] : Array.from(parameters);
    this.points = this.parameters.map((_, i) => [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]]);
    this.endGap = Math.max(gapBetween(this.points[0], this.ends[0]), gapBetween(this.points.at(-1)!, this.ends[1]));
    this.points[0] = this.ends[0];
    this.points[this.points.length - 1] = this.ends[1];
    return fault;
  }

  private curveSamples(): CurveSamples {
    const { curve, interval } = this;
    if (Math.abs(interval[1] - interval[0]) > MOST_TURNS * (curve.period || Infinity))
      return withoutSamples(`it goes round its closed curve more than the limit of ${MOST_TURNS} times`);
    return sampleCurve(curve, this.deviation, interval, this.angle);
  }

  /** From now on the edge runs along the whole of another curve. */
  reroute(curve: Curve): void {
    this.curve = curve;
    this.interval = curve.domain;
    this.sample(this.deviation, this.angle);
  }

  /** From now on the edge runs where `pull` takes the points of its curve, as it has done with the `inner` ones. */
  move(pull: (point: Vec3) => Vec3, inner: Vec3[]): void {
    this.pull = pull;
    this.points = [this.ends[0], ...inner, this.ends[1]];
    const { parameters, points } = this;
    this.parameters = [parameters[0]];
    this.points = [points[0]];
    for (let i = 1; i < points.length; i++) this.extendTo(parameters[i], points[i], MOST_HALVINGS);
  }

  /** Appends a point, after any that are needed to keep the way there within the deviation. */
  private extendTo(t: number, to: Vec3, halvings: number): void {
    const from = this.points[this.points.length - 1];
    const half = (this.parameters[this.parameters.length - 1] + t) / 2;
    const middle = halvings > 0 ? this.pointAt(half) : from;
    if (gapBetween(middle, pointBetween(from, to, shareAlong(from, to, middle))) > this.deviation) {
      this.extendTo(half, middle, halvings - 1);
      return this.extendTo(t, to, halvings - 1);
    }
    this.parameters.push(t);
    this.points.push(to);
  }

  private pointAt(t: number): Vec3 {
    const point = curvePoint(this.curve, t);
    return this.pull ? this.pull(point) : point;
  }

  /** Asks for one more sample, `share` of the way along a segment. */
  ask(segmentIndex: number, share: number): void {
    this.asked.push(segmentIndex + share);
  }

  /** Adds the samples that were asked for, and tells whether there were any. */
  grant(): boolean {
    const places = this.asked.sort((a, b) => a - b);
    this.asked = [];
    if (places.length === 0 || this.points.length + places.length > MOST_POINTS) return false;
    const { parameters, points } = this;
    this.parameters = [];
    this.points = [];
    for (let i = 0, next = 0; i < points.length; i++) {
      this.parameters.push(parameters[i]);
      this.points.push(points[i]);
      for (let last = i; next < places.length && places[next] < i + 1; next++) {
        if (places[next] - last < 0.01) continue;
        last = places[next];
        const t = parameters[i] + (last - i) * (parameters[i + 1] - parameters[i]);
        const point = this.pointAt(t);
        if (!Number.isFinite(point[0] + point[1] + point[2])) continue;
        this.parameters.push(t);
        this.points.push(point);
      }
    }
    return true;
  }
}

/** The part of the curve from one vertex to the other. */
function intervalBetween(curve: Curve, start: Vec3, end: Vec3, tolerance: number): Interval {
  const [low, high] = curve.domain;
  if (Number.isFinite(high - low)) {
    const [first, last] = [curvePoint(curve, low), curvePoint(curve, high)];
    if (Math.max(gapBetween(first, start), gapBetween(last, end)) <= tolerance) return curve.domain;
  }
  const from = nearestParameter(curve, start);
  const to = start === end ? from : nearestParameter(curve, end);
  const { period } = curve;
  if (period) return [from, to + period * (Math.floor((from - to) / period) + 1)];
  if (from < to || !Number.isFinite(high - low)) return [from, to];
  // On a closed curve, a vertex at the joint is found at either end.
  const isAt = (t: number, vertex: Vec3): boolean => gapBetween(curvePoint(curve, t), vertex) <= 10 * tolerance;
  if (start === end) return isAt(low, curvePoint(curve, high)) ? curve.domain : [from, to];
  return isAt(low, start) ? [low, to] : isAt(high, end) ? [from, high] : [from, to];
}

function pathOf(body: BrepBody, edge: BrepEdge, curve: Curve, source?: BrepCoedge): EdgePath | undefined {
  const tolerance = Math.max(body.tolerance, edge.tolerance ?? 0);
  const start: Vec3 | undefined = body.vertices[edge.start ?? -1];
  const end: Vec3 | undefined = body.vertices[edge.end ?? -1];
  let interval = source ? curve.domain : edge.interval;
  interval ??= start && end ? intervalBetween(curve, start, end, tolerance) : curve.domain;
  let [first, last] = [curvePoint(curve, interval[0]), curvePoint(curve, interval[1])];
  const miss = (a: Vec3, b: Vec3): number => (start ? gapBetween(a, start) : 0) + (end ? gapBetween(b, end) : 0);
  if (miss(last, first) < miss(first, last) / 2 && start !== end) {
    interval = [interval[1], interval[0]];
    [first, last] = [last, first];
  }
  const ends: [Vec3, Vec3] = [start ?? first, end ?? last];
  const isFinite = Number.isFinite([...interval, ...ends[0], ...ends[1]].reduce((sum, value) => sum + value));
  return isFinite ? new EdgePath(curve, interval, ends, tolerance, source) : undefined;
}

/** A path for each edge that has a place in space. The others, and those that are guessed, get a fault. */
export function edgePaths(body: BrepBody, faults: Map<number, string>): (EdgePath | undefined)[] {
  const sources = new Map<number, { face: BrepFace; coedge: BrepCoedge }>();
  for (const face of body.faces) {
    for (const { coedges } of face.surface ? face.loops : []) {
      for (const coedge of coedges)
        if (coedge.uvCurve && !sources.has(coedge.edge)) sources.set(coedge.edge, { face, coedge });
    }
  }
  return body.edges.map((edge, index) => {
    const source = edge.curve ? undefined : sources.get(index);
    const curve = source ? curveOnSurface(source.coedge.uvCurve!, source.face.surface!) : edge.curve;
    const path = curve && pathOf(body, edge, curve, source?.coedge);
    if (path) return path;
    const [start, end] = [body.vertices[edge.start ?? -1], body.vertices[edge.end ?? -1]];
    if (curve || !start || start !== end) faults.set(index, curve ? 'the curve is not finite' : 'it has no curve');
    return start && end ? pathOf(body, { ...edge, interval: [0, 1] }, segment(start, end)) : undefined;
  });
}
