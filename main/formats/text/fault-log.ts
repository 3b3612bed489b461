import type { Document } from '../../../shared/document/document';
import type { NodeId } from '../../../shared/document/outline';
import type { Problem, ReadError } from '../../../shared/document/problem';
import { groupDigits } from '../../../shared/numbers';

/**
 * - `loss`: something was not read, which is an error everywhere;
 * - `breach`: read after a repair; a warning on opening and an error in a check;
 * - `doubt`: a warning everywhere;
 * - `habit`: against the format but common, so that only a check mentions it, as a warning.
 */
export type Gravity = 'loss' | 'breach' | 'doubt' | 'habit';

const LISTED_OF_A_KIND = 20;

interface Entry {
  gravity: Gravity;
  problem: Problem;
}

/** The faults of one file. A flood of one kind is counted, not listed. */
export class FaultLog {
  private readonly entries: Entry[] = [];
  private readonly kinds = new Map<string, { count: number; last?: Entry }>();

  /** `kind` is a plural, such as "surplus numbers". `describe` runs only for faults that are listed. */
  add(gravity: Gravity, kind: string, describe: () => ReadError, node?: NodeId): void {
    const tally = this.kinds.get(kind) ?? { count: 0 };
    this.kinds.set(kind, tally);
    if (++tally.count > (gravity === 'habit' ? 1 : LISTED_OF_A_KIND)) return;
    tally.last = { gravity, problem: { ...describe().toProblem(), node } };
    this.entries.push(tally.last);
  }

  forDocument(): Pick<Document, 'problems' | 'checkFormat'> {
    const problems = this.list(['loss']).flatMap(({ gravity, problem }) => (gravity === 'habit' ? [] : [problem]));
    return { problems, checkFormat: () => this.list(['loss', 'breach']).map(({ problem }) => problem) };
  }

  private list(errors: Gravity[]): Entry[] {
    const endings = new Map<Entry | undefined, string>();
    for (const [kind, { count, last }] of this.kinds) {
      const unlisted = count - (last?.gravity === 'habit' ? 1 : LISTED_OF_A_KIND);
      if (unlisted > 0) endings.set(last, ` (further ${kind}: ${groupDigits(unlisted)})`);
    }
    return this.entries.map((entry) => ({
      gravity: entry.gravity,
      problem: {
        ...entry.problem,
        severity: errors.includes(entry.gravity) ? 'error' : 'warning',
        message: entry.problem.message + (endings.get(entry) ?? ''),
      },
    }));
  }
}
