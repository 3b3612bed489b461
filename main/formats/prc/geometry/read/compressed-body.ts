/** Compressed bodies (8.9.20, 8.9.21): their shells, faces and loops, and the numbering of vertices and edges. */
import type { Vec3 } from '../../../../../shared/document/scene';
import type { SectionReader } from '../../stream/section-reader';
import {
  type CompressedBrep,
  type CompressedEdge,
  type CompressedFace,
  type CompressedLoop,
  DEDUCED,
  type EdgeUse,
} from '../records/compressed';
import type { BodyShape } from '../records/topology';
import { readIdentity } from './common-fields';
import {
  CURVE,
  type CurveOwner,
  readCircle,
  readCircleForm,
  readCompressedCurve,
  readCompressedPoint,
  readCompressedType,
  readNewCurve,
} from './compressed-curves';
import { readFace } from './compressed-faces';
import type { Scope } from './pointers';

const NEW_LOOP = 0;
const END_LOOP = 1;

export function readCompressedWire(reader: SectionReader): BodyShape {
  const tolerance = reader.double('curve_tolerance');
  const points: Vec3[] = [];
  const owner: CurveOwner = { reader, tolerance, readEnd: (name) => points.push(readCompressedPoint(owner, name)) - 1 };
  return { kind: 'compressed wire', tolerance, points, edge: readNewCurve(owner) };
}

export function readCompressedBrep(scope: Scope): CompressedBrep {
  return new CompressedBodyReader(scope).read();
}

/** What iso faces introduce counts up from 0, and what ana faces introduce counts up from `isoTotal`. */
class Numbering<Entry> {
  readonly iso: Entry[] = [];
  readonly ana: Entry[] = [];

  constructor(
    readonly what: string,
    readonly isoTotal: number,
  ) {}

  add(entry: Entry, isIso: boolean): number {
    return isIso ? this.iso.push(entry) - 1 : this.isoTotal + this.ana.push(entry) - 1;
  }

  at(number: number): Entry | undefined {
    return number < this.isoTotal ? this.iso[number] : this.ana[number - this.isoTotal];
  }
}

export class CompressedBodyReader implements CurveOwner {
  readonly reader: SectionReader;
  readonly tolerance: number;
  /** Of the face being read. */
  isIso: boolean = false;
  private readonly referenceWidth: number;
  private readonly vertices: Numbering<Vec3>;
  private readonly edges: Numbering<CompressedEdge>;
  private readonly storedFaces: CompressedFace[] = [];
  private readonly faces: CompressedFace[] = [];
  private shellCount = 0;

  constructor(readonly scope: Scope) {
    const reader = (this.reader = scope.reader);
    this.tolerance = reader.double('brep_data_compressed_tolerance');
    const width = (this.referenceWidth = reader.sizedUnsigned('number_of_bits_to_store_reference'));
    this.vertices = new Numbering('vertices', reader.bits(width, 'number_vertex_references'));
    this.edges = new Numbering('edges', reader.bits(width, 'number_edge_references'));
  }

  /** The counts are sized integers, although Tables 199 and 200 call them plain ones. */
  read(): CompressedBrep {
    const { reader, tolerance, storedFaces, faces } = this;
    const bit = reader.position;
    if (reader.boolean('single_connex')) this.readShell();
    else this.repeat('number_of_connex', () => this.repeat('number_of_shells', () => this.readShell()));
    reader.open('base_topology_data');
    for (const face of faces) face.identity = readIdentity(reader);
    reader.close();
    return {
      tolerance,
      vertices: this.joined(this.vertices, bit),
      edges: this.joined(this.edges, bit),
      storedFaces,
      faces,
    };
  }

  private repeat(name: string, read: () => void): void {
    for (let left = this.reader.checkCount(this.reader.sizedUnsigned(name), 1, name); left > 0; left--) read();
  }

  private joined<Entry>({ what, isoTotal, iso, ana }: Numbering<Entry>, bit: number): Entry[] {
    if (iso.length === isoTotal) return iso.concat(ana);
    return this.reader.fail(`The iso faces of a body bring ${iso.length} ${what}, but the body says ${isoTotal}`, bit);
  }

