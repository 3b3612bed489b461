/** A model that software WebGL cannot draw at once. Finely cut squares must end up looking like plain ones. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { multiply, scaling, translation } from '../../shared/matrix';
import { gridSquare } from '../fixtures/grid-square';
import { asJson, modernFile, volume } from '../fixtures/houdini-modern';
import { launchApp, pixelsOf } from './support/app';
import { isRed, viewOf } from './support/view';

let app, view;

/** Fitting goes by a sample of the vertices, so it would differ a little between the two. */
const CAMERA = {
  eye: [2, 2, 4],
  target: [0, 0, 0],
  up: [0, 1, 0],
  projection: 'perspective',
  extent: 0.7,
  side: 'shorter',
};

/** Glass in front of a red square, and listed before it. */
function squares(cells) {
  const placed = (material, matrix) => ({
    mesh: 0,
    node: 'model',
    matrix,
    materials: [material],
    visible: true,
    role: 'model',
  });
  return {
    meshes: [gridSquare(cells)],
    views: [{ name: 'corner', isDefault: true, overrides: [], camera: CAMERA }],
    materials: [
      { name: 'glass', color: [0, 0, 1], opacity: 0.5 },
      { name: 'red', color: [1, 0, 0], opacity: 1 },
    ],
    instances: [placed(0, multiply(translation([0.8, 0, 0.3]), scaling(0.5))), placed(1, scaling(1))],
  };
}
const FINE = 200;
const PROGRESS_BAR = '[role=progressbar][aria-label="Drawing in full"]';

/** The share of the pixels that differ by more than rounding. */
function difference(a, b) {
  let differing = 0;
  for (let pixel = 0; pixel < a.width * a.height; pixel++) {
    const apart = (channel) => Math.abs(a.data[pixel * a.channels + channel] - b.data[pixel * b.channels + channel]);
    if ([0, 1, 2].some((channel) => apart(channel) > 3)) differing++;
  }
  return differing / (a.width * a.height);
}

/** Lists, from now on, what the canvas holds and how far the whole picture is, as each changes. */
async function watch() {
  const seen = await view.canvas.evaluateHandle((canvas, bar) => {
    const seen = [];
    new MutationObserver(() => {
      const now = `${canvas.dataset.drawn} ${document.querySelector(bar)?.ariaValueNow ?? ''}`.trim();
      if (now !== seen.at(-1)) seen.push(now);
    }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-drawn', 'aria-valuenow'] });
    return seen;
  }, PROGRESS_BAR);
  return () => seen.jsonValue();
}

/** Presses a digit as soon as a picture is being drawn in slices. */
const pressOnceDrawing = (key) =>
  view.canvas.evaluate(
    (canvas, [bar, key]) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(bar)) return;
        observer.disconnect();
        canvas.dispatchEvent(new KeyboardEvent('keydown', { key, code: `Digit${key}`, bubbles: true }));
      });
      observer.observe(document.body, { subtree: true, childList: true });
    },
    [PROGRESS_BAR, key],
  );

/** Exporting needs a file behind the model. This one has 318,402 triangles. */
function openTerrain() {
  const terrain = volume(0, [400, 400, 1], { visualization: { mode: 'heightfield' }, voxels: ['constantarray', 0] });
  const file = path.join(app.scratch, 'terrain.geo');
  writeFileSync(file, asJson(modernFile({ points: [[0, 0, 0]], primitives: [terrain] })));
  return view.open(file);
}

async function exportPicture(name) {
  await app.answerDialogsWith(path.join(app.scratch, name));
  await app.menu('exportPicture');
  await app.page.getByRole('button', { name: 'Export…', exact: true }).click();
}

const stepsBehindDraft = (states) => states.filter((state) => /^draft \d/.test(state)).length;

