import { untrack } from 'svelte';
import type { Image } from '../../../shared/document/scene';
import { countOf, groupDigits } from '../../../shared/numbers';
import { notices } from '../../state/notices.svelte';
import { selection } from '../../state/selection.svelte';
import { visibility } from '../../state/visibility.svelte';
import { workspace } from '../../state/workspace.svelte';
import { MOST_PLANES } from '../drawing/shaders/common';
import { MOST_LIGHTS } from '../drawing/shaders/surface';
import { lampsOf } from '../drawing/uniforms';
import { capsOf } from '../sections/caps';
import { FARTHEST, reachesTooFar } from '../meshes/extent';
import { Model } from '../model/model';
import type { Viewer } from '../viewer';
import { analysis } from './analysis.svelte';
import { display } from './display.svelte';
import { paceGrowth } from './growth-pace.svelte';
import { sectionOf, sections } from './sections.svelte';
import { view } from './view.svelte';
import { drawVolumes } from './volumes.svelte';

const PICTURE_REPORTS = {
  onFailed({ name }: Image): void {
    notices.show(`The picture “${name}” could not be decoded, so it is drawn white.`, 'warning');
  },
  onReduced(longestSide: number): void {
    const most = groupDigits(longestSide);
    notices.show(
      `Pictures are drawn coarser than they are stored: the view has room for ${most} pixels a side.`,
      'warning',
    );
  },
};

function reportIntricateSection(): void {
  notices.show('The section is too intricate to fill in three seconds, so some closed parts are left open.', 'warning');
}

function reportStrays(viewer: Viewer, model: Model): void {
  if (reachesTooFar(workspace.document?.summary?.bounds ?? null) || reachesTooFar(model.boundsBesideMeshes()))
    notices.show(`Some coordinates are past ${FARTHEST}, too far out for the view to show.`, 'warning');
  const count = viewer.placeCamera ? model.strayCount() : 0;
  if (count > 0)
    notices.show(`${countOf(count, 'part lies', 'parts lie')} far outside the view. Fit All shows everything.`);
}

function updateModel(viewer: Viewer, model: Model, isComplete: boolean): void {
  const isGrowing = !model.isComplete;
  model.update({
    isComplete,
    shown: visibility.shown,
    own: selection.own,
    related: selection.related,
    style: display.style,
    showsMarkups: display.markups.value,
    showsConstruction: display.construction.value,
    ghostsOthers: display.ghosting,
    explosion: display.explosion,
    view: visibility.view,
    field: analysis.field,
  });
  viewer.upAxis = display.upAxis;
  if (isGrowing && viewer.placeCamera) viewer.camera = viewer.placeCamera();
  view.posed = { model };
  if (!isGrowing || !isComplete) return;
  untrack(() => reportStrays(viewer, model));
  if (model.annotations.lacksLettering)
    notices.show(
      'The markups use more different letters than the view can hold, so some texts are not drawn.',
      'warning',
    );
}

function followModel(viewer: Viewer): void {
  $effect(() => {
    const { document } = workspace;
    const model = document ? new Model(document.scene, viewer.stage, PICTURE_REPORTS) : undefined;
    view.model = viewer.model = model;
    view.isHalted = false;
    if (!workspace.isSameModel)
      untrack(() => viewer.follow(() => viewer.openingCamera(untrack(() => display.projection.value)), false));
    else viewer.placeCamera = undefined;
    return () => {
      model?.dispose();
      view.posed = undefined;
    };
  });

  const growthSteps = paceGrowth();
  $effect(() => {
    const { model } = view;
    const { document } = workspace;
    if (!model || model.scene !== document?.scene) return;
    if (document.summary) return updateModel(viewer, model, true);
    growthSteps();
    untrack(() => updateModel(viewer, model, false));
  });
}

function followLook(viewer: Viewer): void {
  $effect(() => {
    const { style, palette } = display;
    const { field, stripes } = analysis;
    if (palette !== viewer.stage.look.palette) viewer.stage.markStale();
    viewer.stage.look = {
      palette,
      surfaces: style === 'wireframe' ? 'none' : style === 'hidden-line' ? style : 'shaded',
      planes: sections.planes,
      lights: visibility.view?.lights?.length ? visibility.view.lights : undefined,
      stripes: stripes && { kind: stripes, count: analysis.stripeCount.value, axis: display.up },
      warnsOfBacks: display.backFaces.value,
      colorScale: field && {
        ramp: analysis.ramp,
        range: analysis.range,
        hasCategories: field.categories !== undefined,
      },
    };
    viewer.isThreeView = display.threeView.value;
    viewer.invalidate();
  });
}

/** The poses of a stored view follow from `visibility`; the rest of it is applied here, once. */
function followStoredViews(viewer: Viewer): void {
  let isOpening = false;
  $effect.pre(() => {
    const { document } = workspace;
    if (!document?.summary || workspace.isSameModel) return;
    const index = document.scene.views.findIndex(({ isDefault }) => isDefault);
    isOpening = index >= 0;
    if (isOpening) untrack(() => visibility.applyView(index));
  });

  $effect(() => {
    if (!visibility.appliedView) return;
    untrack(() => {
      const { camera, style, sections: planes = [], lights = [] } = visibility.view ?? {};
      display.styleOfView = style;
      sections.list = planes.slice(0, MOST_PLANES).map(sectionOf);
      if (planes.length > MOST_PLANES)
        notices.show(`Only ${MOST_PLANES} of this view’s ${planes.length} section planes are applied.`, 'warning');
      const lamps = lampsOf(lights).length;
      if (lamps > MOST_LIGHTS)
        notices.show(`Only ${MOST_LIGHTS} of this view’s ${lamps} lights are applied.`, 'warning');
      if (camera) viewer.follow(() => viewer.fromStored(camera), !isOpening);
      isOpening = false;
    });
  });
}

function drawCaps(): void {
  $effect(() => {
    const { posed } = view;
    const planes = sections.caps.value && workspace.document?.summary ? sections.planes : [];
    if (!posed || planes.length + posed.model.caps.length === 0) return;
    posed.model.caps = capsOf(posed.model.drawn, planes, reportIntricateSection);
    posed.model.show('caps', posed.model.caps, { isModel: true, lift: 1 });
  });
}

/** Keeps the viewer in step with the window's state. Effects run in this order, so poses are set before cameras. */
export function followDocument(viewer: Viewer): void {
  followModel(viewer);
  followLook(viewer);
  followStoredViews(viewer);
  drawVolumes();
  drawCaps();
}
