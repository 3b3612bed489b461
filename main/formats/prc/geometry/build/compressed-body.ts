/** Rebuilds the edges and faces of a compressed body (8.9.21), in the order in which the file introduces them. */
import type { Vec3 } from '../../../../../shared/document/scene';
import { distance } from '../../../../../shared/vector';
import type { BrepCoedge, BrepEdge, BrepFace } from '../../../../geometry/brep/body';
import {
  type AnaShape,
  type CompressedBrep,
  type CompressedFace,
  type CompressedLoop,
  DEDUCED,
  type EdgeUse,
  type IsoNurbsShape,
  type IsoShape,
} from '../records/compressed';
import { anaSurface } from './ana-faces';
import type { BuiltBody } from './built-body';
import { type SolvedEdge, solveEdge, vertexAt } from './compressed-edges';
import { attempt, GeometryFault, required } from './fault';
import { isoFace, type Side } from './iso-faces';
import { isoNurbsBorders } from './iso-nurbs';
import type { ShapeBuilder } from './shape-builder';
import { checkedSplineSurface } from './splines';

export function buildCompressedBody(stored: CompressedBrep, shapes: ShapeBuilder): BuiltBody {
  return new CompressedBodyBuilder(stored, shapes).build();
}

const startOf = ({ edge, reversed }: Side): number => (reversed ? edge.end : edge.start);
const endOf = ({ edge, reversed }: Side): number => (reversed ? edge.start : edge.end);
const touches = (edge: SolvedEdge, vertex: number): boolean => edge.start === vertex || edge.end === vertex;
const otherEnd = (edge: SolvedEdge, vertex: number): number => (edge.start === vertex ? edge.end : edge.start);

/** Whether the face lies to the left of the loop, seen from outside the shell. */
const runsLeft = (face: CompressedFace, loop: CompressedLoop): boolean => face.sameSense === loop.sameSense;

class CompressedBodyBuilder {
  private readonly vertices: Vec3[];
  private readonly solved: (SolvedEdge | undefined)[];
  /** For each edge, `runsLeft` of the loop that introduced it. */
  private readonly introducedLeft: Uint8Array;
  private readonly edgeFaults: Map<number, string> = new Map();

  constructor(
    private readonly stored: CompressedBrep,
    private readonly shapes: ShapeBuilder,
  ) {
    this.vertices = stored.vertices;
    this.introducedLeft = new Uint8Array(stored.edges.length);
    this.solved = stored.edges.map(({ shape, start, end }, index) =>
      start === DEDUCED ? undefined : attempt(this.edgeFaults, index, () => solveEdge(shape, start, end, stored)),
    );
  }

  build(): BuiltBody {
    const { stored, vertices, edgeFaults } = this;
    const numbers = new Map(stored.faces.map((face, number) => [face, number]));
    const faces = new Array<BrepFace>(stored.faces.length);
    const faceFaults = new Map<number, string>();
    for (const face of stored.storedFaces) {
      const number = numbers.get(face)!;
      for (const loop of face.loops) {
        for (const { edge, isNew } of loop.uses) if (isNew) this.introducedLeft[edge] = Number(runsLeft(face, loop));
      }
      faces[number] = attempt(faceFaults, number, () => this.buildFace(face)) ?? this.faceWithoutSurface(face);
    }
    const edges = this.solved.map((edge, index): BrepEdge => {
      if (edge) return { curve: edge.curve, interval: edge.curve.domain, start: edge.start, end: edge.end };
      if (!edgeFaults.has(index)) edgeFaults.set(index, 'the face that implies it could not be built');
      return {};
    });
    const records = { faces: stored.faces, edges: stored.edges, vertices: [] };
    return { brep: { vertices, edges, faces, tolerance: stored.tolerance }, faceFaults, edgeFaults, records };
  }

  private buildFace(face: CompressedFace): BrepFace {
    const { shape } = face;
    switch (shape.kind) {
      case 'iso NURBS':
        return this.buildIsoNurbs(face, shape);
      case 'iso plane':
      case 'iso cylinder':
      case 'iso cone':
      case 'iso sphere':
      case 'iso torus':
        return this.buildIso(face, shape);
      default:
        return this.buildAna(face, shape);
    }
  }

  private edge(index: number): SolvedEdge {
    const fault = this.edgeFaults.get(index);
    if (fault) throw new GeometryFault(`edge ${index}: ${fault}`);
    return required(this.solved[index], `edge ${index}`);
  }

  /** The two faces at an edge pass it in opposite directions, seen from outside. */
  private expectsReversed(face: CompressedFace, loop: CompressedLoop, { edge, isNew }: EdgeUse): boolean {
    return !isNew && this.introducedLeft[edge] === Number(runsLeft(face, loop));
  }

  private faceWithoutSurface(face: CompressedFace): BrepFace {
    const loops = face.loops.map((loop) => ({
      reversed: !loop.sameSense,
      coedges: loop.uses
        .filter((use) => this.solved[use.edge])
        .map((use) => ({ edge: use.edge, reversed: this.expectsReversed(face, loop, use) })),
    }));
    return { loops, reversed: !face.sameSense, shell: face.shell };
  }

