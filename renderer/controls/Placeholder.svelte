<!-- @component Says why a pane has nothing to list. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon';

  const { icon: Glyph, text, children }: { icon?: Icon; text: string; children?: Snippet } = $props();
</script>

<div>
  {#if Glyph}<Glyph size={22} strokeWidth={1.5} />{/if}
  <p class="muted" role="status">{text}</p>
  {@render children?.()}
</div>

<style>
  div {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 10px;
    min-height: 0;
    padding: 16px;
    overflow: hidden;
    text-align: center;
  }
  div > :global(svg) {
    color: var(--text-faint);
  }
  p {
    max-width: 420px;
    overflow-wrap: anywhere;
  }
</style>
