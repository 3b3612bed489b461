<!-- @component The panel of one instrument. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from '../../controls/IconButton.svelte';

  interface Props {
    title: string;
    onclose?(): void;
    /** Buttons beside the title. */
    actions?: Snippet;
    children: Snippet;
  }

  const { title, onclose, actions, children }: Props = $props();
</script>

<section class="floating" aria-label={title}>
  <header>
    <h3 class="truncate spacer">{title}</h3>
    {@render actions?.()}
    {#if onclose}<IconButton icon={X} label="Close {title}" onclick={onclose} />{/if}
  </header>
  <div class="body">{@render children()}</div>
</section>

<style>
  section {
    --label-width: 62px;
    flex: none;
    width: 252px;
    pointer-events: auto;
  }
  header {
    display: flex;
    align-items: center;
    height: 32px;
    padding: 3px 3px 3px 10px;
  }
  h3 {
    font-weight: 600;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 0 10px 10px;
  }
  .body :global(.row) {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .body :global(.hint) {
    color: var(--text-muted);
    font-size: 11px;
  }
</style>
