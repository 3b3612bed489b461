/** The three forms in which an attribute's values are stored. */
import type { NumberArray } from '../../../../shared/document/table';
import { roundToHalf, type NumberArrayType } from '../json/binary-numbers';
import type { JsonRecord } from '../json/record';
import type { JsonValue } from '../json/value';
import { HOUDINI_LIMITS } from '../model/limits';
import type { Allowance } from '../model/parse-job';

const STORAGES = new Map<string, NumberArrayType>([
  ['fpreal16', Float32Array],
  ['fpreal32', Float32Array],
  ['fpreal64', Float64Array],
  ['int8', Int8Array],
  ['uint8', Uint8Array],
  ['int16', Int16Array],
  ['uint16', Uint16Array],
  ['int32', Int32Array],
  ['uint32', Uint32Array],
  ['int64', Float64Array],
  ['bool', Uint8Array],
]);

export function arrayTypeOf(storage: JsonValue): NumberArrayType {
  const Type = STORAGES.get(storage.string('a storage'));
  if (Type) return Type;
  throw storage.unexpected(`a storage (${[...STORAGES.keys()].join(', ')})`);
}

export function sizeOf(record: JsonRecord): number {
  return record.get('size')?.integer('a size', 0, HOUDINI_LIMITS.components) ?? 1;
}

export interface BlockShape {
  count: number;
  size: number;
  Type: NumberArrayType;
  /** See `JsonValue.copyTo`. */
  lowWords?: boolean;
}

/** `size` numbers for each of `count` elements. */
export function readBlock(block: JsonRecord, shape: BlockShape, allowance: Allowance): NumberArray {
  const { count, size, Type } = shape;
  if (block.get('size') && sizeOf(block) !== size)
    throw block.need('size').unexpected(`the attribute's size, ${size},`);
  const raw = block.get('rawpagedata');
  const layout = raw && pageLayout(block, shape);
  const tuples = block.get('tuples')?.list('one tuple for each element', count);
  const arrays = raw || tuples ? [] : block.need('arrays').list('one array for each component', size).items('arrays');
  for (const array of arrays) array.list('one value for each element', count);
  if (layout) raw.list('the paged values', layout.storedCount);
  allowance.spend(count * size * Type.BYTES_PER_ELEMENT, `${count} values of size ${size}`, block.source);
  let values: NumberArray;
  if (layout) values = unpage(raw.numbers(Type, 'the paged values', shape.lowWords), layout, shape);
  else {
    values = new Type(count * size);
    const copyTuple = (tuple: JsonValue, i: number): void => {
      if (size === 1 && !tuple.isList) values[i] = tuple.number('a value');
      else tuple.list('a tuple', size).copyTo(values, i * size, 1, 'a tuple', shape.lowWords);
    };
    tuples?.each('tuples', copyTuple);
    arrays.forEach((array, component) => array.copyTo(values, component, size, 'an array', shape.lowWords));
  }
  if (block.text('storage') === 'fpreal16') for (let i = 0; i < values.length; i++) values[i] = roundToHalf(values[i]);
  return values;
}

interface PageLayout {
  pageSize: number;
  /** Consecutive components, stored together. */
  slices: { width: number; isConstant: Uint8Array }[];
  storedCount: number;
}

function pageLayout(block: JsonRecord, { count, size }: BlockShape): PageLayout {
  const pageSize = block.need('pagesize').integer('a page size', 1, 2 ** 20);
  const pages = Math.ceil(count / pageSize);
  const packing = block.get('packing');
  const widths = packing?.items('the packing').map((item) => item.integer('a width', 1, size)) ?? [size];
  if (widths.reduce((sum, width) => sum + width, 0) !== size) {
    throw packing!.error(`The packing ${widths.slice(0, 16).join(', ')} does not add up to the size ${size}`);
  }
  const flagLists = block.get('constantpageflags')?.items('page flags') ?? [];
  let storedCount = count * size;
  const slices = widths.map((width, i) => {
    const flags = flagLists[i]?.length ? flagLists[i].list('one flag for each page', pages) : undefined;
    const isConstant = flags?.numbers(Uint8Array, 'page flags') ?? new Uint8Array(0);
    isConstant.forEach((flag, page) => {
      if (flag) storedCount -= (Math.min(pageSize, count - page * pageSize) - 1) * width;
    });
    return { width, isConstant };
  });
  return { pageSize, slices, storedCount };
}

/** Visits each slice of each page: its first element and component, and where its stored values start. */
function eachSlice(
  { pageSize, slices }: PageLayout,
  count: number,
  visit: (first: number, rows: number, component: number, width: number, from: number, isConstant: boolean) => void,
): void {
  let from = 0;
  for (let first = 0, page = 0; first < count; first += pageSize, page++) {
    const rows = Math.min(pageSize, count - first);
    let component = 0;
    for (const { width, isConstant } of slices) {
      visit(first, rows, component, width, from, isConstant[page] > 0);
      from += isConstant[page] > 0 ? width : rows * width;
      component += width;
    }
  }
}

function unpage(stored: NumberArray, layout: PageLayout, { count, size, Type }: BlockShape): NumberArray {
  if (layout.slices.length === 1 && stored.length === count * size) return stored;
  const values = new Type(count * size);
  eachSlice(layout, count, (first, rows, component, width, from, isConstant) => {
    if (width === size && !isConstant) return values.set(stored.subarray(from, from + rows * width), first * size);
    if (size === 1) return void values.fill(stored[from], first, first + rows);
    const step = isConstant ? 0 : width;
    for (let row = 0, to = first * size + component; row < rows; row++, to += size, from += step) {
      for (let k = 0; k < width; k++) values[to + k] = stored[from + k];
    }
  });
  return values;
}

/** A start and an end for each element of a block that has been read. An element of a constant page has none. */
export function blockSpans(block: JsonRecord, shape: BlockShape): Uint32Array {
  const spans = new Uint32Array(2 * shape.count);
  const raw = block.get('rawpagedata');
  if (!raw) {
    const list = block.get('tuples') ?? block.need('arrays').items('arrays')[0];
    list.each('values', (item, i) => spans.set(item.span, 2 * i));
    return spans;
  }
  eachSlice(pageLayout(block, shape), shape.count, (first, rows, component, width, from, isConstant) => {
    if (component > 0 || (isConstant && rows > 1)) return;
    for (let row = first; row < first + rows; row++, from += width) {
      spans[2 * row] = raw.numberAt(from).span[0];
      spans[2 * row + 1] = raw.numberAt(from + width - 1).span[1];
    }
  });
  return spans;
}
