import type { Problem } from '../../../shared/document/problem';
import { countOf } from '../../../shared/numbers';
import type { SectionSpan } from './container/container';

const MOST_OF_A_KIND = 20;

/** Where a record that starts at this bit of a section is. */
export function locate(span: SectionSpan, bit: number): Pick<Problem, 'where' | 'place'> {
  return { where: `${span.name}, bit ${bit}`, place: { stream: span.stream, startBit: bit, endBit: bit + 1 } };
}

/** Collects problems, and sums up those that differ only in their numbers and quoted names. */
export class ProblemList {
  private readonly listed: Problem[] = [];
  private readonly kinds = new Map<string, { count: number; first: Problem }>();
  private readonly seen = new Set<string>();

  add(problem: Problem): void {
    const key = problem.severity + problem.message.replace(/".*"|[\d,.]+/gs, '');
    const kind = this.kinds.get(key) ?? { count: 0, first: problem };
    this.kinds.set(key, kind);
    // A part that is placed many times has its fault only once.
    const identity = `${problem.where}\n${problem.message}`;
    if (this.seen.has(identity)) return;
    if (this.seen.size < 100_000) this.seen.add(identity);
    if (++kind.count <= MOST_OF_A_KIND) this.listed.push(problem);
  }

  finish(): Problem[] {
    const floods = [...this.kinds.values()].filter(({ count }) => count > MOST_OF_A_KIND);
    const summaries = floods.map(({ count, first }) => ({
      ...first,
      message: `${countOf(count - MOST_OF_A_KIND, 'more problem')} like this one: ${first.message}`,
    }));
    return [...this.listed, ...summaries];
  }
}
