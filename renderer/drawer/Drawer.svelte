<!-- @component The tabs under the view. They stay when the drawer is shut, so that problems are never out of sight. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import type { Component } from 'svelte';
  import { groupDigits } from '../../shared/numbers';
  import IconButton from '../controls/IconButton.svelte';
  import Lazy from '../controls/Lazy.svelte';
  import Splitter from '../controls/Splitter.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { DRAWER_TABS, layout, openDrawer, type DrawerTab } from '../state/layout';
  import { workspace } from '../state/workspace.svelte';
  import type { PaneProps } from './pane-props';

  const PANES: Record<DrawerTab, { label: string; load(): Promise<{ default: Component<PaneProps> }> }> = {
    table: { label: 'Table', load: () => import('../table/TablePane.svelte') },
    bytes: { label: 'Bytes', load: () => import('../bytes/BytesPane.svelte') },
    problems: { label: 'Problems', load: () => import('../reports/ProblemsPane.svelte') },
    parts: { label: 'Parts', load: () => import('../reports/PartsPane.svelte') },
    continuity: { label: 'Continuity', load: () => import('../reports/ContinuityPane.svelte') },
    differences: { label: 'Differences', load: () => import('../reports/DifferencesPane.svelte') },
  };
  const LOWEST = 120;
  const LEFT_FOR_THE_VIEW = 220;

  let innerHeight = $state(window.innerHeight);
  const highest = $derived(Math.max(LOWEST, innerHeight - LEFT_FOR_THE_VIEW));
  const { document } = $derived(workspace);
  const isOpen = $derived(layout.isDrawerOpen.value);
  const current = $derived(layout.drawerTab.value);
  const compared = $derived(document?.compared);
  const problems = $derived(document?.summary?.problems ?? []);
  const hasErrors = $derived(problems.some(({ severity }) => severity === 'error'));
  const tabs = $derived(
    DRAWER_TABS.map((id) => {
      const count =
        id === 'problems' ? problems.length : id === 'differences' && compared?.comparison.differences.length;
      const tone = id === 'problems' ? (hasErrors ? ('error' as const) : ('warning' as const)) : undefined;
      return { id, label: PANES[id].label, badge: count ? groupDigits(count) : undefined, tone };
    }),
  );

  $effect(() => {
    if (compared) openDrawer('differences');
  });

  // A model that is incomplete, or a view that is empty, is never left unexplained.
  $effect(() =>
    workspace.onOpened(({ scene }) => {
      const isEmpty = scene.instances.length + scene.volumes.length + scene.annotations.length === 0;
      if (hasErrors || (isEmpty && problems.length > 0)) openDrawer('problems');
    }),
  );

  function choose(tab: DrawerTab): void {
    if (isOpen && tab === current) layout.isDrawerOpen.value = false;
    else openDrawer(tab);
  }
</script>

<svelte:window bind:innerHeight />

{#if isOpen}<Splitter
    label="Height of the drawer"
    side="below"
    size={layout.drawerHeight}
    min={LOWEST}
    max={highest}
  />{/if}
<section
  aria-label="Drawer"
  class:shut={!isOpen}
  style:height={isOpen ? `${Math.max(LOWEST, Math.min(highest, layout.drawerHeight.value))}px` : null}
>
  <div class="bar">
    <Tabs label="Drawer" {tabs} current={isOpen ? current : null} onchoose={choose} />
    <span class="spacer"></span>
    <IconButton
      icon={isOpen ? ChevronDown : ChevronUp}
      label={isOpen ? 'Shut the Drawer' : 'Open the Drawer'}
      onclick={() => choose(current)}
    />
  </div>
  {#key `${workspace.generation} ${current}`}
    {#if isOpen && document?.summary}
      <div class="column" role="tabpanel" aria-label={PANES[current].label}>
        <Lazy load={PANES[current].load} inputs={{ document, summary: document.summary }} />
      </div>
    {/if}
  {/key}
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
  }
  .bar {
    height: 32px;
    padding: 0 4px;
  }
  .shut .bar {
    border-top: 1px solid var(--border);
    border-bottom: 0;
  }
</style>
