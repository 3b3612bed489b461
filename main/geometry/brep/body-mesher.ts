import { diagonalOf, emptyBounds } from '../../../shared/bounds';
import type { Surface } from '../../../shared/document/exact';
import { cached } from '../../../shared/lazy';
import { formatMeasure } from '../../../shared/numbers';
import { includeCurve, includeSurface } from '../extent';
import { gapBetween } from '../points';
import { reparameteriseSurface } from '../surfaces/wrappers';
import { defaultDeviation, MAX_ANGLE, OVER_BUDGET, type TriangleBudget } from '../tessellation/accuracy';
import { tessellatePatch } from '../tessellation/patch';
import type { SurfaceMesh } from '../tessellation/surface-mesh';
import type { BrepBody, BrepFace } from './body';
import { analyticChart, type Chart, surveyedChart } from './chart';
import { type EdgePath, edgePaths } from './edge-path';
import { FaceMesher } from './face-mesher';
import { type Chain, chainOf, endOf, startOf, weldEnds } from './loops';
import { type Bank, mayStray, repairEdge } from './repair';

/** Rounds in which faces may ask their edges for more samples. */
const MOST_ROUNDS = 6;
const SINGLY_CURVED = new Set(['plane', 'cylinder', 'cone']);
const UNEXPECTED = 'its geometry is not consistent';

export interface MesherOptions {
  /** By default a thousandth of the body's diagonal. */
  deviation?: number;
  /** Takes loops where they lie in the parameter plane, even on a closed surface. */
  isPlanar?: boolean;
  /** The element of all triangles; by default each face's number. */
  element?: number;
  /** Lengths in faults are multiplied by this. */
  scale?: number;
  /** Called for each face, with the share of the work that is done. */
  onProgress?: (fraction: number) => void;
}

function wholeSurfaceOf({ surface, domain }: BrepFace): Surface {
  return domain ? reparameteriseSurface(surface!, { domainU: domain.u, domainV: domain.v }) : surface!;
}

/** Samples every edge once, lets the faces settle the samples between them, and then meshes each face. */
export class BodyMesher {
  readonly faceFaults: Map<number, string> = new Map();
  readonly edgeFaults: Map<number, string> = new Map();
  readonly repairedEdges: Map<number, number> = new Map();
  /** Absent for an edge that is nowhere or is a single point. */
  readonly paths: (EdgePath | undefined)[];
  readonly deviation: number;
  private readonly chains: Chain[][];
  private readonly charts: Map<Surface, Chart> = new Map();

  constructor(
    private readonly body: BrepBody,
    private readonly options: MesherOptions,
  ) {
    this.paths = edgePaths(body, this.edgeFaults);
    this.deviation = options.deviation ?? this.defaultDeviation();
    this.chains = body.faces.map(({ loops }) => loops.map((loop) => chainOf(loop, this.paths, body.tolerance)));
    weldEnds(this.chains.flat(), this.paths, Math.max(this.deviation, 10 * body.tolerance));
    this.paths = this.paths.map((path) => (path?.isPoint(this.deviation) ? undefined : path));
    for (const chain of this.chains.flat()) chain.uses = chain.uses.filter(({ coedge }) => this.paths[coedge.edge]);
  }

  private defaultDeviation(): number {
    const bounds = emptyBounds();
    for (const path of this.paths) if (path) includeCurve(bounds, path.curve, path.interval);
    for (const face of this.body.faces) {
      const isWhole = face.loops.every(({ coedges }) => coedges.every(({ edge }) => this.paths[edge]?.isPoint()));
      if (face.surface && isWhole) includeSurface(bounds, wholeSurfaceOf(face));
    }
    // A body that is a single point has only rounding errors for a size.
    const noise = 1e-12 * Math.max(...bounds.map(Math.abs).filter(Number.isFinite), 0);
    return Math.max(defaultDeviation(diagonalOf(bounds)), noise) || 1;
  }

  meshInto(into: SurfaceMesh): void {
    this.sampleEdges(into.budget);
    const meshers = this.body.faces.map((face, index) => this.attempt(index, () => this.mesherOf(face, index)));
    if (into.budget.remaining > 0) this.repairEdges(meshers);
    this.settleSamples(meshers, into.budget);
    this.body.faces.forEach((face, index) => {
      const mesher = meshers[index];
      meshers[index] = undefined;
      this.options.onProgress?.((1 + index / meshers.length) / 2);
      if (!face.surface) return this.report(index, 'it has no surface that can be evaluated');
      if (into.budget.remaining <= 0) return this.report(index, OVER_BUDGET);
      if (!mesher && face.loops.length > 0) return;
      into.element = this.options.element ?? index;
      into.flipped = face.reversed;
      const build = (): string | undefined =>
        mesher ? mesher.build(into) : tessellatePatch(into, wholeSurfaceOf(face), this.deviation);
      this.report(index, this.attempt(index, build));
    });
  }

