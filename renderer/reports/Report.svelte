<!-- @component A sortable list of findings. Copy takes all of them. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { countOf } from '../../shared/numbers';
  import type { GridSort } from '../controls/grid';
  import Grid from '../controls/Grid.svelte';
  import { bridge } from '../state/bridge';
  import { notices } from '../state/notices.svelte';
  import { reportText, sortedItems, type ReportColumn } from './report';

  interface Props {
    label: string;
    items: Item[];
    columns: ReportColumn<Item>[];
    onchoose?(item: Item): void;
    onactivate?(item: Item): void;
    badge?: Snippet<[Item]>;
  }

  const { label, items, columns, onchoose, onactivate, badge }: Props = $props();
  let chosen = $state.raw<Item>();
  let sort = $state.raw<GridSort>();
  const sorted = $derived(sortedItems(items, columns, sort));

  function choose(index: number): void {
    chosen = sorted[index];
    onchoose?.(sorted[index]);
  }

  async function copy(): Promise<void> {
    await bridge.call('copyText', reportText(sorted, columns));
    notices.show(`Copied ${countOf(sorted.length, 'row')}`);
  }
</script>

<Grid
  aria-label={label}
  count={sorted.length}
  {columns}
  cell={(index, column) => columns[column].text(sorted[index])}
  isSelected={(index) => sorted[index] === chosen}
  {sort}
  onsort={(next) => (sort = next)}
  onchoose={choose}
  onactivate={(index) => onactivate?.(sorted[index])}
  oncopyrows={copy}
>
  {#snippet mark(index)}{@render badge?.(sorted[index])}{/snippet}
</Grid>
