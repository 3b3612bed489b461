<script lang="ts">
  import ChevronsDownUp from '@lucide/svelte/icons/chevrons-down-up';
  import Eye from '@lucide/svelte/icons/eye';
  import { FILE_ROOT } from '../../shared/document/outline';
  import type { DocumentSummary } from '../../shared/ipc/decoder-requests';
  import CommandButton from '../controls/CommandButton.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import SearchBox from '../search/SearchBox.svelte';
  import SearchResults from '../search/SearchResults.svelte';
  import type { OpenDocument } from '../state/open-document.svelte';
  import { selection } from '../state/selection.svelte';
  import Tree from './Tree.svelte';

  const { document, summary }: { document: OpenDocument; summary: DocumentSummary } = $props();

  const TABS = [
    { id: 'model' as const, label: 'Model' },
    { id: 'file' as const, label: 'File' },
  ];
  let tab = $state<'model' | 'file'>('model');
  let text = $state('');
  let results = $state<SearchResults>();
  const trees = $state<{ model?: Tree; file?: Tree }>({});
  const isSearching = $derived(text.trim() !== '');

  $effect(() => {
    const [root] = selection.lineage;
    if (root && selection.origin !== 'tree') tab = root.id === FILE_ROOT ? 'file' : 'model';
  });
</script>

<SearchBox bind:text onenter={() => results?.chooseFirst()} />
{#if isSearching}<SearchResults bind:this={results} text={text.trim()} />{/if}
<div class="column" hidden={isSearching}>
  <div class="bar">
    <Tabs label="Trees" tabs={TABS} current={tab} onchoose={(id) => (tab = id)} />
    <span class="spacer"></span>
    <CommandButton command="showAll" icon={Eye} />
    <IconButton icon={ChevronsDownUp} label="Collapse All" onclick={() => trees[tab]?.collapseAll()} />
  </div>
  {#each TABS as { id, label } (id)}
    <div class="column tree" role="tabpanel" hidden={tab !== id}>
      <Tree bind:this={trees[id]} {document} root={summary.roots[id]} {label} />
    </div>
  {/each}
</div>

<style>
  .bar {
    gap: 0;
    height: 32px;
    padding: 0 4px;
  }
  .tree {
    padding-top: 4px;
  }
</style>
