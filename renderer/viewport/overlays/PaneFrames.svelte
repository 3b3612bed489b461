<!-- @component The borders and names of the panes of the three-view layout. -->
<script lang="ts">
  import { view } from '../state/view.svelte';
</script>

{#each view.panes as { x, y, width, height, label } (label)}
  {#if label}
    <div
      style:left="{x}px"
      style:top="{y}px"
      style:width="{width}px"
      style:height="{height}px"
      class:lower={y > 0}
      class:left={x === 0}
    >
      <span>{label}</span>
    </div>
  {/if}
{/each}

<style>
  div {
    position: absolute;
    display: grid;
    place-items: end;
    padding: 6px 10px;
    border: 0 solid rgb(128 134 146 / 35%);
  }
  .lower {
    border-top-width: 1px;
  }
  .left {
    border-right-width: 1px;
  }
  span {
    color: var(--ink);
    font-size: 11px;
    font-weight: 600;
    opacity: 0.55;
  }
</style>
