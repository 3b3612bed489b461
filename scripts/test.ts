/** Builds, then runs the tests, on a virtual display where there is no real one. Arguments go to Vitest. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { announce, findRuntime } from '../main/cli/electron/runtime';
import { hasDisplay, isOnPath } from '../main/cli/electron/start-app';

const root = path.resolve(import.meta.dirname, '..');
const report = path.join(root, 'test-output/results.json');

interface Results {
  numPassedTests: number;
  numFailedTests: number;
  numPendingTests: number;
}

function succeeds([program, ...args]: string[], env: NodeJS.ProcessEnv = process.env): boolean {
  return spawnSync(program, args, { cwd: root, stdio: 'inherit', env }).status === 0;
}

function displayWrapper(): string[] {
  if (process.platform === 'linux' && isOnPath('xvfb-run')) return ['xvfb-run', '-a', '-s', '-screen 0 1920x1200x24'];
  if (hasDisplay()) return [];
  console.error('The tests need a display or xvfb-run (sudo apt install xvfb xauth).');
  process.exit(1);
}

if (!succeeds([process.execPath, '--import', 'tsx', 'scripts/build.ts'])) process.exit(1);
// Fetched here, once, so that test files do not race for it.
announce(findRuntime(path.join(root, 'dist/main/app.cjs')));

mkdirSync(path.dirname(report), { recursive: true });
rmSync(report, { force: true });
const args = process.argv.slice(2).filter((argument) => argument !== '--system');
const vitest = [process.execPath, 'node_modules/vitest/vitest.mjs', 'run'];
const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
const env = process.argv.includes('--system') ? { ...process.env, SHAPESCOPE_SYSTEM_TESTS: '1' } : process.env;
const passed = succeeds([...displayWrapper(), ...vitest, ...reporters, ...args], env);

const results = JSON.parse(readFileSync(report, 'utf8')) as Results;
// A test file that cannot be loaded fails the run without failing any one test.
const failures = Math.max(results.numFailedTests, passed ? 0 : 1);
if (results.numPendingTests > 0) console.log(`${results.numPendingTests} skipped`);
console.log(`${results.numPassedTests} passed, ${failures} failed`);
process.exitCode = passed ? 0 : 1;
