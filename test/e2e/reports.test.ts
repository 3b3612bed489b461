import { writeFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { launchApp, screenshot } from './support/app';
import { NO_WEBGL, panesOf } from './support/panes';

let app, page, panes;

beforeAll(async () => {
  app = await launchApp([], { switches: NO_WEBGL });
  page = app.page;
  panes = panesOf(app);
});
afterEach(() => expect(app.errors.splice(0)).toEqual([]));
afterAll(() => app?.close());

/** A LaWGS object of one square panel, on four lines. */
const square = (name, x, { side = 1, lift = 0 } = {}) =>
  `'${name}'\n1 2 2 0  0 0 0  0 0 0  1 1 1  0\n${x} 0 0  ${x} ${side} 0\n${x + side} 0 0  ${x + side} ${side} ${lift}\n`;
const wireframe = (...objects) => `'Squares'\n${objects.join('')}`;
const statusText = () => panes.status.textContent();

describe('text from a file', () => {
  it('stays text in the tree, the properties, the search and the bytes', async () => {
    const name = '<img src=x onerror=alert(1)><b>wing</b>';
    await panes.openModel(panes.write('markup.wgs', wireframe(square(name, 0), square('tail', 2))));
    await panes.node(name).click();
    await expect.poll(() => panes.properties.getByRole('heading').textContent()).toBe(name);
    await app.menu('showBytes');
    await expect.poll(() => panes.drawer.locator('mark').first().textContent()).toContain(name);
    await page.getByRole('searchbox', { name: 'Search' }).fill('<b>');
    await expect.poll(() => page.getByRole('option').first().textContent()).toContain(name);
    expect(await page.locator('img, b').count()).toBe(0);
    await panes.button('Clear Search').click();
  });

  it('leads from a line to its node', async () => {
    await panes.drawer.getByText("'tail'").click();
    await expect.poll(panes.selectedNodes).toEqual(['tail']);
  });
});

describe('Check', () => {
  it('turns a surplus number into an error, and shows its line', async () => {
    await panes.openModel(panes.write('surplus.wgs', wireframe(square('wing', 0), '77.5\n', square('tail', 2))));
    await app.menu('showProblems');
    await expect
      .poll(panes.cells)
      .toEqual([['Warning', expect.stringContaining('surplus'), expect.stringContaining('line 6')]]);
    await panes.button('Check', panes.drawer).click();
    await expect.poll(async () => (await panes.cells())[0]?.[0]).toBe('Error');
    await panes.dataRows.first().click();
    await screenshot(page, 'problems');
    await panes.button('Show in Bytes').click();
    await expect.poll(() => panes.drawer.locator('mark').allTextContents()).toEqual(['77.5']);
  });
});

describe('Compare With', () => {
  it('lists a renamed object, and gives the distance of a moved point', async () => {
    await panes.openModel(panes.write('before.wgs', wireframe(square('wing', 0), square('tail', 2))));
    await app.answerDialogsWith(
      panes.write('after.wgs', wireframe(square('wing', 0, { lift: 0.25 }), square('fin', 2))),
    );
    await app.menu('compare');
    await panes.drawer.getByText('Largest distance: 0.25').waitFor();
    expect((await panes.cells()).join('\n')).toMatch(/fin/);
    await panes.dataRows.filter({ hasText: 'fin' }).click();
    await expect.poll(panes.selectedNodes).toEqual(['tail']);
    await screenshot(page, 'differences');
    await panes.button('End Comparison', panes.drawer).click();
    await panes.button('Compare With…', panes.drawer).waitFor();
  });
});

describe('the continuity report', () => {
  it('puts a crease first, and selects its two patches', async () => {
    const patch = (x, z0, z1) => `4 1\n${x} 0 ${z0}\n${x} 1 ${z0}\n${x + 1} 0 ${z1}\n${x + 1} 1 ${z1}\n`;
    await panes.openModel(panes.write('crease.bv', patch(0, 0, 0) + patch(1, 0, 0) + patch(2, 0, 1)));
    await app.menu('showContinuity');
    await expect.poll(async () => (await panes.cells()).map((cells) => Math.round(Number(cells[3])))).toEqual([45, 0]);
    await panes.dataRows.first().click();
    await expect.poll(async () => (await panes.selectedNodes()).length).toBe(2);
    expect(await panes.selectedCells()).toHaveLength(1);
  });
});

describe('a file that changes', () => {
  const squares = (side) => wireframe(square('wing', 0), square('tail', 2, { side }), square('fin', -2));
  let file;

  it('is read again, keeping the selection and what is hidden', async () => {
    await panes.openModel((file = panes.write('changing.wgs', squares(1))));
    await panes.button('Hide', panes.node('fin')).click();
    await panes.node('tail').click();
    expect(await statusText()).toContain('5 × 1 × 0');
    writeFileSync(file, squares(3));
    await expect.poll(statusText).toContain('7 × 3 × 0');
    expect(await panes.selectedNodes()).toEqual(['tail']);
    await expect.poll(() => panes.properties.textContent()).toContain('3 × 3 × 0');
    expect(await panes.button('Show', panes.node('fin')).count()).toBe(1);
  });

  it('stays as it was while it is half written', async () => {
    writeFileSync(file, squares(4).slice(0, -12));
    await panes.notices.getByText('the last good model stays').waitFor();
    expect(await statusText()).toContain('7 × 3 × 0');
    writeFileSync(file, squares(4));
    await expect.poll(statusText).toContain('8 × 4 × 0');
    expect(await panes.notices.textContent()).toBe('');
    expect(await panes.selectedNodes()).toEqual(['tail']);
  });
});

describe('a sequence', () => {
  const frame = () => page.getByRole('region', { name: 'Sequence' }).getByRole('status').textContent();

  it('steps through its frames, keeping the selection', async () => {
    const files = [1, 2, 3, 4].map((side) =>
      panes.write(`grow.00${side}0.wgs`, wireframe(square('wing', 0, { side }), square('tail', 0))),
    );
    await panes.openModel(files[1]);
    expect(await frame()).toBe('Frame 20');
    await panes.node('wing').click();
    await page.keyboard.press('.');
    await expect.poll(statusText).toContain('3 × 3 × 0');
    expect([await frame(), await panes.selectedNodes()]).toEqual(['Frame 30', ['wing']]);
    await page.getByRole('slider', { name: 'Frame' }).press('Home');
    await expect.poll(frame).toBe('Frame 10');
  });

  it('plays every frame in order, and loops', async () => {
    await page.evaluate(() => {
      const output = document.querySelector('[aria-label=Sequence] output');
      window.framesSeen = [];
      new MutationObserver(() => window.framesSeen.push(output.textContent)).observe(output, {
        characterData: true,
        subtree: true,
      });
    });
    await app.menu('playSequence');
    await expect
      .poll(() => page.evaluate(() => window.framesSeen.slice(0, 4)))
      .toEqual(['Frame 20', 'Frame 30', 'Frame 40', 'Frame 10']);
    await app.menu('playSequence');
  });
});
