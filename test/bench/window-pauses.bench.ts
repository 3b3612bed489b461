/** The longest time for which the page stands still while a large model is opened, turned and clicked. */
import path from 'node:path';
import { viewOf } from '../e2e/support/view';
import { asJson, modernFile, volume } from '../fixtures/houdini-modern';
import { prcFile, TRIANGLE } from '../fixtures/prc';
import { corpusFile, hasCorpus } from '../support/corpus';
import { generated, range, watchedApp } from './pauses';
import { ensureDisplay, printTable } from './support';

ensureDisplay();

/** Rows of parts, layers of rows, and a stack of layers. */
function lattice(side) {
  const level = (axis) =>
    range(side, (step) => ({
      ...(axis === 0 ? { part: 0 } : { children: range(side, (child) => (axis - 1) * side + child) }),
      location: { origin: range(3, (at) => (at === axis ? 5 * step : 0)) },
    }));
  const occurrences = [...range(3, level).flat(), { children: range(side, (child) => 2 * side + child) }];
  return prcFile({ tessellations: [TRIANGLE], parts: [{ items: [{ tessellation: 0 }] }], occurrences });
}

const smoke = modernFile({
  points: [[0, 0, 0]],
  primitives: [volume(0, [200, 200, 200], { voxels: ['constantarray', 1] })],
});
const LARGEST = ['6-fault-blocks.stream-14.prc', '3D-PDF-Sample-Capping-Machine.stream-48.prc'];
const files = [
  ...(hasCorpus ? LARGEST.map((name) => corpusFile('prc', name)) : []),
  generated('343,000 placements.prc', lattice(70)),
  generated('8 million voxels.geo', asJson(smoke)),
];

async function measure(file) {
  const { app, watch } = await watchedApp();
  const { page } = app;
  const view = viewOf(app);
  const actions = {
    open: () => view.open(file),
    turn: () => view.drag([300, 400], [400, 400], { steps: 10 }),
    async select() {
      const { frames } = await view.facts();
      await page.getByRole('treeitem').nth(1).click();
      await page.waitForSelector(`canvas[data-frames]:not([data-frames="${frames}"])`);
    },
  };
  const row = { file: path.basename(file).slice(0, 30) };
  for (const [name, act] of Object.entries(actions)) {
    await watch.evaluate((watch) => (watch.longest = 0));
    const start = performance.now();
    await act();
    await view.still();
    row[`${name}: pause`] = await watch.evaluate(({ longest }) => longest);
    row[`${name}: all`] = performance.now() - start;
  }
  await app.close();
  return row;
}

const rows = [];
for (const file of files) rows.push(await measure(file));
printTable('Software WebGL: the longest pause of the page, and the time until the whole picture stands, in ms', rows);
