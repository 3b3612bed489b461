/** Builds the library's objects from plain values. */
import {
  PdfArray,
  PdfBool,
  PdfDict,
  PdfName,
  PdfNull,
  PdfNumber,
  PdfRef,
  PdfString,
  type PdfObject,
} from '@libpdf/core';

/** A string stands for a name; text must go through `text`. Entries that are undefined are left out. */
export type Plain = null | boolean | number | string | PdfObject | Plain[] | PlainDictionary;
export type PlainDictionary = { [key: string]: Plain | undefined };

/** The library rounds to five decimals, which would ruin the camera of a small model. */
class PreciseNumber extends PdfNumber {
  override toBytes(writer: Parameters<PdfNumber['toBytes']>[0]): void {
    const size = Math.abs(this.value);
    // PDF has no exponents, and a large number needs a point so as not to be taken for an integer.
    if (size >= 2 ** 31) return writer.writeAscii(`${BigInt(Math.round(this.value))}.0`);
    const decimals = Math.min(30, Math.max(1, 9 - Math.floor(Math.log10(size))));
    writer.writeAscii(this.value.toFixed(decimals).replace(/\.?0+$/, ''));
  }
}

/** Hexadecimal UTF-16, so that no character of a name from a file means anything to a PDF reader. */
export function text(value: string): PdfString {
  const isPlain = /^[ -~]*$/.test(value);
  return PdfString.fromBytes(isPlain ? Buffer.from(value) : Buffer.from(`\ufeff${value}`, 'utf16le').swap16());
}

export function dictionary(entries: PlainDictionary): PdfDict {
  const built = new PdfDict();
  for (const [key, value] of Object.entries(entries)) if (value !== undefined) built.set(key, objectOf(value));
  return built;
}

export function objectOf(value: Plain): PdfObject {
  if (value === null) return PdfNull.instance;
  if (typeof value === 'boolean') return PdfBool.of(value);
  if (typeof value === 'number') return new PreciseNumber(Number.isFinite(value) ? value : 0);
  if (typeof value === 'string') return PdfName.of(value);
  if (Array.isArray(value)) return new PdfArray(value.map(objectOf));
  if (value instanceof PdfRef || value instanceof PdfString || value instanceof PdfDict || value instanceof PdfArray)
    return value;
  return dictionary(value as PlainDictionary);
}