  /** The iso faces are stored first. A bit for each face then tells how the two kinds alternate. */
  private readShell(): void {
    const { reader } = this;
    const shell = this.shellCount++;
    const kinds: CompressedFace[][] = [[], []];
    const readNext = (): void => {
      const face = readFace(this, shell);
      this.storedFaces.push(face);
      kinds[Number(this.isIso)].push(face);
    };
    if (reader.boolean('single_face')) readNext();
    else this.repeat('number_of_faces', readNext);
    const bit = reader.position;
    const taken = [0, 0];
    for (const isIso of reader.booleans(kinds[0].length + kinds[1].length, 'is_iso_face')) {
      const kind = taken[isIso] < kinds[isIso].length ? isIso : 1 - isIso;
      if (kind !== isIso) this.scope.breach('A shell marks a wrong number of its faces as iso faces', bit);
      this.faces.push(kinds[kind][taken[kind]++]);
    }
  }

  readEnd(name: string): number {
    if (this.reader.boolean()) return this.vertices.add(readCompressedPoint(this, `${name}_vertex`), this.isIso);
    return this.readReference(this.vertices, `${name}_vertex (index)`);
  }

  /** Follows the bit that announces it. */
  private readReference<Entry>(numbering: Numbering<Entry>, name: string): number {
    const start = this.reader.position - 1;
    const number = this.reader.bits(this.referenceWidth);
    this.reader.note(name, start, number);
    if (!numbering.at(number))
      this.scope.breach(`${name} is ${number}, which is none of the ${numbering.what} so far`, start);
    return number;
  }

  private referencedEdge(): EdgeUse {
    return { edge: this.readReference(this.edges, 'curve (index)'), isNew: false };
  }

  private newEdge(edge: CompressedEdge): EdgeUse {
    return { edge: this.edges.add(edge, this.isIso), isNew: true };
  }

  /** RefOrCompressedCurve. */
  readEdge(): EdgeUse {
    const bit = this.reader.position;
    if (!this.reader.boolean()) return this.referencedEdge();
    return this.newEdge(readCompressedCurve(this, readCompressedType(this.reader), bit));
  }

  /** The third or fourth side of an iso face. */
  readImplicitEdge(name: string): EdgeUse {
    const bit = this.reader.position;
    if (!this.reader.boolean(name)) return this.referencedEdge();
    return this.newEdge({ bit, shape: { kind: 'implicit' }, start: DEDUCED, end: DEDUCED });
  }

  /** IsoNurbsTrimCurve. A circle is stored without its type and ends, and a line takes no bits. */
  readNurbsSide(): EdgeUse {
    const { reader } = this;
    const bit = reader.position;
    if (reader.boolean('is_referenced')) return this.referencedEdge();
    const edge: CompressedEdge = { bit, shape: { kind: 'implicit' }, start: DEDUCED, end: DEDUCED };
    if (!reader.boolean('iso_boundary')) {
      edge.shape = reader.boolean('is_a_circle') ? readCircle(this, readCircleForm(reader)) : { kind: 'line' };
    }
    return this.newEdge(edge);
  }

  /** Nothing is counted: a loop ends with a "new curve" whose type is one of two markers. */
  readLoops(): CompressedLoop[] {
    const { reader } = this;
    const loops: CompressedLoop[] = [];
    for (let type = NEW_LOOP; type !== END_LOOP;) {
      const uses: EdgeUse[] = [];
      loops.push({ sameSense: reader.boolean('loop_surface_orientation'), uses });
      for (;;) {
        const bit = reader.position;
        if (!reader.boolean()) uses.push(this.referencedEdge());
        else if ((type = readCompressedType(reader)) >= CURVE)
          uses.push(this.newEdge(readCompressedCurve(this, type, bit)));
        else if (type > END_LOOP) reader.fail('A loop of a compressed face ends in the start of another face', bit);
        else break;
      }
    }
    return loops;
  }

  /** A loop of one vertex is stored as a line from that vertex to itself. */
  isVertexLoop({ uses }: CompressedLoop): boolean {
    const edge = uses.length === 1 ? this.edges.at(uses[0].edge) : undefined;
    return edge?.shape.kind === 'line' && edge.start === edge.end && edge.start !== DEDUCED;
  }
}
