/** A second pass over one section, which records the name, value and bits of all that the parsers read. */
import type { Vec3 } from '../../../../shared/document/scene';
import type { Reference } from '../entities/references';
import type { OccurrenceLink } from '../sections/tree';
import { TYPE, typeName } from '../stream/entity-types';
import type { FieldValue, ListName, Meaning } from '../stream/meaning';
import { SectionReader } from '../stream/section-reader';

export interface TracedField {
  name: string;
  start: number;
  end: number;
  value: FieldValue;
  /** The length of an array, of which `value` may be only the start. */
  length?: number;
  meaning?: Meaning;
  list?: ListName;
  target?: Reference | OccurrenceLink;
}

/** An entity, or a group of fields such as a list. */
export interface TracedGroup {
  /** For an entity, the field that holds it, if that has a name. */
  name: string;
  start: number;
  end: number;
  /** Set for entities. */
  kind?: string;
  type?: number;
  label?: string | null;
  target?: Reference | OccurrenceLink;
  members: (TracedField | TracedGroup)[];
  /** The members that are nodes of the File tree: entities, and groups that hold some. */
  nodes: TracedGroup[];
  /** Its fields were not recorded, because the pass had recorded too many or had not reached its start. */
  isBare: boolean;
}

/** Small records that are shown among the fields of their owner, not as nodes. */
const INLINE_TYPES = new Set<number | undefined>([
  TYPE.attribute,
  TYPE.cartesianTransformation,
  TYPE.generalTransformation,
  TYPE.referenceOnBase,
  TYPE.referenceOnTopology,
  TYPE.textureTransformation,
]);

const MOST_FIELDS = 300_000;
const MOST_ARRAY_VALUES = 600;

export function isNode(group: TracedGroup): boolean {
  return group.kind === undefined ? group.nodes.length > 0 : !INLINE_TYPES.has(group.type);
}

export class TracingReader extends SectionReader {
  override isTracing: boolean = true;
  /** Entities that start before this bit are bare. */
  fieldsFrom: number = 0;
  readonly root: TracedGroup = { name: '', start: 0, end: this.end, members: [], nodes: [], isBare: false };
  private readonly path: TracedGroup[] = [this.root];
  private top = this.root;
  private fieldCount = 0;

  /** Closes whatever a fault has left open. */
  finish(): TracedGroup {
    this.position = Math.min(this.position, this.end);
    while (this.path.length > 1) this.close();
    return this.root;
  }

  private push(name: string, start: number, kind?: string, type?: number): void {
    const inherits = kind === undefined || INLINE_TYPES.has(type);
    const isBare = inherits ? this.top.isBare : start < this.fieldsFrom || this.fieldCount > MOST_FIELDS;
    const group = { name, start, end: start, kind, type, members: [], nodes: [], isBare };
    this.path.push((this.top = group));
  }

  private record<Value extends FieldValue>(
    name: string | undefined,
    start: number,
    value: Value,
    meaning?: Meaning,
  ): Value {
    if (name !== undefined) this.note(name, start, value, meaning);
    return value;
  }

  override note(name: string, start: number, value: FieldValue, meaning?: Meaning): void {
    if (this.top.isBare) return;
    const field: TracedField = { name, start, end: this.position, value, meaning };
    if (typeof value === 'object' && value !== null) {
      field.length = value.length;
      // A copy, because decoders reuse their arrays.
      field.value = ArrayBuffer.isView(value)
        ? (value as Float64Array).slice(0, MOST_ARRAY_VALUES)
        : Array.prototype.slice.call(value, 0, MOST_ARRAY_VALUES);
    }
    this.fieldCount += 1 + (Math.min(field.length ?? 0, MOST_ARRAY_VALUES) >> 4);
    this.top.members.push(field);
  }

  override open(name: string): void {
    this.push(name, this.position);
  }

  override close(): void {
    const closed = this.top;
    this.path.pop();
    this.top = this.path[this.path.length - 1];
    closed.end = this.position;
    if (isNode(closed)) this.top.nodes.push(closed);
    if (!this.top.isBare && closed.end > closed.start) this.top.members.push(closed);
  }

  override beginAnyEntity(role: string = ''): number {
    const start = this.position;
    const type = super.beginAnyEntity();
    if (type === 0) this.note(role || 'entity', start, null);
    else this.push(role, start, typeName(type), type);
    return type;
  }

  override beginUntyped(kind: string, startBit: number = this.position): void {
    super.beginUntyped(kind);
    this.push('', startBit, kind);
  }

  override endUntyped(): void {
    super.endUntyped();
    this.close();
  }

  override endEntity(type: number, hasUserData?: boolean): void {
    super.endEntity(type, hasUserData);
    this.close();
  }

  override label(name: string | null): void {
    const entity = this.path.findLast((group) => group.kind !== undefined);
    if (entity) entity.label ??= name;
  }

  override refersTo(target: Reference | OccurrenceLink, field?: string): void {
    const holder = field === undefined ? this.top : this.top.members.findLast((member) => member.name === field);
    if (holder) holder.target = target;
  }

  override index(name?: string, list?: ListName): number {
    const index = this.record(name, this.position, super.index());
    if (name !== undefined && !this.top.isBare) {
      Object.assign(this.top.members[this.top.members.length - 1], { list }, index < 0 && { value: null });
    }
    return index;
  }

  override boolean(name?: string): boolean {
    return this.record(name, this.position, super.boolean());
  }

  override bits(width: number, name?: string, meaning?: Meaning): number {
    return this.record(name, this.position, super.bits(width), meaning);
  }

  override signedBits(width: number, name?: string): number {
    return this.record(name, this.position, super.signedBits(width));
  }

  override sizedUnsigned(name?: string): number {
    return this.record(name, this.position, super.sizedUnsigned());
  }

  override character(name?: string, meaning?: Meaning): number {
    return this.record(name, this.position, super.character(), meaning);
  }

  override unsigned(name?: string, meaning?: Meaning): number {
    return this.record(name, this.position, super.unsigned(), meaning);
  }

  override integer(name?: string, meaning?: Meaning): number {
    return this.record(name, this.position, super.integer(), meaning);
  }

  override float(name?: string): number {
    return this.record(name, this.position, super.float());
  }

  override double(name?: string): number {
    return this.record(name, this.position, super.double());
  }

  override vector2(name?: string): [number, number] {
    return this.record(name, this.position, super.vector2());
  }

  override vector3(name?: string): Vec3 {
    return this.record(name, this.position, super.vector3());
  }

  override string(name?: string): string | null {
    return this.record(name, this.position, super.string());
  }

  override uniqueId(name?: string): string {
    return this.record(name, this.position, super.uniqueId());
  }

  override characters(count: number, name?: string): Uint8Array {
    return this.record(name, this.position, super.characters(count));
  }

  override booleans(count: number, name?: string): Uint8Array {
    return this.record(name, this.position, super.booleans(count));
  }

  override unsigneds(count: number, name?: string): Uint32Array {
    return this.record(name, this.position, super.unsigneds(count));
  }

  override doubles(count: number, name?: string): Float64Array {
    return this.record(name, this.position, super.doubles(count));
  }
}
