import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/corpus';
import { launchApp, sample } from './support/app';

let app;
let address;
const requests = [];
const server = createServer((request, response) => {
  requests.push(request.url);
  response.setHeader('Access-Control-Allow-Origin', '*').end('hello');
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  address = `http://127.0.0.1:${server.address().port}/`;
  app = await launchApp();
});

afterAll(async () => {
  await app?.close();
  server.close();
});

const call = (name, ...input) =>
  app.page.evaluate(
    ([name, input]) => window.shapescope.call(name, ...input).then(() => 'accepted', String),
    [name, input],
  );

it('isolates and sandboxes the page, with no Node and a bridge of three functions', async () => {
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  });
  expect(
    await app.page.evaluate(() => [typeof require, typeof process, ...Object.keys(window.shapescope).sort()]),
  ).toEqual(['undefined', 'undefined', 'call', 'on', 'openFiles']);
});

it('denies by default, and runs no inline script', async () => {
  const policy = await app.page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  const ran = await app.page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return window.ran;
  });
  expect(ran).toBeUndefined();
});

it('reaches no server, from the page or from a window with no policy', async () => {
  expect(
    await app.page.evaluate(
      (url) =>
        fetch(url).then(
          () => 'reached',
          () => 'refused',
        ),
      address,
    ),
  ).toBe('refused');
  const outcome = await app.electron.evaluate(async ({ BrowserWindow }, url) => {
    const other = new BrowserWindow({ show: false });
    return other
      .loadURL(url)
      .then(
        () => 'reached',
        ({ code }) => code,
      )
      .finally(() => other.destroy());
  }, address);
  expect([outcome, requests]).toEqual(['ERR_BLOCKED_BY_CLIENT', []]);
  expect(await (await fetch(address)).text()).toBe('hello');
});

it('loads no local file but its own', async () => {
  const script = path.join(app.scratch, 'other.js');
  writeFileSync(script, 'window.other = true');
  const load = (src) =>
    new Promise((resolve) =>
      document.body.append(
        Object.assign(document.createElement('script'), {
          src,
          onload: () => resolve('loaded'),
          onerror: () => resolve('refused'),
        }),
      ),
    );
  expect(await app.page.evaluate(load, pathToFileURL(script).href)).toBe('refused');
});

it('checks the name and the arguments of a call', async () => {
  expect(await call('copyText', 'fine')).toBe('accepted');
  expect(await call('constructor')).toMatch(/no such call/);
  expect(await call('openRecent', '../0')).toMatch(/malformed/);
  expect(await call('reopen', { deviation: -1 })).toMatch(/malformed/);
  expect(await call('openDropped', [sample('glider.wgs')])).toMatch(/Only a drop/);
});

it('takes no call from a window that is not its own', async () => {
  const answer = await app.electron.evaluate(
    async ({ BrowserWindow }, dist) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload: `${dist}/preload/preload.cjs` } });
      await other.loadURL('data:text/html,');
      return other.webContents
        .executeJavaScript("shapescope.call('ready').then(() => 'accepted', String)")
        .finally(() => other.destroy());
    },
    path.join(ROOT, 'dist'),
  );
  expect(answer).toMatch(/not a Shapescope window/);
});

it('has the decoder refuse a malformed request', async () => {
  await app.page.evaluate(() =>
    window.addEventListener('message', ({ ports }) => (window.port = ports[0] ?? window.port)),
  );
  await app.open(sample('glider.wgs'));
  await app.page.locator('canvas[data-drawn=model]').waitFor();
  const ask = (message) =>
    new Promise((resolve) => {
      window.port.addEventListener('message', ({ data }) => data.id === message.id && resolve(data));
      window.port.postMessage(message);
    });
  const input = { node: 'model', first: 0, count: 1 };
  expect(await app.page.evaluate(ask, { id: -1, name: 'children', input })).toMatchObject({ type: 'answer' });
  expect(await app.page.evaluate(ask, { id: -2, name: 'children', input: { ...input, count: 1e9 } })).toMatchObject({
    type: 'refusal',
  });
  expect(await app.page.evaluate(ask, { id: -3, name: 'toString', input })).toMatchObject({ type: 'refusal' });
});

it('opens no window and does not navigate', async () => {
  const own = app.page.url();
  expect(await app.page.evaluate((url) => window.open(url) === null, own)).toBe(true);
  await app.electron.evaluate(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].webContents.once(
      'will-navigate',
      (event) => (globalThis.wasPrevented = event.defaultPrevented),
    );
  });
  await app.page.evaluate((url) => void (location.href = `${url}?elsewhere`), own);
  await expect.poll(() => app.electron.evaluate(() => globalThis.wasPrevented)).toBe(true);
});
