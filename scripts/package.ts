/** Packages dist/ for this platform into release/, or into the folder given. */
import { build, type Configuration } from 'electron-builder';
import electronPackage from 'electron/package.json';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { FALLBACK_VERSION } from '../main/cli/electron/fallback-runtime';
import { announce, findRuntime, type Runtime } from '../main/cli/electron/runtime';

const root = path.resolve(import.meta.dirname, '..');
const output = path.resolve(process.argv[2] ?? path.join(root, 'release'));
const config: Configuration = { directories: { output } };

/** The route that downloads nothing: an unpacked folder from the Electron at hand, and a .deb from that. */
async function packageOffline({ kind, binary }: Runtime): Promise<string> {
  const isFallback = kind === 'fallback';
  const electronVersion = isFallback ? FALLBACK_VERSION : electronPackage.version;
  const electronDist = mkdtempSync(path.join(tmpdir(), 'shapescope-electron-'));
  try {
    cpSync(path.dirname(binary), electronDist, { recursive: true });
    for (const launcher of ['app', 'default_app.asar']) {
      rmSync(path.join(electronDist, 'resources', launcher), { recursive: true, force: true });
    }
    await build({ projectDir: root, linux: ['dir'], config: { ...config, electronDist, electronVersion } });
  } finally {
    rmSync(electronDist, { recursive: true });
  }
  const { debFromFolder } = await import('./packaging/deb-from-folder');
  const folder = path.join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
  return debFromFolder(folder, electronVersion, isFallback ? `_OLD-ELECTRON-${FALLBACK_VERSION}_DO-NOT-PUBLISH` : '');
}

async function packageWithBuilder(): Promise<boolean> {
  try {
    await build({ projectDir: root, publish: 'never', config });
    return true;
  } catch (error) {
    if (process.platform !== 'linux') throw error;
    console.warn(`electron-builder's own Linux targets failed, so only a .deb is made: ${(error as Error).message}`);
    return false;
  }
}

// Whoever builds, the installed files must be readable by all.
if (process.platform !== 'win32') process.umask(0o022);
const runtime = findRuntime(path.join(root, 'dist/main/app.cjs'));
announce(runtime);
if (runtime.kind === 'fallback' || !(await packageWithBuilder())) console.log(`Built ${await packageOffline(runtime)}`);
