import type { Pane, Projection } from '../camera/camera';
import type { Model } from '../model/model';
import type { Viewer } from '../viewer';

/** The reactive face of the drawing engine, which itself knows nothing of Svelte. */
class View {
  viewer = $state.raw<Viewer | undefined>();
  /** Why there is no viewer. */
  failure = $state('');
  /** A model, or the first of it, has been on screen. */
  hasDrawn = $state(false);
  isContextLost = $state(false);
  /** The model is no longer drawn, because it kept resetting the graphics driver. */
  isHalted = $state(false);
  model = $state.raw<Model | undefined>();
  /** The model again, as a new object whenever its poses or its drawn meshes may have changed. */
  posed = $state.raw<{ model: Model } | undefined>();
  /** As last drawn. The first is the one whose camera the user turns. */
  panes = $state.raw<Pane[]>([]);
  readonly projection: Projection | undefined = $derived(this.panes[0]?.camera.projection);
  /** The share of a large cloud's points that the picture at rest holds. */
  cloudShare = $state(1);
  isExporting = $state(false);
  /** While a picture is drawn out of sight, behind its draft or for export: the share that is done. */
  finishedShare = $state<number | undefined>();
}

export const view = new View();
