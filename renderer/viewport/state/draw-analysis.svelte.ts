import { untrack } from 'svelte';
import { diagonalOf } from '../../../shared/bounds';
import type { Mesh } from '../../../shared/document/scene';
import type { OutputOf } from '../../../shared/ipc/decoder-requests';
import { cached } from '../../../shared/lazy';
import { notices } from '../../state/notices.svelte';
import type { OpenDocument } from '../../state/open-document.svelte';
import { workspace } from '../../state/workspace.svelte';
import { arrowSegments, typicalLength } from '../analysis/arrows';
import { faceNormals } from '../analysis/face-normals';
import { placeShape, themedPaint } from '../drawing/placement';
import type { Model } from '../model/model';
import { analysis } from './analysis.svelte';
import { display } from './display.svelte';
import { view } from './view.svelte';

const MOST_ARROWS = 5000;
const NORMALS = new WeakMap<Mesh, Mesh>();

/** Runs `draw` as an effect while there is a whole model. It returns what undoes it. */
function withModel(draw: (model: Model, document: OpenDocument) => (() => void) | undefined): void {
  $effect(() => {
    const { model } = view;
    const { document } = workspace;
    return model && document?.summary && model.scene === document.scene ? draw(model, document) : undefined;
  });
}

/** Hands on an answer unless the returned function has been called first. */
function unlessUndone<Answer>(asked: Promise<Answer>, use: (answer: Answer) => void, undo?: () => void): () => void {
  let isUndone = false;
  void asked.then((answer) => isUndone || use(answer));
  return () => {
    isUndone = true;
    undo?.();
  };
}

function followField(): void {
  $effect(() => {
    void analysis.source;
    analysis.chosenRange = undefined;
  });
  withModel((_, document) => {
    const { source } = analysis;
    if (!source || (source.type === 'distance' && !document.compared))
      return void (analysis.source = analysis.answer = undefined);
    const asked = document.ask('field', source).catch((error: unknown) => {
      if (analysis.source === source && workspace.document === document) analysis.source = undefined;
      throw error;
    });
    return unlessUndone(asked, (field) => {
      analysis.answer = { document, source, field };
      if (field.meshes.length > 0) return;
      notices.show('Nothing that is drawn has such values.');
      analysis.source = undefined;
    });
  });
}

function drawArrows(): void {
  let found = $state.raw<OutputOf<'arrows'> | undefined>();
  withModel((_, document) => {
    if (!analysis.arrows) return undefined;
    const asked = document.ask('arrows', { ...analysis.arrows, limit: MOST_ARROWS });
    return unlessUndone(
      asked,
      (answer) => (found = answer),
      () => (found = undefined),
    );
  });
  withModel((model, { summary }) => {
    if (!found) return undefined;
    const { origins, vectors, total } = found;
    const count = origins.length / 3;
    const usual = (diagonalOf(summary?.bounds ?? null) || 1) * Math.min(0.08, 0.35 / Math.cbrt(count));
    const factor = (usual * analysis.arrowScale) / typicalLength(vectors);
    model.show('arrows', [placeShape('lines', arrowSegments(origins, vectors, factor), themedPaint('accent'))]);
    analysis.arrowFacts = { count, total, factor };
    return () => model.show('arrows', []);
  });
}

function drawControlNets(): void {
  withModel((model, document) => {
    if (!display.controlNets.value || !document.summary?.hasExactShapes) return undefined;
    const [line, dot] = [
      themedPaint('related', { opacity: 0.9 }),
      themedPaint('related', { pointSize: 5, unlit: true }),
    ];
    const show = (nets: OutputOf<'controlNets'>): void => {
      const placements = nets.flatMap(({ instance, segments, points }) => {
        const { pose } = model.instances[instance];
        return [placeShape('lines', segments, line, pose), placeShape('points', points, dot, pose)];
      });
      model.show('control nets', placements);
    };
    return unlessUndone(document.ask('controlNets', {}), show, () => model.show('control nets', []));
  });
}

function drawNormals(): void {
  const drawn = $derived(view.posed?.model.drawn);
  withModel((model) => {
    if (!display.normals.value || !drawn) return undefined;
    const paints = [themedPaint('accent')];
    const faces = drawn.filter(({ mesh }) => mesh.kind === 'triangles');
    model.show(
      'normals',
      faces.map(({ mesh, matrix, pose }) => ({
        mesh: cached(NORMALS, mesh, () => faceNormals(mesh)),
        matrix,
        pose,
        paints,
      })),
    );
    return () => model.show('normals', []);
  });
}

function drawCompared(): void {
  withModel((_, { compared }) => {
    if (compared) untrack(() => Object.assign(analysis, { source: { type: 'distance' }, overlaysCompared: true }));
    return undefined;
  });
  withModel((model, { compared }) => {
    if (!compared || !analysis.overlaysCompared) return undefined;
    // Where the two coincide, the model itself wins.
    model.show('compared', [placeShape('triangles', compared.triangles, themedPaint('related', { opacity: 0.35 }))], {
      lift: -1,
    });
    return () => model.show('compared', []);
  });
}

/** Keeps colours, arrows, nets, normals and the compared file on the stage. */
export function drawAnalysis(): void {
  followField();
  drawArrows();
  drawControlNets();
  drawNormals();
  drawCompared();
}
