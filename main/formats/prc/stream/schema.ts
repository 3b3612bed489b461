/** Schemas (6.3 and clause 9): small programs that describe what later versions add to an entity. */
import { LIMITS } from '../../../../shared/limits';
import { typeName } from './entity-types';
import type { SectionReader } from './section-reader';

/** The tokens of each type's program. */
export type Schema = Map<number, Uint32Array>;

/** What a program can ask for that only the geometry reader knows. */
export interface SchemaHooks {
  /** Reads a pointer to an entity of a family, such as 10 for curves or 75 for surfaces. */
  readPointer(family: number): void;
  /** Reads the fields that a new type inherits; false if the parent is unknown. */
  readParent?(type: number): boolean;
  isCurve3d?(): boolean;
}

/** The version whose fields are read natively. Schemas describe older ones too, which must not run. */
export const NATIVE_VERSION = 8137;

/** Table 329, which misprints 19 and lacks 39 and 40. */
// prettier-ignore
const TOKEN = {
  boolean: 0, double: 1, character: 2, unsigned: 3, integer: 4, string: 5, parent: 6, vector2: 7, vector3: 8,
  extent1: 9, extent2: 10, extent3: 11, pointer: 12, surface: 13, curve: 14, for: 15, simpleFor: 16, if: 17, else: 18,
  block: 19, versionBlock: 20, blockEnd: 21, declare: 22, set: 23, declareAndSet: 24, value: 25, constant: 26,
  loopValue: 27, curveIs3d: 28, firstOperator: 29, lastOperator: 38, mark: 39, secondMark: 40,
} as const;

const OPERATORS: ((a: number, b: number) => number | boolean)[] = [
  (a, b) => a * b,
  (a, b) => (Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(a / b) : a / b),
  (a, b) => a + b,
  (a, b) => a - b,
  (a, b) => a < b,
  (a, b) => a <= b,
  (a, b) => a > b,
  (a, b) => a >= b,
  (a, b) => a === b,
  (a, b) => a !== b,
];

/** How many Doubles the tokens from `vector2` to `extent3` read. */
const TUPLE_SIZES = [2, 3, 2, 4, 6];
const CURVE_FAMILY = 10;
const SURFACE_FAMILY = 75;
const STEPS_PER_BIT = 16;
const SPARE_STEPS = 100_000;

export function readSchema(reader: SectionReader): Schema {
  const schema: Schema = new Map();
  reader.beginUntyped('Schema');
  const count = reader.count('schema_count', 2);
  for (let i = 0; i < count; i++) {
    reader.beginUntyped('Entity_schema_definition');
    const type = reader.unsigned('entity_type');
    reader.label(typeName(type));
    schema.set(type, reader.unsigneds(reader.count('token_count'), 'schema_tokens'));
    reader.endUntyped();
  }
  reader.endUntyped();
  return schema;
}

export function runSchema(reader: SectionReader, type: number, depth: number = 0): void {
  const tokens = reader.schema.get(type);
  if (!tokens) return reader.fail(`The schema uses ${typeName(type)}, which it does not define`);
  reader.open(`schema additions of ${typeName(type)}`);
  new Program(reader, type, tokens, depth).run();
  reader.close();
}

/** Tokens are in prefix order. A statement that is not `live` is stepped over without reading. */
class Program {
  private next = 0;
  private loopValue = 0;
  private variables: Map<number, number> | undefined;

  constructor(
    private readonly reader: SectionReader,
    private readonly type: number,
    private readonly tokens: Uint32Array,
    private depth: number,
  ) {}

  run(): void {
    while (this.next < this.tokens.length) this.statement(true);
  }

  private fail(reason: string): never {
    return this.reader.fail(`The schema of ${typeName(this.type)} ${reason}`);
  }

  private take(): number {
    if (this.next >= this.tokens.length) this.fail('ends in the middle of a statement');
    return this.tokens[this.next++];
  }

