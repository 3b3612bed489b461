<script lang="ts">
  import type { TableName } from '../../shared/document/table';
  import type { TableInfo, TableQuery } from '../../shared/ipc/decoder-requests';
  import Tabs from '../controls/Tabs.svelte';
  import type { PaneProps } from '../drawer/pane-props';
  import ColumnStatistics from './ColumnStatistics.svelte';
  import { tableState } from './table-state.svelte';
  import TableControls from './TableControls.svelte';
  import TableRows from './TableRows.svelte';

  const { document, summary, query }: PaneProps & { query: TableQuery } = $props();

  const LABELS: Record<TableName, string> = {
    points: 'Points',
    vertices: 'Vertices',
    primitives: 'Primitives',
    detail: 'Detail',
  };
  const table = $derived(query.table);
  let described = $state.raw<{ table: TableName; info: TableInfo }>();
  const info = $derived(described?.table === table ? described.info : undefined);
  const studied = $derived(info?.columns.find(({ name }) => name === tableState.settings.studied));

  $effect(() => {
    const asked = table;
    void document.ask('tableInfo', { table }).then((answer) => (described = { table: asked, info: answer }));
  });
</script>

<div class="bar">
  <Tabs
    label="Tables"
    isSegmented
    tabs={summary.tables.map((id) => ({ id, label: LABELS[id] }))}
    current={table}
    onchoose={(id) => (tableState.chosen = id)}
  />
  {#if info}{#key table}<TableControls {info} />{/key}{/if}
</div>
{#if info}
  <div class="body">
    <div class="column">
      {#key table}<TableRows {document} {info} {query} />{/key}
    </div>
    {#if studied}<ColumnStatistics {query} {info} column={studied.name} />{/if}
  </div>
{/if}

<style>
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
