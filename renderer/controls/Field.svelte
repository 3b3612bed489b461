<!-- @component A control with its label beside it. `--label-width` lines several up. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, children }: { label: string; children: Snippet } = $props();
</script>

<label><span class="muted">{label}</span>{@render children()}</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: var(--control-height);
  }
  span {
    flex: none;
    width: var(--label-width, 76px);
  }
  label > :global(:is(select, input:not([type='checkbox']))) {
    flex: 1;
    width: 0;
  }
</style>
