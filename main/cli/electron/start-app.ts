import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { LAUNCH_VARIABLE, type Launch } from '../../../shared/ipc/launch';
import { UserError } from '../../../shared/user-error';
import { announce, findRuntime, runtimeCommand, type RuntimeCommand } from './runtime';

const DEBIAN_LIBRARIES = 'libgtk-3-0 libnss3 libasound2 libgbm1';

/** WebGL on the processor. The page itself is composited faster without it. */
export const SOFTWARE_GL = [
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--ignore-gpu-blocklist',
  '--disable-gpu-compositing',
];

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '').split(path.delimiter).some((folder) => existsSync(path.join(folder, program)));
}

export function appCommand(files: string[], launch: Launch, switches: string[] = []): RuntimeCommand {
  const entry = path.join(__dirname, 'app.cjs');
  const runtime = findRuntime(entry);
  announce(runtime);
  const { binary, args, env } = runtimeCommand(runtime, entry);
  return {
    binary,
    args: [...args, ...switches, '--', ...files],
    env: { ...env, [LAUNCH_VARIABLE]: JSON.stringify(launch) },
  };
}

/** Says what to do about the usual reasons for which Electron does not start. */
function explainEarlyExit(log: string): string | undefined {
  const library = /error while loading shared libraries: ([^:]+)/.exec(log);
  if (library) return `Electron needs ${library[1]}; on Debian or Ubuntu, install ${DEBIAN_LIBRARIES}`;
  const helper = /make sure that (\S+) is owned by root/.exec(log);
  if (helper)
    return `Electron's sandbox needs a helper here: sudo chown root ${helper[1]}; sudo chmod 4755 ${helper[1]}`;
  if (/Missing X server|cannot open display/i.test(log)) return 'The display cannot be opened';
  return undefined;
}

/** Runs until the application ends. Chromium's own log is shown only under SHAPESCOPE_DEBUG. */
export function runToEnd({ binary, args, env }: RuntimeCommand): Promise<{ succeeded: boolean; output: string }> {
  return new Promise((resolve, reject) => {
    const child = spawn(binary, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    const collect = (chunk: string): void => {
      if (process.env.SHAPESCOPE_DEBUG) process.stderr.write(chunk);
      output = (output + chunk).slice(-1_000_000);
    };
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', collect);
    for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
    child.on('error', reject);
    child.on('close', (code) => {
      const cause = code === 0 ? undefined : explainEarlyExit(output);
      if (cause) reject(new UserError(cause));
      else resolve({ succeeded: code === 0, output });
    });
  });
}
