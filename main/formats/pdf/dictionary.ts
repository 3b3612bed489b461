/** Typed access to the objects of a PDF, where any value may be a reference, be missing or be of the wrong type. */
import {
  PdfArray,
  PdfBool,
  PdfDict,
  PdfName,
  PdfNumber,
  PdfRef,
  PdfStream,
  PdfString,
  type PdfObject,
} from '@libpdf/core';
import { cached } from '../../../shared/lazy';

/** A name is kept apart from a text. */
export type Value = undefined | boolean | number | string | { name: string } | Value[] | Dictionary;

const LONGEST_REFERENCE_CHAIN = 32;
const DEEPEST_ARRAY = 4;

/** The library prints some faults, with their stack, and carries on. What follows from them is reported here. */
export function quietly<Result>(work: () => Result): Result {
  const { warn } = console;
  console.warn = () => {};
  try {
    return work();
  } finally {
    console.warn = warn;
  }
}

function textOf(string: PdfString): string {
  const bytes = Buffer.from(string.bytes);
  // The library knows UTF-16BE, but not the UTF-8 of PDF 2.0 or the UTF-16LE that some writers use.
  if (bytes.toString('hex', 0, 3) === 'efbbbf') return bytes.toString('utf8', 3);
  return bytes.toString('hex', 0, 2) === 'fffe' ? bytes.toString('utf16le', 2) : string.asString();
}

/** Gives one value for each object, so that dictionaries can be compared by identity. */
export class Objects {
  private readonly converted = new Map<PdfObject, Value>();

  constructor(private readonly resolve: (reference: PdfRef) => PdfObject | null) {}

  dictionaryOf(stored: PdfDict, number?: number): Dictionary {
    return cached(this.converted, stored, () => new Dictionary(this, stored, number)) as Dictionary;
  }

  convert(stored: PdfObject | undefined, depth: number = 0): Value {
    let object: PdfObject | null | undefined = stored;
    for (let step = 0; object instanceof PdfRef && step < LONGEST_REFERENCE_CHAIN; step++) {
      object = this.resolve(object);
    }
    if (object instanceof PdfDict)
      return this.dictionaryOf(object, stored instanceof PdfRef ? stored.objectNumber : undefined);
    if (object instanceof PdfArray && depth < DEEPEST_ARRAY) return this.arrayOf(object, depth);
    if (object instanceof PdfString) return textOf(object);
    if (object instanceof PdfName) return { name: object.value };
    return object instanceof PdfNumber || object instanceof PdfBool ? object.value : undefined;
  }

  private arrayOf(array: PdfArray, depth: number): Value {
    if (this.converted.has(array)) return this.converted.get(array);
    // Set first, in case the array holds itself.
    this.converted.set(array, undefined);
    const values = array.toArray().map((item) => this.convert(item, depth + 1));
    this.converted.set(array, values);
    return values;
  }
}

export function nameOf(value: Value): string | undefined {
  return typeof value === 'object' && !Array.isArray(value) && !(value instanceof Dictionary) ? value.name : undefined;
}

export class Dictionary {
  constructor(
    private readonly objects: Objects,
    private readonly stored: PdfDict,
    readonly objectNumber: number | undefined,
  ) {}

  /** Still encoded; undefined unless this is the dictionary of a stream. */
  get streamData(): Uint8Array | undefined {
    return this.stored instanceof PdfStream ? this.stored.data : undefined;
  }

  keys(): string[] {
    return [...this.stored.keys()].map(({ value }) => value);
  }

  has(key: string): boolean {
    return this.stored.has(key);
  }

  get(key: string): Value {
    return this.objects.convert(this.stored.get(key));
  }

  name(key: string): string | undefined {
    return nameOf(this.get(key));
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === 'string' ? value : undefined;
  }

  number(key: string): number | undefined {
    const value = this.get(key);
    return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
  }

  boolean(key: string): boolean | undefined {
    const value = this.get(key);
    return typeof value === 'boolean' ? value : undefined;
  }

  dictionary(key: string): Dictionary | undefined {
    const value = this.get(key);
    return value instanceof Dictionary ? value : undefined;
  }

  /** A lone value counts as a list of one. */
  list(key: string): Value[] {
    const value = this.get(key);
    return Array.isArray(value) ? value : value === undefined ? [] : [value];
  }

  dictionaries(key: string): Dictionary[] {
    return this.list(key).filter((value) => value instanceof Dictionary);
  }

  /** Undefined unless there are exactly `count`. */
  numbers(key: string, count: number): number[] | undefined {
    const values = this.list(key).filter((value): value is number => Number.isFinite(value));
    return values.length === count ? values : undefined;
  }
}
