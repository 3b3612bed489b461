<!-- @component The frame of each section plane, with a handle that slides it. -->
<script lang="ts">
  import type { Vec3 } from '../../../shared/document/scene';
  import { add, scale } from '../../../shared/vector';
  import { pixelSize, project, rayThrough } from '../camera/camera';
  import { placeShape, themedPaint } from '../drawing/placement';
  import { meanOf } from '../measure/fitting';
  import { frameAround, slideAlong, travelOf } from '../sections/placing';
  import { sections } from '../state/sections.svelte';
  import { view } from '../state/view.svelte';
  import type { Viewer } from '../viewer';

  const { viewer }: { viewer: Viewer } = $props();
  const bounds = $derived(view.posed?.model.bounds);
  const frames = $derived(bounds ? sections.planes.map((plane) => frameAround(plane, bounds)) : []);
  const pane = $derived(view.panes[0]);

  $effect(() => {
    const { model } = view;
    const sides = frames.flatMap((corners) => corners.flatMap((corner, i) => [...corner, ...corners[(i + 1) % 4]]));
    model?.show(
      'section frames',
      [placeShape('lines', Float64Array.from(sides), themedPaint('accent', { lineWidth: 1.3, opacity: 0.8 }))],
      { isUncut: true },
    );
    return () => model?.show('section frames', []);
  });

  /** On the side of the frame that is furthest right, clear of the model and of the cards. */
  function handleOf(corners: Vec3[], axis: Vec3): { anchor: Vec3; x: number; y: number; angle: number } | undefined {
    const middles = corners.map((corner, i) => meanOf([corner, corners[(i + 1) % 4]]));
    const inView = [...middles, meanOf(corners)].flatMap((anchor) => {
      const at = project(pane, anchor);
      const isInView =
        at && at[0] > pane.x + 20 && at[0] < pane.x + pane.width - 20 && at[1] > 60 && at[1] < pane.height - 20;
      return isInView ? [{ anchor, x: at[0], y: at[1] }] : [];
    });
    const [handle] = inView.sort((a, b) => b.x - a.x);
    const ahead = handle && project(pane, add(handle.anchor, scale(axis, pixelSize(pane, handle.anchor))));
    return ahead && { ...handle, angle: (Math.atan2(ahead[1] - handle.y, ahead[0] - handle.x) * 180) / Math.PI };
  }

  let drag: ((event: PointerEvent) => void) | undefined;

  function grab(event: PointerEvent & { currentTarget: Element }, index: number, anchor: Vec3): void {
    const { axis, offset } = sections.list[index];
    const [low, high] = bounds ? travelOf(axis, bounds) : [-Infinity, Infinity];
    const { left, top } = viewer.stage.canvas.getBoundingClientRect();
    // Seen along its axis, a plane goes nearer and further as the pointer goes down and up.
    const slide = ({ clientX, clientY }: PointerEvent): number =>
      slideAlong(anchor, axis, rayThrough(pane, clientX - left, clientY - top)) ?? clientY * pixelSize(pane);
    const start = slide(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = (move) => sections.change(index, { offset: Math.min(Math.max(offset + slide(move) - start, low), high) });
  }
</script>

<!-- The card's slider does the same from the keyboard. -->
<svg role="presentation" onpointermove={(event) => drag?.(event)} onlostpointercapture={() => (drag = undefined)}>
  {#each frames as corners, index (index)}
    {@const handle = sections.list[index] && handleOf(corners, sections.list[index].axis)}
    {#if handle}
      <g
        role="presentation"
        data-section-handle={index}
        transform="translate({handle.x} {handle.y}) rotate({handle.angle})"
        onpointerdown={(event) => grab(event, index, handle.anchor)}
      >
        <circle r="11" />
        <path d="M-6 0H6M-3 -3L-6 0L-3 3M3 -3L6 0L3 3" />
      </g>
    {/if}
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  g {
    cursor: grab;
    pointer-events: auto;
  }
  circle {
    fill: var(--accent);
    stroke: var(--surface-raised);
    stroke-width: 2;
  }
  path {
    fill: none;
    stroke: var(--on-accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.5;
  }
</style>
