<!-- @component A table of text, of which only the rows and columns on screen exist. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { ComponentProps, Snippet } from 'svelte';
  import { columnsBetween, nextSort, type GridColumn, type GridSort } from './grid';
  import VirtualList from './VirtualList.svelte';

  interface Props extends Omit<ComponentProps<typeof VirtualList>, 'row' | 'rowHeight'> {
    columns: GridColumn[];
    /** Undefined while the row is on its way. */
    cell(index: number, column: number): string | undefined;
    isSelected(index: number): boolean;
    /** Drawn before the text of the first cell. */
    mark?: Snippet<[number]>;
    sort?: GridSort;
    onsort(sort: GridSort | undefined): void;
    oncolumnmenu?(column: number, anchor: HTMLElement): void;
  }

  let {
    columns,
    cell,
    isSelected,
    mark,
    sort,
    onsort,
    oncolumnmenu,
    cursor = $bindable(-1),
    ...rest
  }: Props = $props();

  const SPARE_PIXELS = 400;
  let list: VirtualList;
  let left = $state(0);
  let right = $state(0);
  const widths = $derived(columns.map(({ width }) => width));
  const shown = $derived(columnsBetween(widths, left - SPARE_PIXELS, right + SPARE_PIXELS));
  const flexOf = ({ grows, width }: GridColumn): string => `${grows ? width : 0} 0 ${width}px`;

  export function reveal(index: number): Promise<void> {
    return list.reveal(index);
  }
</script>

<VirtualList
  bind:this={list}
  bind:cursor
  role="grid"
  aria-rowcount={rest.count + 1}
  aria-colcount={columns.length}
  rowHeight={22}
  width="{widths.reduce((sum, width) => sum + width, 0)}px"
  rowAttributes={(index) => ({ role: 'row', 'aria-rowindex': index + 2, 'aria-selected': isSelected(index) })}
  onpan={(start, width) => ([left, right] = [start, start + width])}
  {...rest}
>
  {#snippet header()}
    <span style:flex="0 0 {shown.before}px"></span>
    {#each shown.indices as position (position)}
      {@const column = columns[position]}
      {@const order = sort?.column === column.title ? (sort.descending ? 'descending' : 'ascending') : undefined}
      <div
        class="heading"
        class:numeric={column.isNumeric}
        role="columnheader"
        aria-label={column.title}
        aria-colindex={position + 1}
        aria-sort={order}
        style:flex={flexOf(column)}
      >
        <button class="sort" title="Sort by {column.title}" onclick={() => onsort(nextSort(sort, column.title))}>
          <span class="truncate">{column.title}</span>
          {#if order === 'ascending'}<ArrowUp size={12} />{:else if order}<ArrowDown size={12} />{/if}
        </button>
        {#if oncolumnmenu}
          <button
            class="more"
            aria-label="More for {column.title}"
            aria-haspopup="menu"
            onclick={({ currentTarget }) => oncolumnmenu(position, currentTarget)}
          >
            <ChevronDown size={12} />
          </button>
        {/if}
      </div>
    {/each}
  {/snippet}
  {#snippet row(index)}
    <span style:flex="0 0 {shown.before}px"></span>
    {#each shown.indices as position (position)}
      {@const column = columns[position]}
      {@const text = cell(index, position)}
      <span
        class="cell truncate"
        class:numeric={column.isNumeric}
        role="gridcell"
        aria-colindex={position + 1}
        title={column.isNumeric ? undefined : text}
        style:flex={flexOf(column)}
      >
        {#if position === 0}{@render mark?.(index)}{/if}{text}
      </span>
    {/each}
  {/snippet}
</VirtualList>

<style>
  .cell {
    padding: 0 10px;
  }
  .cell:not(.numeric) {
    font-variant-numeric: normal;
  }
  .numeric {
    text-align: right;
  }
  .heading,
  .sort {
    display: flex;
    align-items: center;
    min-width: 0;
    height: 100%;
  }
  .heading {
    position: relative;
    color: var(--text-muted);
    font-size: 11.5px;
    font-weight: 600;
  }
  .heading[aria-sort] {
    color: var(--accent);
  }
  .heading:hover {
    background: var(--hover);
  }
  .sort {
    flex: 1;
    gap: 3px;
    padding: 0 10px;
  }
  .numeric .sort {
    flex-direction: row-reverse;
  }
  .more {
    position: absolute;
    inset: 3px 2px 3px auto;
    display: grid;
    place-items: center;
    width: 16px;
    border-radius: 3px;
    opacity: 0;
  }
  .numeric .more {
    inset: 3px auto 3px 2px;
  }
  .heading:hover .more,
  .more:focus-visible {
    background: var(--surface-raised);
    opacity: 1;
  }
</style>
