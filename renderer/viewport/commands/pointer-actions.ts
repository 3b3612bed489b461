import { transformDirection, normalMatrix } from '../../../shared/matrix';
import { dot, scale } from '../../../shared/vector';
import { selection } from '../../state/selection.svelte';
import { workspace } from '../../state/workspace.svelte';
import type { NavigationListener, Pixel } from '../camera/navigation';
import { faceOn, facetNormal, pickModel, pickSelectable, rayAt } from '../picking/pick-model';
import { measuring } from '../state/measuring.svelte';
import { sectionOf, sections } from '../state/sections.svelte';
import { tools } from '../state/tools.svelte';
import { volumes } from '../state/volumes.svelte';
import type { Viewer } from '../viewer';
import { fitAll, fitSelection } from './camera-commands';

function sectionOnFace(viewer: Viewer, pixel: Pixel): void {
  const ray = rayAt(viewer, pixel);
  const face = viewer.model && faceOn(viewer.model, ray);
  if (!face) return;
  const normal = transformDirection(normalMatrix(face.placement.pose.motion), facetNormal(face));
  sections.add(sectionOf({ point: face.point, normal: scale(normal, -Math.sign(dot(normal, ray.direction))) }));
}

async function selectAt(viewer: Viewer, pixel: Pixel, toggles: boolean): Promise<void> {
  if (!workspace.document?.summary) return;
  const found = pickSelectable(viewer, pixel, volumes.drawn);
  if (typeof found === 'object') await selection.selectHit(found, toggles);
  else if (found !== undefined)
    await (toggles ? selection.toggleNode(found, 'view') : selection.selectNodes([found], 'view'));
  else if (!toggles) await selection.clear();
}

/** What clicks in the view do, which depends on the instrument in use. */
export function pointerActions(viewer: Viewer, showMenu: (at: { x: number; y: number }) => void): NavigationListener {
  let selecting = Promise.resolve();
  return {
    pointAt: (pixel) => pickModel(viewer, pixel)?.point,
    onHover: (pixel) => (tools.hover = pixel),
    onClick(pixel, { ctrlKey, metaKey, shiftKey }) {
      if (sections.awaitsFace) sectionOnFace(viewer, pixel);
      else if (measuring.takesClicks) void measuring.pickAt(viewer, pixel);
      else selecting = selectAt(viewer, pixel, ctrlKey || metaKey || shiftKey);
    },
    onDoubleClick() {
      if (!measuring.takesClicks) void selecting.then(() => (selection.isEmpty ? fitAll : fitSelection)(viewer));
    },
    onContextMenu(pixel, { clientX, clientY }) {
      const found = pickSelectable(viewer, pixel, volumes.drawn);
      const isSelected =
        typeof found === 'object' && selection.own.instances.some(({ instance }) => instance === found.instance);
      if (found !== undefined && !isSelected) void selectAt(viewer, pixel, false);
      showMenu({ x: clientX, y: clientY });
    },
  };
}
