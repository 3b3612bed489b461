/** Builds, then runs every NAME.bench.ts here, or those named: `npm run bench -- prc`. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import path from 'node:path';
import { ROOT } from '../support/corpus';

const runScript = (...args) =>
  spawnSync(process.execPath, ['--import', 'tsx', ...args], { cwd: ROOT, stdio: 'inherit' }).status === 0;

const available = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
const names = process.argv.length > 2 ? process.argv.slice(2) : available;
const unknown = names.filter((name) => !available.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark named ${unknown.join(', ')}; there are ${available.join(', ')}.`);
  process.exit(2);
}

if (!runScript('scripts/build.ts', ...(names.some((name) => name.startsWith('window')) ? [] : ['main'])))
  process.exit(1);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of names) {
  if (!runScript(path.join(import.meta.dirname, `${name}.bench.ts`))) process.exitCode = 1;
}
