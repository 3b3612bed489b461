/** The filters that the PDF library undoes for us. It sets no limits, so the caller bounds each result first. */
import { PdfDict, PdfName, PdfNumber, PdfStream } from '@libpdf/core';
import { Dictionary, quietly, type Value } from './dictionary';

const { getDecodedData } = PdfStream.prototype;

/** The most bytes that one byte stands for. */
export const EXPANSIONS: ReadonlyMap<string, number> = new Map([
  ['ASCIIHexDecode', 1],
  ['ASCII85Decode', 4],
  ['RunLengthDecode', 64],
]);
const ROW_FACTORS = ['Columns', 'Colors', 'BitsPerComponent'];

export function parameterOf(parameters: Value, key: string): number {
  return (parameters instanceof Dictionary ? parameters.number(key) : undefined) ?? 1;
}

/** Undefined if the filter cannot be undone. */
export function decodeWithLibrary(data: Uint8Array, filter: string, parameters: Value): Uint8Array | undefined {
  // A predictor never gets to the end of rows that have no length.
  if (ROW_FACTORS.some((key) => parameterOf(parameters, key) < 1)) return undefined;
  const numbers = new PdfDict();
  for (const key of parameters instanceof Dictionary ? parameters.keys() : []) {
    numbers.set(key, PdfNumber.of(parameterOf(parameters, key)));
  }
  try {
    const stream = PdfStream.fromDict({ Filter: PdfName.of(filter), DecodeParms: numbers }, data);
    return quietly(() => getDecodedData.call(stream));
  } catch {
    return undefined;
  }
}
