import { closeSync, fsyncSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import path from 'node:path';
import { exportDocument } from '../../main/export/export-document';
import { formatOfFileName } from '../../main/export/formats';
import { wavySheet } from './generated-documents';
import { median, printTable, scratchFolder, timed } from './support';

const folder = scratchFolder();
const document = wavySheet(5_000_000);

function writePlain(file, bytes) {
  const descriptor = openSync(file, 'w');
  for (let done = 0; done < bytes.length;) done += writeSync(descriptor, bytes, done);
  closeSync(descriptor);
}

/** The time to write the file into the system's cache, and the time until it is on the disk. */
async function timesOf(file, write) {
  const cached = await timed(write);
  const descriptor = openSync(file, 'r+');
  const flushed = await timed(() => fsyncSync(descriptor));
  closeSync(descriptor);
  const { size } = statSync(file);
  rmSync(file);
  return { cached, onDisk: cached + flushed, size };
}

const rows = [];
for (const extension of ['stl', 'glb']) {
  const target = path.join(folder, `sheet.${extension}`);
  const write = () =>
    exportDocument(
      document,
      formatOfFileName(target),
      { options: { scope: 'all' } },
      { target, policy: { mayReplace: () => true } },
    );
  const runs = [];
  for (let run = 0; run < 5; run++) {
    const ours = await timesOf(target, write);
    const bytes = Buffer.alloc(ours.size, 1);
    runs.push({ ours, plain: await timesOf(target, () => writePlain(target, bytes)) });
  }
  const [ours, plain, oursCached, plainCached] = ['onDisk', 'cached'].flatMap((time) =>
    ['ours', 'plain'].map((side) => median(runs.map((run) => run[side][time]))),
  );
  rows.push({
    format: extension,
    MB: runs[0].ours.size / 1e6,
    'export ms': ours,
    'plain ms': plain,
    ratio: ours / plain,
    'ratio before fsync': oursCached / plainCached,
  });
}
printTable('Writing 5 million triangles to disk, against writing as many bytes (median of 5; at most 5 times)', rows);
