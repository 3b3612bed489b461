<!-- @component Everything that floats over the canvas, and the commands and gestures that drive the view. -->
<script lang="ts">
  import { countOf } from '../../../shared/numbers';
  import { commandItem } from '../../controls/menu-item';
  import Menu from '../../controls/Menu.svelte';
  import { registerCommands } from '../../state/commands.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { Navigation } from '../camera/navigation';
  import { cameraCommands } from '../commands/camera-commands';
  import { analysisCommands, displayCommands } from '../commands/display-commands';
  import { instrumentCommands } from '../commands/instrument-commands';
  import { pointerActions } from '../commands/pointer-actions';
  import { cssColor } from '../drawing/palette';
  import { analysis } from '../state/analysis.svelte';
  import { display } from '../state/display.svelte';
  import { drawAnalysis } from '../state/draw-analysis.svelte';
  import { measuring } from '../state/measuring.svelte';
  import { sections } from '../state/sections.svelte';
  import { view } from '../state/view.svelte';
  import type { Viewer } from '../viewer';
  import Cards from './Cards.svelte';
  import MeasureMarks from './MeasureMarks.svelte';
  import PaneFrames from './PaneFrames.svelte';
  import RowNumbers from './RowNumbers.svelte';
  import SectionHandles from './SectionHandles.svelte';
  import SurfaceReadout from './SurfaceReadout.svelte';
  import Toolbar from './Toolbar.svelte';
  import ViewCube from './ViewCube.svelte';

  const { viewer }: { viewer: Viewer } = $props();
  const hasDocument = $derived(workspace.document !== null);
  let menuAt = $state<{ x: number; y: number } | undefined>();

  drawAnalysis();

  $effect(() => {
    const navigation = new Navigation(
      viewer,
      pointerActions(viewer, (at) => (menuAt = at)),
    );
    return () => navigation.dispose();
  });

  $effect(() => {
    if (!hasDocument) return;
    return registerCommands({
      ...cameraCommands(viewer),
      ...displayCommands(),
      ...analysisCommands(),
      ...instrumentCommands(viewer),
    });
  });

  $effect(() => {
    viewer.stage.canvas.style.setProperty('cursor', measuring.takesClicks || sections.awaitsFace ? 'crosshair' : '');
  });

  /** Escape first gives up a pick that is under way, and only then does what it does elsewhere. */
  function giveUpPick(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    if (sections.awaitsFace) sections.awaitsFace = false;
    else if (measuring.picks.length > 0) measuring.abandonPicks();
    else if (measuring.takesClicks && event.target === viewer.stage.canvas) measuring.toggle();
    else return;
    event.preventDefault();
  }
</script>

<svelte:window onkeydowncapture={giveUpPick} />

{#if hasDocument}
  <div class="overlays" style:--ink={cssColor(display.palette.ink)} style:--paper={cssColor(display.palette.paper)}>
    <PaneFrames />
    {#if sections.isEditing}<SectionHandles {viewer} />{/if}
    {#if measuring.takesClicks}<MeasureMarks {viewer} />{/if}
    {#each analysis.numbers as table (table)}<RowNumbers {viewer} {table} />{/each}
    <ViewCube {viewer} />
    <div class="column">
      <Toolbar />
      <Cards {viewer} />
    </div>
    {#if analysis.readsSurface}<SurfaceReadout {viewer} />{/if}
    {#if view.cloudShare < 1 && !view.isHalted}
      <p class="thinned" class:above-label={view.panes.length > 1}>
        Drawing 1 in {countOf(Math.round(10 / view.cloudShare) / 10, 'point')}. Picking and exported pictures use all.
      </p>
    {/if}
  </div>
  {#if menuAt}
    <Menu
      label="Selection"
      anchor={menuAt}
      onclose={() => (menuAt = undefined)}
      items={[
        ...(['selectParent', 'fitSelection', 'ghost'] as const).map(commandItem),
        'separator',
        ...(['hide', 'isolate', 'showAll'] as const).map(commandItem),
        'separator',
        commandItem('fitAll'),
      ]}
    />
  {/if}
{/if}

<style>
  .overlays {
    position: absolute;
    inset: 0;
    pointer-events: none;
  }
  .column {
    position: absolute;
    inset: 10px 10px 0;
    display: flex;
    flex-direction: column;
    align-items: flex-start;
  }
  .thinned {
    position: absolute;
    right: 12px;
    bottom: 8px;
    color: var(--ink);
    font-size: 11px;
    opacity: 0.65;
  }
  .above-label {
    bottom: 24px;
  }
</style>
