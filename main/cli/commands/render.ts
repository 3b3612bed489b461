import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { RENDER_REPORT_PREFIX, type Launch, type RenderReport } from '../../../shared/ipc/launch';
import { UserError } from '../../../shared/user-error';
import { checkTarget, writeStaged } from '../../files/staged-files';
import { UsageError, type Invocation } from '../arguments';
import { appCommand, hasDisplay, isOnPath, runToEnd, SOFTWARE_GL } from '../electron/start-app';
import { printMessage } from '../terminal';
import { withWritePolicy } from '../writing';

const LARGEST_SIDE = 8192;

function parseSize(text: string = '1280x960'): { width: number; height: number } {
  const [width, height] = (/^(\d+)x(\d+)$/i.exec(text) ?? []).slice(1).map(Number);
  if ([width, height].every((side) => side >= 1 && side <= LARGEST_SIDE)) return { width, height };
  throw new UsageError(`--size must be like 800x600, with sides from 1 to ${LARGEST_SIDE}, not "${text}"`);
}

async function draw(file: string, launch: Launch, profile: string): Promise<RenderReport[]> {
  const isHeadless = !hasDisplay();
  if (isHeadless && !isOnPath('xvfb-run')) {
    throw new UserError('There is no display to draw on; install xvfb (sudo apt install xvfb xauth)');
  }
  const app = appCommand([path.resolve(file)], launch, [
    `--user-data-dir=${profile}`,
    ...(isHeadless ? SOFTWARE_GL : []),
  ]);
  const { output } = await runToEnd(
    isHeadless ? { binary: 'xvfb-run', args: ['-a', app.binary, ...app.args], env: app.env } : app,
  );
  return output
    .split('\n')
    .filter((line) => line.startsWith(RENDER_REPORT_PREFIX))
    .map((line) => JSON.parse(line.slice(RENDER_REPORT_PREFIX.length)) as RenderReport);
}

export async function run(invocation: Invocation): Promise<boolean> {
  const [file, target] = invocation.operands;
  if (!/\.png$/i.test(target)) throw new UsageError(`the picture's name must end in .png, unlike "${target}"`);
  const options = invocation.readOptions();
  const look = {
    ...parseSize(invocation.text('size')),
    view: invocation.text('view'),
    transparent: invocation.has('transparent'),
  };
  return withWritePolicy(invocation, async (policy) => {
    checkTarget(target, policy);
    const profile = mkdtempSync(path.join(tmpdir(), 'shapescope-'));
    try {
      const output = path.join(profile, 'picture.png');
      const reports = await draw(file, { options, render: { ...look, output } }, profile);
      for (const { severity, message } of reports) printMessage(`${file}: ${severity}: ${message}`);
      const hasFailed = reports.some(({ severity }) => severity === 'error');
      if (existsSync(output)) await writeStaged(policy, (open) => open(target).write(readFileSync(output)));
      else if (!hasFailed) throw new UserError('No picture was drawn; SHAPESCOPE_DEBUG=1 shows the log');
      return !hasFailed;
    } finally {
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    }
  });
}
