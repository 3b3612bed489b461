/** How soon a file that asks for too much is refused, from the start of the process to its end. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { HOSTILE_FILES } from '../fixtures/hostile-files';
import { CLI, printTable, scratchFolder, timed } from './support';

const folder = scratchFolder();
const rows = [];
for (const [input, name, content] of HOSTILE_FILES) {
  const file = path.join(folder, name);
  writeFileSync(file, content);
  let status;
  const ms = await timed(
    () => ({ status } = spawnSync(process.execPath, ['--max-old-space-size=512', CLI, 'info', file])),
  );
  rows.push({ input, status, ms });
}
printTable('Refusals within a heap of 512 MB (a couple of seconds at most)', rows);
