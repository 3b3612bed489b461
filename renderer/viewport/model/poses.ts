import { lineageOf } from '../../../shared/document/node-id';
import type { Footprint, NodeId } from '../../../shared/document/outline';
import type { Matrix } from '../../../shared/document/scene';
import type { StoredView } from '../../../shared/document/view';
import { IDENTITY, multiply, translation } from '../../../shared/matrix';
import { scale } from '../../../shared/vector';
import type { Pose } from '../drawing/placement';
import { explosionOffsets } from './explosion';
import type { Model } from './model';
import type { ModelState } from './model-state';

type Changes = { motion: Matrix; opacity: number };
const UNCHANGED: Changes = { motion: IDENTITY, opacity: 1 };

/** What a stored view does to a node: the deepest override on its path counts. */
export function viewChanges(view: StoredView | undefined): (node: NodeId) => Changes {
  const byNode = new Map<NodeId, Partial<Changes>>();
  for (const { node, motion, opacity } of view?.overrides ?? []) {
    if (motion) byNode.set(node, { ...byNode.get(node), motion });
    if (opacity !== undefined) byNode.set(node, { ...byNode.get(node), opacity });
  }
  if (byNode.size === 0) return () => UNCHANGED;
  return (node) => lineageOf(node).reduce((changes, id) => ({ ...changes, ...byNode.get(id) }), UNCHANGED);
}

function posesIn(model: Model, { instances, annotations = [], volumes = [] }: Footprint): Pose[] {
  return [
    ...instances.filter(({ elements }) => !elements).map(({ instance }) => model.instances[instance]?.pose),
    ...annotations.map((index) => model.annotations.poses[index]),
    ...volumes.map((index) => model.volumePoses[index]),
  ].filter(Boolean);
}

export function applyPoses(model: Model, state: ModelState): void {
  const { scene } = model;
  const { shown, own } = state;
  const changesOf = viewChanges(state.view);
  const ghost =
    state.ghostsOthers && own.instances.length + (own.annotations?.length ?? 0) + (own.volumes?.length ?? 0) > 0;
  const roles = {
    model: true,
    edges: state.style !== 'shaded',
    markup: state.showsMarkups,
    construction: state.showsConstruction,
  };
  const rest = (pose: Pose, node: NodeId, visible: boolean): void => {
    Object.assign(pose, changesOf(node), { visible, ghost, highlight: 'none' });
  };

  model.instances.forEach(({ pose }, i) =>
    rest(pose, scene.instances[i].node, shown.instances[i] === 1 && roles[scene.instances[i].role]),
  );
  model.annotations.poses.forEach((pose, i) =>
    rest(pose, scene.annotations[i].node, shown.annotations[i] === 1 && roles[scene.annotations[i].role]),
  );
  model.volumePoses.forEach((pose, i) => rest(pose, scene.volumes[i].node, shown.volumes[i] === 1));

  if (state.explosion > 0) {
    explosionOffsets(model).forEach((offset, instance) => {
      const { pose } = model.instances[instance];
      pose.motion = multiply(translation(scale(offset, state.explosion)), pose.motion);
    });
  }
  for (const pose of posesIn(model, state.related)) Object.assign(pose, { ghost: false, highlight: 'related' });
  // Among ghosts the selection stands out by itself, so it keeps its colours.
  for (const pose of posesIn(model, own)) Object.assign(pose, { ghost: false, highlight: ghost ? 'none' : 'selected' });
}
