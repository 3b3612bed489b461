<script lang="ts">
  import Field from '../../controls/Field.svelte';
  import Slider from '../../controls/Slider.svelte';
  import { RAMPS } from '../analysis/ramps';
  import { volumes } from '../state/volumes.svelte';
  import Card from './Card.svelte';
  import Legend from './Legend.svelte';

  const SMOKE = -1;

  function chooseMode(axis: number): void {
    volumes.isSliced = axis !== SMOKE;
    if (volumes.isSliced) volumes.sliceAxis = axis;
  }
</script>

<Card title="Volume">
  <Field label="Field">
    <select bind:value={() => volumes.field, (name) => volumes.choose(name)}>
      {#if volumes.field === undefined}<option value={undefined}>None</option>{/if}
      {#each volumes.fields as name (name)}<option value={name}>{name || '(unnamed)'}</option>{/each}
    </select>
  </Field>
  <Field label="Draw as">
    <select bind:value={() => (volumes.isSliced ? volumes.sliceAxis : SMOKE), chooseMode}>
      <option value={SMOKE}>Smoke</option>
      {#each ['X', 'Y', 'Z'] as name, axis (name)}<option value={axis}>Slice across {name}</option>{/each}
    </select>
  </Field>
  {#if volumes.isSliced && volumes.field !== undefined}
    <Field label="Position"><Slider label="Position of the slice" min={-1} bind:value={volumes.slicePosition} /></Field>
    <Legend ramp={RAMPS.sequential} range={volumes.range} />
  {:else}
    <Field label="Density">
      <Slider
        label="Density"
        min={-4}
        max={6}
        bind:value={() => Math.log2(volumes.thickness), (power) => (volumes.thickness = 2 ** power)}
      />
    </Field>
  {/if}
</Card>
