import { shell } from 'electron';
import type { AppCommandId } from '../../shared/commands/app-commands';
import { neighbourOf } from '../files/folder-neighbours';
import type { Application } from './application';
import { chooseFilesToOpen } from './dialogs';
import type { DocumentWindow } from './document-window';
import { compareWithChosenFile } from './tasks';

type Action = (application: Application, window: DocumentWindow | undefined) => void | Promise<void>;

export async function openChosenFiles(application: Application, window: DocumentWindow | undefined): Promise<void> {
  const near = window?.file ?? application.settings.current.recent[0];
  application.openFiles(await chooseFilesToOpen(window?.browser, near), {}, window);
}

function stepThroughFolder(window: DocumentWindow | undefined, step: 1 | -1): void {
  const file = window?.sessions.latest?.decoder.file;
  if (!window || !file) return;
  const neighbour = neighbourOf(file, step);
  if (neighbour) window.open(neighbour, {}, 'open');
  else window.send('notice', 'This folder holds no other file of a kind that Shapescope opens');
}

export const APP_ACTIONS: Record<AppCommandId, Action> = {
  newWindow: (application) => void application.newWindow(),
  open: openChosenFiles,
  reload: (_, window) => window?.reload(),
  watch: (application) => application.change({ reloadOnChange: !application.settings.current.reloadOnChange }),
  showInFolder: (_, window) => void (window?.file && shell.showItemInFolder(window.file)),
  compare: (_, window) => window && compareWithChosenFile(window),
  nextFile: (_, window) => stepThroughFolder(window, 1),
  previousFile: (_, window) => stepThroughFolder(window, -1),
  themeSystem: (application) => application.change({ theme: 'system' }),
  themeLight: (application) => application.change({ theme: 'light' }),
  themeDark: (application) => application.change({ theme: 'dark' }),
};

export function appCommandStates(application: Application): { checked: AppCommandId[]; disabled: AppCommandId[] } {
  const { theme, reloadOnChange } = application.settings.current;
  const window = application.focused;
  const checked: AppCommandId[] = [({ system: 'themeSystem', light: 'themeLight', dark: 'themeDark' } as const)[theme]];
  const disabled: AppCommandId[] = [];
  if (reloadOnChange) checked.push('watch');
  if (!window?.file) disabled.push('showInFolder', 'compare');
  if (!window?.sessions.latest) disabled.push('reload', 'nextFile', 'previousFile');
  return { checked, disabled };
}
