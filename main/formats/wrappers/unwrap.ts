import { ReadError, type Problem } from '../../../shared/document/problem';
import { LIMITS } from '../../../shared/limits';
import { expandBlosc } from './blosc-container';
import { expandCompress } from './compress';
import { expansionLimit } from './expansion';
import { expandGzip } from './gzip';
import { wrapperOf, type Wrapper } from './signature';

export interface Unwrapped {
  bytes: Uint8Array;
  /** The wrappers that were removed, outermost first. */
  wrappers: Wrapper[];
  /** A wrapper that is cut off or damaged gives what it can, and an error here. */
  problems: Problem[];
}

const EXPANDERS = { gzip: expandGzip, compress: expandCompress, blosc: expandBlosc };

/** Throws a ReadError only where a limit is passed. */
export function unwrap(file: Uint8Array, limit: number = expansionLimit(file.length)): Unwrapped {
  const result: Unwrapped = { bytes: file, wrappers: [], problems: [] };
  for (let wrapper = wrapperOf(file); wrapper; wrapper = wrapperOf(result.bytes)) {
    if (result.wrappers.push(wrapper) > LIMITS.wrapperDepth) {
      throw new ReadError(`The file is compressed more times over than the limit of ${LIMITS.wrapperDepth}`);
    }
    const { bytes, problem } = EXPANDERS[wrapper](result.bytes, limit);
    result.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    if (problem) result.problems.push(problem);
  }
  return result;
}
