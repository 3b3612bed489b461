import { NamedValues, type JsonRecord } from '../json/record';
import type { JsonValue } from '../json/value';
import type { Transform } from '../model/shapes';

/** The fields of one primitive, from its own record or from its run. */
export type Fields = NamedValues;

/** A member of a generic run: its own values in the run's order, and then those that all share. */
export class RunMember extends NamedValues {
  private readonly values: JsonValue[];

  constructor(
    source: JsonValue,
    private readonly varying: Map<string, number>,
    private readonly uniform: JsonRecord | undefined,
  ) {
    super(source, 'the primitive');
    this.values = source.list('one value for each varying field', varying.size).items('fields');
  }

  get(key: string): JsonValue | undefined {
    const position = this.varying.get(key);
    return position === undefined ? this.uniform?.get(key) : this.values[position];
  }

  names(): string[] {
    return [...this.varying.keys(), ...(this.uniform?.names() ?? [])];
  }
}

export function readReals(list: JsonValue, what: string, length?: number): number[] {
  return Array.from(list.list(what, length).numbers(Float64Array, what));
}

export function readTransform(fields: Fields): Transform {
  const stored = fields.get('transform');
  return stored ? readReals(stored, 'a transform', 9) : [1, 0, 0, 0, 1, 0, 0, 0, 1];
}
