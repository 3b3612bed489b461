import type { PageCommandId } from '../../shared/commands/all-commands';
import { describeCommand, isChecked, isEnabled, runCommand } from '../state/commands.svelte';

export interface MenuAction {
  label: string;
  run(): unknown;
  shortcut?: string;
  checked?: boolean;
  disabled?: boolean;
  /** For a list of switches, of which several may be changed in one visit. */
  staysOpen?: boolean;
}

export type MenuItem = MenuAction | 'separator';

export function commandItem(id: PageCommandId): MenuAction {
  const checked = isChecked(id) || undefined;
  return { ...describeCommand(id), checked, disabled: !isEnabled(id), run: () => runCommand(id) };
}
