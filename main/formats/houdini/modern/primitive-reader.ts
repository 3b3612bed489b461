import { Growable } from '../../../../shared/growable';
import { groupDigits } from '../../../../shared/numbers';
import { headerAndBody, JsonRecord } from '../json/record';
import type { JsonValue } from '../json/value';
import type { Geometry, Section } from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import type { Shape } from '../model/shapes';
import { attempt, type ModernContext } from './context';
import { RunMember, type Fields } from './fields';
import { readShape } from './shapes';

interface CompactRun {
  kind: string;
  isClosed: boolean;
  /** The vertices of each member, where the run does not list them. */
  size?: number;
}

const POLYGONS: CompactRun = { kind: 'Poly', isClosed: true };
const POLYLINES: CompactRun = { kind: 'Poly', isClosed: false };
const TETRAHEDRA: CompactRun = { kind: 'Tetrahedron', isClosed: true, size: 4 };
const HEXAHEDRA: CompactRun = { kind: 'Hexahedron', isClosed: true, size: 8 };

/** Under their text and their binary names. */
const COMPACT_RUNS = new Map(
  Object.entries({
    Polygon_run: POLYGONS,
    p_r: POLYGONS,
    PolygonCurve_run: POLYLINES,
    c_r: POLYLINES,
    Tetrahedron_run: TETRAHEDRA,
    t_r: TETRAHEDRA,
    Hexahedron_run: HEXAHEDRA,
    h_r: HEXAHEDRA,
  }),
);

/** What one primitive costs in the stored model, for the allowance. */
const PRIMITIVE_BYTES = 32;

/** Expands single primitives, generic runs and compact runs into a geometry whose topology is known. */
export class PrimitiveReader {
  readonly sections: Section[] = [];
  /** Start and end of each primitive, if they are wanted. */
  readonly spans: Growable<Uint32Array> | undefined;

  constructor(
    private readonly geometry: Geometry,
    private readonly declared: number,
    private readonly topology: JsonValue | undefined,
    private readonly context: ModernContext,
  ) {
    this.spans = context.recordsSpans ? new Growable(Uint32Array) : undefined;
  }

  /** Throws where the numbering of what follows would be in doubt. */
  readAll(list: JsonValue): void {
    const { primitives } = this.geometry;
    list.each('the primitives', (item) => {
      const first = primitives.count;
      const [header, body] = headerAndBody(item, 'a primitive');
      const type = header.need('type').string('the type of a primitive');
      if (type === 'run') this.readGenericRun(header, body);
      else if (COMPACT_RUNS.has(type) || /_r(un)?$/.test(type))
        this.readCompactRun(type, new JsonRecord(body, 'a run'));
      else return this.readOne(type, body, () => new JsonRecord(body, 'the primitive'));
      const summary = `${groupDigits(primitives.count - first)} from number ${first}`;
      this.sections.push({ name: header.text('runtype') ?? type, summary, span: item.span, fields: header.describe() });
    });
  }

  private readGenericRun(header: JsonRecord, body: JsonValue): void {
    const kind = header.need('runtype').string('the type of a run');
    const names = header.get('varyingfields')?.items('field names') ?? [];
    const varying = new Map(names.map((name, i) => [name.string('a field name'), i]));
    const uniform = header.record('uniformfields');
    body.each('the members of a run', (item) => this.readOne(kind, item, () => new RunMember(item, varying, uniform)));
  }

  private readOne(kind: string, source: JsonValue, fieldsOf: () => Fields): void {
    const { primitives, vertexPoints } = this.geometry;
    this.makeRoom(1, source);
    const read = attempt(
      this.context,
      source,
      'primitives that cannot be read',
      `Primitive ${primitives.count}`,
      () => {
        const fields = fieldsOf();
        const vertices = fields.get('vertex');
        if (vertices) this.appendVertices(vertices);
        return {
          isClosed: fields.flag('closed') ?? true,
          shape: readShape(kind, fields, vertexPoints.length, this.context),
        };
      },
    );
    this.add(kind, read?.isClosed ?? true, read?.shape, source);
    if (!read) primitives.markBroken(primitives.count - 1);
    this.spans?.append(source.span);
  }

