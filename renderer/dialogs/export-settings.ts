import { choicePreference, flagPreference, textPreference } from '../state/preferences.svelte';

/** The choices of the export dialog. The deviation is not among them: it depends on the model's size. */
export const exportSettings = {
  format: textPreference('export.format', ''),
  scope: choicePreference('export.scope', ['visible', 'all', 'selection']),
  unit: choicePreference('export.unit', ['stored', 'mm', 'cm', 'm', 'in']),
  up: choicePreference('export.up', ['stored', 'y', 'z']),
  isText: flagPreference('export.text', false),
};
