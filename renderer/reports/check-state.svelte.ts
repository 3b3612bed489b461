import { workspace } from '../state/workspace.svelte';

/** Once the user has asked for a check, each reload of the file is checked too. */
export const checkState = $state({ isAsked: false });

workspace.onReplace((_, isSameModel) => (checkState.isAsked &&= isSameModel));
