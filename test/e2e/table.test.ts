import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { launchApp, screenshot } from './support/app';
import { NO_WEBGL, panesOf } from './support/panes';

const COUNT = 5_000_000;
let app, page, panes, grid;

/** A classic binary Houdini file whose point i is at (i, -i, i mod 10). */
function pointCloud() {
  const bytes = Buffer.alloc(41 + 16 * COUNT + 2);
  bytes.write('BgeoV');
  bytes.writeInt32BE(5, 5);
  bytes.writeInt32BE(COUNT, 9);
  const points = new DataView(bytes.buffer, bytes.byteOffset + 41);
  for (let i = 0; i < COUNT; i++) {
    points.setFloat32(16 * i, i);
    points.setFloat32(16 * i + 4, 0 - i);
    points.setFloat32(16 * i + 8, i % 10);
    points.setFloat32(16 * i + 12, 1);
  }
  bytes[bytes.length - 1] = 0xff;
  return bytes;
}

const indices = async () => (await panes.cells()).map(([index]) => Number(index ?? NaN));

beforeAll(async () => {
  app = await launchApp([], { switches: NO_WEBGL });
  page = app.page;
  panes = panesOf(app);
  grid = page.getByRole('grid', { name: 'Rows' });
  await panes.openModel(panes.write('cloud.bgeo', pointCloud()));
  await app.menu('showTable');
});
afterEach(() => expect(app.errors.splice(0)).toEqual([]));
afterAll(() => app?.close());

it('scrolls to the middle and the end of five million rows, and by the wheel row by row', async () => {
  await panes.drawer.getByText('5,000,000 rows').waitFor();
  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight / 2));
  await expect.poll(async () => Math.abs((await indices())[0] - COUNT / 2)).toBeLessThan(1000);
  const [first] = await indices();
  await grid.hover();
  await page.mouse.wheel(0, 3 * (await panes.dataRows.first().boundingBox()).height);
  await expect.poll(async () => (await indices())[0]).toBe(first + 3);
  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect
    .poll(async () => (await panes.cells()).at(-1).slice(0, 4))
    .toEqual(['4999999', '4999999', '-4999999', '9']);
  const [last, frame] = [await panes.dataRows.last().boundingBox(), await grid.boundingBox()];
  expect(last.y + last.height).toBeCloseTo(frame.y + frame.height, 0);
  expect(await panes.dataRows.count()).toBeLessThan(40);
});

it('shares its selection with a tree of five million children', async () => {
  await panes.dataRows.last().click();
  await expect.poll(panes.selectedNodes).toEqual([expect.stringMatching(/4,?999,?999/)]);
  await grid.evaluate((element) => (element.scrollTop = 0));
  await page.getByRole('treeitem', { name: /4,?999,?997/ }).click();
  await expect.poll(async () => (await panes.selectedCells()).map(([index]) => index)).toEqual(['4999997']);
});

it('sorts by a column', async () => {
  await panes.button('P.y', grid).click();
  await expect.poll(async () => (await indices()).slice(0, 2)).toEqual([4_999_999, 4_999_998]);
});

it('filters by a comparison, and explains one that it cannot read', async () => {
  const filter = page.getByRole('searchbox', { name: 'Filter' });
  await filter.fill('speed > 2');
  await panes.drawer.getByRole('alert').getByText('speed').waitFor();
  await filter.fill('P.z > 8 and P.x < 50');
  await expect.poll(indices).toEqual([49, 39, 29, 19, 9]);
});

it('gives the statistics of the rows shown', async () => {
  await panes.button('Column Statistics').click();
  await expect
    .poll(() => page.getByRole('region', { name: 'Statistics' }).locator('dd').allTextContents())
    .toEqual(['9', '49', '29', '0 of 5']);
  await screenshot(page, 'table');
});

it('copies and exports the chosen columns', async () => {
  await panes.button('Choose Columns').click();
  await page.getByRole('menuitem', { name: 'Index Only' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'P.y' }).click();
  await page.keyboard.press('Escape');
  await panes.dataRows.nth(1).click();
  await panes.dataRows.nth(2).click({ modifiers: ['Shift'] });
  await expect.poll(async () => (await panes.selectedCells()).length).toBe(2);
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.copy());
  await expect
    .poll(async () => (await panes.clipboard()).trim().split(/\r?\n/))
    .toEqual(['index\tP.y', '39\t-39', '29\t-29']);

  const file = path.join(app.scratch, 'rows.csv');
  await app.answerDialogsWith(file);
  await app.menu('exportTable');
  await panes.notices.getByText('Exported rows.csv').waitFor();
  expect(readFileSync(file, 'utf8').trim().split(/\r?\n/)).toEqual([
    'index,P.y',
    '49,-49',
    '39,-39',
    '29,-29',
    '19,-19',
    '9,-9',
  ]);
});
