import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { hasDisplay } from '../../main/cli/electron/start-app';
import { ROOT } from '../support/corpus';

export const CLI = path.join(ROOT, 'dist/main/cli.cjs');
const USAGE_REPORTER = path.join(import.meta.dirname, 'report-usage.cjs');

/** Where there is no display, runs the benchmark again on a virtual one, and ends this process. */
export function ensureDisplay() {
  if (hasDisplay()) return;
  const again = ['-a', '-s', '-screen 0 1920x1200x24', process.execPath, '--import', 'tsx', process.argv[1]];
  process.exit(spawnSync('xvfb-run', again, { stdio: 'inherit' }).status ?? 1);
}

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return sorted[sorted.length >> 1];
}

/** The median of each numeric field over several runs. */
export function medianOf(runs, measure) {
  const results = Array.from({ length: runs }, measure);
  const fields = Object.keys(results[0]).filter((field) => typeof results[0][field] === 'number');
  return { ...results[0], ...Object.fromEntries(fields.map((field) => [field, median(results.map((r) => r[field]))])) };
}

/** Runs Node in a fresh process: the JSON objects that it prints, its peak resident MB and its CPU time. */
export function freshNode(args) {
  let stdout;
  try {
    stdout = execFileSync(process.execPath, ['-r', USAGE_REPORTER, ...args], { maxBuffer: 1 << 30, encoding: 'utf8' });
  } catch (error) {
    // A file that is read in part still prints its result.
    if (error.status !== 1) throw error;
    stdout = error.stdout;
  }
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return { ...results.pop(), results };
}

/** `shapescope info --json` on one file in a fresh process, with `peakMb` and `cpuMs` added. */
export function freshInfo(file, ...flags) {
  const { results, ...usage } = freshNode([CLI, 'info', '--json', file, ...flags]);
  return { ...results[0], ...usage };
}

export const idlePeakMb = () => freshNode(['-e', '']).peakMb;

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'shapescope-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Prints rows of equal keys as aligned columns. */
export function printTable(title, rows) {
  const text = (value) =>
    typeof value === 'number' && !Number.isInteger(value) ? value.toFixed(value < 100 ? 2 : 0) : String(value ?? '');
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [keys, ...rows.map((row) => keys.map((key) => text(row[key])))];
  const widths = keys.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  console.log(`\n${title}`);
  for (const line of lines) {
    console.log(
      line.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join('  '),
    );
  }
}
