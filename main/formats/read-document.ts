import type { Document, ReadOptions } from '../../shared/document/document';
import { ReadError } from '../../shared/document/problem';
import { FORMATS } from './registry';
import { explainUnrecognised } from './unrecognised';
import { unwrap } from './wrappers/unwrap';

/** Unwraps, recognises by content, and reads. Throws a ReadError if nothing can be read. */
export async function readDocument(file: Uint8Array, options: ReadOptions): Promise<Document> {
  const { bytes, wrappers, problems } = unwrap(file);
  const [wrapperFault] = problems;
  if (bytes.length === 0 && !wrapperFault) throw new ReadError('The file is empty');
  try {
    const format = FORMATS.find((candidate) => candidate.sniff(bytes));
    if (!format) throw explainUnrecognised(bytes, options.fileName);
    const document = await (await format.load()).read(bytes, { ...options, wrappers });
    document.problems.unshift(...problems);
    return document;
  } catch (error) {
    // Content that a damaged wrapper gave is bound to be wrong: the wrapper is the cause.
    if (wrapperFault?.severity !== 'error' || !(error instanceof ReadError)) throw error;
    throw new ReadError(wrapperFault.message, wrapperFault.where);
  }
}
