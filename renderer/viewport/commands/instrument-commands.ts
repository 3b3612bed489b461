import { centerOf, diagonalOf } from '../../../shared/bounds';
import { dot } from '../../../shared/vector';
import { bridge } from '../../state/bridge';
import type { CommandHandler, CommandHandlers } from '../../state/commands.svelte';
import { workspace } from '../../state/workspace.svelte';
import { AXES } from '../sections/placing';
import { display } from '../state/display.svelte';
import { measuring } from '../state/measuring.svelte';
import { sections } from '../state/sections.svelte';
import { tools } from '../state/tools.svelte';
import { view } from '../state/view.svelte';
import type { Viewer } from '../viewer';
import { hasExactShapes, sceneHas, switchOf } from './display-commands';

const DETAIL_STEP = 3;
const FIRST_EXPLOSION = 0.8;

/** A plane through the middle of the model, which takes away the half that is nearer the eye. */
export function sectionAcross(viewer: Viewer, axis: number): Parameters<typeof sections.add>[0] {
  const bounds = viewer.model?.bounds;
  return { axis: AXES[axis], offset: bounds ? centerOf(bounds)[axis] : 0, isFlipped: viewer.camera.back[axis] < 0 };
}

/** Adds a plane across the unused axis that faces the eye most. */
export function addSection(viewer: Viewer): void {
  const unused = [0, 1, 2].filter((axis) => !sections.list.some((section) => dot(section.axis, AXES[axis]) > 0.999));
  const [axis = 0] = unused.sort((a, b) => Math.abs(viewer.camera.back[b]) - Math.abs(viewer.camera.back[a]));
  sections.add(sectionAcross(viewer, axis));
}

function toggleSections(viewer: Viewer): void {
  if (sections.isEditing) sections.clear();
  else if (sections.list.length > 0) sections.isEditing = true;
  else addSection(viewer);
}

/** The deviation in use. By default each body has its own, so this is that of a body of middling size. */
export function currentDeviation(): number {
  const chosen = workspace.document?.opening.options.deviation;
  const { model } = view;
  if (chosen !== undefined || !model) return chosen ?? 0;
  const sizes = Float64Array.from(model.instances, (_, instance) => diagonalOf(model.restingBounds(instance))).sort();
  return Number(((sizes[sizes.length >> 1] || 1) / 1000).toPrecision(2));
}

function changeDetail(factor: number): CommandHandler {
  return {
    enabled: () => hasExactShapes() && !workspace.loading,
    run() {
      tools.showsDetail = true;
      void bridge.call('reopen', { deviation: Number((currentDeviation() * factor).toPrecision(2)) });
    },
  };
}

export function instrumentCommands(viewer: Viewer): CommandHandlers {
  const hasRoom = (): boolean => !sections.isFull;
  const across = (axis: number): CommandHandler => ({
    enabled: hasRoom,
    run: () => sections.add(sectionAcross(viewer, axis)),
  });
  const isRemeshed = (): boolean => workspace.document?.opening.options.remesh === true;
  return {
    section: { checked: () => sections.isEditing || sections.list.length > 0, run: () => toggleSections(viewer) },
    sectionX: across(0),
    sectionY: across(1),
    sectionZ: across(2),
    sectionFace: { enabled: hasRoom, run: () => (sections.awaitsFace = sections.isEditing = true) },
    measure: { checked: () => measuring.isOn, run: () => measuring.toggle() },
    copyMeasurements: { enabled: () => measuring.isOn && measuring.listed.length > 0, run: () => measuring.copy() },
    explode: {
      enabled: sceneHas(({ instances }) =>
        instances.some(({ node, role }) => role === 'model' && node !== instances[0].node),
      ),
      checked: () => tools.isExploding,
      run() {
        tools.isExploding = !tools.isExploding;
        display.explosion = tools.isExploding ? FIRST_EXPLOSION : 0;
        requestAnimationFrame(() => viewer.follow(() => viewer.fitted()));
      },
    },
    ghost: switchOf(display, 'ghosting'),
    remesh: {
      enabled: () => isRemeshed() || hasExactShapes(),
      checked: isRemeshed,
      run: () => bridge.call('reopen', { remesh: isRemeshed() ? undefined : true }),
    },
    finerMesh: changeDetail(1 / DETAIL_STEP),
    coarserMesh: changeDetail(DETAIL_STEP),
    deviation: { enabled: hasExactShapes, run: () => (tools.showsDetail = true) },
  };
}
