import { statSync } from 'node:fs';
import { totalmem } from 'node:os';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import type { Sequence } from '../files/folder-neighbours';
import { DecoderProcess } from './decoder-process';

const MOST_FRAMES = 4;
const MEMORY_BUDGET = Math.min(2 ** 30, totalmem() / 8);

/** Changes whenever the file does; undefined while there is no file. */
export function versionOf(file: string): string | undefined {
  try {
    const { mtimeMs, size, ino } = statSync(file);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return undefined;
  }
}

/** Decoders that have already started on the coming frames of a sequence. */
export class ReadAhead {
  private readonly waiting = new Map<string, { decoder: DecoderProcess; version: string | undefined }>();

  /** A decoder for the file: the one that is waiting, unless the file has changed since it began. */
  take(file: string, options: OpenOptions): DecoderProcess {
    const entry = this.waiting.get(file);
    this.waiting.delete(file);
    if (entry?.decoder.isAlive && entry.decoder.options === options && entry.version === versionOf(file)) {
      return entry.decoder;
    }
    void entry?.decoder.end();
    return new DecoderProcess(file, options);
  }

  /** Starts as many frames after the current one as fit the budget, if each takes `bytesPerFrame`. */
  follow({ files, position }: Sequence, options: OpenOptions, bytesPerFrame: number): void {
    const count = Math.min(MOST_FRAMES, files.length - 1, Math.floor(MEMORY_BUDGET / bytesPerFrame));
    const coming = Array.from({ length: count }, (_, step) => files[(position + 1 + step) % files.length]);
    this.keepOnly(coming);
    for (const file of coming) {
      if (this.waiting.has(file)) continue;
      this.waiting.set(file, { version: versionOf(file), decoder: new DecoderProcess(file, options) });
    }
  }

  keepOnly(files: string[]): void {
    for (const [file, { decoder }] of this.waiting) {
      if (files.includes(file)) continue;
      void decoder.end();
      this.waiting.delete(file);
    }
  }
}
