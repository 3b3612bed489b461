import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { readDocument } from '../../main/formats/read-document';
import { ROOT } from './corpus';

export const SAMPLES = path.join(ROOT, 'samples');

export const documentOf = (text, options = {}) =>
  readDocument(new TextEncoder().encode(text), { fileName: 'model', ...options });

/** A folder that is removed when the tests of the calling file are over. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'shapescope-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs the built command line. */
export function shapescope(args, options = {}) {
  const cli = path.join(ROOT, 'dist/main/cli.cjs');
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], {
    ...options,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return {
    status,
    stdout,
    stderr,
    json: () =>
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
  };
}
