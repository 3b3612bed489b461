/**
 * Opens damaged copies of the samples, fixtures and corpus, and fails on a crash, a hang or an internal error.
 *
 *   npm run fuzz -- [--count 2000] [--seed 1] [--first 0] [--only FAMILY] [--jobs 1] [--max-kb 100] [--timeout 30]
 *
 * A case depends only on the seed, its number and the files to start from, so `--first N --count 1` repeats it.
 * The first file that shows each fault is kept in test-output/fuzz/.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cached } from '../../shared/lazy';
import { printTable } from '../bench/support';
import { ROOT } from '../support/corpus';
import { seededRandom } from '../support/random';
import { damage, pickBySize } from './damage';
import { seedFamilies } from './seeds';

const HEAP_MB = 512;
const MOST_PEAK_MB = 1500;
const MOST_CPU_SECONDS = 10;
const KEPT_FOLDER = path.join(ROOT, 'test-output/fuzz');

const DEFAULTS = { count: '2000', seed: '1', first: '0', only: '', jobs: '1', 'max-kb': '100', timeout: '30' };
const { values } = parseArgs({
  options: Object.fromEntries(
    Object.entries(DEFAULTS).map(([name, value]) => [name, { type: 'string', default: value }]),
  ),
});
const [count, seed, first, jobs, timeout] = ['count', 'seed', 'first', 'jobs', 'timeout'].map((name) =>
  Number(values[name]),
);

class Worker {
  async start() {
    const execArgv = [...process.execArgv, `--max-old-space-size=${HEAP_MB}`];
    const stdio = ['ignore', 'ignore', 'pipe', 'ipc'];
    this.child = fork(path.join(import.meta.dirname, 'worker.ts'), { execArgv, stdio, serialization: 'advanced' });
    this.errors = '';
    this.child.stderr.on('data', (text) => (this.errors += text));
    const [ready] = await Promise.race([once(this.child, 'message'), once(this.child, 'close')]);
    if (ready !== 'ready') throw new Error(`The worker did not start:\n${this.errors}`);
  }

  stop() {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  async attempt(message) {
    if (!this.child) await this.start();
    const { child } = this;
    const result = await new Promise((resolve) => {
      const finish = (value) => {
        clearTimeout(timer);
        child.off('message', finish).off('close', onClose);
        resolve(value);
      };
      const onClose = () =>
        finish({ fault: `crash: ${/FATAL.*|\w*Error.*/.exec(this.errors)?.[0] ?? 'the process ended'}` });
      const timer = setTimeout(finish, 1000 * timeout, { fault: `hang: no answer in ${timeout} s` });
      child.on('message', finish).on('close', onClose).send(message);
    });
    if (result.peakMb > MOST_PEAK_MB) result.fault ??= `memory: more than ${MOST_PEAK_MB} MB`;
    if (result.cpuSeconds > MOST_CPU_SECONDS)
      result.fault ??= `slow: more than ${MOST_CPU_SECONDS} s of processor time`;
    if (!(result.peakMb <= MOST_PEAK_MB)) this.stop();
    return result;
  }
}

const families = [...(await seedFamilies(1024 * Number(values['max-kb'])))].filter(([name]) =>
  name.includes(values.only),
);
const tallies = new Map();
const faults = new Map();

function tally(name, number, { fault, outcome, cpuSeconds = 0 }) {
  const row = cached(tallies, name, () => ({
    inputs: name,
    cases: 0,
    whole: 0,
    'in part': 0,
    refused: 0,
    faults: 0,
    'CPU s': 0,
    'slowest s': 0,
    'its case': number,
  }));
  row.cases++;
  row[fault ? 'faults' : outcome]++;
  row['CPU s'] += cpuSeconds;
  if (cpuSeconds > row['slowest s']) Object.assign(row, { 'slowest s': cpuSeconds, 'its case': number });
}

/** Faults are told apart by where they were thrown, or else by the file that was damaged. */
function report(number, name, bytes, fault) {
  const key = /^\s+at .*[\\/](?:main|shared)[\\/].*/m.exec(fault)?.[0] ?? `${name} ${fault.split(':')[0]}`;
  faults.set(key, (faults.get(key) ?? 0) + 1);
  if (faults.get(key) > 1) return;
  const file = path.join(KEPT_FOLDER, `${seed}-${number}-${name}`);
  mkdirSync(KEPT_FOLDER, { recursive: true });
  writeFileSync(file, bytes);
  console.log(`\nCase ${number}: ${path.relative(ROOT, file)}\n${fault.split('\n').slice(0, 6).join('\n')}`);
}

let next = first;

async function work() {
  const worker = new Worker();
  for (let number = next++; number < first + count; number = next++) {
    const caseSeed = Math.imul(seed, 0x9e3779b1) ^ Math.imul(number + 1, 0x85ebca6b);
    const random = seededRandom(caseSeed);
    const [family, seeds] = families[number % families.length];
    // Small files give more cases in the same time.
    const { name, bytes: whole } = pickBySize(seeds, ({ bytes }) => Math.max(bytes.length, 1000), -1, random);
    const { bytes, coat } = await damage(family, whole, random);
    const result = await worker.attempt({ bytes, fileName: name, seed: caseSeed + 1 });
    for (const row of coat ? [family, `of all, ${coat}`] : [family]) tally(row, number, result);
    if (result.fault) report(number, name, bytes, result.fault);
  }
  worker.stop();
}

await Promise.all(Array.from({ length: jobs }, work));
const isCoat = ({ inputs }) => Number(inputs.startsWith('of all'));
printTable(
  `${count} damaged files from seed ${seed}`,
  [...tallies.values()].sort((a, b) => isCoat(a) - isCoat(b)),
);
console.log(`\nDistinct faults: ${faults.size}`);
process.exitCode = faults.size > 0 ? 1 : 0;
