import { workspace } from './workspace.svelte';

export type DialogName = 'export' | 'picture' | 'shortcuts' | 'about';

/** At most one dialog is open. */
export const dialogs = $state<{ open: DialogName | null }>({ open: null });

export function closeDialog(): void {
  dialogs.open = null;
}

workspace.onReplace((_, isSameModel) => isSameModel || closeDialog());
