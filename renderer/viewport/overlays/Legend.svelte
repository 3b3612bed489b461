<script lang="ts">
  import type { Rgb } from '../../../shared/document/scene';
  import { formatMeasure } from '../../../shared/numbers';
  import { cssColor } from '../drawing/palette';

  const { ramp, range }: { ramp: Rgb[]; range: [number, number] } = $props();
  const ticks = $derived([range[0], (range[0] + range[1]) / 2, range[1]]);
</script>

<div role="img" aria-label="Legend">
  <div class="ramp" style:background="linear-gradient(to right, {ramp.map(cssColor).join(', ')})"></div>
  <div class="ticks hint">
    {#each ticks as tick, index (index)}<span>{formatMeasure(tick, 3)}</span>{/each}
  </div>
</div>

<style>
  .ramp {
    height: 12px;
    border-radius: 3px;
  }
  .ticks {
    display: grid;
    grid-template-columns: 1fr auto 1fr;
    margin-top: 2px;
  }
  span:last-child {
    text-align: right;
  }
</style>
