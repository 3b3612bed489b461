import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { HOSTILE_FILES } from '../fixtures/hostile-files';
import { ROOT } from '../support/corpus';

const folder = mkdtempSync(path.join(tmpdir(), 'shapescope-test-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it.each(HOSTILE_FILES)('refuses %s in plain words, within a heap of 512 MB', (_, name, content, message) => {
  const file = path.join(folder, name);
  writeFileSync(file, content);
  const args = ['--max-old-space-size=512', path.join(ROOT, 'dist/main/cli.cjs'), 'info', '--json', file];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 120_000 });
  expect([status, JSON.parse(stdout)]).toEqual([1, { file, error: expect.stringMatching(message) }]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
