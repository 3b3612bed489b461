<!-- @component Rows of one height, of which only those on screen exist. It has a cursor for the keyboard. -->
<script lang="ts">
  import { tick, untrack, type Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import { cursorAfterKey, scrollScale } from './scroll-scale';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    count: number;
    rowHeight: number;
    row: Snippet<[number]>;
    rowAttributes?(index: number): HTMLAttributes<HTMLDivElement>;
    /** Stays at the top, and is as tall as a row. */
    header?: Snippet;
    /** The least width of the rows, in CSS. */
    width?: string;
    cursor?: number;
    /** The cursor was put on a row, by a click or a key. */
    onchoose?(index: number, event: MouseEvent | KeyboardEvent): void;
    /** A double click, or Enter. */
    onactivate?(index: number): void;
    onmenu?(index: number, at: { x: number; y: number }): void;
    /** Edit > Copy while the list has the focus. */
    oncopyrows?(): void;
    onrange?(range: { first: number; end: number }): void;
    onpan?(left: number, width: number): void;
  }

  let {
    count,
    rowHeight,
    row,
    rowAttributes,
    header,
    width,
    cursor = $bindable(-1),
    onchoose,
    onactivate,
    onmenu,
    oncopyrows,
    onrange,
    onpan,
    onkeydown,
    ...rest
  }: Props = $props();

  const SPARE_ROWS = 4;
  const id = $props.id();
  let element: HTMLDivElement;
  let clientHeight = $state(0);
  let clientWidth = $state(0);
  let scrollTop = $state(0);
  let scrollLeft = $state(0);
  /** How far the list has moved, in its own pixels. */
  let wantedOffset = $state(0);

  const viewHeight = $derived(Math.max(0, clientHeight - (header ? rowHeight : 0)));
  const scale = $derived(scrollScale(count, rowHeight, viewHeight));
  const offset = $derived(Math.min(wantedOffset, scale.reach));
  const first = $derived(Math.max(0, Math.floor(offset / rowHeight) - SPARE_ROWS));
  const end = $derived(Math.min(count, Math.ceil((offset + viewHeight) / rowHeight) + SPARE_ROWS));
  const indices = $derived(Array.from({ length: Math.max(0, end - first) }, (_, step) => first + step));

  $effect(() => onrange?.({ first, end }));
  $effect(() => onpan?.(scrollLeft, clientWidth));
  $effect(() => {
    void scale;
    untrack(() => moveTo(offset));
  });

  function moveTo(position: number): void {
    wantedOffset = Math.max(0, Math.min(position, scale.reach));
    element.scrollTop = wantedOffset / scale.factor;
    scrollTop = element.scrollTop;
  }

  /** Brings a row on screen: just over the edge if it is near, and otherwise to the upper third. */
  export async function reveal(index: number): Promise<void> {
    await tick();
    if (!element) return;
    clientHeight = element.clientHeight;
    const top = index * rowHeight;
    const nearest = Math.min(top, Math.max(offset, top + rowHeight - viewHeight));
    const isNear = Math.abs(nearest - offset) <= 2 * rowHeight;
    moveTo(isNear ? nearest : top - rowHeight * Math.floor(viewHeight / rowHeight / 3));
  }

  export function revealAcross(x: number): void {
    if (x < element.scrollLeft || x > element.scrollLeft + 0.9 * clientWidth) element.scrollLeft = x - clientWidth / 3;
  }

  export function focus(): void {
    element.focus();
  }

  function followScrollBar(): void {
    scrollLeft = element.scrollLeft;
    if (element.scrollTop === scrollTop) return;
    scrollTop = element.scrollTop;
    wantedOffset = scrollTop >= scale.height - viewHeight - 1 ? scale.reach : scrollTop * scale.factor;
  }

  // At a scale, the browser's own wheel step would jump over whole screens of rows.
  $effect(() => {
    if (scale.factor === 1) return;
    const target = element;
    const turn = (event: WheelEvent): void => {
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      moveTo(offset + event.deltaY);
    };
    target.addEventListener('wheel', turn, { passive: false });
    return () => target.removeEventListener('wheel', turn);
  });

  function atRow(event: MouseEvent, act: (index: number) => void): void {
    const target = event.target as HTMLElement;
    const index = target.closest<HTMLElement>('[data-index]')?.dataset.index;
    if (index !== undefined && !target.closest('button')) act((cursor = Number(index)));
  }

  function openMenu(event: MouseEvent): void {
    if (event.target !== element) return atRow(event, (index) => onmenu?.(index, event));
    const box = element.querySelector('.cursor')?.getBoundingClientRect();
    if (box && event.button !== 2) onmenu?.(cursor, { x: box.left + 40, y: box.bottom });
  }

  function copy(event: ClipboardEvent): void {
    if (!oncopyrows || document.activeElement !== element) return;
    event.preventDefault();
    oncopyrows();
  }

  function handleKey(event: KeyboardEvent & { currentTarget: HTMLDivElement }): void {
    onkeydown?.(event);
    if (event.defaultPrevented || event.target !== element) return;
    if (event.key === 'Enter' && cursor >= 0 && cursor < count) return onactivate?.(cursor);
    const next = cursorAfterKey(event.key, cursor, count, Math.max(1, Math.floor(viewHeight / rowHeight) - 1));
    if (next === undefined || (event.key.startsWith('Page') && (event.ctrlKey || event.metaKey))) return;
    event.preventDefault();
    cursor = next;
    void reveal(next);
    onchoose?.(next, event);
  }
</script>

<svelte:document oncopy={copy} />

<div
  bind:this={element}
  bind:clientHeight
  bind:clientWidth
  class="list"
  role="listbox"
  tabindex="0"
  aria-activedescendant={cursor >= first && cursor < end ? `${id}-${cursor}` : undefined}
  style:--row-height="{rowHeight}px"
  onscroll={followScrollBar}
  onkeydown={handleKey}
  onclick={(event) => atRow(event, (index) => onchoose?.(index, event))}
  ondblclick={(event) => atRow(event, (index) => onactivate?.(index))}
  oncontextmenu={openMenu}
  {...rest}
>
  {#if header}<div class="header" role="row" style:min-width={width}>{@render header()}</div>{/if}
  <div class="track" role="presentation" style:height="{scale.height}px" style:min-width={width}>
    <div
      class="rows"
      role="presentation"
      style:top="{first * rowHeight + (scale.factor === 1 ? 0 : scrollTop - offset)}px"
    >
      {#each indices as index (index)}
        <div
          id="{id}-{index}"
          class="row"
          class:cursor={index === cursor}
          data-index={index}
          {...rowAttributes?.(index)}
        >
          {@render row(index)}
        </div>
      {/each}
    </div>
  </div>
</div>

<style>
  .list {
    flex: 1;
    min-width: 0;
    min-height: 0;
    overflow: auto;
    outline: none;
    overflow-anchor: none;
  }
  .track {
    position: relative;
    overflow: clip;
  }
  .rows {
    position: relative;
  }
  .row,
  .header {
    display: flex;
    align-items: center;
    height: var(--row-height);
    white-space: nowrap;
  }
  .header {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
    box-shadow: inset 0 -1px var(--border);
  }
  .row:hover {
    background: var(--hover);
  }
  .row[aria-selected='true'] {
    background: var(--accent-soft);
  }
  .list:focus-visible .cursor,
  .list:focus-visible:not([aria-activedescendant]) {
    outline: 1px solid var(--accent);
    outline-offset: -1px;
  }
</style>