  private statement(live: boolean): number {
    if (++this.depth > LIMITS.nesting) this.fail(`is nested deeper than the limit of ${LIMITS.nesting}`);
    if (++this.reader.schemaSteps > SPARE_STEPS + STEPS_PER_BIT * this.reader.position) {
      this.fail(`runs past the limit of ${STEPS_PER_BIT} steps for each bit read`);
    }
    const token = this.take();
    const value = token <= TOKEN.curve ? this.data(token, live) : this.control(token, live);
    this.depth--;
    return value;
  }

  private data(token: number, live: boolean): number {
    const { reader } = this;
    const type = token === TOKEN.parent || token === TOKEN.pointer ? this.take() : 0;
    if (!live) return 0;
    if (token === TOKEN.boolean) return Number(reader.boolean('Boolean'));
    if (token === TOKEN.double) return reader.double('Double');
    if (token === TOKEN.character) return reader.character('Character');
    if (token === TOKEN.unsigned) return reader.unsigned('UnsignedInteger');
    if (token === TOKEN.integer) return reader.integer('Integer');
    if (token === TOKEN.string) reader.string('String');
    else if (token === TOKEN.parent) this.parent(type);
    else if (token === TOKEN.pointer) this.pointer(type);
    else if (token === TOKEN.surface) this.pointer(SURFACE_FAMILY);
    else if (token === TOKEN.curve) this.pointer(CURVE_FAMILY);
    else reader.doubles(TUPLE_SIZES[token - TOKEN.vector2], 'Doubles');
    return 0;
  }

  private parent(type: number): void {
    if (!this.reader.schemaHooks?.readParent?.(type)) runSchema(this.reader, type, this.depth);
  }

  private pointer(family: number): void {
    const { reader } = this;
    if (reader.schemaHooks && !reader.schema.has(family)) return reader.schemaHooks.readPointer(family);
    const type = reader.beginAnyEntity();
    if (type === 0) return;
    runSchema(reader, type, this.depth);
    reader.endUntyped();
  }

  private control(token: number, live: boolean): number {
    if (token >= TOKEN.firstOperator && token <= TOKEN.lastOperator) {
      return Number(OPERATORS[token - TOKEN.firstOperator](this.statement(live), this.statement(live)));
    }
    if (token === TOKEN.constant) return this.take();
    if (token === TOKEN.loopValue) return this.loopValue;
    if (token === TOKEN.curveIs3d) return Number(this.reader.schemaHooks?.isCurve3d?.() ?? true);
    if (token >= TOKEN.declare && token <= TOKEN.value) return this.variable(token, live);
    if (token === TOKEN.for) this.loop(this.statement(live), live);
    else if (token === TOKEN.simpleFor) this.loop(live ? this.reader.unsigned('count') : 0, live);
    else if (token === TOKEN.if) this.branch(live);
    else if (token === TOKEN.block) this.block(live);
    else if (token === TOKEN.versionBlock) this.block(this.take() > NATIVE_VERSION && live);
    else if (token === TOKEN.mark || token === TOKEN.secondMark) this.take();
    else this.fail(`has the token ${token} where a statement should start`);
    return 0;
  }

  private variable(token: number, live: boolean): number {
    const name = this.take();
    if (token === TOKEN.value) return this.variables?.get(name) ?? 0;
    const value = token === TOKEN.declare ? 0 : this.statement(live);
    if (live) (this.variables ??= new Map()).set(name, value);
    return value;
  }

  private loop(count: number, live: boolean): void {
    const body = this.next;
    const outerValue = this.loopValue;
    if (!live || !(count > 0)) this.statement(false);
    for (let i = 0; live && i < count; i++) {
      this.next = body;
      this.loopValue = i;
      this.statement(true);
    }
    this.loopValue = outerValue;
  }

  private branch(live: boolean): void {
    const holds = this.statement(live) !== 0;
    this.statement(live && holds);
    if (this.tokens[this.next] !== TOKEN.else) return;
    this.next++;
    this.statement(live && !holds);
  }

  private block(live: boolean): void {
    while (this.tokens[this.next] !== TOKEN.blockEnd) this.statement(live);
    this.next++;
  }
}
