<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { describeCommand, registerCommands } from '../state/commands.svelte';
  import { layout } from '../state/layout';
  import { workspace } from '../state/workspace.svelte';

  let { text = $bindable(), onenter }: { text: string; onenter(): void } = $props();
  let input: HTMLInputElement;

  async function focus(): Promise<void> {
    layout.isTreeOpen.value = true;
    await tick();
    input.focus();
    input.select();
  }

  $effect(() => registerCommands({ search: { run: focus } }));

  /** The index is built while the user starts to type. A failure shows with the first real search. */
  function prepareIndex(): void {
    workspace.document?.ask('search', { text: '', limit: 0 }).catch(() => {});
  }

  function handleKey(event: KeyboardEvent): void {
    if (event.key === 'Enter' || event.key === 'ArrowDown') onenter();
    else if (event.key === 'Escape' && text === '') input.blur();
    else if (event.key === 'Escape') text = '';
    else return;
    event.preventDefault();
  }
</script>

<div role="search">
  <span class="glyph"><Search size={14} /></span>
  <input
    bind:this={input}
    bind:value={text}
    type="search"
    aria-label="Search"
    placeholder="Search names, values, kinds"
    spellcheck="false"
    title="Search ({describeCommand('search').shortcut})"
    onfocus={prepareIndex}
    onkeydown={handleKey}
  />
  {#if text}<span class="clear"><IconButton icon={X} label="Clear Search" onclick={() => (text = '')} /></span>{/if}
</div>

<style>
  div {
    position: relative;
    margin: 8px 8px 2px;
  }
  input[type='search'] {
    width: 100%;
    padding: 0 26px;
  }
  span {
    position: absolute;
    display: flex;
  }
  .glyph {
    top: 6px;
    left: 7px;
    color: var(--text-faint);
    pointer-events: none;
  }
  .clear {
    top: 0;
    right: 0;
  }
</style>
