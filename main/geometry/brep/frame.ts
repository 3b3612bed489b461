/**
 * Closes a face's border along seams and poles. The sides cut the rectangle of the parameter plane into two sets of
 * regions; walking round its frame finds the stretches that belong to the set that is the face.
 */
import type { Interval } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { nearestRepeat } from '../intervals';
import { surfacePoint } from '../points';
import type { Chart } from './chart';
import { type Corner, extentOf, type Side } from './outline';
import { copyAt } from './seams';

/** An end is where the surface's domain ends beyond the loops, and a void is where nothing lies beyond them. */
type WallKind = 'seam' | 'pole' | 'end' | 'void';

interface Wall {
  axis: number;
  end: number;
  value: number;
  kind: WallKind;
}

/** A stretch of the frame, counter-clockwise. */
export interface Stretch extends Side {
  wall: Wall;
}

/** Counter-clockwise, from the lowest v. */
const WALL_ORDER = [
  [1, 0],
  [0, 1],
  [1, 1],
  [0, 0],
];

function wallOf(chart: Chart, axis: number, end: number, seam: number | undefined, [low, high]: Interval): Wall {
  if (seam !== undefined) return { axis, end, kind: 'seam', value: seam + end * chart.periods[axis]! };
  const pole = chart.poles.find((candidate) => candidate.axis === axis && candidate.end === end);
  if (pole) return { axis, end, kind: 'pole', value: pole.value };
  const bound = chart.ranges[axis][end];
  const margin = 1e-3 * (high - low) + 1e-9 * (Math.abs(low) + Math.abs(high)) || 1;
  const beyond = end === 0 ? low - margin : high + margin;
  const hasRoom = Number.isFinite(bound) && !(end === 0 ? bound >= beyond : bound <= beyond);
  return hasRoom ? { axis, end, kind: 'end', value: bound } : { axis, end, kind: 'void', value: beyond };
}

export class Frame {
  private readonly walls: Wall[];
  /** For each corner on the frame, how many sides end there, and by how many more arrive than leave. */
  private readonly visits: Map<Corner, { count: number; arrivals: number }> = new Map();
  private readonly seamPoints: Map<string, Vec3> = new Map();

  constructor(
    private readonly chart: Chart,
    private readonly sides: Side[],
    seams: (number | undefined)[],
  ) {
    const extent = extentOf(sides);
    this.walls = WALL_ORDER.map(([axis, end]) => wallOf(chart, axis, end, seams[axis], extent[axis]));
    for (const { from, to, sense } of sides) {
      this.visit(from, -sense);
      this.visit(to, sense);
    }
  }

  private visit(corner: Corner, arrivals: number): void {
    if (!this.walls.some(({ axis, value }) => corner.uv[axis] === value)) return;
    const visit = cached(this.visits, corner, () => ({ count: 0, arrivals: 0 }));
    visit.count++;
    visit.arrivals += arrivals;
  }

  /** A new corner on the frame. Its twin across a seam has the same point, and so have all on one pole. */
  cornerAt(uv: [number, number]): Corner {
    const walls = this.walls.filter(({ axis, value }) => uv[axis] === value);
    const pole = walls.find(({ kind }) => kind === 'pole');
    const place = [...uv];
    for (const { axis, end, kind } of walls)
      if (kind === 'seam' && end === 1) place[axis] = this.opposite(axis, end).value;
    const make = (): Vec3 =>
      (pole && this.cornersOn(pole)[0]?.point) ?? surfacePoint(this.chart.surface, place[0], place[1]);
    return { uv, point: cached(this.seamPoints, pole ? `${pole.axis} ${pole.end}` : place.join(), make) };
  }

  private opposite(axis: number, end: number): Wall {
    return this.walls.find((wall) => wall.axis === axis && wall.end !== end)!;
  }

  private cornersOn({ axis, value }: Wall): Corner[] {
    return [...this.visits.keys()].filter(({ uv }) => uv[axis] === value);
  }

  /** The corners on a wall in walking order, from its start and without its end. Both banks of a seam get the same. */
  private stationsOn(index: number): Corner[] {
    const wall = this.walls[index];
    const { axis, value } = wall;
    const [start, finish] = [this.walls[(index + 3) % 4].value, this.walls[(index + 1) % 4].value];
    const stations = this.cornersOn(wall);
    const taken = new Set(stations.map(({ uv }) => uv[1 - axis]));
    for (const twin of wall.kind === 'seam' ? this.cornersOn(this.opposite(axis, wall.end)) : []) {
      if (!taken.has(twin.uv[1 - axis])) stations.push(copyAt(twin, axis, value));
      taken.add(twin.uv[1 - axis]);
    }
    if (!taken.has(start)) stations.push(this.cornerAt(axis === 0 ? [value, start] : [start, value]));
    const direction = Math.sign(finish - start);
    return stations
      .filter(({ uv }) => uv[1 - axis] !== finish)
      .sort((a, b) => direction * (a.uv[1 - axis] - b.uv[1 - axis]));
  }

