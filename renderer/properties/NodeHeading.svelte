<script lang="ts">
  import Binary from '@lucide/svelte/icons/binary';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Focus from '@lucide/svelte/icons/focus';
  import Palette from '@lucide/svelte/icons/palette';
  import ScanEye from '@lucide/svelte/icons/scan-eye';
  import Table from '@lucide/svelte/icons/table';
  import type { Place } from '../../shared/document/source';
  import type { NodeRow } from '../../shared/ipc/decoder-requests';
  import { groupDigits } from '../../shared/numbers';
  import CommandButton from '../controls/CommandButton.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { openDrawer } from '../state/layout';
  import { selection } from '../state/selection.svelte';
  import { colorAction, zoomToSelection } from '../tree/node-actions';
  import NodeGlyph from '../tree/NodeGlyph.svelte';

  const { row, place }: { row: NodeRow; place?: Place } = $props();

  const ancestors = $derived(selection.lineage.slice(0, -1).slice(-3));
  const color = $derived(colorAction(row));

  function showBytes(): void {
    selection.place = undefined;
    openDrawer('bytes');
  }
</script>

<header>
  {#if ancestors.length > 0}
    <nav aria-label="Ancestors">
      {#each ancestors as { id, name, kind } (id)}
        <button class="truncate" title={name} onclick={() => selection.selectNodes([id])}>{name || kind}</button>
        <ChevronRight size={11} />
      {/each}
    </nav>
  {/if}
  <div class="title">
    <NodeGlyph icon={row.icon} size={16} />
    <h2 class="selectable">{row.name || row.kind}</h2>
  </div>
  <div class="actions">
    <span class="muted truncate spacer">
      {selection.nodes.length > 1 ? `Last of ${groupDigits(selection.nodes.length)} selected` : row.kind}
    </span>
    {#if !selection.isEmpty}
      {#if row.isDrawn}
        <IconButton icon={Focus} label="Zoom To" onclick={zoomToSelection} />
        <CommandButton command="isolate" icon={ScanEye} />
        <CommandButton command="hide" icon={EyeOff} />
      {/if}
      {#if color}<IconButton icon={Palette} label={color.label} onclick={color.run} />{/if}
      {#if row.tableLink}<IconButton icon={Table} label="Show in Table" onclick={() => openDrawer('table')} />{/if}
      {#if place}<IconButton icon={Binary} label="Show Bytes" onclick={showBytes} />{/if}
    {/if}
  </div>
</header>

<style>
  header {
    --glyph: var(--accent);
    flex: none;
    padding: 12px 6px 5px 12px;
    border-bottom: 1px solid var(--border);
  }
  nav,
  .actions {
    display: flex;
    align-items: center;
  }
  nav {
    gap: 2px;
    margin: -2px 6px 5px 0;
    color: var(--text-faint);
    font-size: 11px;
  }
  nav button:hover {
    color: var(--accent);
  }
  .title {
    display: flex;
    align-items: flex-start;
    gap: 7px;
  }
  h2 {
    max-height: 64px;
    overflow: hidden auto;
    font-size: 13px;
    font-weight: 600;
    line-height: 16px;
    overflow-wrap: anywhere;
  }
  .actions {
    height: var(--control-height);
    margin-top: 7px;
  }
</style>
