import { ReadError } from '../../../../shared/document/problem';
import type { JsonValue } from '../json/value';
import type { Geometry } from '../model/geometry';
import type { ParseJob } from '../model/parse-job';

/** What the readers of the parts of one geometry share. */
export interface ModernContext extends ParseJob {
  /** The payload of the shared data that this key names. */
  shared(key: JsonValue): JsonValue;
  /** A geometry within this one. Each is parsed once, however many primitives use it. */
  nested(value: JsonValue, isProfiles?: boolean): Geometry;
  /** Decoded voxels, by the payload's entry and the resolution. */
  voxels: Map<string, Float32Array>;
}

/** Reads one part. If that fails, the fault is listed and the other parts are still read. */
export function attempt<Result>(
  { log }: ParseJob,
  part: JsonValue,
  topic: string,
  name: string,
  read: () => Result,
): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    // A part that the end of the file cuts short has been reported as that.
    const isCut = part.tape.unfinished.has(part.entry);
    if (!isCut) log.add(topic, () => ({ ...error.toProblem(), message: `${name}: ${error.message}` }));
    return undefined;
  }
}
