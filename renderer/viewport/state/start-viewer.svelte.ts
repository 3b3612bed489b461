import { untrack } from 'svelte';
import { workspace } from '../../state/workspace.svelte';
import type { Pane } from '../camera/camera';
import { Viewer } from '../viewer';
import { followDocument } from './follow-document.svelte';
import { view } from './view.svelte';

const NO_WEBGL = 'WebGL 2 is not available: the graphics driver lacks it, or it is switched off.';

/** Drawing only hands commands to WebGL. The next frame starts once they have become pixels. */
function markFirstPicture(): void {
  performance.mark('first-drawn');
  requestAnimationFrame(() => performance.mark('first-picture'));
}

/** States on the canvas what the last frame held, for tests and benchmarks. */
function publish(viewer: Viewer, panes: Pane[]): void {
  const { stage, model } = viewer;
  const content = model ? (model.isComplete ? 'model' : 'part') : 'nothing';
  Object.assign(stage.canvas.dataset, stage.statistics, { drawn: viewer.isDraft ? 'moving' : content });
  stage.canvas.dataset.session = String(untrack(() => workspace.document?.opening.session ?? 0));
  stage.canvas.dataset.frames = String(Number(stage.canvas.dataset.frames ?? 0) + 1);
  if (content === 'model' && performance.getEntriesByName('first-drawn').length === 0) markFirstPicture();
  view.panes = panes;
  if (model?.bounds || model?.isComplete) view.hasDrawn = true;
  if (!viewer.isMoving) view.cloudShare = stage.cloudShare;
}

function createViewer(canvas: HTMLCanvasElement): Viewer | undefined {
  try {
    const viewer: Viewer = new Viewer(canvas, (panes) => publish(viewer, panes));
    return viewer;
  } catch {
    view.failure = NO_WEBGL;
    return undefined;
  }
}

/**
 * Joins a canvas to the window's state; call it from an effect. With `fixedSize` the viewer draws only
 * when a picture is taken. Returns the function that ends it.
 */
export function startViewer(
  canvas: HTMLCanvasElement,
  fixedSize?: { width: number; height: number },
): (() => void) | undefined {
  const viewer = createViewer(canvas);
  view.viewer = viewer;
  if (!viewer) return undefined;

  const observer = new ResizeObserver(([{ contentRect }]) => viewer.resize(contentRect.width, contentRect.height));
  const { width, height } = fixedSize ?? canvas.getBoundingClientRect();
  viewer.isLive = !fixedSize;
  viewer.resize(width, height);
  if (viewer.isLive) observer.observe(canvas, { box: 'device-pixel-content-box' });
  // three.js asks for the context back, and uploads everything again when it is next drawn.
  canvas.addEventListener('webglcontextlost', () => (view.isContextLost = true));
  canvas.addEventListener('webglcontextrestored', () => {
    view.isContextLost = false;
    viewer.invalidate();
  });
  untrack(() => followDocument(viewer));
  return () => {
    observer.disconnect();
    viewer.dispose();
  };
}
