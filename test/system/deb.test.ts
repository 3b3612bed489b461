/** Builds the .deb, installs it, uses it as an ordinary user and removes it. Needs root on Debian or Ubuntu. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { pixelsOf, SOFTWARE_GL } from '../e2e/support/app';
import { geo } from '../fixtures/simple-geo';
import { ROOT } from '../support/corpus';
import { SAMPLES, temporaryFolder } from '../support/documents';

const NOBODY = 65534;
const ENTRIES = ['shapescope.desktop', 'zz-shapescope-pdf.desktop'].map((name) => `/usr/share/applications/${name}`);
const FORMAT_WORDS = { '.prc': 'PRC', '.pdf': 'PDF', '.bgeo': 'Houdini', '.wgs': 'LaWGS', '.bv': 'BezierView' };
const folder = temporaryFolder();
const home = path.join(folder, 'home');
const models = path.join(home, 'мои модели');
const profile = path.join(home, '.config/Shapescope');
const sampleNames = readdirSync(SAMPLES);
const environment = { HOME: home, PATH: '/usr/bin:/bin', LANG: 'C.UTF-8' };

const asRoot = (program, ...args) =>
  execFileSync(program, args, { cwd: ROOT, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 });
const asUser = ([program, ...args], env = {}, stdio = 'pipe') =>
  spawnSync(program, args, {
    uid: NOBODY,
    gid: NOBODY,
    cwd: models,
    env: { ...environment, ...env },
    encoding: 'utf8',
    stdio,
  });

/** The share of the picture that is unlike its corner. */
function modelShare(png) {
  const pixels = pixelsOf(png);
  const [red, green, blue] = pixels.at(2, pixels.height / 2);
  return pixels.share((r, g, b) => Math.abs(r - red) + Math.abs(g - green) + Math.abs(b - blue) > 90);
}

let installedFiles;

beforeAll(() => {
  asRoot(process.execPath, '--import', 'tsx', 'scripts/package.ts', path.join(folder, 'release'));
  const deb = readdirSync(path.join(folder, 'release')).find((name) => name.endsWith('.deb'));
  asRoot('apt-get', 'install', '-y', '--reinstall', '--no-install-recommends', path.join(folder, 'release', deb));
  installedFiles = asRoot('dpkg', '-L', 'shapescope').trim().split('\n');

  cpSync(SAMPLES, models, { recursive: true });
  const others = {
    'classic.geo': geo(),
    'modern.geo': '[\n\t"fileversion","19.5.303",\n\t"pointcount",0\n]',
    'classic.hclassic': geo(),
    'frame.bgeo.gz': gzipSync(geo()),
    'frame.geo.gz': gzipSync(geo()),
    'frame.bgeo.sc': 'scf1\0\0\0\0\0\0\0\0',
    'mesh.geo': '// Gmsh script\nPoint(1) = {0, 0, 0, 0.1};\n',
    'palm.prc': Buffer.concat([
      Buffer.from('PRC Tools'.padEnd(32, '\0')),
      Buffer.alloc(28, 1),
      Buffer.from('applTEST'),
      Buffer.alloc(32),
    ]),
    'notes.gz': gzipSync('notes'),
    'Main.sc': 'object Main\n',
  };
  for (const [name, content] of Object.entries(others)) writeFileSync(path.join(models, name), content);
  mkdirSync(path.join(home, '.local/share/applications'), { recursive: true });
  chmodSync(folder, 0o755);
  for (const name of ['', ...readdirSync(home, { recursive: true })]) chownSync(path.join(home, name), NOBODY, NOBODY);
}, 900_000);

afterAll(() => void spawnSync('dpkg', ['--purge', 'shapescope']));