  /** A number, a list, or a list of rows. */
  private appendVertices(value: JsonValue): void {
    const { primitives, vertexPoints } = this.geometry;
    if (value.isList) return value.each('vertices', (item) => this.appendVertices(item));
    const vertex = value.number('a vertex number');
    if (vertex >>> 0 !== vertex || vertex >= vertexPoints.length) {
      throw value.error(`The vertex number ${vertex} is out of range: the vertex count is ${vertexPoints.length}`);
    }
    this.checkVertexTotal(1, value);
    primitives.vertices.push(vertex);
  }

  private readCompactRun(type: string, body: JsonRecord): void {
    const { primitives, vertexPoints } = this.geometry;
    const { kind, isClosed, size } = COMPACT_RUNS.get(type) ?? {
      kind: type.replace(/_run$/, ''),
      isClosed: true,
      size: 0,
    };
    const field = (long: string, short: string): JsonValue | undefined => body.get(short) ?? body.get(long);
    const count = (field('nprimitives', 'n_p') ?? body.need('nprimitives')).integer(
      'a count',
      0,
      HOUDINI_LIMITS.elements,
    );
    this.makeRoom(count, body.source);
    let vertex = field('startvertex', 's_v')?.integer('a first vertex', 0, HOUDINI_LIMITS.elements) ?? 0;
    const listed = field('nvertices', 'n_v')?.list('one vertex count for each primitive', count);
    const repeated = field('nvertices_rle', 'r_v')?.pairs('a vertex count and a repeat count');
    const stored = (listed ?? repeated)?.numbers(Float64Array, 'vertex counts') ?? [
      size ?? body.need('nvertices').length,
      count,
    ];
    let left = count;
    for (let i = 0; i < stored.length; i += listed ? 1 : 2) {
      const [vertices, repeats] = [stored[i], listed ? 1 : stored[i + 1]];
      if (repeats >>> 0 !== repeats || repeats > left)
        throw body.source.error(`A repeat count of ${repeats} does not fit a run of ${count}`);
      if (vertices >>> 0 !== vertices || vertex + vertices * repeats > vertexPoints.length) {
        const need = `${repeats} × ${vertices} vertices from number ${vertex}`;
        throw body.source.error(`A run needs ${need}, but the vertex count is ${vertexPoints.length}`);
      }
      this.checkVertexTotal(vertices * repeats, body.source);
      for (let k = 0; k < repeats; k++, vertex += vertices) {
        primitives.appendRange(vertex, vertices);
        this.add(kind, isClosed, undefined, body.source);
        this.spans?.append(this.spanOfVertices(vertex, vertices));
      }
      left -= repeats;
    }
    if (left > 0) throw body.source.error(`A run of ${count} primitives has vertex counts for only ${count - left}`);
  }

  /** A member of a compact run has no bytes of its own but its point numbers. */
  private spanOfVertices(first: number, count: number): number[] {
    const { topology } = this;
    return topology && count > 0
      ? [topology.numberAt(first).span[0], topology.numberAt(first + count - 1).span[1]]
      : [0, 0];
  }

  private makeRoom(count: number, at: JsonValue): void {
    const total = this.geometry.primitives.count + count;
    if (total > this.declared)
      throw at.error(`There are at least ${total} primitives, but primitivecount is ${this.declared}`);
    // Nearly every primitive has a vertex, so this only stops a run of empty ones.
    if (total > this.geometry.vertexPoints.length + at.tape.bytes.length) {
      throw at.error(`A count of ${total} primitives is more than the file can hold`);
    }
    this.context.allowance.spend(PRIMITIVE_BYTES * count, 'The primitives', at);
  }

  /** A vertex belongs to one primitive. */
  private checkVertexTotal(more: number, at: JsonValue): void {
    const { primitives, vertexPoints } = this.geometry;
    if (primitives.vertices.length + more <= vertexPoints.length) return;
    throw at.error(`The primitives use more vertices than the ${vertexPoints.length} that there are`);
  }

  private add(kind: string, isClosed: boolean, shape: Shape | undefined, at: JsonValue): void {
    const { primitives } = this.geometry;
    if (shape && primitives.shapeCount === HOUDINI_LIMITS.shapes) {
      throw at.error(
        `There are more than the limit of ${groupDigits(HOUDINI_LIMITS.shapes)} primitives that are not polygons`,
      );
    }
    if (primitives.kindNames.length === HOUDINI_LIMITS.names) {
      throw at.error(`There are more than the limit of ${groupDigits(HOUDINI_LIMITS.names)} kinds of primitive`);
    }
    primitives.add(kind, isClosed, shape);
  }
}
