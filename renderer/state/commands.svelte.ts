import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { ALL_COMMANDS, isPageKey, type PageCommandId } from '../../shared/commands/all-commands';
import { APP_COMMANDS } from '../../shared/commands/app-commands';
import { keyLabels, matchesPageKey } from './accelerators';
import { app } from './app.svelte';

/** `checked` and `enabled` may read reactive state: the menu follows them. */
export interface CommandHandler {
  run(): unknown;
  checked?(): boolean;
  enabled?(): boolean;
}

export type CommandHandlers = Partial<Record<PageCommandId, CommandHandler>>;

const handlers = new SvelteMap<string, CommandHandler>();

/** Returns the function that takes them away again. A command with no handler is disabled. */
export function registerCommands(added: CommandHandlers): () => void {
  const entries = Object.entries(added);
  untrack(() => entries.forEach(([id, handler]) => handlers.set(id, handler)));
  return () => entries.forEach(([id, handler]) => handlers.get(id) === handler && handlers.delete(id));
}

export function isEnabled(id: PageCommandId): boolean {
  const handler = handlers.get(id);
  return handler !== undefined && (handler.enabled?.() ?? true);
}

export function isChecked(id: PageCommandId): boolean {
  return handlers.get(id)?.checked?.() ?? false;
}

export function runCommand(id: PageCommandId): void {
  if (isEnabled(id)) handlers.get(id)?.run();
}

/** The label of a command, and its shortcut as the platform writes it. */
export function describeCommand(id: string): { label: string; shortcut?: string } {
  const command = ALL_COMMANDS.find((candidate) => candidate.id === id);
  const isMac = app.state.platform === 'darwin';
  const shortcut = command?.accelerator && keyLabels(command.accelerator, isMac).join(isMac ? '' : '+');
  return { label: command?.label ?? id, shortcut };
}

const PAGE_COMMANDS = ALL_COMMANDS.filter(({ id }) => !APP_COMMANDS.some((command) => command.id === id));

export function commandStates(): { checked: string[]; disabled: string[] } {
  const ids = PAGE_COMMANDS.map(({ id }) => id as PageCommandId);
  return { checked: ids.filter(isChecked), disabled: ids.filter((id) => !isEnabled(id)) };
}

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('dialog, [role=menu], select, textarea')) return true;
  if (target.matches('input:not([type=range], [type=checkbox], [type=radio])')) return true;
  return target.matches('button, input, summary') && /^( |Enter|Arrow.*|Home|End)$/.test(key);
}

/** Runs the first enabled command whose key the menu leaves to the page, unless a control used the key. */
export function handlePageKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || belongsToControl(event)) return;
  const command = PAGE_COMMANDS.find(
    ({ id, accelerator }) =>
      accelerator && isPageKey(accelerator) && matchesPageKey(accelerator, event) && isEnabled(id as PageCommandId),
  );
  if (!command) return;
  event.preventDefault();
  runCommand(command.id as PageCommandId);
}
