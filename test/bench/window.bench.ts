import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { findRuntime, runtimeCommand } from '../../main/cli/electron/runtime';
import { APP_ENTRY, sample, SOFTWARE_GL } from '../e2e/support/app';
import { corpusFile, hasCorpus } from '../support/corpus';
import { ensureDisplay, median, printTable, scratchFolder } from './support';

ensureDisplay();

const RUNS = 11;
/** The page keeps its own times, so the debugger attaches only afterwards and slows nothing. */
const UNDISTURBED_MILLISECONDS = 3500;
const folder = scratchFolder();

const timeOf = (mark) => performance.timeOrigin + performance.getEntriesByName(mark)[0]?.startTime;

/** The time from starting the process to the page's performance entry `mark`, and the view's draw calls. */
async function launch(entry, files, mark) {
  const profile = path.join(folder, path.basename(entry));
  const portFile = path.join(profile, 'DevToolsActivePort');
  rmSync(portFile, { force: true });
  const { binary, args, env } = runtimeCommand(findRuntime(APP_ENTRY), entry);
  const start = Date.now();
  const child = spawn(
    binary,
    [...args, ...SOFTWARE_GL, '--remote-debugging-port=0', `--user-data-dir=${profile}`, ...files],
    { env, stdio: 'ignore' },
  );
  try {
    do await sleep(UNDISTURBED_MILLISECONDS);
    while (!existsSync(portFile) && child.exitCode === null);
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${readFileSync(portFile, 'utf8').split('\n')[0]}`, {
      noDefaults: true,
    });
    const [page] = browser.contexts()[0].pages();
    const reached = await page.waitForFunction(timeOf, mark, { timeout: 120_000 });
    const result = {
      ms: (await reached.jsonValue()) - start,
      drawnMs: (await page.evaluate(timeOf, 'first-drawn')) - start,
      drawCalls: await page.evaluate(() => Number(document.querySelector('canvas[data-drawn]')?.dataset.drawCalls)),
    };
    await browser.close();
    return result;
  } finally {
    child.kill();
    if (child.exitCode === null) await once(child, 'exit');
  }
}

const yardstick = path.join(import.meta.dirname, 'empty-window.cjs');
const trianglePage = path.join(import.meta.dirname, 'triangle.html');
const empty = [];
const triangle = [];
const withUtility = [];
const ours = [];
for (let run = 0; run < RUNS; run++) {
  empty.push((await launch(yardstick, [], 'first-contentful-paint')).ms);
  triangle.push((await launch(yardstick, [trianglePage], 'first-picture')).ms);
  withUtility.push((await launch(yardstick, ['--utility', trianglePage], 'first-picture')).ms);
  ours.push(await launch(APP_ENTRY, [sample('glider.wgs')], 'first-picture'));
}
const row = (until, times) => ({
  until,
  ms: median(times),
  'empty window ms': median(empty),
  ratio: median(times) / median(empty),
});
printTable(`Launch to first picture, with software WebGL (median of ${RUNS}; at most 1.5 times)`, [
  row(
    'the frame is handed to WebGL',
    ours.map(({ drawnMs }) => drawnMs),
  ),
  row(
    'it has become pixels',
    ours.map(({ ms }) => ms),
  ),
  row('a page with one WebGL triangle has its pixels', triangle),
  row('the same, after an idle utility process has started', withUtility),
]);

if (hasCorpus) {
  const file = 'davidgbarnes-submitted-version.stream-90.prc';
  const { drawCalls } = await launch(APP_ENTRY, [corpusFile('prc', file)], 'first-picture');
  printTable('Draw calls (at most 100)', [{ file, drawCalls }]);
}
