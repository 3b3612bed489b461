import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { launchApp, pixelsOf, screenshot } from './support/app';
import { panesOf } from './support/panes';

let app, page, panes;

beforeAll(async () => {
  app = await launchApp();
  page = app.page;
  panes = panesOf(app);
  // Software drawing costs by the pixel.
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1080, 600));
});
afterEach(() => expect(app.errors.splice(0)).toEqual([]));
afterAll(() => app?.close());

// In the gearbox only the carrier is red, and only the planets and a bush are brass.
const isRed = (red, green, blue) => red > 100 && red > 1.8 * green && red > 2 * blue;
const isBrass = (red, green, blue) => green > 90 && red > 1.15 * green && red < 1.5 * green && green > 1.7 * blue;
const share = (test) => () => panes.shareOfView(test);

/** The middle of a patch of the view that has this colour throughout. */
async function findColor(test) {
  const { width, height, at } = await panes.viewPixels();
  for (let y = 100; y < height - 10; y += 2) {
    for (let x = 10; x < width - 10; x += 2) {
      if ([-3, 3].every((dx) => [-3, 3].every((dy) => test(...at(x + dx, y + dy))))) return { x, y };
    }
  }
  throw new Error('The view has no such colour');
}

describe('an assembly', () => {
  it('opens from the start screen and is seen in the pixels', async () => {
    await page.getByRole('region', { name: 'Samples' }).getByText('gearbox.prc').click();
    await panes.node('Carrier').waitFor();
    await expect.poll(share(isRed)).toBeGreaterThan(0.004);
    expect(await panes.status.textContent()).toMatch(/PRC.*triangles.*mm/s);
  });

  it('reveals in the tree what is clicked in the view', async () => {
    await panes.canvas.click({ position: await findColor(isRed) });
    await expect.poll(panes.selectedNodes).toEqual([expect.stringMatching(/carrier/)]);
    expect(await panes.node('Carrier').getAttribute('aria-expanded')).toBe('true');
    await expect.poll(() => panes.properties.getByRole('heading').textContent()).toMatch(/carrier/);
    await page.keyboard.press('Escape');
    await expect.poll(panes.selectedNodes).toEqual([]);
  });

  it('highlights in the view what is clicked in the tree', async () => {
    await panes.node('Carrier').click();
    await expect.poll(share(isRed)).toBeLessThan(0.001);
    await app.menu('clearSelection');
    await expect.poll(share(isRed)).toBeGreaterThan(0.004);
  });

  it('hides, isolates and shows all', async () => {
    await panes.button('Hide', panes.node('Carrier')).click();
    await expect.poll(share(isRed)).toBeLessThan(0.0002);
    await panes.node('Front carrier').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Isolate' }).click();
    await app.menu('clearSelection');
    await expect.poll(share(isRed)).toBeGreaterThan(0.004);
    expect(await panes.shareOfView(isBrass)).toBeLessThan(0.0002);
    await page.keyboard.press('Shift+H');
    await expect.poll(share(isBrass)).toBeGreaterThan(0.004);
  });

  it('searches nodes that were never expanded, and isolates the hits', async () => {
    await app.menu('search');
    await page.getByRole('searchbox', { name: 'Search' }).fill('planet gear');
    await page.getByRole('option').filter({ hasText: 'Planet gear' }).nth(2).waitFor();
    await panes.button('Isolate', page.getByRole('navigation', { name: 'Tree' })).click();
    await expect.poll(share(isRed)).toBeLessThan(0.0002);
    expect(await panes.shareOfView(isBrass)).toBeGreaterThan(0.004);
    await page.getByRole('option').first().click();
    await panes.button('Clear Search').click();
    await expect.poll(panes.selectedNodes).toEqual([expect.stringMatching(/^Planet gear/)]);
    await app.menu('showAll');
  });

  it('exports a picture of a chosen size with no background', async () => {
    const file = path.join(app.scratch, 'view.png');
    await app.answerDialogsWith(file);
    await app.menu('exportPicture');
    await page.getByRole('spinbutton', { name: 'Width' }).fill('400');
    await page.getByRole('spinbutton', { name: 'Height' }).fill('300');
    await page.getByRole('checkbox', { name: 'Background' }).uncheck();
    await panes.button('Export…').click();
    await panes.notices.getByText('Exported view.png').waitFor();
    const picture = pixelsOf(readFileSync(file));
    expect([picture.width, picture.height, picture.at(1, 1)[3]]).toEqual([400, 300, 0]);
    expect(picture.share(isRed)).toBeGreaterThan(0.002);
  });
});

describe('a file that cannot be shown', () => {
  it('names the cause, and the next file opens', async () => {
    await app.open(panes.write('empty.prc', ''));
    await expect.poll(() => page.getByRole('alert').textContent()).toMatch(/empty\.prc could not be opened.*empty/s);
    await screenshot(page, 'failure');
    await page.getByRole('region', { name: 'Samples' }).getByText('gearbox.prc').click();
    await expect.poll(share(isRed)).toBeGreaterThan(0.004);
  });
});
