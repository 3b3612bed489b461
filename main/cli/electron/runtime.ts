import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import path from 'node:path';
import { printMessage } from '../terminal';
import { ENTRY_VARIABLE, FALLBACK_NOTICE, fallbackRuntime } from './fallback-runtime';

/** After a failed download, launches skip the wait for this long. */
const RETRY_AFTER_MILLISECONDS = 24 * 3600 * 1000;
const DOWNLOAD_MILLISECONDS = 10 * 60 * 1000;

export interface Runtime {
  kind: 'packaged' | 'official' | 'fallback';
  binary: string;
}

function installedBinary(electronPackage: string): string | undefined {
  const pathFile = path.join(electronPackage, 'path.txt');
  const binary = existsSync(pathFile) && path.join(electronPackage, 'dist', readFileSync(pathFile, 'utf8'));
  return binary && existsSync(binary) ? binary : undefined;
}

function findElectronPackage(from: string): string | undefined {
  const folders = createRequire(from).resolve.paths('electron/package.json') ?? [];
  return folders.map((folder) => path.join(folder, 'electron')).find((folder) => existsSync(folder));
}

function officialBinary(entry: string, cache: string): string | undefined {
  const electronPackage = findElectronPackage(entry);
  if (!electronPackage) return undefined;
  const installed = installedBinary(electronPackage);
  if (installed) return installed;

  const failure = path.join(cache, 'download-failed');
  const failedAt = statSync(failure, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - failedAt < RETRY_AFTER_MILLISECONDS) return undefined;
  printMessage('downloading Electron');
  const installer = path.join(electronPackage, 'install.js');
  spawnSync(process.execPath, [installer], { stdio: 'ignore', timeout: DOWNLOAD_MILLISECONDS });
  const downloaded = installedBinary(electronPackage);
  if (!downloaded) writeFileSync(failure, '');
  return downloaded;
}

/** The Electron that runs the script `entry`, downloaded if need be. */
export function findRuntime(entry: string): Runtime {
  if (process.versions.electron) return { kind: 'packaged', binary: process.execPath };
  const cache = path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'shapescope');
  mkdirSync(cache, { recursive: true });
  const official = officialBinary(entry, cache);
  return official ? { kind: 'official', binary: official } : { kind: 'fallback', binary: fallbackRuntime(cache) };
}

export function announce(runtime: Runtime): void {
  if (runtime.kind === 'fallback') printMessage(FALLBACK_NOTICE);
}

export interface RuntimeCommand {
  binary: string;
  args: string[];
  env: NodeJS.ProcessEnv;
}

/** How to start `entry` on a runtime. */
export function runtimeCommand({ kind, binary }: Runtime, entry: string): RuntimeCommand {
  const env: NodeJS.ProcessEnv = { ...process.env, [ENTRY_VARIABLE]: entry };
  delete env.ELECTRON_RUN_AS_NODE;
  // Chromium's sandbox cannot run as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return { binary, args: kind === 'official' ? [entry, ...switches] : switches, env };
}
