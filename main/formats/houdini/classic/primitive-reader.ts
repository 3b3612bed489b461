import { Growable } from '../../../../shared/growable';
import { groupDigits } from '../../../../shared/numbers';
import { quoteToken } from '../../text/bad-token';
import type { Geometry } from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import type { ProblemLog } from '../model/problem-log';
import type { Shape } from '../model/shapes';
import { AttributeRows } from './attributes';
import { KIND_CODES, MOST_NARROW_POINTS, RUN_CODE } from './codes';
import { checkCount, type ClassicInput } from './input';
import type { TextInput } from './text-input';

const KINDS_BY_CODE = new Map([...KIND_CODES].map(([name, code]) => [code, name]));

/** Reads what stands between a primitive's key and its attribute values. */
export type BodyReader = (reader: PrimitiveReader, kind: string) => Shape | undefined;

/** Reads a list of primitives, with its runs, into a geometry whose points are known. */
export class PrimitiveReader {
  readonly vertexRows: AttributeRows;
  readonly primitiveRows: AttributeRows;
  /** Set by the reader of a body. */
  isClosed: boolean = true;
  /** Start and end of each primitive, if they are wanted. */
  spans?: Growable<Uint32Array>;
  private readonly vertexPoints = new Growable(Uint32Array);
  private readonly pointCount: number;
  private isBroken = false;
  private hasAttributes = false;

  constructor(
    readonly input: ClassicInput,
    readonly geometry: Geometry,
    readonly version: number,
    readonly log: ProblemLog,
    private readonly noun: 'Primitive' | 'Profile' = 'Primitive',
  ) {
    this.vertexRows = new AttributeRows(input);
    this.primitiveRows = new AttributeRows(input);
    this.pointCount = geometry.pointCount;
  }

  /** On an error, the primitives before it stay in the geometry. */
  readAll(count: number, readBody: BodyReader, onProgress?: () => void): void {
    const { input, geometry } = this;
    const { primitives } = geometry;
    try {
      while (primitives.count < count) {
        const start = input.next();
        const kind = this.readKey(count);
        if (kind !== 'Run') this.readOne(kind, start, readBody);
        else this.readRun(count, readBody);
        if (kind === 'Run' || primitives.count % 4096 === 0) onProgress?.();
      }
    } finally {
      primitives.dropUnfinished();
      this.vertexPoints.length = primitives.vertices.length;
      geometry.vertexPoints = this.vertexPoints.finish();
      geometry.attributes.vertex = this.vertexRows.finish(geometry.vertexPoints.length);
      geometry.attributes.primitive = this.primitiveRows.finish(primitives.count);
    }
  }

  readVertices(count: number): void {
    const { input, vertexPoints, pointCount } = this;
    const isWide = pointCount > MOST_NARROW_POINTS;
    checkCount(input, count, 'a vertex count', isWide ? 4 : 2, HOUDINI_LIMITS.elements);
    this.geometry.primitives.appendRange(vertexPoints.length, count);
    vertexPoints.reserve(count);
    for (let i = 0; i < count; i++) {
      const point = isWide ? input.int32('a point number') : input.uint16('a point number');
      if (point < 0 || point >= pointCount) this.reportPoint(point);
      vertexPoints.values[vertexPoints.length++] = point;
      this.vertexRows.readRow();
    }
  }

  /** They come last, except on spline surfaces, whose reader asks for them before the profiles. */
  readAttributes(): void {
    if (!this.hasAttributes) this.primitiveRows.readRow();
    this.hasAttributes = true;
  }

  /** Marks the primitive being read as one that cannot be drawn. `fault` follows its name and number. */
  reject(topic: string, fault: string): void {
    this.isBroken = true;
    const number = this.geometry.primitives.count;
    this.log.add(topic, () => this.input.error(`${this.noun} ${number} ${fault}`).toProblem());
  }

  private reportPoint(point: number): void {
    const points = this.pointCount === 0 ? 'there are no points' : `the last point is ${this.pointCount - 1}`;
    this.reject('point numbers out of range', `uses point ${point}, but ${points}`);
  }

  private readRun(count: number, readBody: BodyReader): void {
    const { input } = this;
    const length = input.uint16('the length of a run');
    const left = count - this.geometry.primitives.count;
    if (length < 0 || length > left) {
      throw input.error(`A run has a length of ${length}, but the header's count of ${count} leaves room for ${left}`);
    }
    const kind = this.readKey(count);
    if (kind === 'Run') throw input.error('A run cannot be made of runs');
    for (let i = 0; i < length; i++) this.readOne(kind, input.next(), readBody);
  }

  private readOne(kind: string, start: number, readBody: BodyReader): void {
    const { primitives } = this.geometry;
    this.isClosed = true;
    this.isBroken = false;
    this.hasAttributes = false;
    const shape = readBody(this, kind);
    this.readAttributes();
    if (shape && primitives.shapeCount === HOUDINI_LIMITS.shapes) {
      const limit = groupDigits(HOUDINI_LIMITS.shapes);
      throw this.input.error(`The file has more than the limit of ${limit} primitives that are not polygons`, start);
    }
    primitives.add(kind, this.isClosed, shape);
    if (this.isBroken) primitives.markBroken(primitives.count - 1);
    this.spans?.append([start, this.input.position]);
  }

  private readKey(count: number): string {
    const { input } = this;
    const what = `${this.noun.toLowerCase()} ${this.geometry.primitives.count} of the ${count} declared`;
    const key = input.isText ? (input as TextInput).word(what) : input.int32(what);
    if (key === 'Run' || key === RUN_CODE) return 'Run';
    const kind = typeof key === 'number' ? KINDS_BY_CODE.get(key) : KIND_CODES.has(key) ? key : undefined;
    if (kind) return kind;
    const found = typeof key === 'number' ? `0x${(key >>> 0).toString(16)}` : quoteToken(key);
    if (input.isAtEnd()) throw input.error(`The file is cut off: it ends with ${found} where ${what} should be`);
    throw input.error(`Expected the type of ${what} but found ${found}; nothing after an unknown type can be read`);
  }
}
