import type { Sink } from '../../shared/export';
import { printRaw } from './terminal';

const CHUNK_CHARACTERS = 1 << 16;

/** Gives `write` a sink that leads to standard output in large pieces. */
export function printBuffered(write: (sink: Sink) => void): void {
  let pending = '';
  const flush = (): void => {
    printRaw(pending);
    pending = '';
  };
  write({
    write(chunk) {
      if (typeof chunk === 'string') pending += chunk;
      if (typeof chunk !== 'string' || pending.length >= CHUNK_CHARACTERS) flush();
      if (typeof chunk !== 'string') printRaw(chunk);
    },
  });
  flush();
}
