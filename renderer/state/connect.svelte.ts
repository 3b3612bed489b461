import type { PageCommandId } from '../../shared/commands/all-commands';
import type { OpeningMessage } from '../../shared/ipc/app-contract';
import { app } from './app.svelte';
import { bridge } from './bridge';
import { commandStates, handlePageKey, runCommand } from './commands.svelte';
import { Abandoned, Refusal } from './decoder-client';
import { notices } from './notices.svelte';
import { loadPreferences } from './preferences.svelte';
import { workspace } from './workspace.svelte';

function receiveOpening({ data, source, ports }: MessageEvent<Partial<OpeningMessage> | null>): void {
  if (source === window && data?.shapescopeOpening && ports[0]) workspace.begin(data.shapescopeOpening, ports[0]);
}

function reportRejection(event: PromiseRejectionEvent): void {
  if (event.reason instanceof Refusal) notices.show(event.reason.message, 'warning');
  if (event.reason instanceof Refusal || event.reason instanceof Abandoned) event.preventDefault();
}

/** Joins the page's state to the application. */
export async function connect(): Promise<void> {
  window.addEventListener('message', receiveOpening);
  window.addEventListener('unhandledrejection', reportRejection);
  window.addEventListener('keydown', handlePageKey);
  bridge.on('command', (id) => runCommand(id as PageCommandId));
  bridge.on('state', (state) => (app.state = state));
  bridge.on('task', (task) => (app.task = task));
  bridge.on('notice', (text) => notices.show(text, 'warning'));
  bridge.on('sessionDied', ({ session, message }) => workspace.decoderDied(session, message));
  const firstDocument = new Promise((resolve) => workspace.onReplace(resolve));
  const { isFileComing, ...state } = await bridge.call('ready');
  app.state = state;
  loadPreferences(state.preferences);
  // Or the start screen would be built only to be taken down again.
  if (isFileComing) await firstDocument;
  $effect.root(() => {
    // As text, so that the menu is touched only when a state really changes.
    const states = $derived(JSON.stringify(commandStates()));
    $effect(() => void bridge.call('setCommandStates', JSON.parse(states)));
  });
}
