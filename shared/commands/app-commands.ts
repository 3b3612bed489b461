import type { Command } from './command';

/** Carried out by the application itself, with no help from the page. */
export const APP_COMMANDS = [
  { id: 'newWindow', label: 'New Window', menu: 'File', section: 0, accelerator: 'CmdOrCtrl+N' },
  { id: 'open', label: 'Open…', menu: 'File', section: 0, accelerator: 'CmdOrCtrl+O' },
  { id: 'reload', label: 'Reload', menu: 'File', section: 1, accelerator: 'CmdOrCtrl+R' },
  { id: 'watch', label: 'Reload on Change', menu: 'File', section: 1, isToggle: true },
  { id: 'showInFolder', label: 'Show in Folder', menu: 'File', section: 1 },
  { id: 'compare', label: 'Compare With…', menu: 'File', section: 2, accelerator: 'CmdOrCtrl+D' },
  { id: 'nextFile', label: 'Next File in Folder', menu: 'Go', section: 0, accelerator: 'CmdOrCtrl+PageDown' },
  { id: 'previousFile', label: 'Previous File in Folder', menu: 'Go', section: 0, accelerator: 'CmdOrCtrl+PageUp' },
  { id: 'themeSystem', label: 'System', menu: 'Window', submenu: 'Theme', section: 8, isToggle: true },
  { id: 'themeLight', label: 'Light', menu: 'Window', submenu: 'Theme', section: 8, isToggle: true },
  { id: 'themeDark', label: 'Dark', menu: 'Window', submenu: 'Theme', section: 8, isToggle: true },
] as const satisfies readonly Command[];

export type AppCommandId = (typeof APP_COMMANDS)[number]['id'];
