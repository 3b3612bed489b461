<!-- @component A card above everything else, which closes on Escape or a click outside. Mount it to open it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** The control to hang from, or a position in the window. */
    anchor: HTMLElement | { x: number; y: number };
    onclose(): void;
    children: Snippet;
  }

  const { anchor, onclose, children }: Props = $props();
  const MARGIN = 6;
  let card: HTMLElement;

  function place(): void {
    const from = anchor instanceof HTMLElement ? anchor.getBoundingClientRect() : new DOMRect(anchor.x, anchor.y);
    const { width, height } = card.getBoundingClientRect();
    const fitsBelow = from.bottom + height + 2 * MARGIN <= innerHeight;
    card.style.left = `${Math.max(MARGIN, Math.min(from.left, innerWidth - width - MARGIN))}px`;
    card.style.top = `${Math.max(MARGIN, fitsBelow ? from.bottom + MARGIN : from.top - height - MARGIN)}px`;
  }

  $effect(() => {
    const opener = document.activeElement;
    card.showPopover();
    place();
    card.querySelector<HTMLElement>('button:enabled, input:enabled, select:enabled')?.focus();
    const observer = new ResizeObserver(place);
    observer.observe(card);
    return () => {
      observer.disconnect();
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  });

  function closeIfOutside({ target }: PointerEvent): void {
    const isOnAnchor = anchor instanceof HTMLElement && anchor.contains(target as Node);
    if (!isOnAnchor && !card.contains(target as Node)) onclose();
  }

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    onclose();
  }
</script>

<svelte:window onpointerdowncapture={closeIfOutside} onkeydowncapture={closeOnEscape} />

<div bind:this={card} popover="manual" class="floating">{@render children()}</div>

<style>
  div {
    inset: auto;
    max-width: 420px;
    max-height: min(480px, 100vh - 12px);
    margin: 0;
    padding: 4px;
  }
</style>
