import { lineageOf } from '../../shared/document/node-id';
import type { Footprint, NodeId } from '../../shared/document/outline';
import { pieceCount, type Scene } from '../../shared/document/scene';
import type { StoredView } from '../../shared/document/view';
import { difference, union } from './sorted-sets';

/** Which elements of an instance are drawn: `only` these, or all `except` these. In rising order. */
export interface ElementFilter {
  mode: 'only' | 'except';
  elements: Uint32Array;
}

/** 0 or 1 for each entry of the scene's lists. */
export interface Shown {
  instances: Uint8Array;
  annotations: Uint8Array;
  volumes: Uint8Array;
  /** The shown instances that are drawn only in part. */
  partial: Map<number, ElementFilter>;
}

export interface Rule {
  action: 'hide' | 'show' | 'isolate';
  footprint: Footprint;
}

export const SWITCHED_LISTS = ['instances', 'annotations', 'volumes'] as const;

/** What the file shows, under a stored view if one is given. Layers are left to `withoutLayers`. */
export function storedShown(scene: Scene, view?: StoredView): Shown {
  const [instances, annotations, volumes] = SWITCHED_LISTS.map((list) => overridden(scene[list], view));
  if (view?.annotations) {
    scene.annotations.forEach(({ role }, index) => role === 'markup' && (annotations[index] = 0));
    for (const index of view.annotations) annotations[index] = 1;
  }
  return { instances, annotations, volumes, partial: new Map() };
}

function overridden(entries: { node: NodeId; visible: boolean }[], view?: StoredView): Uint8Array {
  const flags = new Uint8Array(entries.length);
  entries.forEach(({ visible }, index) => (flags[index] = Number(visible)));
  const overrides = view?.overrides.filter(({ visible }) => visible !== undefined) ?? [];
  if (overrides.length === 0) return flags;
  const under = new Map<NodeId, number[]>(overrides.map(({ node }) => [node, []]));
  entries.forEach(({ node }, index) => lineageOf(node).forEach((id) => under.get(id)?.push(index)));
  for (const { node, visible } of overrides) {
    const indices = under.get(node) ?? [];
    const isWhollyHidden = !indices.some((index) => entries[index].visible);
    for (const index of indices) {
      const entry = entries[index];
      flags[index] = Number(visible && (entry.visible || isWhollyHidden || entry.node === node));
    }
  }
  return flags;
}

/** The user's rules, in order, over what the file shows. */
export function applyRules(stored: Shown, rules: readonly Rule[]): Shown {
  const shown = copyOf(stored);
  for (const { action, footprint } of rules) {
    if (action === 'isolate') {
      for (const list of SWITCHED_LISTS) shown[list].fill(0);
      shown.partial.clear();
    }
    if (action === 'hide') hide(shown, footprint);
    else show(shown, footprint, stored);
  }
  return shown;
}

function copyOf({ instances, annotations, volumes, partial }: Shown): Shown {
  return {
    instances: instances.slice(),
    annotations: annotations.slice(),
    volumes: volumes.slice(),
    partial: new Map(partial),
  };
}

function hide(shown: Shown, footprint: Footprint): void {
  for (const { instance, elements } of footprint.instances) {
    if (!elements) setInstance(shown, instance, false);
    else if (shown.instances[instance]) {
      const filter = shown.partial.get(instance) ?? { mode: 'except', elements: new Uint32Array() };
      const combine = filter.mode === 'except' ? union : difference;
      setInstance(shown, instance, { mode: filter.mode, elements: combine(filter.elements, elements) });
    }
  }
  for (const index of footprint.annotations ?? []) shown.annotations[index] = 0;
  for (const index of footprint.volumes ?? []) shown.volumes[index] = 0;
}

/** What the file hides comes back only when the user asks for nothing else. */
function show(shown: Shown, footprint: Footprint, stored: Shown): void {
  const { instances, annotations = [], volumes = [] } = footprint;
  const isForced =
    !instances.some(({ instance }) => stored.instances[instance]) &&
    !annotations.some((index) => stored.annotations[index]) &&
    !volumes.some((index) => stored.volumes[index]);
  for (const { instance, elements } of instances) {
    if (!isForced && !stored.instances[instance]) continue;
    const filter = shown.partial.get(instance);
    if (!elements) setInstance(shown, instance, true);
    else if (!shown.instances[instance]) setInstance(shown, instance, { mode: 'only', elements });
    else if (filter) {
      const combine = filter.mode === 'only' ? union : difference;
      setInstance(shown, instance, { mode: filter.mode, elements: combine(filter.elements, elements) });
    }
  }
  for (const index of annotations) if (isForced || stored.annotations[index]) shown.annotations[index] = 1;
  for (const index of volumes) if (isForced || stored.volumes[index]) shown.volumes[index] = 1;
}

function setInstance(shown: Shown, instance: number, state: boolean | ElementFilter): void {
  // For a moment after a reload, rules still name the instances of the last scene.
  if (instance >= shown.instances.length) return;
  if (typeof state === 'object' && state.elements.length === 0) state = state.mode === 'except';
  shown.instances[instance] = state ? 1 : 0;
  if (typeof state === 'object') shown.partial.set(instance, state);
  else shown.partial.delete(instance);
}

export function withoutLayers(scene: Scene, shown: Shown, layers: readonly boolean[]): Shown {
  if (!layers.includes(false)) return shown;
  const result = copyOf(shown);
  scene.instances.forEach(({ layer }, index) => layers[layer ?? -1] === false && setInstance(result, index, false));
  scene.annotations.forEach(({ layer }, index) => layers[layer ?? -1] === false && (result.annotations[index] = 0));
  return result;
}

/** Everything that is shown, for exporting it. */
export function footprintOfShown(scene: Scene, shown: Shown): Footprint {
  const indicesOf = (flags: Uint8Array): number[] => [...flags.keys()].filter((index) => flags[index]);
  const instances = indicesOf(shown.instances).map((instance) => {
    const filter = shown.partial.get(instance);
    if (!filter) return { instance };
    if (filter.mode === 'only') return { instance, elements: filter.elements };
    const mesh = scene.meshes[scene.instances[instance].mesh];
    const all = mesh.elements?.slice().sort() ?? new Uint32Array(pieceCount(mesh)).map((_, index) => index);
    const distinct = all.filter((element, index) => index === 0 || element !== all[index - 1]);
    return { instance, elements: difference(distinct, filter.elements) };
  });
  return { instances, annotations: indicesOf(shown.annotations), volumes: indicesOf(shown.volumes) };
}
