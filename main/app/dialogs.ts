import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import path from 'node:path';
import { EXTENSIONS, WRAPPER_EXTENSIONS } from '../files/folder-neighbours';

const KNOWN = [...EXTENSIONS, ...WRAPPER_EXTENSIONS];

export async function chooseFilesToOpen(
  parent: BrowserWindow | undefined,
  near: string | undefined,
  overrides: OpenDialogOptions = {},
): Promise<string[]> {
  const options: OpenDialogOptions = {
    defaultPath: near && path.dirname(near),
    properties: ['openFile', 'multiSelections'],
    filters: [
      // Filters are case-sensitive on Linux.
      { name: 'Geometry files', extensions: [...KNOWN, ...KNOWN.map((extension) => extension.toUpperCase())] },
      { name: 'All files', extensions: ['*'] },
    ],
    ...overrides,
  };
  const { filePaths } = await (parent ? dialog.showOpenDialog(parent, options) : dialog.showOpenDialog(options));
  return filePaths;
}

/** The system's dialog asks before it gives the name of an existing file. */
export async function chooseFileToWrite(
  parent: BrowserWindow,
  defaultPath: string,
  { label, extension }: { label: string; extension: string },
): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(parent, {
    title: 'Export',
    defaultPath,
    filters: [{ name: label, extensions: [extension.split('.').at(-1)!] }],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled || !filePath ? undefined : filePath;
}

export async function confirmReplacing(parent: BrowserWindow, file: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(parent, {
    type: 'question',
    message: `Replace ${path.basename(file)}?`,
    detail: `The export also writes this file, which already exists in ${path.dirname(file)}.`,
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
