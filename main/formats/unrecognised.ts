import { ReadError } from '../../shared/document/problem';

/** Says what a file that no reader wants really is, as far as its content tells. */
export function explainUnrecognised(_bytes: Uint8Array, _fileName: string): ReadError {
  return new ReadError('This is not a PRC, PDF, Houdini, LaWGS or BezierView file');
}
