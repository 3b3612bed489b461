<!-- @component The 3D view. It fills its parent, and stays mounted for the life of the window. -->
<script lang="ts">
  import { app } from '../state/app.svelte';
  import { cssColor } from './drawing/palette';
  import { HALT_REASON } from './drawing/resets';
  import { display } from './state/display.svelte';
  import { renderWhenRead } from './state/render-mode.svelte';
  import { startViewer } from './state/start-viewer.svelte';
  import { view } from './state/view.svelte';

  const { render } = app.state;
  const { sky, ground } = $derived(display.palette);
  const failure = $derived(view.isHalted ? HALT_REASON : view.failure);
  let section: HTMLElement;

  $effect(() => view.viewer && startViewer(view.viewer, section, render));

  if (render) renderWhenRead(render);
</script>

<section
  bind:this={section}
  aria-label="3D view"
  style:background="linear-gradient({cssColor(sky)}, {cssColor(ground)})"
>
  {#if failure || view.isContextLost}
    <p role="status">
      <strong>{failure ? 'The model cannot be drawn' : 'Restoring the view'}</strong>
      <span class="muted">{failure || 'The graphics driver was reset.'}</span>
      {#if failure}<span class="muted">The tree, the tables and export still work.</span>{/if}
    </p>
  {/if}
  <!-- The instruments load after the first frame, so that they do not delay it. -->
  {#if view.viewer && view.hasDrawn && !render}
    {#await import('./overlays/Instruments.svelte') then { default: Instruments }}
      <Instruments viewer={view.viewer} />
    {/await}
  {/if}
</section>

<style>
  section,
  section > :global(canvas) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: hidden;
    outline: none;
  }
  section {
    container: view / size;
  }
  section > :global(canvas) {
    touch-action: none;
  }
  p {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    gap: 4px;
    padding: 24px;
    text-align: center;
  }
  strong {
    font-size: 14px;
    font-weight: 600;
  }
</style>
