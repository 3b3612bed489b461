<!-- @component The border of a pane, which is dragged or moved by the arrow keys to resize it. -->
<script lang="ts">
  import type { Preference } from '../state/preferences.svelte';

  interface Props {
    label: string;
    size: Preference<number>;
    /** Where the pane lies, seen from the splitter. */
    side: 'left' | 'right' | 'below';
    min: number;
    max: number;
  }

  const { label, size, side, min, max }: Props = $props();
  const KEY_STEP = 16;
  let grab = $state<{ at: number; size: number } | null>(null);

  const clamped = (pixels: number): number => Math.round(Math.max(min, Math.min(max, pixels)));
  const along = (x: number, y: number): number => ({ left: x, right: -x, below: -y })[side];

  function resize(pixels: number): void {
    size.value = clamped(pixels);
  }

  function begin(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    grab = { at: along(event.x, event.y), size: clamped(size.value) };
  }

  function nudge(event: KeyboardEvent): void {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (!step) return;
    event.preventDefault();
    resize(clamped(size.value) + KEY_STEP * along(step[0], step[1]));
  }
</script>

<!-- A separator that takes focus is a widget in ARIA, which these rules do not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="separator"
  tabindex="0"
  class:grabbed={grab}
  aria-label={label}
  aria-orientation={side === 'below' ? 'horizontal' : 'vertical'}
  aria-valuenow={clamped(size.value)}
  aria-valuemin={min}
  aria-valuemax={max}
  onpointerdown={begin}
  onpointermove={(event) => grab && resize(grab.size + along(event.x, event.y) - grab.at)}
  onlostpointercapture={() => (grab = null)}
  onkeydown={nudge}
></div>

<style>
  div {
    position: relative;
    z-index: 3;
    flex: 0 0 1px;
    background: var(--border);
    outline: none;
    cursor: col-resize;
  }
  div[aria-orientation='horizontal'] {
    cursor: row-resize;
  }
  div::after {
    content: '';
    position: absolute;
    inset: -3px;
  }
  div:hover,
  div:focus-visible,
  .grabbed {
    background: var(--accent);
    box-shadow: 0 0 0 0.5px var(--accent);
  }
</style>
