<!-- @component A number that is taken on Enter or on leaving the field. Anything else puts the old one back. -->
<script lang="ts">
  import { formatMeasure } from '../../../shared/numbers';

  interface Props {
    label: string;
    value: number;
    digits?: number;
    onchange(value: number): void;
  }

  const { label, value, digits = 6, onchange }: Props = $props();

  function commit({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (Number.isFinite(input.valueAsNumber)) onchange(input.valueAsNumber);
    input.value = formatMeasure(value, digits);
  }
</script>

<input
  type="number"
  step="any"
  aria-label={label}
  title={label}
  value={formatMeasure(value, digits)}
  onchange={commit}
/>

<style>
  input {
    flex: 1;
    width: 0;
    text-align: right;
  }
</style>
