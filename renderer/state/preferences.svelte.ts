import { untrack } from 'svelte';
import type { Preferences } from '../../shared/ipc/app-contract';
import { bridge } from './bridge';

export interface Preference<Value> {
  value: Value;
}

const SAVE_DELAY_MILLISECONDS = 200;

let values = $state.raw<Preferences>({});
let unsaved: Preferences = {};
let timer: ReturnType<typeof setTimeout> | undefined;

export function loadPreferences(stored: Preferences): void {
  values = stored;
  window.addEventListener('pagehide', save);
}

function save(): void {
  if (Object.keys(unsaved).length > 0) void bridge.call('setPreferences', unsaved);
  unsaved = {};
}

function remembered<Value extends Preferences[string]>(
  key: string,
  fallback: Value,
  isValid: (stored: unknown) => boolean,
): Preference<Value> {
  // Derived, so that a change of one preference does not wake the readers of the others.
  const current = $derived(isValid(values[key]) ? (values[key] as Value) : fallback);
  return {
    get value() {
      return current;
    },
    set value(value: Value) {
      values = { ...untrack(() => values), [key]: value };
      unsaved[key] = value;
      clearTimeout(timer);
      timer = setTimeout(save, SAVE_DELAY_MILLISECONDS);
    },
  };
}

/** A reactive value that outlives the window. A stored value of the wrong kind gives the fallback. */
export function flagPreference(key: string, fallback: boolean): Preference<boolean> {
  return remembered(key, fallback, (stored) => typeof stored === 'boolean');
}

export function numberPreference(key: string, fallback: number): Preference<number> {
  return remembered(key, fallback, Number.isFinite);
}

export function textPreference(key: string, fallback: string): Preference<string> {
  return remembered(key, fallback, (stored) => typeof stored === 'string');
}

export function choicePreference<const Choice extends string>(
  key: string,
  choices: readonly Choice[],
  fallback: NoInfer<Choice> = choices[0],
): Preference<Choice> {
  return remembered(key, fallback, (stored) => choices.includes(stored as Choice));
}
