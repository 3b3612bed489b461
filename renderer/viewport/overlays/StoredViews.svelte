<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { StoredView } from '../../../shared/document/view';
  import { commandItem, type MenuItem } from '../../controls/menu-item';
  import Menu from '../../controls/Menu.svelte';
  import { visibility } from '../../state/visibility.svelte';

  const { views }: { views: StoredView[] } = $props();
  let anchor = $state<HTMLElement | null>(null);

  const items: MenuItem[] = $derived([
    ...views.map((view, index) => ({
      label: view.name,
      checked: view === visibility.view,
      run: () => visibility.applyView(index),
    })),
    'separator',
    commandItem('resetView'),
  ]);
</script>

<button
  type="button"
  class="button quiet"
  aria-label="Stored Views"
  aria-haspopup="menu"
  aria-expanded={anchor !== null}
  title="Stored Views (V for the next)"
  onclick={({ currentTarget }) => (anchor = anchor ? null : currentTarget)}
>
  <span class="truncate">{visibility.view?.name ?? 'Stored views'}</span>
  <ChevronDown size={14} />
</button>
{#if anchor}<Menu label="Stored Views" {items} {anchor} onclose={() => (anchor = null)} />{/if}

<style>
  span {
    max-width: 150px;
    color: var(--text);
  }
</style>
