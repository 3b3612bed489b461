import type { Vec3 } from '../../../shared/document/scene';
import type { CommandHandler, CommandHandlers } from '../../state/commands.svelte';
import { selection } from '../../state/selection.svelte';
import { visibility } from '../../state/visibility.svelte';
import { workspace } from '../../state/workspace.svelte';
import { zoom } from '../camera/moves';
import { STANDARD_VIEWS, type UpAxis } from '../camera/standard-views';
import { display } from '../state/display.svelte';
import { sections } from '../state/sections.svelte';
import { view } from '../state/view.svelte';
import type { Viewer } from '../viewer';

export function lookFromSide(viewer: Viewer, side: Vec3): void {
  viewer.follow(() => viewer.fromSide(side));
}

export function fitAll(viewer: Viewer): void {
  viewer.follow(() => viewer.fitted());
}

export function fitSelection(viewer: Viewer): void {
  viewer.moveTo(viewer.fitted(viewer.camera, selection.own));
}

/** Leaves any stored view for the plain model, seen as on opening. */
function resetView(viewer: Viewer): void {
  if (visibility.appliedView) {
    visibility.applyView(null);
    sections.clear();
    display.styleOfView = undefined;
  }
  // After the parts that the view moved are back in place.
  requestAnimationFrame(() => viewer.follow(() => viewer.openingCamera(display.projection.value)));
}

function stepView(step: number): CommandHandler {
  const count = (): number => (workspace.document?.summary ? workspace.document.scene.views.length : 0);
  return {
    enabled: () => count() > 0,
    run: () =>
      visibility.applyView(((visibility.appliedView?.index ?? (step > 0 ? -1 : 0)) + step + count()) % count()),
  };
}

export function cameraCommands(viewer: Viewer): CommandHandlers {
  const side = (name: keyof typeof STANDARD_VIEWS): CommandHandler => ({
    run: () => lookFromSide(viewer, STANDARD_VIEWS[name]),
  });
  const zoomBy = (factor: number): CommandHandler => ({
    run: () => viewer.moveTo(zoom(viewer.camera, viewer.camera.target, factor)),
  });
  const upAxis = (axis: UpAxis): CommandHandler => ({
    checked: () => display.upAxis === axis,
    run() {
      viewer.upAxis = display.chosenUpAxis = axis;
      viewer.follow(() => viewer.openingCamera(viewer.camera.projection));
    },
  });
  return {
    fitAll: { run: () => fitAll(viewer) },
    fitSelection: { enabled: () => !selection.isEmpty, run: () => fitSelection(viewer) },
    zoomIn: zoomBy(0.7),
    zoomOut: zoomBy(1 / 0.7),
    resetView: { run: () => resetView(viewer) },
    viewFront: side('front'),
    viewBack: side('back'),
    viewLeft: side('left'),
    viewRight: side('right'),
    viewTop: side('top'),
    viewBottom: side('bottom'),
    viewIso: side('iso'),
    nextView: stepView(1),
    previousView: stepView(-1),
    upY: upAxis('y'),
    upZ: upAxis('z'),
    orthographic: {
      checked: () => view.projection === 'orthographic',
      run() {
        display.projection.value = viewer.camera.projection === 'perspective' ? 'orthographic' : 'perspective';
        viewer.moveTo({ ...viewer.camera, projection: display.projection.value }, false);
      },
    },
    threeView: {
      checked: () => display.threeView.value,
      run() {
        viewer.isThreeView = display.threeView.value = !display.threeView.value;
        viewer.follow(() => viewer.fitted(), false);
      },
    },
  };
}
