import type { Document, ReadOptions } from '../../../shared/document/document';
import { ReadError } from '../../../shared/document/problem';

export function read(_bytes: Uint8Array, _options: ReadOptions): Document {
  throw new ReadError('This format is not read yet');
}
