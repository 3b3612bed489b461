/** Takes every picture in docs/images from our samples. Build first; it needs a display, such as `xvfb-run -a`. */
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { _electron, type Locator } from 'playwright-core';
import { findRuntime, runtimeCommand } from '../main/cli/electron/runtime';
import { SOFTWARE_GL } from '../main/cli/electron/start-app';

const root = path.resolve(import.meta.dirname, '..');
const entry = path.join(root, 'dist/main/app.cjs');
const images = path.join(root, 'docs/images');
const profile = mkdtempSync(path.join(tmpdir(), 'shapescope-screenshots-'));

const { binary, args, env } = runtimeCommand(findRuntime(entry), entry);
const electron = await _electron.launch({
  executablePath: binary,
  args: [...args, ...SOFTWARE_GL, `--user-data-dir=${profile}`],
  env: env as Record<string, string>,
  timeout: 120_000,
});
const page = await electron.firstWindow({ timeout: 120_000 });
const canvas = page.locator('section[aria-label="3D view"]').locator('canvas');
const drawer = page.getByRole('region', { name: 'Drawer' });
const stale = new Set(readdirSync(images));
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

/** The rectangle from the top left of one element to the bottom right of another, or else the whole window. */
async function take(name: string, from?: Locator, to: Locator | undefined = from): Promise<void> {
  await page.waitForTimeout(2000);
  await page.waitForSelector('canvas[data-drawn=model]');
  const [a, b] = [await from?.boundingBox(), await to?.boundingBox()];
  const clip = a && b ? { x: a.x, y: a.y, width: b.x + b.width - a.x, height: b.y + b.height - a.y } : undefined;
  await page.screenshot({ path: path.join(images, `${name}.png`), clip });
  stale.delete(`${name}.png`);
}

const OF_THE_VIEW: Record<string, () => Promise<void>> = {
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

const WITH_THE_DRAWER: Record<string, () => Promise<void>> = {
  async table() {
    await open('island.bgeo');
    await run('showTable');
    await drawer.getByRole('searchbox', { name: 'Filter' }).fill('P.y > 0.5');
    await drawer.getByRole('button', { name: 'Column Statistics' }).click();
    await drawer.getByRole('region', { name: 'Statistics' }).getByRole('combobox').selectOption('P.y');
  },
  async parts() {
    await open('gearbox.prc');
    await run('showParts');
    await drawer.getByText('Cap screw M6').click();
  },
  async continuity() {
    await open('vase.bv');
    await run('showContinuity');
    await drawer.locator('[role=row][aria-rowindex]').first().click();
  },
};

async function takeBytes(): Promise<void> {
  const properties = page.getByRole('complementary', { name: 'Properties' });
  await open('gearbox.prc');
  await run('propertiesPane', 'treePane', 'showBytes');
  await page.getByRole('treeitem').nth(1).click();
  await properties.getByTitle('Show the bytes of this field').getByText('name', { exact: true }).first().click();
  await take('bytes');
}

try {
  await resize(1280, 780);
  await open('gearbox.prc');
  await run('styleEdges');
  await point(0.5, 0.22);
  await take('window');
  await run('treePane', 'propertiesPane');
  await resize(840, 560);
  for (const [name, arrange] of Object.entries(OF_THE_VIEW)) {
    await arrange();
    await take(name, canvas);
  }
  await run('threeView');
  await resize(840, 760);
  for (const [name, arrange] of Object.entries(WITH_THE_DRAWER)) {
    await arrange();
    await take(name, canvas, drawer);
  }
  await resize(1280, 700);
  await takeBytes();
  if (stale.size > 0) throw new Error(`Nothing here takes ${[...stale].join(', ')}`);
} finally {
  await electron.close();
  rmSync(profile, { recursive: true, force: true });
}
