import type { ReadError } from '../../../../shared/document/problem';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';
import type { Geometry } from './geometry';
import type { ProblemLog } from './problem-log';

/** What the classic and the modern parser are given besides the bytes. */
export interface ParseJob {
  log: ProblemLog;
  allowance: Allowance;
  /** The geometry of a file that a packed primitive names, if it can be had. `at` places the reason if not. */
  loadFile(name: string, at: { error(message: string): ReadError }): Geometry | undefined;
  /** Record where each point and primitive is. Opening does not; the file is parsed again when that is needed. */
  recordsSpans: boolean;
  onProgress?(fraction: number): void;
}

/** The memory that a file and the files it names may still expand to. */
export class Allowance {
  private remaining: number = LIMITS.expandedBytes;

  /** Stored data is not expansion, so a file's own size adds to the allowance. */
  constructor(fileBytes: number) {
    this.remaining += 2 * fileBytes;
  }

  /** Call before allocating. `at` makes the error. */
  spend(bytes: number, what: string, at: { error(message: string): ReadError }): void {
    if (bytes <= this.remaining) this.remaining -= bytes;
    else
      throw at.error(
        `${what} would take the file past the limit of ${groupDigits(LIMITS.expandedBytes)} expanded bytes`,
      );
  }
}
