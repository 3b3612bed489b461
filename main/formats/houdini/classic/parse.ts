/** A classic file, text or binary, from its header to its end. */
import { ReadError } from '../../../../shared/document/problem';
import { Growable } from '../../../../shared/growable';
import { countOf, groupDigits } from '../../../../shared/numbers';
import { blameCutOff } from '../model/cut-off';
import { Geometry, unlessAllOne } from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import type { ParseJob } from '../model/parse-job';
import { AttributeRows } from './attributes';
import { BinaryInput } from './binary-input';
import { readBody } from './bodies';
import { readExtra } from './extra';
import { readGroups } from './groups';
import type { ClassicInput } from './input';
import { PrimitiveReader } from './primitive-reader';
import { TextInput } from './text-input';

const COUNTS = [
  'NPoints',
  'NPrims',
  'NPointGroups',
  'NPrimGroups',
  'NPointAttrib',
  'NVertexAttrib',
  'NPrimAttrib',
  'NAttrib',
] as const;

type Header = Record<(typeof COUNTS)[number] | 'version', number>;

const POSITION_BYTES = 16;

/** Gives what could be read, and throws only if that is nothing. */
export function parseClassic(bytes: Uint8Array, isText: boolean, job: ParseJob): Geometry {
  const input = isText ? new TextInput(bytes) : new BinaryInput(bytes);
  const parser = new ClassicParser(input, {
    ...job,
    onProgress: () => job.onProgress?.(input.position / bytes.length),
  });
  try {
    parser.parse();
  } catch (error) {
    if (error instanceof ReadError && isText) blameCutOff(error, bytes);
    if (!(error instanceof ReadError) || parser.geometry.pointCount === 0) throw error;
    job.log.push(error.toProblem());
  }
  return parser.geometry;
}

class ClassicParser {
  readonly geometry = new Geometry();

  constructor(
    private readonly input: ClassicInput,
    private readonly job: ParseJob & { onProgress(): void },
  ) {
    this.geometry.isClassic = true;
    if (job.recordsSpans) this.geometry.spans = { point: new Uint32Array(0), primitive: new Uint32Array(0) };
  }

  parse(): void {
    const { input, geometry } = this;
    const header = this.section('Header', undefined, () => this.readHeader());
    geometry.version = `V${header.version}`;
    geometry.sections[0].fields = Object.entries(header).map(([name, value]) => [name, String(value)]);
    this.section('Points', countOf(header.NPoints, 'point'), () => this.readPoints(header));
    this.section('Primitives', countOf(header.NPrims, 'primitive'), () => this.readPrimitives(header));
    this.section('Detail', countOf(header.NAttrib, 'attribute'), () => this.readDetail(header.NAttrib));
    const counts = { pointGroups: header.NPointGroups, primitiveGroups: header.NPrimGroups };
    const groups = countOf(counts.pointGroups + counts.primitiveGroups, 'group');
    this.section('Groups', groups, () => readGroups(input, geometry, counts, this.job.log));
    this.section('Extra', undefined, () => readExtra(input, geometry, this.job.log));
  }

  private section<Result>(name: string, summary: string | undefined, read: () => Result): Result {
    const { input } = this;
    const before = input.position;
    const start = input.next();
    input.position = before;
    try {
      return read();
    } finally {
      if (input.position > start) this.geometry.sections.push({ name, summary, span: [start, input.position] });
    }
  }

  private readHeader(): Header {
    const { input } = this;
    const header = { version: this.readVersion() } as Header;
    for (const name of COUNTS) {
      input.label(name);
      const count = (header[name] = input.int32(`the count ${name}`));
      const limit = name === 'NPoints' || name === 'NPrims' ? HOUDINI_LIMITS.elements : HOUDINI_LIMITS.names;
      if (count < 0) throw input.error(`${name} is ${count}, which is negative`);
      if (count <= limit) continue;
      const reason = count > input.room(4) ? 'more than the file can hold, and past' : 'past';
      throw input.error(`${name} is ${count}, which is ${reason} the limit of ${groupDigits(limit)}`);
    }
    return header;
  }

  /** A file with no "V" is of version 0. */
  private readVersion(): number {
    const { input } = this;
    if (input instanceof BinaryInput) {
      const hasVersion = input.bytes[4] === 0x56;
      input.take(hasVersion ? 5 : 4, 'the signature');
      return hasVersion ? input.int32('the version') : 0;
    }
    input.label('PGEOMETRY');
    const { scanner } = input as TextInput;
    return scanner.accept('V') ? input.int32('the version') : 0;
  }

  private readPoints({ NPoints: declared, NPointAttrib }: Header): void {
    const { input, geometry } = this;
    const rows = new AttributeRows(input);
    rows.readDictionary(NPointAttrib, 'PointAttrib');
    const count = Math.min(declared, input.room(POSITION_BYTES + rows.bytesEach));
    const positions = new Float32Array(3 * count);
    const weights = new Float32Array(count);
    const fields = rows.reserve(count);
    const spans = geometry.spans && (geometry.spans.point = new Uint32Array(2 * count));
    let done = 0;
    try {
      if (fields && input instanceof BinaryInput && !spans) {
        input.records([{ values: positions, size: 3 }, { values: weights, size: 1 }, ...fields], count, 'points');
        done = count;
      }
      for (; done < count; done++) {
        if (spans) spans[2 * done] = input.next();
        input.values(positions, 3 * done, 3, 'a coordinate');
        weights[done] = input.float('the weight of a point');
        rows.readRow();
        if (spans) spans[2 * done + 1] = input.position;
        if (done % 16384 === 0) this.job.onProgress();
      }
    } catch (error) {
      if (error instanceof ReadError) error.message += ` (point ${done} of the ${declared} declared)`;
      throw error;
    } finally {
      geometry.positions = positions.subarray(0, 3 * done);
      geometry.weights = unlessAllOne(weights.subarray(0, done));
      geometry.attributes.point = rows.finish(done);
    }
    if (count === declared) return;
    const message = `The file is cut off, or NPoints is wrong: it is ${declared}, but there is room for only ${count}`;
    throw input.error(message, input.next());
  }

  private readPrimitives(header: Header): void {
    const { geometry, job } = this;
    const reader = new PrimitiveReader(this.input, geometry, header.version, job.log);
    reader.vertexRows.readDictionary(header.NVertexAttrib, 'VertexAttrib');
    reader.primitiveRows.readDictionary(header.NPrimAttrib, 'PrimitiveAttrib');
    if (geometry.spans) reader.spans = new Growable(Uint32Array);
    try {
      reader.readAll(header.NPrims, readBody, job.onProgress);
    } finally {
      if (geometry.spans && reader.spans) geometry.spans.primitive = reader.spans.finish();
    }
  }

  private readDetail(count: number): void {
    const rows = new AttributeRows(this.input);
    rows.readDictionary(count, 'DetailAttrib');
    rows.readRow();
    this.geometry.attributes.detail = rows.finish(1);
  }
}
