/** Ten times the patches or points should cost at most twelve times the time and memory. */
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { wavySheet } from '../fixtures/bezier-text';
import { freshInfo, idlePeakMb, medianOf, printTable, scratchFolder } from './support';

function* wireframe(contours, points) {
  yield `'SHEET'\n'WAVES'\n1 ${contours} ${points} 0 0 0 0 0 0 0 1 1 1 1\n`;
  for (let i = 0; i < contours; i++) {
    yield Array.from(
      { length: points },
      (_, j) => `${i} ${j} ${(Math.sin(i / 9) * Math.cos(j / 7)).toFixed(6)}\n`,
    ).join('');
  }
}

function save(file, pieces) {
  writeFileSync(file, '');
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < 2 ** 22) continue;
    appendFileSync(file, pending);
    pending = '';
  }
  appendFileSync(file, pending);
}

const folder = scratchFolder();
const idle = idlePeakMb();

function scalingRows(noun, sizes, make, ...flags) {
  let previous;
  return sizes.map((size) => {
    const file = path.join(folder, `${noun}-${size}`);
    save(file, make(size));
    // The largest size runs long enough to even out by itself.
    const runs = size === sizes.at(-1) ? 1 : 3;
    const { milliseconds, cpuMs, peakMb, triangles } = medianOf(runs, () => freshInfo(file, ...flags));
    const row = {
      [noun]: size,
      'file MB': statSync(file).size / 1e6,
      triangles,
      milliseconds,
      cpuMs,
      MB: peakMb - idle,
    };
    const growth = previous && { 'time x': milliseconds / previous.milliseconds, 'memory x': row.MB / previous.MB };
    previous = row;
    return { ...row, ...growth };
  });
}

// One deviation for all sizes, so that every patch needs as many triangles.
const sheet = (patches) => wavySheet(100, patches / 100);
printTable('BezierView, bicubic', scalingRows('patches', [1000, 10_000, 100_000], sheet, '--deviation', '0.02'));
printTable(
  'LaWGS',
  scalingRows('points', [30_000, 300_000, 3_000_000], (points) => wireframe(points / 1000, 1000)),
);
