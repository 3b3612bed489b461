<script lang="ts">
  import { untrack } from 'svelte';
  import type { TableInfo, TableQuery } from '../../shared/ipc/decoder-requests';
  import { countOf, groupDigits } from '../../shared/numbers';
  import { widthForCharacters } from '../controls/grid';
  import Grid from '../controls/Grid.svelte';
  import { commandItem, type MenuItem } from '../controls/menu-item';
  import Menu from '../controls/Menu.svelte';
  import { bridge } from '../state/bridge';
  import { notices } from '../state/notices.svelte';
  import type { OpenDocument } from '../state/open-document.svelte';
  import { PagedList } from '../state/paged-list.svelte';
  import { selection } from '../state/selection.svelte';
  import { zoomToSelection } from '../tree/node-actions';
  import { columnMenu } from './column-menu';
  import { tableState } from './table-state.svelte';

  const { document, info, query }: { document: OpenDocument; info: TableInfo; query: TableQuery } = $props();

  const PAGE_SIZE = 100;
  const MOST_SELECTED = 100_000;
  let grid: Grid;
  let cursor = $state(-1);
  let anchor = -1;
  let menu = $state.raw<{ items: MenuItem[]; at: HTMLElement | { x: number; y: number } } | null>(null);
  /** The longest text met in each column. It never shrinks, so that columns stand still while scrolling. */
  let longest = $state.raw(new Map<string, number>());

  const shown = $derived(tableState.shownOf(info.columns));
  const namesText = $derived(JSON.stringify(shown.map(({ name }) => name)));
  const names = $derived<string[]>(JSON.parse(namesText));
  const columns = $derived(
    shown.map(({ name, isNumeric }) => ({
      title: name,
      isNumeric,
      width: widthForCharacters(Math.max(name.length + 2, longest.get(name) ?? 0)),
    })),
  );
  const selectedRows = $derived(selection.rows[query.table] ?? []);
  const selected = $derived(new Set(selectedRows));
  const lastSelected = $derived(selectedRows.at(-1));

  const rows = new PagedList(PAGE_SIZE, () => {
    const [source, asked] = [document, { query, columns: names }];
    return async (first, count) => {
      const page = await source.ask('tablePage', { ...asked, first, count });
      const lengthOf = (name: string, column: number): number =>
        Math.max(longest.get(name) ?? 0, ...page.rows.map(({ cells }) => cells[column].length));
      longest = new Map([...longest, ...asked.columns.map((name, column) => [name, lengthOf(name, column)] as const)]);
      return { total: page.total, items: page.rows.map((row) => ({ ...row, columns: asked.columns })) };
    };
  });

  $effect(() => {
    void query;
    cursor = anchor = -1;
    untrack(() => void grid.reveal(0));
  });

  $effect(() => {
    const row = lastSelected;
    untrack(() => row !== undefined && selection.origin !== 'table' && void reveal(row));
  });

  async function reveal(row: number): Promise<void> {
    const position = await document.ask('tablePosition', { query, row });
    if (position < 0 || row !== lastSelected) return;
    await rows.ready();
    cursor = anchor = position;
    await grid?.reveal(position);
  }

  function cell(index: number, column: number): string | undefined {
    const row = rows.at(index);
    return row?.cells[row.columns === names ? column : row.columns.indexOf(names[column])];
  }

  async function rowsBetween(from: number, to: number): Promise<number[]> {
    const count = Math.abs(to - from) + 1;
    if (count > MOST_SELECTED)
      notices.show(`Only the first ${groupDigits(MOST_SELECTED)} rows are selected. Export the table to get all.`);
    const page = await document.ask('tablePage', {
      query,
      columns: [],
      first: Math.min(from, to),
      count: Math.min(count, MOST_SELECTED),
    });
    return page.rows.map(({ row }) => row);
  }

  async function choose(index: number, event?: MouseEvent | KeyboardEvent): Promise<void> {
    const { table } = query;
    if (!event?.shiftKey || anchor < 0) anchor = index;
    const chosen = await rowsBetween(anchor, index);
    if (!(event instanceof MouseEvent && (event.ctrlKey || event.metaKey))) return selection.selectRows(table, chosen);
    const isRemoved = chosen.length === 1 && selected.has(chosen[0]);
    await selection.selectRows(
      table,
      isRemoved ? selectedRows.filter((row) => row !== chosen[0]) : [...new Set([...selectedRows, ...chosen])],
    );
  }

  async function selectAll(): Promise<void> {
    if (rows.total > 0) await selection.selectRows(query.table, await rowsBetween(0, rows.total - 1));
  }

  async function copyRows(): Promise<void> {
    const copied = selectedRows;
    if (copied.length === 0) return;
    await bridge.call(
      'copyText',
      await document.ask('tableText', { table: query.table, columns: names, rows: copied }),
    );
    notices.show(`Copied ${countOf(copied.length, 'row')}`);
  }

  async function openRowMenu(index: number, at: { x: number; y: number }): Promise<void> {
    if (!selected.has(rows.at(index)?.row ?? -1)) await choose(index);
    const items: MenuItem[] = [
      { label: 'Copy Rows', run: copyRows },
      { label: 'Select All Rows', run: selectAll },
      'separator',
      { label: 'Zoom To', run: zoomToSelection },
      commandItem('hide'),
      commandItem('isolate'),
    ];
    menu = { items, at };
  }

  function handleKey(event: KeyboardEvent): void {
    if (event.key !== 'a' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void selectAll();
  }
</script>

<Grid
  bind:this={grid}
  bind:cursor
  aria-label="Rows"
  aria-multiselectable="true"
  aria-busy={rows.isPending}
  count={rows.total}
  {columns}
  {cell}
  isSelected={(index) => selected.has(rows.at(index)?.row ?? -1)}
  sort={query.sort}
  onsort={(sort) => tableState.update({ sort })}
  oncolumnmenu={(column, at) => (menu = { items: columnMenu(query.table, info, shown[column]), at })}
  onrange={(range) => (rows.range = range)}
  onchoose={choose}
  onactivate={(index) => choose(index).then(zoomToSelection)}
  onmenu={openRowMenu}
  oncopyrows={copyRows}
  onkeydown={handleKey}
/>
{#if rows.refusal}
  <p class="note" role="alert">{rows.refusal}</p>
{:else}
  <p class="note" role="status">
    {rows.total === info.rowCount ? '' : `${groupDigits(rows.total)} of `}{countOf(
      info.rowCount,
      'row',
    )}{selected.size > 0 ? `, ${groupDigits(selected.size)} selected` : ''}
    {#if rows.isPending}<span class="late">· Working…</span>{/if}
  </p>
{/if}
{#if menu}<Menu label="Table" items={menu.items} anchor={menu.at} onclose={() => (menu = null)} />{/if}