describe('the package', () => {
  it('holds the built app and its licences, and no sources or development dependencies', async () => {
    const { listPackage } = await import('@electron/asar');
    const archived = listPackage(installedFiles.find((file) => file.endsWith('app.asar')));
    expect(archived.filter((file) => !/^\/(dist|package\.json)/.test(file) || /\.(ts|svelte|map)$/.test(file))).toEqual(
      [],
    );
    const licenses = readFileSync(
      installedFiles.find((file) => file.endsWith('resources/third-party-licenses.md')),
      'utf8',
    );
    for (const library of ['three', 'svelte', 'pako', '@libpdf/core']) expect(licenses).toContain(`## ${library} - `);
  });

  it('ignores NODE_OPTIONS and has its other fuses set', async () => {
    const { FuseV1Options, getCurrentFuseWire } = await import('@electron/fuses');
    const wire = await getCurrentFuseWire(installedFiles.find((file) => file.endsWith('/shapescope-app')));
    const names = [
      'RunAsNode',
      'OnlyLoadAppFromAsar',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
    ];
    expect(names.map((name) => String.fromCharCode(wire[FuseV1Options[name]])).join('')).toBe('1100');
  });

  it.each(sampleNames)('reads %s on the command line with no display', (name) => {
    const { status, stdout } = asUser(['shapescope', 'info', '--json', name]);
    expect([status, JSON.parse(stdout).triangles > 0]).toEqual([0, true]);
  });

  it('renders with no display', () => {
    expect(asUser(['shapescope', 'render', 'gearbox.prc', 'picture.png', '--size', '320x240'])).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(modelShare(readFileSync(path.join(models, 'picture.png')))).toBeGreaterThan(0.05);
  });
});

