/** Takes the pictures in docs/images from our samples. Build first; it needs a display, such as `xvfb-run -a`. */
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { _electron } from 'playwright-core';
import { findRuntime, runtimeCommand } from '../main/cli/electron/runtime';

const root = path.resolve(import.meta.dirname, '..');
const entry = path.join(root, 'dist/main/app.cjs');
const images = path.join(root, 'docs/images');
const profile = mkdtempSync(path.join(tmpdir(), 'shapescope-screenshots-'));
const SWITCHES = ['--use-gl=angle', '--use-angle=swiftshader', '--ignore-gpu-blocklist', '--disable-gpu-compositing'];

const { binary, args, env } = runtimeCommand(findRuntime(entry), entry);
const electron = await _electron.launch({
  executablePath: binary,
  args: [...args, ...SWITCHES, `--user-data-dir=${profile}`],
  env: env as Record<string, string>,
  timeout: 120_000,
});
const page = await electron.firstWindow({ timeout: 120_000 });
const canvas = page.locator('section[aria-label="3D view"]').locator('canvas');
page.setDefaultTimeout(60_000);
await page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });

async function run(...commands: string[]): Promise<void> {
  for (const command of commands) {
    await electron.evaluate(async ({ Menu }, id) => {
      while (!Menu.getApplicationMenu()?.getMenuItemById(id)?.enabled)
        await new Promise((done) => setTimeout(done, 50));
      Menu.getApplicationMenu()?.getMenuItemById(id)?.click();
    }, command);
  }
  await page.waitForTimeout(300);
}

async function open(sample: string): Promise<void> {
  const session = await canvas.getAttribute('data-session');
  await electron.evaluate(
    ({ dialog }, file) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [file] });
    },
    path.join(root, 'samples', sample),
  );
  if (Number(session) > 0) {
    await run('closeFile');
    await page.waitForSelector('canvas[data-drawn=nothing]', { state: 'attached' });
  }
  await run('open');
  await page.waitForSelector(`canvas[data-drawn=model]:not([data-session="${session}"])`);
}

async function resize(width: number, height: number): Promise<void> {
  await electron.evaluate(
    ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(size[0], size[1]),
    [width, height],
  );
}

/** By the share of the view's width and height. */
async function point(across: number, down: number, action: 'click' | 'move' = 'click'): Promise<void> {
  const box = await canvas.boundingBox();
  if (box) await page.mouse[action](box.x + across * box.width, box.y + down * box.height);
}

async function take(name: string, isWholeWindow: boolean = false): Promise<void> {
  await page.waitForTimeout(2000);
  await page.waitForSelector('canvas[data-drawn=model]');
  const clip = isWholeWindow ? undefined : ((await canvas.boundingBox()) ?? undefined);
  await page.screenshot({ path: path.join(images, `${name}.png`), clip });
}

const PICTURES: Record<string, () => Promise<void>> = {
  async section() {
    await open('gearbox.prc');
    await run('styleEdges', 'sectionX');
  },
  async measure() {
    await open('gearbox.prc');
    await run('styleEdges', 'measure');
    await page.getByLabel('What to measure').selectOption('radius');
    await point(0.6, 0.3);
    await page.getByLabel('What to measure').selectOption('distance');
    await point(0.365, 0.655);
    await point(0.6, 0.825);
  },
  async explode() {
    await open('gearbox.prc');
    await run('styleEdges', 'viewRight');
    await canvas.press('ArrowRight');
    await canvas.press('ArrowRight');
    await canvas.press('ArrowDown');
    await run('explode');
    await page.getByLabel('Explosion').fill('2');
    await run('fitAll');
  },
  async curvature() {
    await open('vase.bv');
    await run('colorGaussian', 'surfaceReadout');
    await point(0.5, 0.55, 'move');
  },
  async reflection() {
    await open('vase.bv');
    await run('reflectionLines');
  },
  async attribute() {
    await open('island.bgeo');
    await run('colorAttribute', 'arrows');
  },
  async 'three-view'() {
    await open('glider.wgs');
    await run('styleHiddenLine', 'threeView');
  },
};

mkdirSync(images, { recursive: true });
try {
  await resize(1280, 780);
  await open('gearbox.prc');
  await run('styleEdges');
  await point(0.5, 0.22);
  await take('window', true);
  await run('treePane', 'propertiesPane');
  await resize(840, 560);
  for (const [name, arrange] of Object.entries(PICTURES)) {
    await arrange();
    await take(name);
  }
} finally {
  await electron.close();
  rmSync(profile, { recursive: true, force: true });
}
