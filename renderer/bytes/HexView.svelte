<script lang="ts">
  import { groupDigits } from '../../shared/numbers';
  import VirtualList from '../controls/VirtualList.svelte';
  import { bridge } from '../state/bridge';
  import { notices } from '../state/notices.svelte';
  import { PagedList } from '../state/paged-list.svelte';
  import { bitsOfByte, hexadecimal } from './places';
  import type { StreamViewProps } from './stream-view';

  const { document, stream, place, onpick }: StreamViewProps = $props();

  const ROW = 16;
  const MOST_COPIED = 65_536;
  let list: VirtualList;
  let cursor = $state(-1);
  let column = $state(0);

  const rows = new PagedList<number[]>(128, () => {
    const source = document;
    return async (first, count) => {
      const page = await source.ask('streamPage', { stream, first: first * ROW, count: count * ROW });
      const bytes = page.type === 'bytes' ? page.bytes : new Uint8Array();
      const items = Array.from({ length: Math.ceil(bytes.length / ROW) }, (_, row) => [
        ...bytes.subarray(row * ROW, (row + 1) * ROW),
      ]);
      return { total: Math.ceil(page.total / ROW), items };
    };
  });
  const current = $derived(rows.at(cursor)?.[column]);

  export async function revealByte(byte: number): Promise<void> {
    await rows.ready();
    cursor = Math.min(rows.total - 1, Math.floor(byte / ROW));
    column = byte % ROW;
    await list?.reveal(cursor);
  }

  export async function goTo(byte: number): Promise<void> {
    await revealByte(byte);
    list.focus();
  }

  /** A byte's cell stands for its eight bits from left to right, so a click can tell two fields in it apart. */
  function click(row: number, event: MouseEvent | KeyboardEvent): void {
    const cell = (event.target as HTMLElement).closest<HTMLElement>('[data-column]');
    if (!cell || !(event instanceof MouseEvent)) return;
    const { left, width } = cell.getBoundingClientRect();
    column = Number(cell.dataset.column);
    onpick(8 * (row * ROW + column) + Math.max(0, Math.min(7, Math.floor((8 * (event.x - left)) / width))));
  }

  function handleKey(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    const byte = Math.max(0, cursor * ROW + column + (step ?? 0));
    if (step) void revealByte(byte);
    else onpick(8 * byte);
  }

  async function copyPlace(): Promise<void> {
    if (!place) return;
    const first = Math.floor(place.startBit / 8);
    const count = Math.ceil(place.endBit / 8) - first;
    if (count > MOST_COPIED) notices.show(`Only the first ${groupDigits(MOST_COPIED)} bytes are copied.`);
    const page = await document.ask('streamPage', { stream, first, count: Math.min(MOST_COPIED, count) });
    if (page.type === 'bytes')
      await bridge.call('copyText', [...page.bytes].map((byte) => hexadecimal(byte, 2)).join(' '));
  }
</script>

{#snippet cells(row: number, textOf: (byte: number) => string)}
  {#each rows.at(row) ?? [] as byte, position (position)}
    {@const bits = bitsOfByte(place, row * ROW + position)}
    <span
      data-column={position}
      data-bits={bits?.join('-')}
      class:zero={byte === 0}
      class:at={row === cursor && position === column}
      style:--from={bits && `${bits[0] * 12.5}%`}
      style:--to={bits && `${bits[1] * 12.5}%`}
    >
      {textOf(byte)}
    </span>
  {/each}
{/snippet}

<VirtualList
  bind:this={list}
  bind:cursor
  aria-label="Bytes"
  count={rows.total}
  rowHeight={20}
  width="620px"
  rowAttributes={() => ({ role: 'option' })}
  onrange={(range) => (rows.range = range)}
  onchoose={click}
  onkeydown={handleKey}
  oncopyrows={copyPlace}
>
  {#snippet row(index)}
    <code class="offset">{hexadecimal(index * ROW, 8)}</code>
    <code class="digits">{@render cells(index, (byte) => hexadecimal(byte, 2))}</code>
    <code class="letters" aria-hidden="true">
      {@render cells(index, (byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·'))}
    </code>
  {/snippet}
</VirtualList>
{#if rows.refusal}
  <p class="note" role="alert">{rows.refusal}</p>
{:else if current !== undefined}
  {@const [from, to] = bitsOfByte(place, cursor * ROW + column) ?? [0, 0]}
  {@const digits = current.toString(2).padStart(8, '0')}
  <p class="note">
    Byte {cursor * ROW + column} is {current}, in bits
    <code class="bits">{digits.slice(0, from)}<mark>{digits.slice(from, to)}</mark>{digits.slice(to)}</code>
  </p>
{/if}

<style>
  code {
    display: flex;
    flex: none;
    font: 11.5px/20px var(--font-mono);
    white-space: pre;
  }
  .bits {
    display: inline;
    line-height: 1;
  }
  mark {
    background: var(--mark);
    color: var(--text);
  }
  .offset {
    padding: 0 14px 0 12px;
    color: var(--text-faint);
  }
  .digits {
    width: calc(16 * 24px + 18px);
  }
  .digits span {
    width: 24px;
    text-align: center;
  }
  .letters {
    color: var(--text-muted);
  }
  .zero {
    color: var(--text-faint);
  }
  [data-bits] {
    background: linear-gradient(
      to right,
      transparent var(--from),
      var(--mark) var(--from) var(--to),
      transparent var(--to)
    );
    color: var(--text);
  }
  .at,
  [data-column]:hover {
    box-shadow: inset 0 -1.5px var(--accent);
  }
</style>
