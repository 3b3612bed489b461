import {
  closeSync,
  existsSync,
  fchmodSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import path from 'node:path';
import type { Sink } from '../../shared/export';
import { UserError } from '../../shared/user-error';

const BUFFER_BYTES = 1 << 18;

/** Thrown by a progress callback to stop an export. */
export class Cancelled extends UserError {
  constructor() {
    super('Cancelled');
  }
}

export class FileExists extends UserError {
  constructor(readonly file: string) {
    super(`${path.basename(file)} already exists`);
  }
}

export interface WritePolicy {
  /** Never written over, under any name. */
  source?: string;
  mayReplace(file: string): boolean;
}

function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), `.shapescope-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

class StagedFile implements Sink {
  readonly temporary: string;
  private descriptor: number | undefined;
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private buffered = 0;

  constructor(readonly target: string) {
    this.temporary = temporaryBeside(target);
    this.descriptor = openSync(this.temporary, 'wx');
    if (existsSync(target)) fchmodSync(this.descriptor, statSync(target).mode & 0o777);
  }

  write(chunk: Uint8Array | string): void {
    // A UTF-16 unit takes at most three bytes of UTF-8.
    const most = typeof chunk === 'string' ? chunk.length * 3 : chunk.length;
    if (this.buffered + most > BUFFER_BYTES) this.flush();
    if (most >= BUFFER_BYTES) {
      this.writeThrough(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    } else if (typeof chunk === 'string') {
      this.buffered += this.buffer.write(chunk, this.buffered);
    } else {
      this.buffer.set(chunk, this.buffered);
      this.buffered += chunk.length;
    }
  }

  flush(): void {
    this.writeThrough(this.buffer.subarray(0, this.buffered));
    this.buffered = 0;
  }

  close(): void {
    const descriptor = this.descriptor;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private writeThrough(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(this.descriptor!, bytes, done, Math.min(bytes.length - done, 1 << 30));
    }
  }
}

/** Throws unless the policy lets `file` be written. */
export function checkTarget(file: string, policy: WritePolicy): void {
  if (!lstatSync(file, { throwIfNoEntry: false })) return;
  const target = statSync(file, { throwIfNoEntry: false, bigint: true });
  const source = policy.source ? statSync(policy.source, { throwIfNoEntry: false, bigint: true }) : undefined;
  if (target && source && target.dev === source.dev && target.ino === source.ino) {
    throw new UserError(`${path.basename(file)} is the file being read, which is never written over`);
  }
  if (target && !target.isFile()) throw new UserError(`${path.basename(file)} is not an ordinary file`);
  if (!policy.mayReplace(file)) throw new FileExists(file);
}

/** Puts the side files in place first and the main file last; a failure puts everything back. */
function commit([main, ...sides]: StagedFile[]): void {
  const replaced: { target: string; backup?: string }[] = [];
  try {
    for (const { target, temporary } of sides) {
      const backup = existsSync(target) ? temporaryBeside(target) : undefined;
      if (backup) renameSync(target, backup);
      replaced.push({ target, backup });
      renameSync(temporary, target);
    }
    renameSync(main.temporary, main.target);
  } catch (error) {
    for (const { target, backup } of replaced) {
      if (backup) renameSync(backup, target);
      else rmSync(target, { force: true });
    }
    throw error;
  }
  for (const { backup } of replaced) if (backup) rmSync(backup);
}

/**
 * Writes files under temporary names and renames them once `write` has succeeded, so that a failure
 * leaves earlier files whole and no partial one. The first file opened is the main one.
 */
export async function writeStaged<Result>(
  policy: WritePolicy,
  write: (open: (file: string) => Sink) => Result | Promise<Result>,
): Promise<Result> {
  const files: StagedFile[] = [];
  try {
    const result = await write((file) => {
      checkTarget(file, policy);
      // The user chose the main name, so a link there is followed; a side file replaces a link.
      const staged = new StagedFile(files.length === 0 && existsSync(file) ? realpathSync(file) : file);
      files.push(staged);
      return staged;
    });
    for (const file of files) file.flush();
    for (const file of files) file.close();
    if (files.length > 0) commit(files);
    return result;
  } finally {
    for (const file of files) {
      file.close();
      rmSync(file.temporary, { force: true });
    }
  }
}
