<!-- @component What the model is coloured by, with the legend and its range. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { CurvatureKind, FieldSource } from '../../../shared/ipc/decoder-requests';
  import { countOf, formatMeasure } from '../../../shared/numbers';
  import { unitName } from '../../../shared/units';
  import IconButton from '../../controls/IconButton.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { cssColor } from '../drawing/palette';
  import { analysis } from '../state/analysis.svelte';
  import AttributeSelect from './AttributeSelect.svelte';
  import Card from './Card.svelte';
  import Legend from './Legend.svelte';
  import NumberInput from './NumberInput.svelte';

  const { source }: { source: FieldSource } = $props();
  const TITLES = { attribute: 'Colour by attribute', curvature: 'Curvature', distance: 'Distance' };
  const CURVATURES: Record<CurvatureKind, string> = {
    gaussian: 'Gaussian',
    mean: 'Mean',
    minimum: 'Minimum',
    maximum: 'Maximum',
  };
  const MOST_CATEGORIES = 18;

  const field = $derived(analysis.answer?.source === source ? analysis.answer.field : undefined);
  const { ramp, range } = $derived(analysis);
  const unit = $derived.by(() => {
    const name = unitName(workspace.document?.summary?.unit ?? null);
    if (!name || source.type === 'attribute') return '';
    return source.type === 'distance' ? name : `${name}${source.kind === 'gaussian' ? '⁻²' : '⁻¹'}`;
  });
</script>

<Card title={TITLES[source.type]} onclose={() => (analysis.source = undefined)}>
  {#if source.type === 'attribute'}
    <AttributeSelect
      table={source.table}
      name={source.name}
      onchange={(choice) => (analysis.source = { type: 'attribute', ...choice })}
    />
  {:else if source.type === 'curvature'}
    <select
      aria-label="Kind of curvature"
      value={source.kind}
      onchange={({ currentTarget }) =>
        (analysis.source = { type: 'curvature', kind: currentTarget.value as CurvatureKind })}
    >
      {#each Object.entries(CURVATURES) as [kind, label] (kind)}<option value={kind}>{label}</option>{/each}
    </select>
  {:else}
    <label class="row">
      <input type="checkbox" bind:checked={analysis.overlaysCompared} />
      <span class="truncate">Overlay {workspace.document?.compared?.fileName}</span>
    </label>
  {/if}
  {#if !field}
    <p class="hint">Working…</p>
  {:else if field.categories}
    <ul>
      {#each field.categories.slice(0, MOST_CATEGORIES) as category, index (index)}
        <li class="row">
          <span class="swatch" style:background={cssColor(ramp[index % ramp.length])}></span>
          <span class="truncate">{category || '(empty)'}</span>
        </li>
      {/each}
    </ul>
    {#if field.categories.length > ramp.length}
      <p class="hint">{countOf(field.categories.length, 'value')}; the colours repeat.</p>
    {/if}
  {:else}
    <Legend {ramp} {range} />
    <div class="row">
      <NumberInput
        label="Lowest value"
        digits={4}
        value={range[0]}
        onchange={(low) => (analysis.chosenRange = [low, range[1]])}
      />
      <span class="muted">to</span>
      <NumberInput
        label="Highest value"
        digits={4}
        value={range[1]}
        onchange={(high) => (analysis.chosenRange = [range[0], high])}
      />
      <IconButton
        icon={RotateCcw}
        label="Reset Range"
        disabled={!analysis.chosenRange}
        onclick={() => (analysis.chosenRange = undefined)}
      />
    </div>
    <button
      type="button"
      class="hint"
      title="Use the whole range"
      onclick={() => (analysis.chosenRange = [field.min, field.max])}
    >
      All values: {formatMeasure(field.min, 4)} to {formatMeasure(field.max, 4)}
      {unit}
    </button>
  {/if}
</Card>

<style>
  .swatch {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 2px;
  }
  button:hover {
    color: var(--accent);
  }
</style>
