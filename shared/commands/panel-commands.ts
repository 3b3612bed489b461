import type { Command } from './command';

/** Carried out by the panes and dialogs around the view. */
export const PANEL_COMMANDS = [
  { id: 'export', label: 'Export…', menu: 'File', section: 3, accelerator: 'CmdOrCtrl+E' },
] as const satisfies readonly Command[];
