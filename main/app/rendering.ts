/** The application's part in `shapescope render`: one hidden window, one picture, and exit. */
import { app } from 'electron';
import { writeFileSync, writeSync } from 'node:fs';
import type { AppCalls } from '../../shared/ipc/app-contract';
import { RENDER_REPORT_PREFIX, type RenderReport } from '../../shared/ipc/launch';
import type { Application } from './application';
import type { DocumentWindow, FileToOpen } from './document-window';

function exitWith(reports: RenderReport[]): void {
  for (const report of reports) writeSync(1, `\n${RENDER_REPORT_PREFIX}${JSON.stringify(report)}\n`);
  app.exit(0);
}

export async function startRender(application: Application, file: FileToOpen): Promise<void> {
  const window = application.newWindow(file);
  window.browser.webContents.on('render-process-gone', () =>
    exitWith([{ severity: 'error', message: 'Drawing stopped unexpectedly; the model may need more memory' }]),
  );
  const report = await window.sessions.latest!.decoder.opened;
  if (report.type === 'failed') exitWith([{ severity: 'error', message: report.message }]);
}

export async function finishRender(
  { render }: Application,
  window: DocumentWindow,
  result: Parameters<AppCalls['finishRender']>[0],
): Promise<void> {
  if (!render) return;
  const report = await window.sessions.latest!.decoder.opened;
  if (report.type === 'failed') return;
  if ('error' in result) return exitWith([...report.problems, { severity: 'error', message: result.error }]);
  writeFileSync(render.output, result.png);
  const warnings = result.warnings.map((message): RenderReport => ({ severity: 'warning', message }));
  exitWith([...report.problems, ...warnings]);
}
