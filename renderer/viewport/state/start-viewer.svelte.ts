import { untrack } from 'svelte';
import { workspace } from '../../state/workspace.svelte';
import type { Pane } from '../camera/camera';
import { understudy } from '../drawing/understudy';
import { Viewer } from '../viewer';
import { followDocument } from './follow-document.svelte';
import { view } from './view.svelte';

const NO_WEBGL = 'WebGL 2 is not available: the graphics driver lacks it, or it is switched off.';

/** Drawing only hands commands to WebGL. The next frame starts once they have become pixels. */
function markFirstPicture(): void {
  performance.mark('first-drawn');
  requestAnimationFrame(() => performance.mark('first-picture'));
}

function reveal(canvas: HTMLCanvasElement): void {
  canvas.style.removeProperty('visibility');
  requestAnimationFrame(() => (view.hasDrawn = true));
}

/** States on the canvas what the last frame held, for tests and benchmarks. */
function publish(viewer: Viewer, panes: Pane[]): void {
  const { stage, model } = viewer;
  const content = model ? (model.isComplete ? 'model' : 'part') : 'nothing';
  Object.assign(stage.canvas.dataset, stage.statistics, {
    drawn: viewer.isDraft && content === 'model' ? 'draft' : content,
  });
  stage.canvas.dataset.session = String(untrack(() => workspace.document?.opening.session ?? 0));
  stage.canvas.dataset.frames = String(Number(stage.canvas.dataset.frames ?? 0) + 1);
  if (content === 'model' && performance.getEntriesByName('first-drawn').length === 0) markFirstPicture();
  view.panes = panes;
  if (!view.hasDrawn && (model?.bounds || model?.isComplete)) reveal(stage.canvas);
  if (!viewer.isDraft) view.cloudShare = stage.cloudShare;
}

/** Call before the page is built: the graphics driver then compiles the shaders meanwhile, in its own process. */
export function createViewer(): void {
  const canvas = Object.assign(document.createElement('canvas'), { tabIndex: 0, ariaLabel: 'Model' });
  // A frame that shows the canvas waits for all that was drawn in it, the rehearsal too.
  canvas.style.visibility = 'hidden';
  try {
    const viewer: Viewer = new Viewer(canvas, {
      onDrawn: ({ panes }) => publish(viewer, panes),
      onProgress: (share) => (view.finishedShare = share),
    });
    viewer.stage.rehearse(understudy(viewer.stage.uniforms.all));
    view.viewer = viewer;
  } catch {
    view.failure = NO_WEBGL;
  }
}

/**
 * Puts the viewer into `parent` and joins it to the window's state; call it from an effect. With `fixedSize` it draws
 * only when a picture is taken. Returns the function that ends it.
 */
export function startViewer(
  viewer: Viewer,
  parent: HTMLElement,
  fixedSize?: { width: number; height: number },
): () => void {
  const { canvas } = viewer.stage;
  parent.prepend(canvas);
  const observer = new ResizeObserver(([{ contentRect }]) => viewer.resize(contentRect.width, contentRect.height));
  const { width, height } = fixedSize ?? canvas.getBoundingClientRect();
  viewer.isLive = !fixedSize;
  viewer.resize(width, height);
  if (viewer.isLive) observer.observe(canvas, { box: 'device-pixel-content-box' });
  // three.js asks for the context back, and uploads everything again when it is next drawn.
  canvas.addEventListener('webglcontextlost', () => {
    viewer.resets.note(viewer.model);
    view.isContextLost = true;
    view.isHalted = viewer.isHalted;
  });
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
