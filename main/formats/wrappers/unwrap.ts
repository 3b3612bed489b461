import type { Problem } from '../../../shared/document/problem';

export interface Unwrapped {
  bytes: Uint8Array;
  /** The wrappers that were removed, outermost first. */
  wrappers: ('gzip' | 'compress' | 'blosc')[];
  /** A wrapper that is cut off or damaged gives what it can, and an error here. */
  problems: Problem[];
}

export function unwrap(bytes: Uint8Array): Unwrapped {
  return { bytes, wrappers: [], problems: [] };
}
