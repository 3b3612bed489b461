/** How the window fares with small, valid files that ask for as much as the limits allow. */
import { encode } from 'fast-png';
import { statSync } from 'node:fs';
import { CODE } from '../../main/formats/prc/presentation/drawing-codes';
import { asBinaryJson, embedded, modernFile, numeric, packed, reals, volume } from '../fixtures/houdini-modern';
import { command, polyline, prcWithMarkups } from '../fixtures/prc-markups';
import { seededRandom } from '../support/random';
import { generated, range, watchedApp } from './pauses';
import { ensureDisplay, printTable } from './support';

ensureDisplay();

/** The first picture may be a draft, and what is drawn behind it must be watched too. */
const WATCHED_MILLISECONDS = 5000;

const random = seededRandom(1);
const origins = (count) => range(count, () => [0, 0, 0]);
const even = (vertex, resolution, more) => volume(vertex, resolution, { voxels: ['constantarray', 1], ...more });
const houdini = (points, primitives, more) => asBinaryJson(modernFile({ points, primitives, ...more }));

function pictures(count, side) {
  const bytes = encode({ width: side, height: side, channels: 1, data: new Uint8Array(side * side) });
  return prcWithMarkups({
    pictures: range(count, () => ({ format: 0, bytes })),
    markups: range(count, (at) => ({ commands: [command(CODE.picture, [at])] })),
  });
}

/** The points of each page lie in one place. */
function cloud(count) {
  const pages = Math.ceil(count / 1024);
  const rawpagedata = Float32Array.from({ length: 3 * pages }, random);
  const P = numeric('P', 3, 'fpreal32', { pagesize: 1024, constantpageflags: [range(pages, () => true)], rawpagedata });
  return houdini([], [], { attributes: { P }, pointcount: count });
}

function balls(count) {
  const points = range(count, () => range(3, random));
  return houdini(points, [], { attributes: { point: [reals('pscale', Array(count).fill([1]))] } });
}

function heapOfSmoke(count) {
  const smoke = modernFile({ points: origins(1), primitives: [even(0, [8, 8, 8])] });
  const primitives = range(count, (vertex) => packed('PackedGeometry', vertex, { embedded: 'smoke' }));
  return houdini(origins(count), primitives, { sharedprimitivedata: embedded('smoke', smoke) });
}

// prettier-ignore
const FILES = {
  '20,000 points that each fill the view': () => balls(20_000),
  '300 volumes in one place': () => heapOfSmoke(300),
  '131,072 cubes and 524,288 markups in one place': () =>
    prcWithMarkups({ markups: range(8, (x) => ({ commands: [polyline(0, 0, 0, x, 1, 1)] })), doublings: 16 }),
  'seven pictures of 8,192 pixels a side': () => pictures(7, 8192),
  'three volumes of 512 voxels a side': () => houdini(origins(3), range(3, (vertex) => even(vertex, [512, 512, 512]))),
  'a terrain of 34 million triangles': () =>
    houdini(origins(1), [even(0, [4096, 4096, 1], { visualization: { mode: 'heightfield' } })]),
  '120 million points': () => cloud(120e6),
};

const rows = [];
for (const [model, make] of Object.entries(FILES)) {
  const file = generated('model', make());
  const { app, watch } = await watchedApp();
  const start = performance.now();
  await app.open(file);
  await app.page.waitForSelector('canvas[data-drawn=model], canvas[data-drawn=draft]', { timeout: 120_000 });
  const first = performance.now() - start;
  await app.page.waitForTimeout(WATCHED_MILLISECONDS);
  const pause = await watch.evaluate(({ longest }) => longest);
  rows.push({ model, KB: statSync(file).size / 1000, 'first picture': first, 'longest pause': pause });
  await app.close();
}
printTable('Software WebGL: small files that ask for much, in ms', rows);
