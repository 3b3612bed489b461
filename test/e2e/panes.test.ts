import { readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { protectedPdf, twoModelPdf } from '../fixtures/pdf';
import { launchApp, sample } from './support/app';
import { NO_WEBGL, panesOf } from './support/panes';

let app, page, panes;

beforeAll(async () => {
  app = await launchApp([sample('gearbox.prc')], { switches: NO_WEBGL });
  page = app.page;
  panes = panesOf(app);
});
afterEach(() => expect(app.errors.splice(0)).toEqual([]));
afterAll(() => app?.close());

describe('the panes of an assembly', () => {
  it('walks the tree by keyboard', async () => {
    await panes.button('Collapse All').click();
    await panes.node('Gearbox').click();
    for (const [key, name] of [
      ['ArrowRight', 'Gearbox'],
      ['ArrowRight', 'Frame'],
      ['End', 'Output'],
      ['ArrowLeft', 'Gearbox'],
    ]) {
      await page.keyboard.press(key);
      await expect.poll(panes.selectedNodes).toEqual([name]);
    }
    await panes.node('Ring').click();
    await page.keyboard.press('Shift+ArrowDown');
    await expect.poll(panes.selectedNodes).toEqual(['Ring', 'Carrier']);
  });

  it('lists the parts with their quantities, and exports them', async () => {
    await app.menu('showParts');
    await panes.button('Part', panes.drawer).click();
    await panes.button('Part', panes.drawer).click();
    await expect
      .poll(async () => (await panes.cells()).find(([name]) => name.startsWith('Planet gear'))?.[1])
      .toBe('3');
    const file = path.join(app.scratch, 'parts.csv');
    await app.answerDialogsWith(file);
    await panes.button('Export Parts List as CSV…').click();
    await panes.notices.getByText('Exported parts.csv').waitFor();
    expect(readFileSync(file, 'utf8')).toMatch(/^Planet gear[^,]*,3,/m);
  });

  it('shows the bits of a field, and finds the node of a byte', async () => {
    await page.getByRole('tab', { name: 'File' }).click();
    await page.getByRole('treeitem').nth(1).click();
    const [header] = await panes.selectedNodes();
    await app.menu('showBytes');
    const marked = panes.drawer.locator('.digits [data-bits]');
    await expect.poll(async () => (await marked.allTextContents()).slice(0, 3)).toEqual(['50', '52', '43']);
    await panes.properties.getByTitle('Show the bytes of this field').nth(1).click();
    await expect.poll(() => marked.count()).toBe(4);
    await app.menu('clearSelection');
    await page.getByRole('tab', { name: 'Model' }).click();
    await panes.drawer.getByText('52', { exact: true }).first().click();
    await expect.poll(panes.selectedNodes).toEqual([header]);
    await app.menu('drawer');
    await page.getByRole('tab', { name: 'Model' }).click();
  });

  it('exports the selection through the menu, and remembers the format', async () => {
    await panes.node('Ring').click();
    const triangles = await panes.properties.locator('.field', { hasText: /^\s*Triangles/ }).textContent();
    const file = path.join(app.scratch, 'ring.stl');
    await app.answerDialogsWith(file);
    await app.menu('export');
    const dialog = page.getByRole('dialog', { name: 'Export' });
    await dialog.getByRole('radio', { name: /STL/ }).check();
    await dialog.getByRole('combobox', { name: 'Export' }).selectOption('selection');
    await dialog.getByText('What this format will lose').waitFor();
    await panes.button('Export…', dialog).click();
    await panes.notices.getByText('Exported ring.stl').waitFor();
    expect(readFileSync(file).readUInt32LE(80)).toBe(Number(triangles.replace(/\D/g, '')));
    await app.menu('export');
    expect(await dialog.getByRole('radio', { name: /STL/ }).isChecked()).toBe(true);
    await page.keyboard.press('Escape');
    await app.menu('clearSelection');
  });

  it('resizes a pane and stores its width', async () => {
    const splitter = page.getByRole('separator', { name: 'Width of the tree' });
    const { x, y } = await splitter.boundingBox();
    await page.mouse.move(x, y + 300);
    await page.mouse.down();
    await page.mouse.move(x + 50, y + 300);
    await page.mouse.up();
    const stored = () =>
      page.evaluate(async () => (await window.shapescope.call('ready')).preferences['pane.tree.width']);
    await expect.poll(stored).toBe(x + 50);
    expect((await splitter.boundingBox()).x).toBe(x + 50);
  });

  it('says so when the decoder dies, and tries again', async () => {
    for (const id of await app.decoderIds()) process.kill(id, 'SIGKILL');
    await expect.poll(() => page.getByRole('alert').textContent()).toContain('gearbox.prc could not be opened');
    await panes.button('Try Again').click();
    await panes.node('Gearbox').waitFor();
  });

  it('ends the decoder when the file is closed', async () => {
    await app.menu('closeFile');
    await expect.poll(app.decoderIds).toEqual([]);
  });
});

describe('a PDF', () => {
  it('asks for the password, says when it is wrong, and then switches view from the tree', async () => {
    await app.open(panes.write('locked.pdf', await protectedPdf('sesame')));
    const password = page.getByLabel('Password');
    await password.fill('barley');
    await password.press('Enter');
    await page
      .getByRole('alert')
      .getByText(/wrong|not right|incorrect/i)
      .waitFor();
    await password.fill('sesame');
    await password.press('Enter');
    await panes.node('Gearbox').waitFor();
    await page.getByRole('searchbox', { name: 'Search' }).fill('Gears only');
    await page.getByRole('option').first().click();
    await panes.button('Clear Search').click();
    await panes.button('Show', panes.node('Frame')).waitFor();
    expect(await panes.selectedNodes()).toEqual(['Gears only']);
  });

  it('lists its models with page and size', async () => {
    await panes.openModel(panes.write('two.pdf', await twoModelPdf()));
    const second = page.getByRole('menuitemcheckbox', { name: 'Model 2, page 2' });
    expect(await second.textContent()).toMatch(/PRC.*(kB|bytes)/s);
    await second.click();
    await panes.button('Model 2 of 2').waitFor();
  });
});
