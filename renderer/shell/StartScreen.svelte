<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import File from '@lucide/svelte/icons/file';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import type { FileEntry } from '../../shared/ipc/app-contract';
  import type { Icon } from '../controls/icon';
  import { app } from '../state/app.svelte';
  import { bridge } from '../state/bridge';
  import { describeCommand } from '../state/commands.svelte';
  import { workspace } from '../state/workspace.svelte';
  import FailureCard from './FailureCard.svelte';
  import Logo from './Logo.svelte';
  import Notices from './Notices.svelte';

  const MOST_RECENT = 6;
</script>

{#snippet files(title: string, entries: FileEntry[], Glyph: Icon, call: 'openRecent' | 'openSample', none: string)}
  <section aria-label={title}>
    <h2>{title}</h2>
    {#each entries as { name, detail }, position (position)}
      <button class="entry" title={detail} onclick={() => bridge.call(call, position)}>
        <Glyph size={16} strokeWidth={1.5} />
        <span class="name truncate">{name}</span>
        <span class="detail truncate">{detail}</span>
      </button>
    {:else}
      <p class="none">{none}</p>
    {/each}
  </section>
{/snippet}

<div class="start">
  <div class="sheet">
    <header>
      <Logo size={44} />
      <div>
        <h1>Shapescope</h1>
        <p class="muted">Look inside PRC, 3D PDF, Houdini, LaWGS and BezierView files.</p>
      </div>
    </header>
    {#if workspace.failure}{#key workspace.failure}<FailureCard failure={workspace.failure} />{/key}{/if}
    <div class="drop" class:small={workspace.failure}>
      <button
        class="button"
        class:primary={!workspace.failure?.remedy}
        title={describeCommand('open').shortcut}
        onclick={() => bridge.call('openDialog')}
      >
        <FolderOpen size={15} /> Open…
      </button>
      <p class="muted">or drop a file anywhere in this window</p>
    </div>
    <div class="lists">
      {@render files(
        'Recent',
        app.state.recent.slice(0, MOST_RECENT),
        File,
        'openRecent',
        'Files that you open appear here.',
      )}
      {@render files('Samples', app.state.samples, Box, 'openSample', 'No samples are installed.')}
    </div>
  </div>
  <Notices />
</div>

<style>
  .start {
    position: absolute;
    inset: 0;
    display: flex;
    padding: 24px;
    overflow: auto;
    background: var(--surface);
  }
  .sheet {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 24px;
    width: 620px;
    margin: auto;
  }
  header {
    display: flex;
    align-items: center;
    gap: 14px;
    font-size: 13px;
  }
  h1 {
    font-size: 20px;
    font-weight: 620;
    letter-spacing: -0.02em;
    line-height: 26px;
  }
  .drop {
    --control-height: 32px;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 10px;
    padding: 40px;
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius-large);
    background: var(--surface-sunken);
  }
  .drop.small {
    flex-direction: row;
    padding: 14px;
  }
  .drop button {
    padding: 0 16px;
    font-size: 13px;
  }
  .lists {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 32px;
  }
  h2 {
    margin-bottom: 6px;
    font-weight: 600;
  }
  .entry {
    display: grid;
    grid-template-columns: 26px minmax(0, 1fr);
    align-items: center;
    width: calc(100% + 16px);
    margin: 0 -8px;
    padding: 5px 8px;
    border-radius: var(--radius);
    line-height: 16px;
  }
  .entry:hover {
    background: var(--hover);
  }
  .entry > :global(svg) {
    grid-row: span 2;
    color: var(--text-muted);
  }
  .name {
    font-weight: 500;
  }
  .detail,
  .none {
    color: var(--text-faint);
  }
  .detail {
    font-size: 11px;
  }
</style>
