/** The 3D views of a PDF (ISO 32000, 13.6.4), as stored views of the scene. */
import { centerOf } from '../../../../shared/bounds';
import { MODEL_ROOT } from '../../../../shared/document/outline';
import type { Problem } from '../../../../shared/document/problem';
import type { Rgb, Vec3 } from '../../../../shared/document/scene';
import type { StoredView } from '../../../../shared/document/view';
import { lazy } from '../../../../shared/lazy';
import { countOf } from '../../../../shared/numbers';
import { sceneTotals } from '../../../geometry/scene-totals';
import { ViewBudget } from '../../prc/presentation/view-budget';
import type { OpenedPrc } from '../../prc/read';
import type { Dictionary } from '../dictionary';
import type { PdfModel } from '../models';
import { cameraOf, sectionsOf } from './camera';
import { lightsOf } from './lighting';
import { NodeStates } from './node-states';

export interface PdfView {
  dictionary: Dictionary;
  stored: StoredView;
}

/** The render modes of 13.6.4.4, each under the nearest style that the window has. */
const MODES: [StoredView['style'], string[]][] = [
  ['shaded', ['Solid', 'Transparent']],
  ['edges', ['SolidOutline', 'SolidWireframe', 'TransparentWireframe', 'ShadedIllustration']],
  ['wireframe', ['Wireframe', 'ShadedWireframe', 'Vertices', 'ShadedVertices']],
  ['hidden-line', ['HiddenWireframe', 'Illustration']],
];

export function viewName(view: Dictionary): string {
  return view.text('XN') ?? view.text('IN') ?? '';
}

function backgroundOf(view: Dictionary): Rgb | undefined {
  const background = view.dictionary('BG');
  return (
    background && ((background.numbers('C', 3) ?? [1, 1, 1]).map((value) => Math.min(Math.max(value, 0), 1)) as Rgb)
  );
}

/** The opening view comes first, unless the list has it, or a copy of it. */
function viewsInOrder({ views, openingView }: PdfModel): Dictionary[] {
  if (!openingView || views.includes(openingView)) return views;
  const likeness = (view: Dictionary): string => `${viewName(view)} ${view.numbers('C2W', 12)}`;
  const copy = views.findIndex((view) => likeness(view) === likeness(openingView));
  return copy < 0 ? [openingView, ...views] : views.map((view, at) => (at === copy ? openingView : view));
}

function problemsOf(
  listed: Dictionary[],
  limit: string | undefined,
  unknownNames: Set<string>,
  where: string,
): Problem[] {
  const measurements = listed.reduce((count, view) => count + view.list('MA').length, 0);
  const [example] = unknownNames;
  const messages = [
    limit && `Views past ${limit} are left out`,
    measurements > 0 &&
      `Not drawn: ${countOf(measurements, 'measurement or comment', 'measurements or comments')} of the PDF's views`,
    unknownNames.size > 0 &&
      `The PDF's views name ${countOf(unknownNames.size, 'node')} that the model lacks, such as "${example}"`,
  ];
  return messages.flatMap((message) => (message ? [{ severity: 'warning', message, where }] : []));
}

/** Puts the PDF's views first in the scene. Each replaces the view of the model that it was made from. */
export function addViews(model: PdfModel, { document, assembly, presentation }: OpenedPrc): PdfView[] {
  const { scene } = document;
  const states = new NodeStates(assembly, presentation);
  const centre = lazy((): Vec3 => centerOf(sceneTotals(scene).bounds ?? [0, 0, 0, 0, 0, 0]));
  const replaced = new Set<StoredView | undefined>();
  const listed = viewsInOrder(model);
  const budget = new ViewBudget();
  const distinct = [...new Set(listed)];
  const views = distinct.flatMap((dictionary, at): PdfView | [] => {
    if (budget.limitReached) return [];
    const source = states.sourceOf(dictionary);
    const changes = states.changesOf(dictionary);
    const mode = dictionary.dictionary('RM')?.name('Subtype') ?? '';
    const overrides = changes.finish();
    if (mode.startsWith('Transparent'))
      overrides.unshift({ node: MODEL_ROOT, opacity: dictionary.dictionary('RM')?.number('O') ?? 0.5 });
    const stored: StoredView = {
      name: viewName(dictionary) || `View ${at + 1}`,
      isDefault: dictionary === model.openingView,
      camera: cameraOf(dictionary, model.annotation, centre) ?? source?.stored?.camera,
      background: backgroundOf(dictionary),
      lights: lightsOf(dictionary.dictionary('LS')?.name('Subtype')) ?? source?.stored?.lights,
      style: MODES.find(([, names]) => names.includes(mode))?.[0],
      sections: sectionsOf(dictionary) ?? source?.stored?.sections,
      overrides,
      annotations: presentation && [...changes.annotations],
      hiddenLayers: source?.stored?.hiddenLayers,
    };
    budget.spend(stored);
    replaced.add(source?.stored);
    if (source) source.stored = stored;
    return { dictionary, stored };
  });
  const own = scene.views.filter((view) => !replaced.has(view));
  scene.views = [...views.map(({ stored }) => stored), ...own];
  if (model.openingView) for (const view of own) view.isDefault = false;
  const limit = views.length < distinct.length ? budget.limitReached : undefined;
  document.problems.push(...problemsOf(listed, limit, states.unknown, `page ${model.page}`));
  return views;
}
