import type { Document, ReadOptions } from '../../shared/document/document';
import { ReadError } from '../../shared/document/problem';
import { FORMATS, type Format } from './registry';
import { wrapperOf } from './wrappers/signature';
import type { Unwrapped } from './wrappers/unwrap';

async function unwrap(bytes: Uint8Array): Promise<Unwrapped> {
  return wrapperOf(bytes) ? (await import('./wrappers/unwrap')).unwrap(bytes) : { bytes, wrappers: [], problems: [] };
}

async function formatOf(bytes: Uint8Array, fileName: string): Promise<Format> {
  const sniffed = FORMATS.find((format) => format.sniff(bytes));
  if (sniffed) return sniffed;
  const name = (await import('./unrecognised')).formatOfUnrecognised(bytes, fileName);
  return FORMATS.find((format) => format.name === name)!;
}

/** Unwraps, recognises by content, and reads. Throws a ReadError if nothing can be read. */
export async function readDocument(file: Uint8Array, options: ReadOptions): Promise<Document> {
  const { bytes, wrappers, problems } = await unwrap(file);
  const [wrapperFault] = problems;
  if (bytes.length === 0 && !wrapperFault) throw new ReadError('The file is empty');
  try {
    const format = await formatOf(bytes, options.fileName);
    const document = await (await format.load()).read(bytes, { ...options, wrappers });
    document.problems.unshift(...problems);
    return document;
  } catch (error) {
    // Content that a damaged wrapper gave is bound to be wrong: the wrapper is the cause.
    if (wrapperFault?.severity !== 'error' || !(error instanceof ReadError)) throw error;
    throw new ReadError(wrapperFault.message, wrapperFault.where);
  }
}
