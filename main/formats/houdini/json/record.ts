import { formatFloat32 } from '../../../../shared/numbers';
import type { Span } from '../model/geometry';
import { Entry } from './tape';
import type { JsonValue } from './value';

export abstract class NamedValues {
  constructor(
    readonly source: JsonValue,
    private readonly what: string,
  ) {}

  abstract get(key: string): JsonValue | undefined;
  abstract names(): string[];

  need(key: string): JsonValue {
    const value = this.get(key);
    if (value) return value;
    throw this.source.error(`There is no "${key}" in ${this.what}`);
  }

  record(key: string): JsonRecord | undefined {
    const value = this.get(key);
    return value && new JsonRecord(value, `"${key}"`);
  }

  text(key: string): string | undefined {
    return this.get(key)?.string(`a string for "${key}"`);
  }

  number(key: string): number | undefined {
    return this.get(key)?.number(`a number for "${key}"`);
  }

  flag(key: string): boolean | undefined {
    return this.get(key) && this.number(key) !== 0;
  }

  /** Every field as a name and a short text. */
  describe(): [string, string][] {
    return this.names().map((key) => [key, describeValue(this.need(key), 200)]);
  }
}

/** An object, or Houdini's usual list of key, value, key, value. */
export class JsonRecord extends NamedValues {
  private readonly items: JsonValue[];
  private readonly positions = new Map<string, number>();

  constructor(source: JsonValue, what: string) {
    super(source, what);
    const items = (this.items = source.items(what));
    if (items.length % 2 === 1 && !source.tape.unfinished.has(source.entry)) {
      throw items[items.length - 1].unexpected(`a key and its value in ${what}`);
    }
    for (let i = 0; i + 1 < items.length; i += 2) this.positions.set(items[i].string(`a key in ${what}`), i);
  }

  get(key: string): JsonValue | undefined {
    const position = this.positions.get(key);
    return position === undefined ? undefined : this.items[position + 1];
  }

  names(): string[] {
    return [...this.positions.keys()];
  }

  /** From a key that is there to the end of its value. */
  spanOf(key: string): Span {
    return [this.items[this.positions.get(key)!].span[0], this.need(key).span[1]];
  }
}

/** Attributes, primitives and groups are each a header and a body. */
export function headerAndBody(value: JsonValue, what: string): [JsonRecord, JsonValue] {
  const [header, body] = value.list(`${what} with a header and a body`, 2).items(what);
  return [new JsonRecord(header, `the header of ${what}`), body];
}

/** An option or a member of a dictionary is an object with a type and a value; some writers give the bare value. */
export function withoutType(value: JsonValue): JsonValue {
  if (value.kind !== Entry.object || value.length !== 4) return value;
  const [firstKey, first, secondKey, second] = value.items('an option');
  const keys = `${firstKey.scalar()} ${secondKey.scalar()}`;
  return keys === 'type value' ? second : keys === 'value type' ? first : value;
}

/** As JSON, but with a string at the top left bare. What exceeds about `room` characters is left out. */
export function describeValue(value: JsonValue, room: number = 2 ** 20): string {
  const bare = withoutType(value);
  return bare.kind === Entry.string ? bare.string('a string') : toJson(bare, room);
}

function toJson(value: JsonValue, room: number): string {
  if (!value.isList) {
    const scalar = value.scalar();
    if (typeof scalar !== 'number') return JSON.stringify(scalar);
    return Math.fround(scalar) === scalar && !Number.isInteger(scalar) ? formatFloat32(scalar) : String(scalar);
  }
  const isObject = value.kind === Entry.object;
  if (value.length > room) return `(${value.length} items)`;
  let text = '';
  value.each('a list', (item, i) => {
    if (text.length > room) return;
    const separator = i === 0 ? '' : isObject && i % 2 === 1 ? ': ' : ', ';
    text += separator + toJson(withoutType(item), room - text.length);
    if (text.length > room) text += '…';
  });
  return isObject ? `{${text}}` : `[${text}]`;
}
