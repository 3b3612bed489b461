import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { text } from '../../main/formats/pdf/writing/objects';
import { cubePrc, GEARBOX_PDF, pdfWithModels, protectedPdf, twoModelPdf } from '../fixtures/pdf';
import { launchApp, sample, screenshot } from './support/app';

const isHousingBlue = (red, green, blue) => blue > 70 && blue > 1.8 * red && blue > 1.25 * green;
const isGearBronze = (red, green, blue) => red > 110 && red > 1.9 * blue && green > 1.5 * blue && green > 0.6 * red;
const isCubeRed = (red, green, blue) => red > 100 && red > 3 * green && red > 3 * blue;
const PATIENTLY = { timeout: 60_000, interval: 300 };

describe('3D PDFs in the window', { timeout: 180_000 }, () => {
  let app;

  beforeAll(async () => {
    app = await launchApp([sample('gearbox.pdf')]);
  }, 180_000);

  afterAll(() => app?.close());

  const share = async (test) => (await screenshot(app.page.locator('canvas[data-drawn=model]'))).share(test);
  const viewButton = () => app.page.getByRole('button', { name: 'Stored Views' });

  async function openBytes(name, bytes) {
    writeFileSync(path.join(app.scratch, name), bytes);
    await app.open(path.join(app.scratch, name));
  }

  it('opens on the default view, and switches to one that hides the frame', async () => {
    await expect.poll(() => viewButton().innerText(), PATIENTLY).toBe('Overview');
    await expect.poll(() => share(isHousingBlue), PATIENTLY).toBeGreaterThan(0.03);
    await viewButton().click();
    await app.page.getByRole('menuitemcheckbox', { name: 'Gears only' }).click();
    await expect.poll(() => share(isHousingBlue), PATIENTLY).toBeLessThan(0.003);
    expect(await share(isGearBronze)).toBeGreaterThan(0.02);
    await screenshot(app.page, 'pdf-view');
  });

  it('asks for a password, tells a wrong one, and opens with the right one', async () => {
    await openBytes('locked.pdf', await protectedPdf('planet'));
    const field = app.page.getByLabel('Password');
    await field.fill('sun');
    await field.press('Enter');
    await app.page.getByText('The password is wrong').waitFor();
    await field.fill('planet');
    await field.press('Enter');
    await field.waitFor({ state: 'detached' });
    await expect.poll(() => share(isHousingBlue), PATIENTLY).toBeGreaterThan(0.03);
  });

  it('lists several models, and opens the one that is picked', async () => {
    await openBytes('several.pdf', await twoModelPdf({ withU3d: true }));
    const choice = (number) => app.page.getByRole('menuitemcheckbox', { name: `Model ${number}, page ${number}` });
    expect(await choice(3).innerText()).toMatch(/U3D, not yet supported/);
    await choice(2).click();
    await app.page.getByRole('button', { name: 'Model 2 of 3' }).waitFor();
    await expect.poll(() => share(isCubeRed), PATIENTLY).toBeGreaterThan(0.1);
  });

  it('shows the name of a view as text', async () => {
    const name = '<img src=x onerror=alert(1)>';
    await openBytes('named.pdf', await pdfWithModels([{ model: await cubePrc(), views: [{ XN: text(name) }] }]));
    await expect.poll(() => viewButton().textContent(), PATIENTLY).toContain(name);
    expect(await app.page.locator('img[src=x]').count()).toBe(0);
  });

  it('says that a PDF is cut off', async () => {
    await openBytes('cut.pdf', GEARBOX_PDF.subarray(0, 5000));
    await app.page
      .getByText(/The PDF is cut off/)
      .first()
      .waitFor();
    expect(app.errors).toEqual([]);
  });
});
