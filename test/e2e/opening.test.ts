import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchApp, sample } from './support/app';

let app;
beforeAll(async () => void (app = await launchApp()));
afterAll(() => app?.close());

it.skipIf(process.platform === 'win32')('ends a decoder that never finishes when Cancel is pressed', async () => {
  const pipe = path.join(app.scratch, 'endless.prc');
  execFileSync('mkfifo', [pipe]);
  await app.open(pipe);
  await expect.poll(app.decoderIds).toHaveLength(1);
  await app.page.getByRole('button', { name: 'Cancel' }).first().click();
  await expect.poll(app.decoderIds).toEqual([]);
});

it('opens a file that is dropped on it', async () => {
  const session = await app.page.context().newCDPSession(app.page);
  const data = { items: [], files: [sample('glider.wgs')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
  await app.page.locator('canvas[data-drawn=model]').waitFor();
  await expect.poll(() => app.page.locator('body').innerText()).toContain('FUSELAGE');
});

it('copies the view as an image', async () => {
  await app.menu('copyImage');
  const hasImage = ({ clipboard }) =>
    clipboard.readImage ? !clipboard.readImage().isEmpty() : clipboard.has('image/png');
  await expect.poll(() => app.electron.evaluate(hasImage)).toBe(true);
  expect(app.errors).toEqual([]);
});
