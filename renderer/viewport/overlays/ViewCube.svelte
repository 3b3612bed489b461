<!-- @component Shows which way the model is turned. A click on a side, an edge or a corner looks from there. -->
<script lang="ts">
  import type { Vec3 } from '../../../shared/document/scene';
  import { add, cross, scale } from '../../../shared/vector';
  import { toViewDirection } from '../camera/camera';
  import { inModel, lookFrom, STANDARD_VIEWS } from '../camera/standard-views';
  import { lookFromSide } from '../commands/camera-commands';
  import { AXES } from '../sections/placing';
  import { display } from '../state/display.svelte';
  import { view } from '../state/view.svelte';
  import type { Viewer } from '../viewer';

  const { viewer }: { viewer: Viewer } = $props();
  const HALF = 26;
  const AXIS_COLORS = ['#e0524d', '#3da35d', '#3b82f6'];

  const SIDES = (['front', 'back', 'left', 'right', 'top', 'bottom'] as const).map((name) => {
    const [outward, up] = lookFrom(STANDARD_VIEWS[name], 'y');
    const right = cross(up, outward);
    const cells = [1, 0, -1].flatMap((row) =>
      [-1, 0, 1].map((column) => add(outward, add(scale(right, column), scale(up, row)))),
    );
    return { name, outward, up, right, cells };
  });

  const camera = $derived(view.panes[0].camera);
  let hovered = $state('');

  /** In pixels from the middle of the cube; the third number is towards the viewer. */
  function onScreen(direction: Vec3): Vec3 {
    const [x, y, z] = toViewDirection(camera, direction);
    return [x, -y, z];
  }

  const faces = $derived(
    SIDES.map((side) => {
      const [right, up, outward] = [side.right, side.up, side.outward].map((axis) =>
        onScreen(inModel(axis, display.upAxis)),
      );
      const transform = `matrix(${right[0]} ${right[1]} ${-up[0]} ${-up[1]} ${outward[0] * HALF} ${outward[1] * HALF})`;
      return {
        ...side,
        transform,
        facing: outward[2],
        shade: 0.09 * (1 + outward[1]) + 0.04 * outward[0] - 0.03 * outward[2],
      };
    }).filter(({ facing }) => facing > 0.01),
  );
  const corner = $derived(scale(onScreen([-1, -1, -1]), HALF + 1.5));
  const axes = $derived(
    AXES.map((axis, index) => ({ name: 'XYZ'[index], color: AXIS_COLORS[index], way: onScreen(axis) })),
  );
  const CELL_EDGES = [-HALF, -HALF + 10, HALF - 10, HALF];
</script>

{#snippet axisLines(isInFront: boolean)}
  {#each axes as { name, color, way } (name)}
    {#if corner[2] + way[2] * HALF > 0 === isInFront && Math.abs(way[2]) < 0.97}
      {@const [x, y] = add(corner, scale(way, HALF * 2 + 8))}
      {@const [labelX, labelY] = add([x, y, 0], scale([way[0], way[1], 0], 7 / Math.hypot(way[0], way[1])))}
      <line x1={corner[0]} y1={corner[1]} x2={x} y2={y} stroke={color} />
      <text class="axis" x={labelX} y={labelY} fill={color}>{name}</text>
    {/if}
  {/each}
{/snippet}

<!-- The same views are commands with keys, so the cube takes no focus. -->
<svg viewBox="-60 -60 120 120" role="group" aria-label="View cube">
  {@render axisLines(false)}
  {#each faces as { name, transform, shade, cells } (name)}
    <g {transform}>
      <rect class="side" x={-HALF} y={-HALF} width={HALF * 2} height={HALF * 2} />
      <rect x={-HALF} y={-HALF} width={HALF * 2} height={HALF * 2} fill="black" opacity={Math.max(shade, 0)} />
      {#each cells as cell, index (index)}
        {@const [column, row] = [index % 3, Math.floor(index / 3)]}
        <rect
          class="cell"
          class:hovered={hovered === String(cell)}
          role="presentation"
          data-side={index === 4 ? name : undefined}
          x={CELL_EDGES[column]}
          y={CELL_EDGES[row]}
          width={CELL_EDGES[column + 1] - CELL_EDGES[column]}
          height={CELL_EDGES[row + 1] - CELL_EDGES[row]}
          onpointerenter={() => (hovered = String(cell))}
          onpointerleave={() => (hovered = '')}
          onclick={() => lookFromSide(viewer, cell)}
        />
      {/each}
      <text class="name">{name}</text>
    </g>
  {/each}
  {@render axisLines(true)}
</svg>

<style>
  svg {
    position: absolute;
    top: 2px;
    right: 2px;
    width: 120px;
    height: 120px;
    overflow: visible;
  }
  .side {
    fill: var(--surface-raised);
    stroke: var(--border-strong);
    stroke-linejoin: round;
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }
  .cell {
    fill: transparent;
    pointer-events: auto;
  }
  .hovered {
    fill: var(--accent);
    opacity: 0.35;
  }
  text {
    font-weight: 600;
    text-anchor: middle;
    text-rendering: geometricPrecision;
    dominant-baseline: central;
  }
  .name {
    fill: var(--text-muted);
    font-size: 11px;
    text-transform: capitalize;
  }
  .axis {
    font-size: 10px;
  }
  line {
    stroke-linecap: round;
    stroke-width: 1.5;
  }
</style>
