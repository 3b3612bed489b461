import { tick } from 'svelte';
import type { AppState } from '../../../shared/ipc/app-contract';
import { bridge } from '../../state/bridge';
import { notices } from '../../state/notices.svelte';
import { visibility } from '../../state/visibility.svelte';
import { workspace } from '../../state/workspace.svelte';
import { isStandardView, STANDARD_VIEWS } from '../camera/standard-views';
import { capture } from '../capture';
import type { Viewer } from '../viewer';
import { view } from './view.svelte';

type Request = NonNullable<AppState['render']>;

/** A stored view wins over a standard one of the same name; capitals matter only to tell two apart. */
async function chooseView(viewer: Viewer, name: string): Promise<void> {
  const names = workspace.document?.scene.views.map((stored) => stored.name) ?? [];
  const lower = name.toLowerCase();
  const index =
    names.includes(name) || isStandardView(name)
      ? names.indexOf(name)
      : names.findIndex((other) => other.toLowerCase() === lower);
  if (index >= 0) visibility.applyView(index);
  else if (isStandardView(lower)) {
    viewer.camera = { ...viewer.camera, projection: 'orthographic' };
    viewer.moveTo(viewer.fromSide(STANDARD_VIEWS[lower]), false);
  } else {
    const known = [...Object.keys(STANDARD_VIEWS), ...names.map((stored) => JSON.stringify(stored))];
    throw new Error(`There is no view named ${JSON.stringify(name)}. The views are ${known.join(', ')}.`);
  }
  await tick();
}

async function render(request: Request): Promise<Uint8Array> {
  const { viewer } = view;
  const { failure } = workspace;
  if (failure) throw new Error(failure.where ? `${failure.message} (${failure.where})` : failure.message);
  if (!viewer) throw new Error(view.failure);
  await tick();
  if (request.view !== undefined) await chooseView(viewer, request.view);
  return capture(viewer, request);
}

/** For `shapescope render`: hands the application a picture and what it leaves out, or the reason why there is none. */
export function renderWhenRead(request: Request): void {
  let hasStarted = false;
  $effect(() => {
    if (hasStarted || !(workspace.failure || workspace.document?.summary) || !(view.viewer || view.failure)) return;
    hasStarted = true;
    render(request).then(
      (png) => bridge.call('finishRender', { png, warnings: [...notices.warnings] }),
      (error: Error) => bridge.call('finishRender', { error: error.message }),
    );
  });
}
