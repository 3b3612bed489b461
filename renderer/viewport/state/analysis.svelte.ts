import type { Rgb } from '../../../shared/document/scene';
import type { TableName } from '../../../shared/document/table';
import type { Field, FieldSource } from '../../../shared/ipc/decoder-requests';
import type { OpenDocument } from '../../state/open-document.svelte';
import { numberPreference } from '../../state/preferences.svelte';
import { workspace } from '../../state/workspace.svelte';
import { RAMPS } from '../analysis/ramps';

/** What is shown on the model besides its shape. */
class Analysis {
  source = $state.raw<FieldSource | undefined>();
  /** The answer for a source, which lags behind the choice. */
  answer = $state.raw<{ document: OpenDocument; source: FieldSource; field: Field } | undefined>();
  chosenRange = $state.raw<[number, number] | undefined>();
  stripes = $state<'reflection' | 'highlight' | undefined>();
  readonly stripeCount = numberPreference('view.stripeCount', 24);
  arrows = $state.raw<{ table: TableName; name: string } | undefined>();
  arrowScale = $state(1);
  /** How many arrows are drawn, of how many, and by what their lengths are multiplied. */
  arrowFacts = $state.raw({ count: 0, total: 0, factor: 1 });
  numbers = $state.raw<TableName[]>([]);
  readsSurface = $state(false);
  overlaysCompared = $state(true);

  readonly field: Field | undefined = $derived(
    this.answer?.document === workspace.document ? this.answer?.field : undefined,
  );
  readonly range: [number, number] = $derived.by(() => {
    const [low, high] = this.field?.suggested ?? [0, 1];
    // Curvature is read by its sign, so zero stays in the middle of the colours.
    const reach = Math.max(Math.abs(low), Math.abs(high));
    return this.chosenRange ?? (this.answer?.source.type === 'curvature' ? [-reach, reach] : [low, high]);
  });
  readonly ramp: Rgb[] = $derived.by(() => {
    if (this.field?.categories) return RAMPS.categories;
    return this.answer?.source.type === 'curvature' ? RAMPS.diverging : RAMPS.sequential;
  });
}

export const analysis = new Analysis();

workspace.onReplace((_, isSameModel) => {
  if (isSameModel) return;
  Object.assign(analysis, { source: undefined, answer: undefined, stripes: undefined, arrows: undefined });
  Object.assign(analysis, { chosenRange: undefined, arrowScale: 1, numbers: [], readsSurface: false });
});
