/** Drives the 3D view, and finds the model in its pixels. */
import { emptyScene } from '../../../shared/document/scene';
import { pixelsOf } from './app';

const WITHOUT_OVERLAYS = 'section[aria-label="3D view"] > div, [role=log] { visibility: hidden !important }';

export const isRed = (red, green, blue) => red > 90 && red > 1.7 * green && red > 1.7 * blue;
export const isGreen = (red, green, blue) => green > 90 && green > 1.5 * red && green > 1.5 * blue;
export const isBlue = (red, green, blue) => blue > 120 && blue > 1.4 * red && blue > 1.15 * green;

/** Adds where the model is: the pixels that differ from the background, which the left border shows. */
function withOutline(pixels) {
  const { width, height, data, channels } = pixels;
  const box = { left: width, top: height, right: 0, bottom: 0 };
  let covered = 0;
  for (let y = 2; y < height - 2; y++) {
    const background = (y * width + 2) * channels;
    for (let x = 2; x < width - 2; x++) {
      const at = (y * width + x) * channels;
      let difference = 0;
      for (let channel = 0; channel < 3; channel++)
        difference += Math.abs(data[at + channel] - data[background + channel]);
      if (difference < 30) continue;
      covered++;
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
      [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
    }
  }
  /** A pixel by its place in the model's outline, from 0 to 1 across and down. */
  const within = (across, down) => [
    box.left + across * (box.right - box.left),
    box.top + down * (box.bottom - box.top),
  ];
  return {
    ...pixels,
    box,
    within,
    covered: covered / (width * height),
    colorAt: (...place) => pixels.at(...within(...place)),
  };
}

/** Stands in for a decoder: hands the page a scene that no reader had to make. */
function postScene({ scene, session, summary }) {
  const { port1, port2 } = new MessageChannel();
  const shapescopeOpening = { session, fileName: 'scene', folder: '', reason: 'open', options: {} };
  window.postMessage({ shapescopeOpening }, '*', [port2]);
  port1.postMessage({ type: 'scene', added: scene, upAxis: 'y' });
  port1.postMessage({ type: 'opened', summary });
}

export function viewOf(app) {
  const { page } = app;
  const region = page.locator('section[aria-label="3D view"]');
  const canvas = region.locator('canvas');
  const facts = () => canvas.evaluate(({ dataset }) => ({ ...dataset }));

  async function still() {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await page.waitForSelector('canvas[data-drawn=model]');
  }

  async function replaceModel(start) {
    const { session = 0 } = await facts();
    await start(Number(session));
    await page.waitForSelector(`canvas[data-drawn=model]:not([data-session="${session}"])`);
    await region.getByRole('toolbar').waitFor();
  }

  async function inWindow([x, y]) {
    const { x: left, y: top } = await canvas.boundingBox();
    return [left + x, top + y];
  }

  return {
    canvas,
    facts,
    still,
    replaceModel,
    inWindow,
    card: (name) => region.getByRole('region', { name, exact: true }),
    open: (file) => replaceModel(() => app.open(file)),
    showScene(lists) {
      const root = (id) => ({ id, name: id, kind: 'scene', icon: 'file', childCount: 0, isDrawn: true });
      const summary = {
        ...{ format: 'houdini', description: 'scene', unit: null, upAxis: 'y', problems: [], milliseconds: 0 },
        ...{ triangles: 1, area: 1, bounds: null, tables: [], streams: [], hasExactShapes: false },
        roots: { model: root('model'), file: root('file') },
      };
      const scene = { ...emptyScene(), ...lists };
      return replaceModel((session) => page.evaluate(postScene, { scene, summary, session: session + 1 }));
    },
    /** Presses keys with the focus on the view, and waits for the picture. */
    async press(...keys) {
      await canvas.focus();
      for (const key of keys) await page.keyboard.press(key);
      await still();
    },
    async picture() {
      await still();
      return withOutline(
        pixelsOf(await page.screenshot({ clip: await canvas.boundingBox(), style: WITHOUT_OVERLAYS })),
      );
    },
    hover: async (pixel) => page.mouse.move(...(await inWindow(pixel))),
    click: async (pixel, options) => page.mouse.click(...(await inWindow(pixel)), options),
    async drag(from, to, { steps = 2, ...options } = {}) {
      await page.mouse.move(...(await inWindow(from)));
      await page.mouse.down(options);
      await page.mouse.move(...(await inWindow(to)), { steps });
      await page.mouse.up(options);
    },
  };
}
