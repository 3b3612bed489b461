<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash';
  import { MODEL_ROOT } from '../../../shared/document/outline';
  import type { Measures } from '../../../shared/ipc/decoder-requests';
  import { unitName } from '../../../shared/units';
  import CommandButton from '../../controls/CommandButton.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import { selection } from '../../state/selection.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { MEASURE_MODES, type MeasureMode } from '../measure/measurement';
  import { measuring, UNIT_CHOICES } from '../state/measuring.svelte';
  import { latestOnly } from '../state/tools.svelte';
  import Card from './Card.svelte';

  /** The name of each mode, then what to do for each pick. */
  const WORDS: Record<MeasureMode, string[]> = {
    distance: ['Distance', 'Click the first point.', 'Click the second point.'],
    position: ['Position', 'Click a point.'],
    angle: [
      'Angle',
      'Click two flat faces, two straight edges or three points.',
      'Click the second one, or the corner.',
      'Click the third point.',
    ],
    radius: ['Radius', 'Click a circular edge, a cylinder or a sphere.'],
    length: ['Edge length', 'Click an edge or a curve.'],
    selection: ['Area and volume', 'Of the selection, or with none, of the whole model.'],
  };

  const mode = $derived(measuring.mode.value);
  const fileUnit = $derived(workspace.document?.summary?.unit ?? null);
  const askMeasures = latestOnly<Measures>((measures) => (measuring.ofSelection = measures));

  $effect(() => {
    const { document } = workspace;
    const nodes = selection.nodes.length > 0 ? selection.nodes : [MODEL_ROOT];
    measuring.ofSelection = undefined;
    askMeasures(mode === 'selection' && document ? () => document.ask('measure', { nodes }) : undefined);
  });
</script>

<Card title="Measure" onclose={() => measuring.toggle()}>
  {#snippet actions()}
    <CommandButton command="copyMeasurements" icon={Copy} />
    <IconButton
      icon={Trash}
      label="Clear Measurements"
      disabled={measuring.listed !== measuring.results || measuring.results.length === 0}
      onclick={() => measuring.clear()}
    />
  {/snippet}
  <div class="row">
    <select
      class="spacer"
      aria-label="What to measure"
      bind:value={measuring.mode.value}
      onchange={() => measuring.abandonPicks()}
    >
      {#each MEASURE_MODES as name (name)}<option value={name}>{WORDS[name][0]}</option>{/each}
    </select>
    {#if fileUnit === null}
      <span class="hint" title="The file states no unit, so there is nothing to convert.">Model units</span>
    {:else}
      <select class="unit" aria-label="Unit" bind:value={measuring.unit.value}>
        {#each UNIT_CHOICES as name (name)}
          <option value={name}>{name === 'file' ? `File: ${unitName(fileUnit)}` : name}</option>
        {/each}
      </select>
    {/if}
  </div>
  <p class="hint" class:complaint={measuring.complaint} role="status">
    {measuring.complaint || WORDS[mode][1 + measuring.picks.length]}
  </p>
  {#each measuring.listed as result (result)}
    <dl class="selectable">
      {#each result.figures as figure (figure.name)}
        <dt class="muted">{figure.name}</dt>
        <dd>{measuring.format(figure)}</dd>
      {/each}
      {#if result.note}<dd class="hint">{result.note}</dd>{/if}
    </dl>
  {/each}
</Card>

<style>
  .unit {
    max-width: 90px;
  }
  p.complaint {
    color: var(--warning);
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 1px 10px;
    padding-top: 6px;
    border-top: 1px solid var(--border);
  }
  dd {
    grid-column: 2;
    text-align: right;
  }
  dd:first-of-type {
    font-weight: 600;
  }
</style>
