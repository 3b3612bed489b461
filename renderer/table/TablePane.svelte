<script lang="ts">
  import TableIcon from '@lucide/svelte/icons/table';
  import { untrack } from 'svelte';
  import Placeholder from '../controls/Placeholder.svelte';
  import type { PaneProps } from '../drawer/pane-props';
  import { selection } from '../state/selection.svelte';
  import { tableState } from './table-state.svelte';
  import TableView from './TableView.svelte';

  const { document, summary }: PaneProps = $props();

  const link = $derived(selection.lineage.at(-1)?.tableLink);
  /** As text, so that the same node in a reloaded file does not take the table away from the user. */
  const linkText = $derived(JSON.stringify(link));

  $effect(() => {
    void linkText;
    untrack(followLink);
  });

  /** A node that is a row or a group brings up its table. */
  function followLink(): void {
    if (!link || selection.origin === 'table') return;
    if (!tableState.table || !selection.rows[tableState.table]?.length) tableState.chosen = link.table;
    if (link.group !== undefined) tableState.update({ group: link.group });
  }
</script>

{#if tableState.query}
  <TableView {document} {summary} query={tableState.query} />
{:else}
  <Placeholder icon={TableIcon} text="This file has no points or primitives to list." />
{/if}
