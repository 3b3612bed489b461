import { unwatchFile, watchFile } from 'node:fs';
import { versionOf } from './read-ahead';

const POLL_MILLISECONDS = 400;
const QUIET_MILLISECONDS = 250;

/**
 * Calls `onChange` once a changed file has been left alone for a moment. Polling sees files that are
 * replaced by renaming, and files on network shares, which change events miss. Gives a way to stop.
 */
export function watchForChanges(file: string, onChange: () => void): () => void {
  let shown = versionOf(file);
  let timer: NodeJS.Timeout | undefined;

  const awaitQuiet = (): void => {
    const seen = versionOf(file);
    clearTimeout(timer);
    timer = setTimeout(() => {
      const version = versionOf(file);
      if (version !== seen) return awaitQuiet();
      if (version === undefined || version === shown) return;
      shown = version;
      onChange();
    }, QUIET_MILLISECONDS);
  };

  watchFile(file, { interval: POLL_MILLISECONDS, persistent: false }, awaitQuiet);
  return () => {
    clearTimeout(timer);
    unwatchFile(file, awaitQuiet);
  };
}
