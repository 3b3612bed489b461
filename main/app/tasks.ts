/** Exports and comparisons: the application asks for the path, and the decoder does the work. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { ExportOutcome, ExportRequest } from '../../shared/ipc/app-contract';
import type { ExportOrder, Order, TaskOutcome } from '../decoder/control';
import { EXPORT_FORMATS } from '../export/formats';
import { failureText } from '../files/file-errors';
import { KNOWN_ENDING } from '../files/folder-neighbours';
import { FileExists, writeStaged } from '../files/staged-files';
import type { DecoderProcess } from './decoder-process';
import { chooseFilesToOpen, chooseFileToWrite, confirmReplacing } from './dialogs';
import type { DocumentWindow } from './document-window';
import type { SettingsStore } from './settings';

async function runWithProgress(
  window: DocumentWindow,
  decoder: DecoderProcess,
  label: string,
  order: Exclude<Order, { type: 'open' }>,
): Promise<TaskOutcome> {
  window.send('task', { label, fraction: 0 });
  const outcome = await decoder.run(order, (fraction) => window.send('task', { label, fraction }));
  window.send('task', null);
  return outcome;
}

/** Gives `work` the path of a file that appears when the user cancels. */
async function cancellable(
  window: DocumentWindow,
  work: (cancelMarker: string) => Promise<TaskOutcome>,
): Promise<TaskOutcome> {
  const folder = mkdtempSync(path.join(tmpdir(), 'shapescope-'));
  const cancelMarker = path.join(folder, 'cancelled');
  window.cancelTask = () => writeFileSync(cancelMarker, '');
  try {
    return await work(cancelMarker);
  } finally {
    window.cancelTask = undefined;
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function compareWithChosenFile(window: DocumentWindow): Promise<void> {
  const [file] = await chooseFilesToOpen(window.browser, window.file, {
    title: 'Compare With',
    properties: ['openFile'],
  });
  const decoder = window.sessions.shown?.decoder;
  if (!file || !decoder) return;
  const name = path.basename(file);
  const outcome = await cancellable(window, (cancelMarker) =>
    runWithProgress(window, decoder, `Comparing with ${name}`, { type: 'compare', file, cancelMarker }),
  );
  if (outcome.type === 'failed') window.send('notice', `${name} cannot be compared: ${outcome.message}`);
}

function describeOutput(request: ExportRequest): { label: string; extension: string; suffix: string } | undefined {
  if (request.type === 'picture') return { label: 'PNG', extension: 'png', suffix: '' };
  if (request.type === 'parts') return { label: 'CSV', extension: 'csv', suffix: '-parts' };
  if (request.type === 'table') return { label: 'CSV', extension: 'csv', suffix: `-${request.query.table}` };
  const format = EXPORT_FORMATS.find(({ id }) => id === request.format);
  return format && { label: format.label, extension: format.extension, suffix: '' };
}

async function writePicture(
  png: Uint8Array,
  source: string,
  target: string,
  replaceable: string[],
): Promise<TaskOutcome> {
  try {
    await writeStaged({ source, mayReplace: (file) => replaceable.includes(file) }, (open) => open(target).write(png));
    return { type: 'written', fileName: path.basename(target), warnings: [] };
  } catch (error) {
    return error instanceof FileExists
      ? { type: 'exists', file: error.file }
      : { type: 'failed', message: failureText(error) };
  }
}

export async function exportToChosenFile(
  window: DocumentWindow,
  settings: SettingsStore,
  request: ExportRequest,
): Promise<ExportOutcome> {
  const output = describeOutput(request);
  const source = window.file;
  if (!source || !output) return { type: 'failed', message: 'There is nothing to export' };
  const folder = settings.current.exportFolder ?? path.dirname(source);
  const stem = path.join(folder, path.basename(source).replace(KNOWN_ENDING, '') + output.suffix);
  const suggested = `${stem}${`${stem}.${output.extension}` === source ? '-export' : ''}.${output.extension}`;
  const chosen = await chooseFileToWrite(window.browser, suggested, output);
  // The file may have been reloaded while the dialog was open.
  const decoder = window.sessions.shown?.decoder;
  if (!chosen || !decoder) return { type: 'cancelled' };
  settings.update({ exportFolder: path.dirname(chosen) });

  // The dialog's consent covers the name as typed, not one that we completed.
  const target = path.extname(chosen) ? chosen : `${chosen}.${output.extension}`;
  const replaceable = [chosen];
  const write = (cancelMarker: string): Promise<TaskOutcome> => {
    if (request.type === 'picture') return writePicture(request.png, source, target, replaceable);
    const order: ExportOrder = { type: 'export', request, target, replaceable, cancelMarker };
    return runWithProgress(window, decoder, `Exporting ${path.basename(target)}`, order);
  };
  for (;;) {
    const outcome = await cancellable(window, write);
    if (outcome.type !== 'exists') return outcome as ExportOutcome;
    if (!(await confirmReplacing(window.browser, outcome.file))) return { type: 'cancelled' };
    replaceable.push(outcome.file);
  }
}
