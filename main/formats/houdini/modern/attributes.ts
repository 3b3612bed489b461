/** Every kind of attribute of a modern file. */
import type { NumberArray } from '../../../../shared/document/table';
import { quoteToken } from '../../text/bad-token';
import { describeValue, headerAndBody, JsonRecord, withoutType } from '../json/record';
import type { JsonValue } from '../json/value';
import type { ArrayAttribute, NumericAttribute, StoredAttribute, TableAttribute } from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import type { ParseJob } from '../model/parse-job';
import { arrayTypeOf, readBlock, sizeOf } from './value-block';

type Head = Pick<StoredAttribute, 'name' | 'size' | 'storage' | 'qualifier' | 'span'> & { notes: [string, string][] };

/** A kind that is not known keeps its place, with no values and a warning. */
export function readAttribute(value: JsonValue, count: number, job: ParseJob): StoredAttribute {
  const [header, bodyValue] = headerAndBody(value, 'an attribute');
  const name = header.need('name').string('a name');
  const type = header.need('type').string('a type');
  const body = new JsonRecord(bodyValue, `attribute ${quoteToken(name)}`);
  const options = header.record('options');
  const qualifier = options?.get('type') && withoutType(options.need('type')).scalar();
  const head: Head = {
    name,
    size: sizeOf(body),
    storage: body.text('storage') ?? 'int32',
    qualifier: typeof qualifier === 'string' ? qualifier : undefined,
    span: value.span,
    notes: [
      ['scope', header.text('scope') ?? 'public'],
      ...(options?.describe().filter(([key]) => key !== 'type') ?? []),
    ],
  };
  if (type === 'numeric') return readNumeric(head, body, count, job);
  if (type === 'string' || type === 'dict') return readTable(head, type, body, count, job);
  if (type === 'indexpair') return readIndexPairs(head, body, count, job);
  if (type === 'arraydata') return readArrays(head, 'array', body, count);
  if (type === 'stringarray' || type === 'dictarray') return readArrays(head, type, body, count);
  const message = `Attribute ${quoteToken(name)} is of the unknown type ${quoteToken(type)}, so its values are not shown`;
  job.log.add('attributes of unknown types', () => header.source.error(message).toProblem('warning'));
  job.allowance.spend(4 * count, `${count} values`, value);
  return { ...head, size: 1, storage: type, type: 'string', strings: [], values: new Int32Array(count).fill(-1) };
}

function readNumeric(head: Head, body: JsonRecord, count: number, { allowance }: ParseJob): NumericAttribute {
  const Type = arrayTypeOf(body.need('storage'));
  const stored = body.record('defaults')?.get('values')?.numbers(Float64Array, 'default values') ?? [];
  allowance.spend(8 * head.size, `A size of ${head.size}`, body.source);
  // One default may stand for all components.
  const defaults = Array.from({ length: head.size }, (_, i) => stored[Math.min(i, stored.length - 1)] ?? 0);
  const block = new JsonRecord(body.need('values'), 'the values');
  const shape = { count, size: head.size, Type };
  const values = readBlock(block, shape, allowance);
  const attribute: NumericAttribute = { ...head, type: 'numeric', values, defaults };
  if (head.storage === 'int64' && (values as Float64Array).some((value) => Math.abs(value) > Number.MAX_SAFE_INTEGER)) {
    attribute.exactIntegers = joinWords(
      values,
      readBlock(block, { ...shape, Type: Uint32Array, lowWords: true }, allowance),
    );
  }
  return attribute;
}

function joinWords(rounded: NumberArray, lowWords: NumberArray): BigInt64Array {
  const exact = new BigInt64Array(rounded.length);
  for (let i = 0; i < exact.length; i++) {
    const high = Math.round((rounded[i] - lowWords[i]) / 2 ** 32) | 0;
    exact[i] = (BigInt(high) << 32n) + BigInt(lowWords[i]);
  }
  return exact;
}

