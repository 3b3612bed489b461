import type { Sink } from '../../shared/export';

const LINES_PER_WRITE = 4096;

/** Writes `count` lines in batches; `afterBatch` is the place to report progress. */
export function writeLines(sink: Sink, count: number, line: (index: number) => string, afterBatch: () => void): void {
  for (let first = 0; first < count; first += LINES_PER_WRITE) {
    let text = '';
    for (let index = first; index < Math.min(count, first + LINES_PER_WRITE); index++) text += `${line(index)}\n`;
    sink.write(text);
    afterBatch();
  }
}

/** Hands out names that have not been handed out before. */
export function uniqueNames(reserved: string[] = []): (wanted: string) => string {
  const uses = new Map(reserved.map((name) => [name, 1]));
  return (wanted) => {
    let name = wanted;
    while (uses.has(name)) {
      uses.set(wanted, uses.get(wanted)! + 1);
      name = `${wanted}_${uses.get(wanted)}`;
    }
    uses.set(name, 1);
    return name;
  };
}
