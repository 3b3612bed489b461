<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import { countOf, groupDigits } from '../../shared/numbers';
  import Placeholder from '../controls/Placeholder.svelte';
  import VirtualList from '../controls/VirtualList.svelte';
  import { answerTo } from '../state/answer.svelte';
  import { selection } from '../state/selection.svelte';
  import { visibility } from '../state/visibility.svelte';
  import { chooseNode, zoomToSelection } from '../tree/node-actions';
  import NodeGlyph from '../tree/NodeGlyph.svelte';
  import Marked from './Marked.svelte';

  const { text }: { text: string } = $props();

  const MOST_LISTED = 500;
  const found = answerTo('search', () => ({ text, limit: MOST_LISTED }));
  const hits = $derived(found.value?.hits ?? []);
  const nodes = $derived(found.value?.nodes ?? []);
  const selected = $derived(new Set(selection.nodes));
  let list = $state<VirtualList>();
  let cursor = $state(-1);

  $effect(() => {
    void text;
    cursor = -1;
    void list?.reveal(0);
  });

  export function chooseFirst(): void {
    if (hits.length === 0) return;
    list?.focus();
    void choose((cursor = 0));
  }

  function choose(index: number, event?: MouseEvent | KeyboardEvent): Promise<void> {
    const { row } = hits[index];
    const toggles = event instanceof MouseEvent && (event.ctrlKey || event.metaKey);
    return toggles ? selection.toggleNode(row.id) : chooseNode(row, 'elsewhere');
  }
</script>

<div class="bar">
  <span class="muted truncate spacer" role="status">{found.value ? countOf(nodes.length, 'hit') : 'Searching…'}</span>
  <button class="button quiet" disabled={nodes.length === 0} onclick={() => selection.selectNodes(nodes)}>
    Select All
  </button>
  <button class="button quiet" disabled={nodes.length === 0} onclick={() => visibility.change('isolate', { nodes })}>
    Isolate
  </button>
</div>
{#if hits.length > 0}
  <VirtualList
    bind:this={list}
    bind:cursor
    aria-label="Search results"
    aria-multiselectable="true"
    count={hits.length}
    rowHeight={40}
    rowAttributes={(index) => ({ role: 'option', 'aria-selected': selected.has(hits[index]?.row.id) })}
    onchoose={choose}
    onactivate={(index) => choose(index).then(zoomToSelection)}
  >
    {#snippet row(index)}
      {@const { row, path, match } = hits[index]}
      <div class="hit" title={path}>
        <NodeGlyph icon={row.icon} />
        <span class="truncate"><Marked text={row.name || row.kind} match={text} /></span>
        <span class="detail truncate">
          {#if match}<Marked text={match} match={text} />{:else}{path}{/if}
        </span>
      </div>
    {/snippet}
  </VirtualList>
  {#if nodes.length > hits.length}
    <p class="note">The first {groupDigits(hits.length)} are listed. Select All and Isolate take every hit.</p>
  {/if}
{:else if !found.isPending}
  <Placeholder icon={SearchX} text={found.refusal ?? 'No name, value or kind matches.'} />
{/if}

<style>
  .bar {
    gap: 0;
    height: 32px;
    padding: 0 4px 0 12px;
  }
  .hit {
    display: grid;
    flex: 1;
    grid-template-columns: 21px minmax(0, 1fr);
    align-items: center;
    padding: 0 8px 0 12px;
    line-height: 16px;
  }
  .detail {
    grid-column: 2;
    color: var(--text-faint);
    font-size: 11px;
  }
</style>
