import type { Problem } from '../../../../shared/document/problem';
import { groupDigits } from '../../../../shared/numbers';

const LISTED_PER_TOPIC = 5;

/** Lists the first few problems of each topic, and counts the rest. */
export class ProblemLog {
  private readonly listed: Problem[] = [];
  private readonly topics = new Map<string, { count: number; last: Problem }>();

  /** `topic` is a plural that names the kind. `make` is not called once the topic is full. */
  add(topic: string, make: () => Problem): void {
    const count = (this.topics.get(topic)?.count ?? 0) + 1;
    if (count > LISTED_PER_TOPIC) {
      this.topics.get(topic)!.count = count;
      return;
    }
    const last = make();
    this.listed.push(last);
    this.topics.set(topic, { count, last });
  }

  /** For a problem that can arise only once. */
  push(problem: Problem): void {
    this.listed.push(problem);
  }

  finish(): Problem[] {
    const problems = [...this.listed];
    for (const [topic, { count, last }] of this.topics) {
      if (count <= LISTED_PER_TOPIC) continue;
      const message = `${groupDigits(count - LISTED_PER_TOPIC)} more of this kind: ${topic}`;
      problems.push({ severity: last.severity, message, where: last.where && `after ${last.where}` });
    }
    return problems;
  }
}
