/** Turns the records of a plain body (8.9.18, 8.9.19) into the kernel's numbered vertices, edges and faces. */
import { cached } from '../../../../../shared/lazy';
import type { BrepBody, BrepCoedge, BrepFace, BrepLoop } from '../../../../geometry/brep/body';
import {
  type CoedgeRecord,
  type EdgeRecord,
  type FaceUse,
  type LoopRecord,
  OPPOSITE,
  SAME,
  type ShellRecord,
  type VertexRecord,
} from '../records/topology';
import type { BuiltBody } from './built-body';
import { attempt, required } from './fault';
import { boundedInterval, type ShapeBuilder } from './shape-builder';

export function buildPlainBody(shells: ShellRecord[], tolerance: number, shapes: ShapeBuilder): BuiltBody {
  const builder = new PlainBodyBuilder(tolerance, shapes);
  shells.forEach((shell, number) => shell.faces.forEach((use) => builder.addFace(use, number)));
  return builder.finish();
}

export function buildPlainWire(edge: EdgeRecord | undefined, tolerance: number, shapes: ShapeBuilder): BuiltBody {
  const builder = new PlainBodyBuilder(tolerance, shapes);
  if (edge) builder.edgeNumber(edge);
  return builder.finish();
}

class PlainBodyBuilder {
  private readonly brep: BrepBody;
  private readonly faceFaults: Map<number, string> = new Map();
  private readonly edgeFaults: Map<number, string> = new Map();
  private readonly vertexNumbers: Map<VertexRecord, number> = new Map();
  private readonly edgeNumbers: Map<EdgeRecord, number> = new Map();
  private readonly faceRecords: FaceUse['face'][] = [];

  constructor(
    tolerance: number,
    private readonly shapes: ShapeBuilder,
  ) {
    this.brep = { vertices: [], edges: [], faces: [], tolerance };
  }

  finish(): BuiltBody {
    const { brep, faceFaults, edgeFaults } = this;
    const records = {
      faces: this.faceRecords,
      edges: [...this.edgeNumbers.keys()],
      vertices: [...this.vertexNumbers.keys()],
    };
    return { brep, faceFaults, edgeFaults, records };
  }

  addFace({ face, orientation }: FaceUse, shell: number): void {
    const number = this.faceRecords.push(face) - 1;
    const built: BrepFace = {
      surface: attempt(this.faceFaults, number, () => this.shapes.surface(required(face, 'the face').surface)),
      loops: (face?.loops ?? []).flatMap((loop) => this.loop(loop, number) ?? []),
      reversed: orientation === OPPOSITE,
      shell,
      domain: face?.domain && { u: boundedInterval(face.domain.u), v: boundedInterval(face.domain.v) },
      tolerance: face?.tolerance || undefined,
    };
    // With a part of its border unknown, the face could cover what is really a hole.
    if (this.faceFaults.has(number)) built.surface = undefined;
    this.brep.faces.push(built);
  }

  private loop(loop: LoopRecord | undefined, face: number): BrepLoop | undefined {
    if (!loop) return void this.faceFaults.set(face, 'one of its loops is missing');
    const coedges = loop.coedges.flatMap((coedge) => attempt(this.faceFaults, face, () => this.coedge(coedge)) ?? []);
    const isKnown = loop.orientation === OPPOSITE || loop.orientation === SAME;
    return { coedges, reversed: isKnown ? loop.orientation === OPPOSITE : undefined };
  }

  private coedge(record: CoedgeRecord | undefined): BrepCoedge {
    const { edge, uvCurve, orientation } = required(record, 'a coedge');
    const number = this.edgeNumber(required(edge, 'an edge'));
    // Either curve is enough, so a faulty one costs nothing while the other holds.
    const built = uvCurve && attempt(new Map(), 0, () => this.shapes.curve(uvCurve));
    return { edge: number, reversed: orientation === OPPOSITE, uvCurve: built };
  }

  edgeNumber(edge: EdgeRecord): number {
    return cached(this.edgeNumbers, edge, () => {
      const number = this.brep.edges.length;
      this.brep.edges.push({
        curve: edge.curve && attempt(this.edgeFaults, number, () => this.shapes.curve(edge.curve)),
        interval: edge.interval,
        start: this.vertexNumber(edge.start),
        end: this.vertexNumber(edge.end),
        tolerance: edge.tolerance || undefined,
      });
      return number;
    });
  }

  private vertexNumber(vertex: VertexRecord | undefined): number | undefined {
    return vertex && cached(this.vertexNumbers, vertex, () => this.brep.vertices.push(vertex.position) - 1);
  }
}