function readStrings(body: JsonRecord, isDict: boolean): string[] {
  const list = body.get(isDict ? 'dicts' : 'strings');
  if (list && list.length > HOUDINI_LIMITS.strings)
    throw list.unexpected(`at most the limit of ${HOUDINI_LIMITS.strings}`);
  const strings: string[] = [];
  list?.each('a table', (item) => strings.push(isDict ? describeValue(item) : item.string('a string')));
  return strings;
}

function readTable(
  head: Head,
  type: 'string' | 'dict',
  body: JsonRecord,
  count: number,
  job: ParseJob,
): TableAttribute {
  const block = new JsonRecord(body.need('indices'), 'the indices');
  const values = readBlock(block, { count, size: head.size, Type: Int32Array }, job.allowance) as Int32Array;
  return { ...head, storage: type, type, strings: readStrings(body, type === 'dict'), values };
}

function readArrays(head: Head, type: ArrayAttribute['type'], body: JsonRecord, count: number): ArrayAttribute {
  const isNumeric = type === 'array';
  const lists = body.need(isNumeric ? 'values' : 'indices').list('one list for each element', count);
  const starts = new Uint32Array(count + 1);
  lists.each('lists', (list, i) => (starts[i + 1] = starts[i] + list.list('a list of values').length));
  const values = new (isNumeric ? arrayTypeOf(body.need('storage')) : Int32Array)(starts[count]);
  lists.each('lists', (list, i) => list.copyTo(values, starts[i], 1, 'a list of values'));
  if (isNumeric) return { ...head, type, starts, values };
  return {
    ...head,
    storage: type.replace('array', ''),
    type,
    starts,
    values,
    strings: readStrings(body, type === 'dictarray'),
  };
}

/** Kept as classic files keep them: an index and then its value, for each slot. */
function readIndexPairs(head: Head, body: JsonRecord, count: number, { allowance }: ParseJob): NumericAttribute {
  const slots = body.get('entries')?.integer('a number of entries', 0, HOUDINI_LIMITS.components) ?? 0;
  const valueBlocks = slots > 0 ? body.need('value').list('one block for each entry', slots).items('blocks') : [];
  const blocks = valueBlocks.map((block) => new JsonRecord(block, 'the values'));
  const width = 1 + (blocks.length > 0 ? sizeOf(blocks[0]) : 1);
  const storage = blocks[0]?.text('storage') === 'fpreal64' ? 'fpreal64' : 'fpreal32';
  const Type = storage === 'fpreal64' ? Float64Array : Float32Array;
  const size = slots * width;
  allowance.spend(8 * size * (count + 1), `${count} values of size ${size}`, body.source);
  if (size > HOUDINI_LIMITS.components) throw body.source.error(`A size of ${size} is past the limit`);
  const values = new Type(count * size);
  const indexShape = { count, size: slots, Type: Int32Array };
  const indices = slots > 0 ? readBlock(new JsonRecord(body.need('index'), 'the indices'), indexShape, allowance) : [];
  blocks.forEach((block, slot) => {
    const weights = readBlock(block, { count, size: width - 1, Type }, allowance);
    for (let row = 0, to = slot * width; row < count; row++, to += size) {
      values[to] = indices[row * slots + slot];
      for (let k = 1; k < width; k++) values[to + k] = weights[row * (width - 1) + k - 1];
    }
  });
  const notes = [...head.notes, ...describeObjects(body)];
  const defaults = new Array<number>(size).fill(-1);
  return { ...head, type: 'numeric', size, storage, qualifier: 'indexpair', values, defaults, notes };
}

/** What the indices stand for, such as the names and matrices of bones. */
function describeObjects(body: JsonRecord): [string, string][] {
  return (body.get('objectsets')?.items('object sets') ?? []).flatMap((set) => {
    const properties = new JsonRecord(set, 'an object set').get('properties')?.items('properties') ?? [];
    return properties.map((item): [string, string] => {
      const property = new JsonRecord(item, 'a property');
      const value = property.get('value');
      return [property.text('name') ?? 'property', value ? describeValue(value, 20_000) : ''];
    });
  });
}
