import { APP_COMMANDS } from './app-commands';
import type { Command } from './command';
import { PANEL_COMMANDS } from './panel-commands';
import { VIEW_COMMANDS } from './view-commands';

export const ALL_COMMANDS: readonly Command[] = [...APP_COMMANDS, ...PANEL_COMMANDS, ...VIEW_COMMANDS];

export type PageCommandId = (typeof PANEL_COMMANDS | typeof VIEW_COMMANDS)[number]['id'];

/** Whether the page, not the menu, listens for the command's key. */
export function isPageKey(accelerator: string): boolean {
  return !/Ctrl|Cmd|Alt/.test(accelerator);
}
