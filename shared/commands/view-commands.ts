import type { Command } from './command';

/** Carried out by the 3D view and its instruments. */
export const VIEW_COMMANDS = [
  { id: 'fitAll', label: 'Fit All', menu: 'View', section: 0, accelerator: 'F' },
] as const satisfies readonly Command[];
