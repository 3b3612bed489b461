<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column';
  import Columns3 from '@lucide/svelte/icons/columns-3';
  import Download from '@lucide/svelte/icons/download';
  import type { TableInfo } from '../../shared/ipc/decoder-requests';
  import CommandButton from '../controls/CommandButton.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import type { MenuItem } from '../controls/menu-item';
  import MenuButton from '../controls/MenuButton.svelte';
  import { tableState } from './table-state.svelte';

  const { info }: { info: TableInfo } = $props();

  const TYPING_PAUSE_MILLISECONDS = 400;
  const { settings } = $derived(tableState);
  const example = $derived(info.columns.slice(1).find(({ isNumeric }) => isNumeric)?.name ?? 'index');
  const shown = $derived(tableState.shownOf(info.columns));
  const columnItems = $derived<MenuItem[]>([
    { label: 'All Columns', staysOpen: true, run: () => tableState.update({ hiddenColumns: [] }) },
    {
      label: 'Index Only',
      staysOpen: true,
      run: () => tableState.update({ hiddenColumns: info.columns.slice(1).map(({ name }) => name) }),
    },
    'separator',
    ...info.columns.map((column) => {
      const checked = shown.includes(column);
      const run = (): void => tableState.setColumnShown(column.name, !checked);
      return { label: column.name, checked, disabled: checked && shown.length === 1, staysOpen: true, run };
    }),
  ]);
  let filter = $state(tableState.settings.filter ?? '');

  function applyFilter(): void {
    const wanted = filter.trim() || undefined;
    if (wanted !== settings.filter) tableState.update({ filter: wanted });
  }

  $effect(() => {
    void filter;
    const timer = setTimeout(applyFilter, TYPING_PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  });
</script>

{#if info.groups.length > 0 || settings.group !== undefined}
  <select
    aria-label="Group"
    bind:value={() => settings.group ?? null, (group) => tableState.update({ group: group ?? undefined })}
  >
    <option value={null}>All rows</option>
    {#each info.groups as group, index (index)}<option value={group}>{group}</option>{/each}
  </select>
{/if}
<input
  type="search"
  class="spacer"
  aria-label="Filter"
  placeholder="Filter, such as {example} > 0.5"
  spellcheck="false"
  bind:value={filter}
  onchange={applyFilter}
/>
<div>
  <IconButton
    icon={ChartColumn}
    label="Column Statistics"
    pressed={settings.studied !== undefined}
    onclick={() => tableState.update({ studied: settings.studied === undefined ? example : undefined })}
  />
  <MenuButton
    icon={Columns3}
    label="Choose Columns"
    items={columnItems}
    pressed={shown.length < info.columns.length || undefined}
  />
  <CommandButton command="exportTable" icon={Download} />
</div>

<style>
  select {
    max-width: 140px;
  }
  div {
    display: flex;
    gap: 2px;
  }
</style>