describe('a large model in software WebGL', () => {
  beforeAll(async () => {
    app = await launchApp();
    view = viewOf(app);
    await app.page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });
  });
  afterAll(async () => {
    const { errors } = app;
    await app.close();
    if (errors.length > 0) throw new Error(errors.join('\n'));
  });

  it.each(['one view', 'three views'])('ends as the same picture as a small one, in %s', async (layout) => {
    const pictures = [];
    if (layout === 'three views') await app.menu('threeView');
    for (const cells of [1, FINE]) {
      await view.showScene(squares(cells));
      pictures.push(await view.picture());
    }
    if (layout === 'three views') await app.menu('threeView');
    expect(pictures[0].share(isRed)).toBeGreaterThan(0.03);
    expect(difference(...pictures)).toBeLessThan(0.0005);
  });

  it('shows a draft first, and the page goes on while the rest is drawn', async () => {
    await view.showScene(squares(1));
    const seen = await watch();
    await view.showScene(squares(FINE));
    const states = await seen();
    expect(stepsBehindDraft(states)).toBeGreaterThan(3);
    expect(states.at(-1)).toBe('model');
  });

  it('draws a heap of few triangles in slices too, each copy in its place', async () => {
    const row = (layers) => {
      const scene = squares(1);
      const red = (at) => ({ ...scene.instances[1], matrix: translation([Math.floor(at / layers) - 1, 0, 0]) });
      return { ...scene, instances: Array.from({ length: 2 * layers }, (_, at) => red(at)) };
    };
    await view.showScene(row(1));
    const plain = await view.picture();
    const seen = await watch();
    await view.showScene(row(600));
    expect(stepsBehindDraft(await seen())).toBeGreaterThan(3);
    expect(difference(await view.picture(), plain)).toBeLessThan(0.002);
  });

  it('exports in slices what the view shows', async () => {
    await openTerrain();
    const shown = await view.picture();
    const seen = await watch();
    await exportPicture('terrain.png');
    await app.page.getByText('Exported terrain.png').waitFor();
    expect((await seen()).filter((state) => /^model \d/.test(state)).length).toBeGreaterThan(3);
    const exported = pixelsOf(readFileSync(path.join(app.scratch, 'terrain.png')));
    expect([exported.width, exported.height]).toEqual([shown.width, shown.height]);
    expect(shown.covered).toBeGreaterThan(0.3);
    expect(difference(exported, shown)).toBeLessThan(0.0005);
  });

  it('gives an export up when the camera moves, and says so', async () => {
    await openTerrain();
    await pressOnceDrawing('1');
    await exportPicture('never.png');
    await app.page.getByText('The view changed before it was finished').waitFor();
    expect(existsSync(path.join(app.scratch, 'never.png'))).toBe(false);
  });

  it('writes no picture that the driver has lost', async () => {
    await openTerrain();
    const contextSwitch = await view.canvas.evaluateHandle((canvas) =>
      canvas.getContext('webgl2').getExtension('WEBGL_lose_context'),
    );
    // As a driver does that fails on the last step.
    await contextSwitch.evaluate((contextSwitch) => {
      const { convertToBlob } = OffscreenCanvas.prototype;
      OffscreenCanvas.prototype.convertToBlob = function (options) {
        OffscreenCanvas.prototype.convertToBlob = convertToBlob;
        contextSwitch.loseContext();
        return convertToBlob.call(this, options);
      };
    });
    await exportPicture('lost.png');
    await app.page.getByText('was reset while drawing').waitFor();
    expect(existsSync(path.join(app.scratch, 'lost.png'))).toBe(false);
    await contextSwitch.evaluate((contextSwitch) => contextSwitch.restoreContext());
  });

  it('gives an unfinished picture up when the camera moves', async () => {
    await view.showScene(squares(1));
    await view.press('1');
    const front = await view.picture();
    await view.showScene(squares(FINE));
    const { frames } = await view.facts();
    await pressOnceDrawing('1');
    await view.press('2');
    expect(difference(await view.picture(), front)).toBeLessThan(0.0005);
    // A draft from each side, and one whole picture.
    expect((await view.facts()).frames - frames).toBe(3);
  });

  it('draws smoke in bands that leave no seam', async () => {
    const values = new Float32Array(64 ** 3).fill(1);
    const smoke = {
      name: 'density',
      node: 'model',
      matrix: scaling(1),
      resolution: [64, 64, 64],
      values,
      visible: true,
    };
    const camera = { ...CAMERA, eye: [0, 0, 9], projection: 'orthographic', extent: 2.5 };
    const seen = await watch();
    await view.showScene({ volumes: [smoke], views: [{ name: 'front', isDefault: true, overrides: [], camera }] });
    const { within, at } = await view.picture();
    expect(stepsBehindDraft(await seen())).toBeGreaterThan(3);
    // Every ray crosses the same depth of even smoke, so only the background changes from row to row, and slowly.
    const [[x, top], [, bottom]] = [within(0.3, 0.2), within(0.3, 0.95)];
    const steps = Array.from({ length: bottom - top }, (_, row) =>
      Math.abs(at(x, top + row + 1)[0] - at(x, top + row)[0]),
    );
    expect(steps.length).toBeGreaterThan(300);
    expect(Math.max(...steps)).toBeLessThan(3);
  });

  it('holds nothing on the GPU once it is replaced', async () => {
    const held = async () => {
      await view.showScene(squares(1));
      const { geometries, textures, programs } = await view.facts();
      return { geometries, textures, programs };
    };
    const before = await held();
    await view.showScene(squares(FINE));
    expect(await held()).toEqual(before);
  });
});
