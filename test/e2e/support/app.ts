/** Starts the built application in real Electron. Run `npm run build` first, and give it a display. */
import { decode } from 'fast-png';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { _electron } from 'playwright-core';
import { findRuntime, runtimeCommand } from '../../../main/cli/electron/runtime';
import { SOFTWARE_GL } from '../../../main/cli/electron/start-app';
import { ROOT } from '../../support/corpus';

export const APP_ENTRY = path.join(ROOT, 'dist/main/app.cjs');
export { SOFTWARE_GL };

export const sample = (name) => path.join(ROOT, 'samples', name);

export function appCommand(files, profile, switches = SOFTWARE_GL) {
  const { binary, args, env } = runtimeCommand(findRuntime(APP_ENTRY), APP_ENTRY);
  return { binary, env, args: [...args, ...switches, `--user-data-dir=${profile}`, '--', ...files] };
}

/**
 * `files` open as from the command line. `switches` replace those for software WebGL; `profile` is a
 * folder of settings to keep between launches. Starting is slow, so share one app among a file's tests.
 */
export async function launchApp(files = [], { switches, profile } = {}) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'shapescope-test-'));
  const settingsFolder = profile ?? path.join(scratch, 'profile');
  const { binary, args, env } = appCommand(files, settingsFolder, switches);
  const electron = await _electron.launch({ executablePath: binary, args, env, colorScheme: null, timeout: 120_000 });
  const page = await electron.firstWindow({ timeout: 120_000 });
  page.setDefaultTimeout(60_000);
  /** Uncaught exceptions of the page. */
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  await page.waitForLoadState();

  /** Clicks an item of the native menu by its command's id, once it is enabled. */
  const menu = (id) =>
    electron.evaluate(async ({ Menu }, id) => {
      for (let tries = 0; tries < 600; tries++) {
        const item = Menu.getApplicationMenu()?.getMenuItemById(id);
        if (item?.enabled) return item.click();
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      throw new Error(`The menu item ${id} is missing or disabled`);
    }, id);

  /** Only the system's file dialogs are replaced: they answer with this path. */
  const answerDialogsWith = (file) =>
    electron.evaluate(({ dialog }, file) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [file] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: file });
    }, file);

  return {
    electron,
    page,
    errors,
    /** An empty folder that is removed on closing. */
    scratch,
    profile: settingsFolder,
    menu,
    answerDialogsWith,
    /** Opens a file in this window through File > Open. It does not wait for the model. */
    async open(file) {
      await answerDialogsWith(file);
      await menu('open');
    },
    /** The process ids of the running decoders. */
    decoderIds: () =>
      electron.evaluate(({ app }) =>
        app
          .getAppMetrics()
          .flatMap(({ name, serviceName, pid }) => (/decoder|NodeService/.test(`${name} ${serviceName}`) ? [pid] : [])),
      ),
    async close() {
      await electron.close();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** The pixels of a page or a locator. With a name, the picture is also kept in test-output/. */
export async function screenshot(target, name) {
  mkdirSync(path.join(ROOT, 'test-output'), { recursive: true });
  return pixelsOf(await target.screenshot(name ? { path: path.join(ROOT, 'test-output', `${name}.png`) } : {}));
}

export function pixelsOf(png) {
  const { width, height, data, channels } = decode(png);
  const at = (x, y) => {
    const start = (Math.floor(y) * width + Math.floor(x)) * channels;
    return [...data.subarray(start, start + channels)];
  };
  /** The share of pixels for which `test(red, green, blue, alpha)` holds. */
  const share = (test) => {
    let count = 0;
    for (let i = 0; i < data.length; i += channels) {
      if (test(data[i], data[i + 1], data[i + 2], channels === 4 ? data[i + 3] : 255)) count++;
    }
    return count / (width * height);
  };
  return { width, height, data, channels, at, share };
}