  private buildAna(face: CompressedFace, shape: AnaShape): BrepFace {
    const sides = face.loops.flatMap((loop) =>
      loop.uses.map((use) => ({ edge: this.edge(use.edge), reversed: this.expectsReversed(face, loop, use) })),
    );
    const edges = sides.map((side) => side.edge);
    const points = sides.map((side) => this.vertices[startOf(side)]);
    const built = this.faceWithoutSurface(face);
    built.surface = anaSurface(shape, { edges, points, tolerance: this.stored.tolerance }, this.shapes);
    if (shape.kind === 'ana torus') built.innerPoint = shape.innerPoint;
    return built;
  }

  private buildIso(face: CompressedFace, shape: IsoShape): BrepFace {
    const [loop] = face.loops;
    const { uses } = loop;
    const sides = this.firstTwoSides(face);
    const corners = [startOf(sides[0]), endOf(sides[0]), endOf(sides[1]), face.corners![3]];
    if (!uses[2].isNew) corners[3] = otherEnd(this.edge(uses[2].edge), corners[2]);
    else if (!uses[3].isNew) corners[3] = otherEnd(this.edge(uses[3].edge), corners[0]);
    const { surface, implicitSide, innerPoint, loopReversed } = isoFace(shape, sides, corners, this.vertices);
    const coedges = uses.map((use, side): BrepCoedge => {
      if (side < 2) return { edge: use.edge, reversed: sides[side].reversed };
      if (use.isNew) this.solved[use.edge] = implicitSide(side);
      return { edge: use.edge, reversed: this.isReversed(face, use, corners[side]) };
    });
    const reversed = loopReversed ?? !loop.sameSense;
    const loops = [{ coedges, reversed }];
    return { surface, loops, reversed: reversed === runsLeft(face, loop), shell: face.shell, innerPoint };
  }

  /** Of the directions in which they join each other and any stored sides, those nearest to the expected ones. */
  private firstTwoSides(face: CompressedFace): Side[] {
    const [loop] = face.loops;
    const [, , third, fourth] = loop.uses;
    for (let flips = 0; flips < 4; flips++) {
      const sides = loop.uses.slice(0, 2).map((use, i) => ({
        edge: this.edge(use.edge),
        reversed: !use.isNew && this.expectsReversed(face, loop, use) !== Boolean((flips >> i) & 1),
      }));
      if (endOf(sides[0]) !== startOf(sides[1])) continue;
      if (!third.isNew && !touches(this.edge(third.edge), endOf(sides[1]))) continue;
      if (fourth.isNew || touches(this.edge(fourth.edge), startOf(sides[0]))) return sides;
    }
    throw new GeometryFault('its four sides do not join');
  }

  /** For a side of an iso face that starts at the given vertex. */
  private isReversed(face: CompressedFace, use: EdgeUse, corner: number): boolean {
    const { start, end } = this.edge(use.edge);
    return start === end ? this.expectsReversed(face, face.loops[0], use) : start !== corner;
  }

  private buildIsoNurbs(face: CompressedFace, shape: IsoNurbsShape): BrepFace {
    const surface = checkedSplineSurface(shape.spline);
    const borders = isoNurbsBorders(shape, surface);
    const { uses } = face.loops[0];
    const corners = face.corners!.map((corner, side) =>
      corner === DEDUCED ? this.nearestCorner(face, side, borders[side].start) : corner,
    );
    uses.forEach(({ edge, isNew }, side) => {
      if (!isNew) return;
      const [start, end] = [corners[side], corners[(side + 1) % 4]];
      const solved = solveEdge(this.stored.edges[edge].shape, start, end, this.stored);
      const isBorder = this.stored.edges[edge].shape.kind === 'implicit';
      this.solved[edge] = isBorder ? { start, end, curve: borders[side].curve() } : solved;
    });
    const coedges = uses.map((use, side) => ({
      edge: use.edge,
      reversed: this.isReversed(face, use, corners[side]),
      uvCurve: borders[side].uvCurve,
    }));
    return { surface, loops: [{ coedges, reversed: shape.isClockwise }], reversed: !face.sameSense, shell: face.shell };
  }

  /** The corner before a side is an end of a neighbouring stored edge or, across a seam, another corner. */
  private nearestCorner(face: CompressedFace, side: number, position: Vec3): number {
    const endsOf = ({ edge, isNew }: EdgeUse): number[] => {
      const solved = isNew ? undefined : this.solved[edge];
      return solved ? [solved.start, solved.end] : [];
    };
    const { uses } = face.loops[0];
    const [before, after] = [endsOf(uses[(side + 3) % 4]), endsOf(uses[side])];
    const common = before.filter((vertex) => after.includes(vertex));
    const choices = [common, [...before, ...after], [...uses.flatMap(endsOf), ...face.corners!]];
    const candidates = choices
      .map((list) => list.filter((vertex) => vertex !== DEDUCED))
      .find((list) => list.length > 0);
    const miss = (vertex: number): number => distance(vertexAt(this.vertices, vertex), position);
    return required(candidates, 'a corner').reduce((best, vertex) => (miss(vertex) < miss(best) ? vertex : best));
  }
}
