/** Meshes an untrimmed patch: a grid inside, stitched to borders that its neighbours sample in the same way. */
import type { Surface } from '../../../shared/document/exact';
import { pointAndNormal } from '../surfaces/normal';
import { OVER_BUDGET } from './accuracy';
import { type Panel, type PatchPlan, piecesForGrid, planPatch, type SharedBorders, upperEnd } from './patch-plan';
import type { SurfaceMesh } from './surface-mesh';

/** Vertices in a row, with their rising parameters along it. */
interface Row {
  vertices: number[];
  values: number[];
}

const sample = new Float64Array(6);
const ends = new Float64Array(6);

class PanelBuilder {
  private readonly isTriangle: boolean;
  private readonly highU: number;
  private readonly highV: number;

  constructor(
    private readonly into: SurfaceMesh,
    private readonly surface: Surface,
    private readonly panel: Panel,
    private readonly shared: SharedBorders | undefined,
  ) {
    this.isTriangle = surface.form.type === 'bezier-triangle';
    this.highU = upperEnd(panel.us, surface.domainU);
    this.highV = upperEnd(panel.vs, surface.domainV);
  }

  build(): void {
    const { us, vs } = this.panel;
    const corners = [0, 1, 2, 3].map((i) => this.addVertex(i & 1 ? this.highU : us[0], i & 2 ? this.highV : vs[0]));
    const bottom = this.addBorder(0, corners[0], corners[1]);
    const left = this.addBorder(2, corners[0], corners[2]);
    const top = this.addBorder(1, corners[2], corners[3]);
    const right = this.addBorder(3, corners[1], corners[3]);
    if (vs.length === 2 && left.values.length === 2 && right.values.length === 2) return this.stitch(bottom, top);
    if (us.length === 2 && bottom.values.length === 2 && top.values.length === 2) return this.stitch(right, left);
    const innerU = us.length > 2 ? us.slice(1, -1) : [(us[0] + us[1]) / 2];
    const innerV = vs.length > 2 ? vs.slice(1, -1) : [(vs[0] + vs[1]) / 2];
    const first = this.addInterior(innerU, innerV);
    const row = (values: number[], start: number, stride: number): Row => ({
      values,
      vertices: values.map((_, i) => first + start + i * stride),
    });
    this.stitch(bottom, row(innerU, 0, 1));
    this.stitch(row(innerU, (innerV.length - 1) * innerU.length, 1), top);
    this.stitch(row(innerV, 0, innerU.length), left);
    this.stitch(right, row(innerV, innerU.length - 1, innerU.length));
  }

  private addVertex(along: number, v: number): number {
    const u = this.isTriangle ? along * (1 - v) : along;
    pointAndNormal(this.surface, u, v, sample);
    return this.into.addVertex(u, v, sample);
  }

  private addInterior(us: number[], vs: number[]): number {
    const first = this.into.vertexCount;
    for (let j = 0; j < vs.length; j++) {
      for (let i = 0; i < us.length; i++) {
        const vertex = this.addVertex(us[i], vs[j]);
        if (i === 0 || j === 0) continue;
        this.into.addTriangle(vertex - us.length - 1, vertex - us.length, vertex);
        this.into.addTriangle(vertex - us.length - 1, vertex, vertex - 1);
      }
    }
    return first;
  }

  private addBorder(side: number, start: number, end: number): Row {
    const { us, vs, borders } = this.panel;
    const { values, isCollapsed } = borders[side];
    const constant = [vs[0], this.highV, us[0], this.highU][side];
    const addAt = (t: number): number => (side < 2 ? this.addVertex(t, constant) : this.addVertex(constant, t));
    const row: Row = { vertices: [start], values: [values[0]] };
    for (let i = 1, from = start; i < values.length; i++) {
      const to = i === values.length - 1 ? end : addAt(values[i]);
      this.loadEnds(from, to);
      if (isCollapsed) this.moveAlongChord(to, 0);
      const own = isCollapsed ? 1 : piecesForGrid(side < 2 ? us : vs, values[i - 1], values[i]);
      const pieces = isCollapsed ? 1 : Math.max(own, this.shared?.agreed(ends) ?? 1);
      for (let piece = 1; piece < pieces; piece++) {
        const t = values[i - 1] + ((values[i] - values[i - 1]) * piece) / pieces;
        row.values.push(t);
        row.vertices.push(addAt(t));
        // A neighbour that was not asked has only the chord, and no gap may open beside it.
        if (!this.shared) this.moveOntoChord(row.vertices[row.vertices.length - 1]);
      }
      row.values.push(values[i]);
      row.vertices.push((from = to));
    }
    return row;
  }

  private loadEnds(from: number, to: number): void {
    const { values } = this.into.positions;
    for (let k = 0; k < 3; k++) {
      ends[k] = values[3 * from + k];
      ends[3 + k] = values[3 * to + k];
    }
  }

  private moveOntoChord(vertex: number): void {
    const { values } = this.into.positions;
    let along = 0;
    let square = 0;
    for (let k = 0; k < 3; k++) {
      along += (values[3 * vertex + k] - ends[k]) * (ends[3 + k] - ends[k]);
      square += (ends[3 + k] - ends[k]) ** 2;
    }
    if (square > 0) this.moveAlongChord(vertex, along / square);
  }

  private moveAlongChord(vertex: number, share: number): void {
    for (let k = 0; k < 3; k++) this.into.positions.values[3 * vertex + k] = ends[k] + share * (ends[3 + k] - ends[k]);
  }

  /** Fills the strip between two rows, of which `second` lies to the left of `first`. */
  private stitch(first: Row, second: Row): void {
    const lastI = first.values.length - 1;
    const lastJ = second.values.length - 1;
    for (let i = 0, j = 0; i < lastI || j < lastJ;) {
      const advancesFirst =
        j === lastJ || (i < lastI && first.values[i] + first.values[i + 1] <= second.values[j] + second.values[j + 1]);
      const a = first.vertices[i];
      const c = second.vertices[j];
      this.into.addTriangleUnlessPinched(a, advancesFirst ? first.vertices[++i] : second.vertices[++j], c);
    }
  }
}

/** Returns why the mesh is missing or misses the deviation, if it does. */
export function buildPatch(into: SurfaceMesh, { surface, panels, shared, fault }: PatchPlan): string | undefined {
  const { vertexCount, triangleCount } = into;
  const needed = panels.reduce((sum, { us, vs }) => sum + 2 * (us.length - 1) * (vs.length - 1), 0);
  if (needed > into.budget.remaining) {
    into.budget.remaining = 0;
    return OVER_BUDGET;
  }
  for (const panel of panels) new PanelBuilder(into, surface, panel, shared).build();
  if (into.isFiniteFrom(vertexCount)) return fault;
  into.truncate(vertexCount, triangleCount);
  return 'the surface is not finite';
}

/**
 * Meshes the whole domain of a three- or four-sided surface, with no gap to a neighbour that has the same border and
 * deviation. For neighbours that also meet vertex to vertex, use `planPatch` with `SharedBorders`, then `buildPatch`.
 */
export function tessellatePatch(into: SurfaceMesh, surface: Surface, deviation: number): string | undefined {
  return into.budget.remaining > 0 ? buildPatch(into, planPatch(surface, deviation)) : OVER_BUDGET;
}
