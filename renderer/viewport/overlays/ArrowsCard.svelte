<script lang="ts">
  import type { TableName } from '../../../shared/document/table';
  import { countOf, formatMeasure, groupDigits } from '../../../shared/numbers';
  import Field from '../../controls/Field.svelte';
  import Slider from '../../controls/Slider.svelte';
  import { analysis } from '../state/analysis.svelte';
  import AttributeSelect from './AttributeSelect.svelte';
  import Card from './Card.svelte';

  const { arrows }: { arrows: { table: TableName; name: string } } = $props();
  const { count, total, factor } = $derived(analysis.arrowFacts);
</script>

<Card title="Arrows" onclose={() => (analysis.arrows = undefined)}>
  <AttributeSelect {...arrows} onlyVectors onchange={(choice) => (analysis.arrows = choice)} />
  <Field label="Length">
    <Slider
      label="Length of arrows"
      min={-3}
      max={3}
      bind:value={() => Math.log2(analysis.arrowScale), (power) => (analysis.arrowScale = 2 ** power)}
    />
  </Field>
  <p class="hint">
    {count < total ? `${groupDigits(count)} of ` : ''}{countOf(total, 'vector')}, at {formatMeasure(factor, 3)} × their length
  </p>
</Card>
