import type { Footprint, NodeId } from './outline';
import type { Place } from './source';

/** Something skipped, repaired or suspicious. An error means that the file was read only in part. */
export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  /** The place in words, such as "line 12" or "structure 2, tree section, bit 4711". */
  where: string;
  place?: Place;
  node?: NodeId;
  /** What to show in the view, where that is less than the whole node. */
  footprint?: Footprint;
}

/** What the user can supply so that a second attempt succeeds. */
export type Remedy = 'password' | 'wrong-password';

/** A fault of the input, in words fit for the user. Any other exception is a fault of ours. */
export class ReadError extends Error {
  constructor(
    message: string,
    readonly where: string = '',
    readonly place?: Place,
    readonly remedy?: Remedy,
  ) {
    super(message);
    this.name = 'ReadError';
  }

  toProblem(severity: Problem['severity'] = 'error'): Problem {
    return { severity, message: this.message, where: this.where, place: this.place };
  }
}
