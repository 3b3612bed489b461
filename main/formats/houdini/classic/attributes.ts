/** Attribute dictionaries, and the values that follow each element. */
import { Growable } from '../../../../shared/growable';
import { cached } from '../../../../shared/lazy';
import { quoteToken } from '../../text/bad-token';
import type { NumericAttribute, TableAttribute } from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import type { RecordField } from './binary-input';
import { ATTRIBUTE_TYPES, FIXED_STRING_BYTES, INDEX_PAIR_CODE } from './codes';
import { checkCount, readCount, type ClassicInput } from './input';

type ClassicAttribute = NumericAttribute | TableAttribute;

interface Column {
  attribute: ClassicAttribute;
  data: Growable<Float32Array> | Growable<Int32Array> | Growable<Uint8Array>;
  what: string;
  /** For fixed-length strings, which are kept in a table like the others. */
  stringNumbers?: Map<string, number>;
}

/** The attributes of one class, filled an element at a time. */
export class AttributeRows {
  private columns: Column[] = [];
  /** Those of size 0 have nothing to read, however many there are. */
  private filled: Column[] = [];

  constructor(private readonly input: ClassicInput) {}

  /** The least that one element's values take in binary. */
  get bytesEach(): number {
    const bytesOf = ({ attribute, data, stringNumbers }: Column): number =>
      attribute.size * (stringNumbers && !this.input.isText ? FIXED_STRING_BYTES : data.values.BYTES_PER_ELEMENT);
    return this.columns.reduce((sum, column) => sum + bytesOf(column), 0);
  }

  readDictionary(count: number, label: string): void {
    if (count === 0) return;
    this.input.label(label);
    this.columns = Array.from({ length: count }, () => readDefinition(this.input));
    this.filled = this.columns.filter(({ attribute }) => attribute.size > 0);
  }

  readRow(): void {
    const { input, columns } = this;
    if (columns.length === 0) return;
    input.open('attribute values');
    for (const column of this.filled) {
      const { data, attribute, what } = column;
      data.reserve(attribute.size);
      if (column.stringNumbers) this.readFixedStrings(column, column.stringNumbers);
      else input.values(data.values, data.length, attribute.size, what);
      data.length += attribute.size;
    }
    input.close('attribute values');
  }

  /** Makes room for `rows` at once. Gives the arrays to fill if every value is one 32-bit word. */
  reserve(rows: number): RecordField[] | undefined {
    for (const { data, attribute } of this.columns) data.reserve(rows * attribute.size);
    if (this.columns.some(({ data, stringNumbers }) => stringNumbers || data.values.BYTES_PER_ELEMENT < 4)) return;
    return this.filled.map(({ data, attribute }) => ({ values: data.values, size: attribute.size }));
  }

  /** The attributes with the values of the first `rows` elements. */
  finish(rows: number): ClassicAttribute[] {
    return this.columns.map(({ attribute, data }) => {
      data.length = rows * attribute.size;
      return Object.assign(attribute, { values: data.finish() });
    });
  }

  private readFixedStrings({ attribute, data, what }: Column, numbers: Map<string, number>): void {
    const { strings } = attribute as TableAttribute;
    for (let i = 0; i < attribute.size; i++) {
      const text = this.input.fixedString(what);
      if (strings.length === HOUDINI_LIMITS.strings) {
        throw this.input.error(`An attribute has more than the limit of ${HOUDINI_LIMITS.strings} strings`);
      }
      data.values[data.length + i] = cached(numbers, text, () => strings.push(text) - 1);
    }
  }
}

function readDefinition(input: ClassicInput): Column {
  const start = input.next();
  const name = input.string('an attribute name');
  const sizeName = `the size of attribute ${quoteToken(name)}`;
  const size = input.length(sizeName);
  if (size < 0 || size > HOUDINI_LIMITS.components) {
    throw input.error(`Expected ${sizeName}, up to the limit of ${HOUDINI_LIMITS.components}, but found ${size}`);
  }
  const { storage, qualifier } = readType(input);
  const what = `a value of attribute ${quoteToken(name)}`;
  const column = readDefaults(input, { name, size, storage, qualifier }, what);
  column.attribute.span = [start, input.position];
  return column;
}

function readType(input: ClassicInput): { storage: string; qualifier?: string } {
  if (input.isText) {
    const [word, qualifier] = input.string('an attribute type').split(':');
    const storage = word === 'string' ? 'char' : word === 'integer' ? 'int' : word;
    if (ATTRIBUTE_TYPES.includes(storage)) return { storage, qualifier };
    throw input.error(`Expected an attribute type (${ATTRIBUTE_TYPES.join(', ')}) but found ${quoteToken(word)}`);
  }
  const qualifier = input.uint16('an attribute type') === INDEX_PAIR_CODE ? 'indexpair' : undefined;
  return { storage: ATTRIBUTE_TYPES[input.choice(ATTRIBUTE_TYPES, 2, 'an attribute type')], qualifier };
}

function readDefaults(
  input: ClassicInput,
  head: Pick<ClassicAttribute, 'name' | 'size' | 'storage' | 'qualifier'>,
  what: string,
): Column {
  if (head.storage === 'index') {
    const length = readCount(input, 'the length of a string table', 2, HOUDINI_LIMITS.strings);
    const strings = Array.from({ length }, () => input.string('a string'));
    const data = new Growable(Int32Array, 0);
    return { attribute: { ...head, type: 'string', strings, values: data.values }, data, what };
  }
  checkCount(input, head.size, 'the size of an attribute', 1);
  if (head.storage === 'char') {
    const defaults = Array.from({ length: head.size }, () => input.fixedString('a default value'));
    const data = new Growable(Int32Array, 0);
    const attribute: TableAttribute = { ...head, type: 'string', strings: [], values: data.values, defaults };
    return { attribute, data, what, stringNumbers: new Map() };
  }
  const data = numberColumn(head.storage, head.size);
  input.values(data.values, 0, head.size, 'a default value');
  return {
    attribute: { ...head, type: 'numeric', values: data.values, defaults: Array.from(data.values) },
    data,
    what,
  };
}

function numberColumn(storage: string, size: number): Column['data'] {
  if (storage === 'int') return new Growable(Int32Array, size);
  return storage === 'mixed' ? new Growable(Uint8Array, size) : new Growable(Float32Array, size);
}