describe('the desktop', () => {
  it('accepts the entries', () => {
    const present = installedFiles.filter((file) => file.endsWith('.desktop'));
    expect(present).toHaveLength(2);
    expect(asRoot('desktop-file-validate', ...present)).not.toMatch(/error|warning/);
  });

  // xdg-mime asks GLib under GNOME, and Perl's File::MimeInfo where it knows no desktop.
  describe.each([{ XDG_CURRENT_DESKTOP: 'GNOME' }, {}])('with %j', (desktop) => {
    const typeOf = (name) => asUser(['xdg-mime', 'query', 'filetype', name], desktop).stdout.trim();

    it.each([
      [/\.prc$/, 'model/prc'],
      [/\.b?geo$/, 'model/x-houdini-geo'],
      [/\.wgs$/, 'model/x-lawgs'],
      [/\.bv$/, 'model/x-bezierview'],
      [/\.pdf$/, 'application/pdf'],
    ])('knows the sample %s as %s', (ending, type) =>
      expect(typeOf(sampleNames.find((name) => ending.test(name)))).toBe(type),
    );

    it("knows Houdini's other names", () => {
      expect(['classic.geo', 'modern.geo', 'classic.hclassic'].map(typeOf)).toEqual(
        Array(3).fill('model/x-houdini-geo'),
      );
      expect(['frame.bgeo.gz', 'frame.geo.gz', 'frame.bgeo.sc'].map(typeOf)).toEqual(
        Array(3).fill('model/x-houdini-compressed-geo'),
      );
    });

    it.each(['mesh.geo', 'palm.prc', 'notes.gz', 'Main.sc'])('leaves %s alone', (name) =>
      expect(typeOf(name)).toMatch(/^(text|application)\//),
    );
  });

  it.each(['prc', 'x-houdini-geo', 'x-houdini-compressed-geo', 'x-lawgs', 'x-bezierview'])(
    'makes the app the default for model/%s',
    (type) => {
      expect(asUser(['gio', 'mime', `model/${type}`]).stdout.split('\n')[0]).toContain('shapescope');
    },
  );

  it('offers the app for PDFs, behind any other reader', () => {
    const applications = path.join(folder, 'share/applications');
    mkdirSync(applications, { recursive: true });
    writeFileSync(
      path.join(applications, 'zathura.desktop'),
      '[Desktop Entry]\nType=Application\nName=Reader\nExec=true %f\nMimeType=application/pdf;\n',
    );
    cpSync(ENTRIES[1], path.join(applications, path.basename(ENTRIES[1])));
    asRoot('update-desktop-database', applications);
    const { stdout } = asUser(['gio', 'mime', 'application/pdf'], {
      XDG_DATA_DIRS: `${path.dirname(applications)}:/usr/share`,
    });
    expect(stdout).toContain('zz-shapescope-pdf.desktop');
    expect(stdout.split('\n')[0]).not.toContain('shapescope');
  });
});

it('opens each sample from the desktop, in one sandboxed instance', { timeout: 600_000 }, async () => {
  const display = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1400x900x24', '-nolisten', 'tcp'], {
    uid: NOBODY,
    gid: NOBODY,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const session = { DISPLAY: `:${String((await once(display.stdout, 'data'))[0]).trim()}` };
  // The installed entry, with the switches that let a test look in and draw without a graphics card.
  const installed = installedFiles.find((file) => /applications\/shapescope[\w-]*\.desktop$/.test(file));
  const entry = readFileSync(installed, 'utf8').replace('%U', `--remote-debugging-port=0 ${SOFTWARE_GL.join(' ')} %U`);
  writeFileSync(path.join(home, '.local/share/applications', path.basename(installed)), entry);
  asRoot('update-desktop-database', path.join(home, '.local/share/applications'));
  const open = (name) =>
    asUser(name.endsWith('.pdf') ? ['gio', 'launch', ENTRIES[1], name] : ['gio', 'open', name], session, 'ignore');
  const instanceId = () => Number(readlinkSync(path.join(profile, 'SingletonLock')).split('-').at(-1));

  const [first, ...rest] = [...sampleNames].sort((a, b) => Number(a.endsWith('.pdf')) - Number(b.endsWith('.pdf')));
  let instance;
  try {
    open(first);
    await expect.poll(() => existsSync(path.join(profile, 'DevToolsActivePort')), { timeout: 120_000 }).toBe(true);
    const port = readFileSync(path.join(profile, 'DevToolsActivePort'), 'utf8').split('\n')[0];
    await expect.poll(() => (instance = instanceId())).toBeGreaterThan(0);
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`, { noDefaults: true });
    const pages = () => browser.contexts()[0].pages();

    for (const [position, name] of [first, ...rest].entries()) {
      if (position > 0) open(name);
      await expect.poll(() => pages().length, { timeout: 120_000 }).toBe(position + 1);
      const view = pages()[position].locator('canvas[data-drawn=model]');
      await view.waitFor({ timeout: 120_000 });
      expect(await pages()[position].locator('body').innerText()).toContain(FORMAT_WORDS[path.extname(name)]);
      expect(modelShare(await view.screenshot({ timeout: 120_000 })), name).toBeGreaterThan(0.02);
    }
    expect(asUser(['shapescope', first], session).status).toBe(0);
    expect([pages().length, instanceId()]).toEqual([sampleNames.length, instance]);

    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const filters = processInfo
      .filter(({ type }) => type === 'renderer')
      .map(({ id }) => /^Seccomp:\s+(\d)/m.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
    expect(new Set(filters)).toEqual(new Set(['2']));
    await browser.close();
  } finally {
    if (instance) process.kill(instance);
    display.kill();
  }
});

it('leaves nothing behind when it is removed', () => {
  asRoot('dpkg', '--remove', 'shapescope');
  expect(
    [...installedFiles.filter((file) => /shapescope/i.test(file)), '/usr/bin/shapescope'].filter((file) =>
      existsSync(file),
    ),
  ).toEqual([]);
  const databases = ['/usr/share/mime/globs2', '/usr/share/applications/mimeinfo.cache'].filter((file) =>
    existsSync(file),
  );
  expect(databases.filter((file) => /shapescope|houdini|lawgs/.test(readFileSync(file, 'utf8')))).toEqual([]);
});
