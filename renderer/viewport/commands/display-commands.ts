import type { Scene } from '../../../shared/document/scene';
import type { TableName } from '../../../shared/document/table';
import type { CurvatureKind } from '../../../shared/ipc/decoder-requests';
import type { CommandHandler, CommandHandlers } from '../../state/commands.svelte';
import { notices } from '../../state/notices.svelte';
import type { Preference } from '../../state/preferences.svelte';
import { workspace } from '../../state/workspace.svelte';
import { STYLES, type Style } from '../model/model-state';
import { analysis } from '../state/analysis.svelte';
import { display } from '../state/display.svelte';
import { attributeChoices } from '../state/tools.svelte';
import { volumes } from '../state/volumes.svelte';

export const hasExactShapes = (): boolean => workspace.document?.summary?.hasExactShapes ?? false;
const hasTable = (table: TableName): boolean => workspace.document?.summary?.tables.includes(table) ?? false;
const hasRows = (): boolean => hasTable('points') || hasTable('primitives');
const hasFaces = (): boolean => (workspace.document?.summary?.triangles ?? 0) > 0;
const isCompared = (): boolean => Boolean(workspace.document?.compared);

export function sceneHas(test: (scene: Scene) => boolean): () => boolean {
  return () => Boolean(workspace.document?.summary && test(workspace.document.scene));
}

export function switchOf<Key extends string>(
  owner: Record<Key, boolean>,
  key: Key,
  enabled?: () => boolean,
): CommandHandler {
  return { enabled, checked: () => owner[key] && (enabled?.() ?? true), run: () => (owner[key] = !owner[key]) };
}

const remembered = (preference: Preference<boolean>, enabled: () => boolean): CommandHandler =>
  switchOf(preference, 'value', enabled);

function style(name: Style): CommandHandler {
  return { checked: () => display.style === name, run: () => display.chooseStyle(name) };
}

function numbers(table: TableName): CommandHandler {
  const checked = (): boolean => analysis.numbers.includes(table);
  return {
    enabled: () => hasTable(table),
    checked,
    run: () =>
      (analysis.numbers = checked()
        ? analysis.numbers.filter((other) => other !== table)
        : [...analysis.numbers, table]),
  };
}

function curvature(kind: CurvatureKind): CommandHandler {
  return {
    enabled: hasExactShapes,
    checked: () => analysis.source?.type === 'curvature' && analysis.source.kind === kind,
    run: () => (analysis.source = { type: 'curvature', kind }),
  };
}

function stripes(kind: 'reflection' | 'highlight'): CommandHandler {
  const checked = (): boolean => analysis.stripes === kind;
  return { enabled: hasFaces, checked, run: () => (analysis.stripes = checked() ? undefined : kind) };
}

/** Starts with something other than the index and the position, where there is anything. */
async function colorByFirstAttribute(): Promise<void> {
  const choices = await attributeChoices();
  const choice = choices.find(({ name }) => !/^(index|P|P\..|group:.*)$/.test(name)) ?? choices[0];
  if (choice) analysis.source = { type: 'attribute', table: choice.table, name: choice.name };
}

async function toggleArrows(): Promise<void> {
  if (analysis.arrows) return void (analysis.arrows = undefined);
  const choice = (await attributeChoices()).find(({ isVector }) => isVector);
  if (choice) analysis.arrows = { table: choice.table, name: choice.name };
  else notices.show('This file has no vector attributes.');
}

export function displayCommands(): CommandHandlers {
  const isConstruction = ({ role }: { role: string }): boolean => role === 'construction';
  return {
    styleShaded: style('shaded'),
    styleEdges: style('edges'),
    styleWireframe: style('wireframe'),
    styleHiddenLine: style('hidden-line'),
    nextStyle: { run: () => display.chooseStyle(STYLES[(STYLES.indexOf(display.style) + 1) % STYLES.length]) },
    markups: remembered(
      display.markups,
      sceneHas(({ annotations }) => annotations.some(({ role }) => role === 'markup')),
    ),
    construction: remembered(
      display.construction,
      sceneHas((scene) => scene.annotations.some(isConstruction) || scene.instances.some(isConstruction)),
    ),
    controlNets: remembered(display.controlNets, hasExactShapes),
    normals: remembered(display.normals, hasFaces),
    backFaces: remembered(display.backFaces, hasFaces),
    pointNumbers: numbers('points'),
    primitiveNumbers: numbers('primitives'),
    comparedOverlay: switchOf(analysis, 'overlaysCompared', isCompared),
  };
}

export function analysisCommands(): CommandHandlers {
  return {
    colorMaterial: { checked: () => !analysis.source, run: () => (analysis.source = undefined) },
    colorAttribute: {
      enabled: hasRows,
      checked: () => analysis.source?.type === 'attribute',
      run: colorByFirstAttribute,
    },
    colorGaussian: curvature('gaussian'),
    colorMean: curvature('mean'),
    colorMinimum: curvature('minimum'),
    colorMaximum: curvature('maximum'),
    colorDistance: {
      enabled: isCompared,
      checked: () => analysis.source?.type === 'distance',
      run: () => (analysis.source = { type: 'distance' }),
    },
    arrows: { enabled: hasRows, checked: () => analysis.arrows !== undefined, run: toggleArrows },
    reflectionLines: stripes('reflection'),
    highlightLines: stripes('highlight'),
    surfaceReadout: switchOf(analysis, 'readsSurface', hasExactShapes),
    volumeSlice: switchOf(volumes, 'isSliced', () => volumes.all.length > 0),
  };
}
