/** Adds to the scene and the Model tree what is shown besides the shape: markups, views and construction aids. */
import { childId, lineageOf } from '../../../../shared/document/node-id';
import { ReadError } from '../../../../shared/document/problem';
import type { Scene } from '../../../../shared/document/scene';
import type { StoredView } from '../../../../shared/document/view';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';
import type { Assembly } from '../assembly/assembly';
import type { Placed } from '../assembly/placed';
import { overrideOf } from '../assembly/overrides';
import { BEHAVIOUR } from '../entities/base';
import type { Inspector } from '../inspect/inspector';
import { addConstructionGlyphs } from './construction';
import { Markups } from './markups';
import { PresentationOutline } from './outline';
import type { Pictures } from './pictures';
import { frameOf, settingOf } from './scene-setting';
import { holdersOf, Targets } from './targets';
import { ViewBudget } from './view-budget';
import { Views, type PlacedView } from './views';

export interface Presentation {
  targets: Targets;
  markups: Markups;
  views: Views;
}

function placeMarkupsAndViews({ targets, markups, views }: Presentation, outline: PresentationOutline): void {
  for (const node of targets.assembly.nodes) {
    const holders = holdersOf(node);
    if (holders.some(({ entity }) => entity.markupData.markups.length > 0)) {
      const folders = (node.extraChildren ??= []);
      folders.push(outline.markupFolder(markups.place(node, childId(node.id, node.children.length + folders.length))));
    }
    const held = holders.flatMap(({ structure, entity: holder }) =>
      holder.views.map((entity) => ({ structure, entity, node, frame: frameOf(holder, node) })),
    );
    if (held.length === 0) continue;
    for (const view of held) views.all.push(view);
    if (views.all.length > LIMITS.placements) {
      throw new ReadError(`Views are placed more than the limit of ${groupDigits(LIMITS.placements)} times`);
    }
    (node.extraChildren ??= []).push(outline.viewFolder(held));
  }
}

/** A part counts as lying where its occurrence does. */
function depthOf(node: Placed): number {
  return node.parent ? depthOf(node.parent) + (node.kind === 'occurrence' ? 1 : 0) : 0;
}

function isRemoved({ entity, node }: PlacedView): boolean {
  return ((overrideOf(node.scope, entity)?.entity ?? entity).graphics.behaviour & BEHAVIOUR.removed) !== 0;
}

function hidesEverything({ overrides }: StoredView, { instances }: Scene): boolean {
  const hidden = new Set(overrides.flatMap(({ node, visible }) => (visible === false ? node : [])));
  return instances.every(({ node, role }) => role !== 'model' || lineageOf(node).some((id) => hidden.has(id)));
}

/**
 * CAD systems give every component its own front, top and so on. Those stay in the tree; the list of
 * views has the outermost ones, and the components' views that show markups.
 */
function listViews({ targets, views }: Presentation): void {
  const { scene, problems } = targets.assembly;
  const live = views.all.filter((view) => !isRemoved(view));
  const outermost = live.reduce((least, { node }) => Math.min(least, depthOf(node)), Infinity);
  const outer = live.filter(({ node }) => depthOf(node) === outermost);
  const inner = live.filter(({ node, entity }) => depthOf(node) > outermost && entity.annotations.length > 0);
  const budget = new ViewBudget();
  for (const view of [...outer, ...inner]) {
    if (budget.limitReached) {
      const message = `Views past ${budget.limitReached} are in the tree, but cannot be applied`;
      problems.add({ severity: 'warning', message, where: 'views' });
      break;
    }
    const name = view.entity.name || `View ${scene.views.length + 1}`;
    view.stored = views.storedViewOf(view, depthOf(view.node) === outermost ? name : `${name} (${view.node.name})`);
    scene.views.push(view.stored);
    budget.spend(view.stored);
  }
  // Without a camera of its own, a default view says nothing of how the model was meant to be seen first.
  const opening = outer.find(({ entity }) => entity.isDefault && entity.parameters?.camera)?.stored;
  if (opening) opening.isDefault = !hidesEverything(opening, scene);
}

/** Views for a file that stores none: from its scene parameters, and for markups that nothing else would show. */
function supplyViews({ targets, markups }: Presentation): void {
  const { scene, roots } = targets.assembly;
  for (const root of roots.slice(0, LIMITS.storedViews)) {
    for (const { structure, entity } of root.kind === 'occurrence' ? root.chain : []) {
      for (const parameters of entity.sceneParameters.slice(0, LIMITS.storedViews - scene.views.length)) {
        const name = parameters.name || `Scene ${scene.views.length + 1}`;
        scene.views.push({
          name,
          isDefault: false,
          overrides: [],
          ...settingOf(parameters, structure, frameOf(entity, root)),
        });
      }
    }
  }
  const annotations = markups.all.flatMap(({ annotation, isRemoved }) => (isRemoved ? [] : (annotation ?? [])));
  if (annotations.length === 0 || annotations.some((index) => scene.annotations[index].visible)) return;
  scene.views.push({ name: 'All markups', isDefault: true, overrides: [], annotations });
}

/** Call once the meshes are in the scene. */
export function present(assembly: Assembly, pictures: Pictures, inspector: Inspector): Presentation {
  const targets = new Targets(assembly);
  const markups = new Markups(targets, pictures);
  const presentation = { targets, markups, views: new Views(targets, markups) };
  try {
    addConstructionGlyphs(assembly);
    placeMarkupsAndViews(presentation, new PresentationOutline(targets, markups, inspector));
    listViews(presentation);
    if (assembly.scene.views.length === 0) supplyViews(presentation);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    assembly.problems.add({ ...error.toProblem(), where: 'markups and views' });
  }
  return presentation;
}