  private readonly formatLength = (length: number): string => formatMeasure(length * (this.options.scale ?? 1), 3);

  private report(face: number, fault: string | undefined): void {
    if (fault && !this.faceFaults.has(face)) this.faceFaults.set(face, fault);
  }

  /** One bad face never costs the body. */
  private attempt<Result>(face: number, step: () => Result): Result | undefined {
    try {
      return step();
    } catch {
      this.report(face, UNEXPECTED);
      return undefined;
    }
  }

  /** Beside a surface that is curved both ways, edges are as fine as its grid will be. */
  private sampleEdges(budget: TriangleBudget): void {
    const fine = new Set<EdgePath>();
    this.body.faces.forEach(({ surface }, face) => {
      if (!surface || this.chains[face].length === 0 || SINGLY_CURVED.has(surface.form.type)) return;
      for (const { uses } of this.chains[face]) for (const { path } of uses) fine.add(path);
    });
    this.paths.forEach((path, edge) => {
      if (!path) return;
      if (budget.remaining <= 0) {
        this.paths[edge] = undefined;
        this.edgeFaults.set(edge, OVER_BUDGET);
        return;
      }
      const fault = fine.has(path)
        ? path.sample(this.deviation / 2, MAX_ANGLE / 1.5)
        : path.sample(0.9 * this.deviation, MAX_ANGLE);
      budget.remaining -= path.points.length;
      if (fault) this.edgeFaults.set(edge, fault);
    });
  }

  private mesherOf(face: BrepFace, index: number): FaceMesher | undefined {
    const { surface } = face;
    if (!surface || face.loops.length === 0) return undefined;
    const chains = this.chains[index].filter(({ uses }) => uses.length > 0);
    this.report(index, this.loopFault(face, chains));
    const tolerance = Math.max(this.body.tolerance, face.tolerance ?? 0);
    const points = chains.flatMap(({ uses }) => uses.flatMap(({ path }) => path.points));
    const chart =
      surface.invert && surface.form.type !== 'other' && !this.options.isPlanar
        ? analyticChart(surface, face.innerPoint ? [...points, face.innerPoint] : points, tolerance)
        : cached(this.charts, surface, () => surveyedChart(surface, tolerance, !this.options.isPlanar));
    return new FaceMesher(chart, chains, tolerance, this.deviation, this.formatLength, face.innerPoint);
  }

  private loopFault(face: BrepFace, chains: Chain[]): string | undefined {
    for (const { edge } of face.loops.flatMap(({ coedges }) => coedges)) {
      const fault = this.body.edges[edge] ? this.edgeFaults.get(edge) : 'it does not exist';
      if (fault) return `one of its edges is at fault: ${fault}`;
    }
    for (const { uses } of chains) {
      for (let i = 0; i < uses.length; i++) {
        const { endGap } = uses[i].path;
        if (endGap > this.deviation) return `one of its edges ends ${this.formatLength(endGap)} from its vertex`;
        const gap = gapBetween(endOf(uses[i]), startOf(uses[(i + 1) % uses.length]));
        if (gap > this.deviation) return `one of its loops has a gap of ${this.formatLength(gap)}`;
      }
    }
    return undefined;
  }

  private settleSamples(meshers: (FaceMesher | undefined)[], budget: TriangleBudget): void {
    let changed: Set<EdgePath> | undefined;
    let cells = 0;
    for (let round = 0; changed?.size !== 0 && budget.remaining > 0; round++) {
      meshers.forEach((mesher, face) => {
        if (!mesher || (changed && !mesher.chains.some(({ uses }) => uses.some(({ path }) => changed!.has(path)))))
          return;
        if (cells > budget.remaining) this.report(face, OVER_BUDGET);
        meshers[face] = cells > budget.remaining ? undefined : this.attempt(face, () => (mesher.layOut(), mesher));
        if (round > 0) return;
        cells += mesher.cellCount;
        this.options.onProgress?.(face / meshers.length / 2);
      });
      changed = new Set();
      for (const path of round < MOST_ROUNDS ? this.paths : []) if (path?.grant()) changed.add(path);
    }
  }

  private repairEdges(meshers: (FaceMesher | undefined)[]): void {
    const edges = new Map<number, { face: number; banks: Bank[] }>();
    meshers.forEach((mesher, face) => {
      for (const chain of mesher?.chains ?? []) {
        const uses = chain.uses.filter(({ path }) => mayStray(path));
        if (uses.length === 0) continue;
        this.attempt(face, () => mesher!.measureStrays(chain));
        for (const use of uses)
          cached(edges, use.coedge.edge, () => ({ face, banks: [] })).banks.push({ chart: mesher!.chart, use });
      }
    });
    for (const [edge, { face, banks }] of edges) {
      const moved = this.attempt(face, () => repairEdge(this.paths[edge]!, banks, this.deviation));
      if (moved !== undefined) this.repairedEdges.set(edge, moved);
    }
  }
}