  /** The stretches that close the face, or undefined if the loops enclose no part of the surface. */
  close(innerPoint: Vec3 | undefined): Stretch[] | undefined {
    const stations = this.walls.flatMap((wall, index) => this.stationsOn(index).map((corner) => ({ corner, wall })));
    const sets: Stretch[][] = [[], []];
    let set = 0;
    let votes = 0;
    stations.forEach(({ corner, wall }, i) => {
      const visit = this.visits.get(corner);
      if (visit && visit.count % 2 === 1) {
        set = 1 - set;
        // With the face to its left, a side that arrives carries on counter-clockwise along the frame.
        votes += set === 0 ? visit.arrivals : -visit.arrivals;
      }
      sets[set].push({ from: corner, to: stations[(i + 1) % stations.length].corner, sense: 1, wall });
    });
    if (this.sides.length === 0) return sets[0].some(({ wall }) => wall.kind === 'void') ? undefined : sets[0];
    const flaws = sets.map((stretches) => this.flawsOf(stretches));
    if (Math.min(...flaws) === Infinity) return undefined;
    const isOpen = flaws.map((flaw) => flaw > 0);
    if (isOpen[0] !== isOpen[1] || Math.max(...flaws) === Infinity) return sets[flaws[0] < flaws[1] ? 0 : 1];
    if (innerPoint) return sets[this.contains(sets[0], innerPoint) ? 0 : 1];
    // Where the sides never divide the frame, it belongs to the face if they enclose only holes.
    if (sets[1].length === 0) votes = -this.sides.reduce((sum, side) => sum + side.sense * this.sweep(side), 0);
    if (votes !== 0) return sets[votes > 0 ? 0 : 1];
    return sets[this.shareOfFrame(sets[0]) < 0.5 ? 0 : 1];
  }

  /** Infinite if these stretches cannot bound a face, and 1 if they could only with the help of the domain's border. */
  private flawsOf(stretches: Stretch[]): number {
    const balance = [0, 0];
    for (const { from, to, wall } of stretches) {
      if (wall.kind === 'void') return Infinity;
      if (wall.kind === 'seam') balance[wall.axis] += to.uv[1 - wall.axis] - from.uv[1 - wall.axis];
    }
    const [bottom, right, top, left] = this.walls.map(({ value }) => value);
    if (Math.abs(balance[0]) > 1e-6 * (top - bottom) || Math.abs(balance[1]) > 1e-6 * (right - left)) return Infinity;
    return stretches.some(({ wall }) => wall.kind === 'end') ? 1 : 0;
  }

  private sweep({ from, to }: Side): number {
    return (from.uv[0] + to.uv[0] - 2 * this.walls[3].value) * (to.uv[1] - from.uv[1]);
  }

  private encloses(stretches: Stretch[], u: number, v: number): boolean {
    const passes = ({ from: { uv: a }, to: { uv: b } }: Side): boolean =>
      a[1] <= v !== b[1] <= v && u < a[0] + ((v - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
    return (this.sides.filter(passes).length + stretches.filter(passes).length) % 2 === 1;
  }

  private contains(stretches: Stretch[], point: Vec3): boolean {
    const [bottom, right, top, left] = this.walls.map(({ value }) => value);
    const { u, v } = this.chart.locate(point, 0);
    const inside = (value: number, low: number, high: number, axis: number): number =>
      nearestRepeat(value, (low + high) / 2, this.chart.periods[axis]) * (1 - 1e-6) + 1e-6 * ((low + high) / 2);
    return this.encloses(stretches, inside(u, left, right, 0), inside(v, bottom, top, 1));
  }

  /** Roughly how much of the rectangle the stretches and the sides enclose. */
  private shareOfFrame(stretches: Stretch[]): number {
    const [bottom, right, top, left] = this.walls.map(({ value }) => value);
    let inside = 0;
    for (let i = 0.5; i < 89; i++) {
      inside += Number(
        this.encloses(stretches, left + ((right - left) * i) / 89, bottom + (top - bottom) * ((i * 0.618) % 1)),
      );
    }
    return inside / 89;
  }
}
