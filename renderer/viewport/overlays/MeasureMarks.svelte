<!-- @component Measurements drawn over the model, and what the pointer would snap to. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { transformPoint } from '../../../shared/matrix';
  import { project, type Pane } from '../camera/camera';
  import type { Pixel } from '../camera/navigation';
  import type { Anchor, Measurement } from '../measure/measurement';
  import type { Snap } from '../measure/snap';
  import { measuring } from '../state/measuring.svelte';
  import { tools } from '../state/tools.svelte';
  import { view } from '../state/view.svelte';
  import type { Viewer } from '../viewer';

  const { viewer }: { viewer: Viewer } = $props();
  const SNAP_NAMES = { vertex: 'Vertex', midpoint: 'Midpoint', centre: 'Centre', edge: 'Edge', face: '' };
  let aimed = $state.raw<Snap | undefined>();

  $effect(() => {
    const { hover } = tools;
    aimed = hover && untrack(() => measuring.aim(viewer, hover));
  });

  const aimedEdge = $derived(
    aimed?.kind === 'edge' && aimed.edge ? aimed.edge.map((point) => ({ point, pose: aimed!.pose })) : [],
  );

  function pixelsOf(pane: Pane, anchors: Anchor[]): Pixel[] {
    // Poses change in place, so this reads the state that announces it.
    if (!view.posed) return [];
    return anchors
      .map(({ point, pose }) => project(pane, transformPoint(pose.motion, point)))
      .filter((pixel) => pixel !== undefined);
  }

  function labelPixel(pane: Pane, { path, marks }: Measurement): Pixel | undefined {
    const pixels = pixelsOf(pane, path.length > 0 ? path : marks);
    const [a, b] = [pixels[(pixels.length - 1) >> 1], pixels[pixels.length >> 1]];
    return a && [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  }
</script>

{#each view.panes as pane (pane.label)}
  {@const { x, y, width, height } = pane}
  <div style:clip-path="polygon({x}px {y}px, {x + width}px {y}px, {x + width}px {y + height}px, {x}px {y + height}px)">
    <svg aria-hidden="true">
      <polyline class="aimed" points={pixelsOf(pane, aimedEdge).join(' ')} />
      {#if aimed}<polyline class="pending" points={pixelsOf(pane, [...measuring.picks, aimed]).join(' ')} />{/if}
      {#each measuring.results as result (result)}
        {@const points = pixelsOf(pane, result.path).join(' ')}
        <polyline class="halo" {points} />
        <polyline {points} />
      {/each}
      {#each pixelsOf( pane, [...measuring.results.flatMap(({ marks }) => marks), ...measuring.picks] ) as [cx, cy], index (index)}
        <circle {cx} {cy} r="4" />
      {/each}
      {#each pixelsOf(pane, measuring.offered) as [cx, cy], index (index)}<path d="M{cx - 5} {cy}h10m-5 -5v10" />{/each}
      {#each pixelsOf(pane, aimed ? [aimed] : []) as [cx, cy], index (index)}
        <circle class="snap" {cx} {cy} r={aimed?.kind === 'face' ? 3 : 5.5} />
        <text x={cx + 11} y={cy - 9}>{aimed && SNAP_NAMES[aimed.kind]}</text>
      {/each}
    </svg>
    {#each measuring.results as result (result)}
      {@const at = labelPixel(pane, result)}
      {#if at}<span style:left="{at[0]}px" style:top="{at[1]}px">{measuring.format(result.figures[0])}</span>{/if}
    {/each}
  </div>
{/each}

<style>
  div,
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  polyline,
  path {
    fill: none;
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 2;
  }
  .halo {
    stroke: var(--paper);
    stroke-width: 4;
  }
  .aimed {
    stroke-width: 3;
  }
  .pending {
    stroke-dasharray: 4 5;
  }
  circle {
    fill: var(--accent);
    stroke: var(--paper);
    stroke-width: 1.5;
  }
  .snap {
    fill: var(--paper);
    stroke: var(--accent);
    stroke-width: 2;
  }
  text {
    fill: var(--ink);
    font-size: 11px;
    font-weight: 600;
    paint-order: stroke;
    stroke: var(--paper);
    stroke-linejoin: round;
    stroke-width: 3;
  }
  span {
    position: absolute;
    padding: 1px 7px;
    transform: translate(-50%, calc(-100% - 8px));
    border-radius: 10px;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
    white-space: nowrap;
  }
</style>
