import type { Volume } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { countOf, groupDigits } from '../../../shared/numbers';
import { notices } from '../../state/notices.svelte';
import { visibility } from '../../state/visibility.svelte';
import { workspace } from '../../state/workspace.svelte';
import { themedPaint } from '../drawing/placement';
import { longestSideWithin } from '../drawing/texture-budget';
import { Smoke, voxelTexture } from '../volumes/smoke';
import { BOX_EDGES, shareOfView } from '../volumes/volume-box';
import { distinctResolutions, rangeOf } from '../volumes/volume-values';
import { view } from './view.svelte';

/** Each takes a draw call of its own. */
const MOST_SMOKES = 1000;

/** Volumes that share a name are one field. One field is drawn at a time. */
class Volumes {
  chosenField = $state<string | undefined>();
  thickness = $state(1);
  isSliced = $state(false);
  sliceAxis = $state(2);
  /** From -1 to 1. */
  slicePosition = $state(0);

  readonly all: Volume[] = $derived(workspace.document?.summary ? workspace.document.scene.volumes : []);
  readonly fields: string[] = $derived([...new Set(this.all.map(({ name }) => name))]);
  /** The chosen one, or else one that is not hidden. */
  readonly field: string | undefined = $derived.by(() => {
    const shown = this.all.filter((_, index) => visibility.shown.volumes[index]).map(({ name }) => name);
    return [this.chosenField, 'density', shown[0]].find((name) => name !== undefined && shown.includes(name));
  });
  /** Indices of the volumes that make the field. */
  readonly drawn: number[] = $derived([...this.all.keys()].filter((index) => this.all[index].name === this.field));
  readonly range: [number, number] = $derived(
    this.drawn
      .map((index) => rangeOf(this.all[index]))
      .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], [Infinity, -Infinity]),
  );

  /** Also shows a field that is hidden, as the layers of a height field are at first. */
  choose(field: string | undefined): void {
    this.chosenField = field;
    const nodes = this.all.filter(({ name }) => name === field).map(({ node }) => node);
    if (this.field !== field && nodes.length > 0) void visibility.change('show', { nodes });
  }
}

export const volumes = new Volumes();

workspace.onReplace((_, isSameModel) => {
  if (!isSameModel) Object.assign(volumes, { chosenField: undefined, thickness: 1, isSliced: false, slicePosition: 0 });
});

/** Keeps the chosen field on the stage, with the outline of its boxes. */
export function drawVolumes(): void {
  $effect(() => {
    const { model } = view;
    const chosen = volumes.drawn.slice(0, MOST_SMOKES);
    if (!model || model.scene.volumes !== volumes.all || chosen.length === 0) return;
    const { stage } = model;
    if (chosen.length < volumes.drawn.length) {
      const shown = groupDigits(chosen.length);
      notices.show(`Only ${shown} of this field’s ${countOf(volumes.drawn.length, 'volume')} are drawn.`, 'warning');
    }
    const resolutions = distinctResolutions(chosen.map((index) => volumes.all[index]));
    const longestVolumeSide = longestSideWithin(stage.textureBudget('volume'), resolutions);
    if (resolutions.some((sides) => Math.max(...sides) > longestVolumeSide)) {
      const most = groupDigits(longestVolumeSide);
      notices.show(
        `This field is drawn coarser than it is stored: the view has room for ${most} voxels a side.`,
        'warning',
      );
    }
    const textures = new WeakMap<Volume['values'], ReturnType<typeof voxelTexture>>();
    const company = {
      hasSolids: model.scene.instances.length > 0,
      share: shareOfView(chosen.map((index) => volumes.all[index].matrix)),
    };
    const smokes = chosen.map((index) => {
      const volume = volumes.all[index];
      const texture = cached(textures, volume.values, () => voxelTexture(volume, longestVolumeSide));
      return new Smoke(volume, texture, model.volumePose(index), stage.uniforms.all, company);
    });
    smokes.forEach((smoke, position) => stage.put(`smoke ${position}`, smoke));
    const paints = [themedPaint('faint', { opacity: 0.55 })];
    model.show(
      'boxes',
      chosen.map((index) => ({
        mesh: BOX_EDGES,
        matrix: volumes.all[index].matrix,
        paints,
        pose: model.volumePose(index),
      })),
    );

    $effect(() => {
      const slice = volumes.isSliced
        ? { axis: volumes.sliceAxis, position: volumes.slicePosition, range: volumes.range }
        : undefined;
      for (const smoke of smokes) smoke.settings = { thickness: volumes.thickness, slice };
      stage.invalidate();
    });
    return () => smokes.forEach((_, position) => stage.put(`smoke ${position}`));
  });
}
