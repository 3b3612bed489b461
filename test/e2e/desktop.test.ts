import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { temporaryFolder } from '../support/documents';
import { appCommand, launchApp, sample } from './support/app';

const folder = temporaryFolder();
const profile = path.join(folder, 'profile');
const NAMES = ['my wing.wgs', '機体.wgs', 'third.wgs'];
let app;

beforeAll(async () => {
  for (const name of NAMES) cpSync(sample('glider.wgs'), path.join(folder, name));
  mkdirSync(profile);
  writeFileSync(path.join(profile, 'settings.json'), '{"version": 1, "rec');
  app = await launchApp([], { profile });
});

afterAll(() => app?.close());

const titles = () =>
  app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .map((window) => window.getTitle().split(' – ')[0])
      .sort(),
  );
const recentInMenu = () =>
  app.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      .getMenuItemById('recent')
      .submenu.items.map(({ label }) => label)
      .slice(0, -2)
      .sort(),
  );

/** A double-click: another process, which hands its files to the first and ends. */
async function launchAgain(...files) {
  const { binary, args, env } = appCommand(files, profile);
  const [code] = await once(spawn(binary, args, { env, cwd: folder, stdio: 'ignore' }), 'exit');
  expect(code).toBe(0);
}

it('starts with defaults when the settings are damaged, and says so', async () => {
  await app.page.getByRole('log').getByText('The settings file was damaged').waitFor();
  expect(readdirSync(profile).filter((name) => name.includes('damaged'))).toHaveLength(1);
});

it('gives the empty window the first file of a second launch, and a new window the next', async () => {
  await launchAgain(NAMES[0], pathToFileURL(path.join(folder, NAMES[1])).href);
  await expect.poll(titles).toEqual(NAMES.slice(0, 2));
  await app.page.locator('canvas[data-drawn=model]').waitFor();
  await expect.poll(recentInMenu).toEqual(NAMES.slice(0, 2));
});

it("opens no second window on a file that is open, and takes macOS's open-file event", async () => {
  await launchAgain(`./${NAMES[0]}`);
  await app.electron.evaluate(
    ({ app }, file) => app.emit('open-file', { preventDefault() {} }, file),
    path.join(folder, NAMES[2]),
  );
  await expect.poll(titles).toEqual([...NAMES].sort());
});

it('ends the decoder of a window that is closed', async () => {
  await expect.poll(recentInMenu).toHaveLength(3);
  await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .filter((window) => !window.getTitle().startsWith('my'))
      .forEach((window) => window.close()),
  );
  await expect.poll(app.decoderIds).toHaveLength(1);
});

it('steps to the next file in the folder', async () => {
  await app.menu('nextFile');
  await expect.poll(titles).toEqual(['third.wgs']);
});

it('remembers the size of the window, the theme and the recent files', async () => {
  await app.menu('themeDark');
  const size = await app.electron.evaluate(async ({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    window.setSize(900, 640);
    return window.getSize();
  });
  await app.close();
  expect(JSON.parse(readFileSync(path.join(profile, 'settings.json'), 'utf8'))).toMatchObject({
    version: 1,
    theme: 'dark',
  });

  app = await launchApp([], { profile });
  expect(await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize())).toEqual(size);
  expect(await app.page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
  await expect.poll(recentInMenu).toEqual([...NAMES].sort());
});
