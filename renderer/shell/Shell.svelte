<!-- @component The window: tree, view, drawer and properties, above the status bar. -->
<script lang="ts">
  import Splitter from '../controls/Splitter.svelte';
  import DialogHost from '../dialogs/DialogHost.svelte';
  import Drawer from '../drawer/Drawer.svelte';
  import PropertiesPane from '../properties/PropertiesPane.svelte';
  import Timeline from '../sequence/Timeline.svelte';
  import { registerCommands } from '../state/commands.svelte';
  import { layout } from '../state/layout';
  import { workspace } from '../state/workspace.svelte';
  import TreePane from '../tree/TreePane.svelte';
  import { view } from '../viewport/state/view.svelte';
  import Viewport from '../viewport/Viewport.svelte';
  import DropZone from './DropZone.svelte';
  import Notices from './Notices.svelte';
  import { SHELL_COMMANDS } from './shell-commands';
  import StartScreen from './StartScreen.svelte';
  import StatusBar from './StatusBar.svelte';

  const NARROWEST_PANE = 180;
  let innerWidth = $state(window.innerWidth);
  const widestPane = $derived(Math.max(NARROWEST_PANE, Math.round(innerWidth * 0.36)));
  const widthOf = (pixels: number): string => `${Math.max(NARROWEST_PANE, Math.min(widestPane, pixels))}px`;
  const { document } = $derived(workspace);
  /** The first picture comes before the panes, which would delay it. */
  const fillsPanes = $derived(view.hasDrawn || !view.viewer);

  $effect(() => registerCommands(SHELL_COMMANDS));
</script>

<svelte:window bind:innerWidth />

<div class="window" class:covered={!document} inert={!document}>
  <div class="panes">
    <nav
      class="column side"
      aria-label="Tree"
      hidden={!layout.isTreeOpen.value}
      style:width={widthOf(layout.treeWidth.value)}
    >
      {#key workspace.generation}
        {#if document?.summary && fillsPanes}<TreePane {document} summary={document.summary} />{/if}
      {/key}
    </nav>
    {#if layout.isTreeOpen.value}
      <Splitter label="Width of the tree" side="left" size={layout.treeWidth} min={NARROWEST_PANE} max={widestPane} />
    {/if}
    <main class="column">
      <div class="view"><Viewport /><Notices /></div>
      {#if document?.opening.sequence}<Timeline sequence={document.opening.sequence} />{/if}
      <Drawer />
    </main>
    {#if layout.arePropertiesOpen.value}
      <Splitter
        label="Width of the properties"
        side="right"
        size={layout.propertiesWidth}
        min={NARROWEST_PANE}
        max={widestPane}
      />
      <aside class="column side" aria-label="Properties" style:width={widthOf(layout.propertiesWidth.value)}>
        {#key workspace.generation}
          {#if document?.summary && fillsPanes}<PropertiesPane />{/if}
        {/key}
      </aside>
    {/if}
  </div>
  <StatusBar />
</div>
{#if !document}<StartScreen />{/if}
<DialogHost />
<DropZone />

<style>
  .window {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .covered {
    visibility: hidden;
  }
  .panes {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .side {
    flex: none;
  }
  .view {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
    background: var(--view-background);
    isolation: isolate;
  }
</style>
