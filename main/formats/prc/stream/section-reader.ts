import { ReadError, type Problem } from '../../../../shared/document/problem';
import { LIMITS } from '../../../../shared/limits';
import type { Reference } from '../entities/references';
import type { OccurrenceLink } from '../sections/tree';
import { BitReader, type BitStream } from './bit-reader';
import { typeName } from './entity-types';
import { NONE, type ListName } from './meaning';
import { runSchema, type Schema, type SchemaHooks } from './schema';

/** GraphicsContent (8.2.4.2). Shared between entities, so never changed. */
export interface Graphics {
  layer: number;
  style: number;
  behaviour: number;
}

/** The standard starts the behaviour at -1, which would mean "removed"; writers start at "shown". */
export const INITIAL_GRAPHICS: Graphics = { layer: NONE, style: NONE, behaviour: 1 };

/** The highest index into a list that a section holds, with the field that holds it. */
export interface HighestIndex {
  list: ListName;
  name: string;
  index: number;
  bit: number;
}

const MOST_WARNINGS = 20;

/** A bit reader with the state that lasts through one section: current values (5.4) and the schema. */
export class SectionReader extends BitReader {
  /** Lets a parser skip work that only the inspector needs. */
  isTracing: boolean = false;
  currentName: string | null = null;
  currentGraphics: Graphics = INITIAL_GRAPHICS;
  /** Set by a reader whose entities a schema can point to. */
  schemaHooks: SchemaHooks | undefined = undefined;
  /** Steps that schema programs have taken, which are bounded by the size of the section. */
  schemaSteps: number = 0;
  readonly warnings: Problem[] = [];
  readonly highestIndices = new Map<ListName, HighestIndex>();
  private depth = 0;
  private lastType = 0;
  private lastEnd = 0;

  /** `version` is the authoring version, which decides the fields that depend on one. */
  constructor(
    stream: BitStream,
    readonly version: number,
    public schema: Schema = new Map(),
  ) {
    super(stream);
  }

  override index(name: string = 'An index', list?: ListName): number {
    const bit = this.position;
    const index = this.unsigned() - 1;
    if (list !== undefined && index !== NONE) this.usesIndex(list, name, index, bit);
    return index;
  }

  /** Notes an index, which is compared with the length of its list once all sections are read. */
  usesIndex(list: ListName, name: string, index: number, bit: number): void {
    if (index > (this.highestIndices.get(list)?.index ?? NONE))
      this.highestIndices.set(list, { list, name, index, bit });
  }

  /** Reads a type number and opens its entity. Type 0, a null pointer, opens nothing. */
  beginAnyEntity(_role?: string): number {
    const type = this.unsigned();
    if (type !== 0) this.descend();
    return type;
  }

  /** Opens an entity that must be of this type. `role` is the name of the field that holds it. */
  beginEntity(expected: number, role?: string): void {
    const start = this.position;
    const type = this.beginAnyEntity(role);
    if (type !== expected) this.unexpectedType(type, typeName(expected), start);
  }

  /** Opens an entity that has no type number in the stream, such as a compressed face. */
  beginUntyped(_kind: string, _startBit?: number): void {
    this.descend();
  }

  endUntyped(): void {
    this.depth--;
  }

  /** Reads what the schema adds to the type, then user data if the type has any, and closes the entity. */
  endEntity(type: number, hasUserData: boolean = false): void {
    this.schemaAdditions(type);
    if (hasUserData) this.userData();
    this.depth--;
    this.lastType = type;
    this.lastEnd = this.position;
  }

  schemaAdditions(type: number): void {
    if (this.schema.size > 0 && this.schema.has(type)) runSchema(this, type);
  }

  /** Gives the open entity a name in the inspector. */
  label(_name: string | null): void {}

  /** Says where the open entity, or its latest field of this name, points, so that it is shown as a link. */
  refersTo(_target: Reference | OccurrenceLink, _field?: string): void {}

  unexpectedType(type: number, expected: string, bit: number = this.position): never {
    return this.fail(`Expected ${expected}, but found ${typeName(type)}`, bit);
  }

  /** Reports something odd that does not stop the reading. */
  warn(message: string, bit: number = this.position): void {
    if (this.warnings.length > MOST_WARNINGS) return;
    const text = this.warnings.length < MOST_WARNINGS ? message : 'Further warnings of this section are not listed';
    this.warnings.push({ severity: 'warning', message: text, where: this.whereAt(bit), place: this.placeAt(bit) });
  }

  override fail(message: string, bit: number = this.position): never {
    const after = this.lastType ? `; last good entity: ${typeName(this.lastType)}, ending at bit ${this.lastEnd}` : '';
    throw new ReadError(message, this.whereAt(bit) + after, this.placeAt(bit));
  }

  /** Only zero bits may follow the last entity, though some writers leave ninety of them. */
  expectEnd(): void {
    const start = this.position;
    while (this.bitsLeft > 0) {
      if (this.bits(Math.min(this.bitsLeft, 24)) !== 0) this.fail('Data follows the last entity of the section', start);
    }
  }

  private descend(): void {
    if (++this.depth > LIMITS.nesting) this.fail(`Entities are nested deeper than the limit of ${LIMITS.nesting}`);
  }
}
