import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Document, ReadOptions } from '../../shared/document/document';
import { ReadError } from '../../shared/document/problem';
import { LIMITS } from '../../shared/limits';
import { groupDigits } from '../../shared/numbers';
import { readDocument } from '../formats/read-document';
import { readLinkedFile } from './linked-files';

export type FileOptions = Omit<ReadOptions, 'fileName' | 'readLinkedFile' | 'wrappers'>;

/** Reads a file that the user named, which may be a pipe, but not a device that never ends. */
export function readFileBytes(file: string): Uint8Array {
  const status = statSync(file);
  if (status.isCharacterDevice() || status.isBlockDevice()) throw new ReadError('This is a device, not a file');
  if (status.size > LIMITS.expandedBytes) {
    throw new ReadError(`The file is larger than the limit of ${groupDigits(LIMITS.expandedBytes)} bytes`);
  }
  const buffer = readFileSync(file);
  // A plain Uint8Array, since Buffer's slice() shares memory where readers expect a copy.
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

/** `bytes` are the file's, for a caller that has read them already. */
export async function openFile(file: string, options: FileOptions = {}, bytes?: Uint8Array): Promise<Document> {
  return readDocument(bytes ?? readFileBytes(file), {
    ...options,
    fileName: path.basename(file),
    readLinkedFile: (name) => readLinkedFile(path.dirname(path.resolve(file)), name),
  });
}
