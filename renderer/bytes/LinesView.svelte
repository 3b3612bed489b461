<script lang="ts">
  import { groupDigits } from '../../shared/numbers';
  import { tick } from 'svelte';
  import VirtualList from '../controls/VirtualList.svelte';
  import { bridge } from '../state/bridge';
  import { notices } from '../state/notices.svelte';
  import { PagedList } from '../state/paged-list.svelte';
  import { byteOfCharacter, splitLine, type Line } from './places';
  import type { StreamViewProps } from './stream-view';

  const { document, stream, place, onpick }: StreamViewProps = $props();

  const CHARACTER_PIXELS = 7;
  const MOST_COPIED = 10_000;
  let list: VirtualList;
  let cursor = $state(-1);
  let longest = $state(0);

  const lines = new PagedList<Line>(100, () => {
    const source = document;
    return async (first, count) => {
      const page = await source.ask('streamPage', { stream, first, count });
      const items = page.type === 'lines' ? page.lines : [];
      longest = Math.max(longest, ...items.map(({ text }) => text.length));
      return { total: page.total, items };
    };
  });
  const gutter = $derived(String(lines.total).length * CHARACTER_PIXELS + 26);

  export async function revealByte(byte: number): Promise<void> {
    const source = document;
    const first = await source.ask('lineOfByte', { stream, byte });
    const page = await source.ask('streamPage', { stream, first, count: 1 });
    await revealLine(first);
    const line = page.type === 'lines' ? page.lines[0] : undefined;
    if (!line) return;
    longest = Math.max(longest, line.text.length);
    await tick();
    list?.revealAcross(gutter + CHARACTER_PIXELS * Math.min(byte - line.start, line.text.length));
  }

  export async function goTo(lineNumber: number): Promise<void> {
    await revealLine(lineNumber - 1);
    list.focus();
  }

  async function revealLine(index: number): Promise<void> {
    await lines.ready();
    cursor = Math.max(0, Math.min(lines.total - 1, index));
    await list?.reveal(cursor);
  }

  function characterUnder({ target, x }: MouseEvent, { text }: Line): number {
    const box = (target as HTMLElement).closest('[data-index]')?.querySelector('.text')?.getBoundingClientRect();
    return box?.width ? Math.floor(((x - box.left) / box.width) * text.length) : 0;
  }

  function pick(index: number, event: MouseEvent | KeyboardEvent): void {
    const line = lines.at(index);
    if (!line) return;
    const firstWord = Math.max(0, line.text.search(/\S/));
    const character = event instanceof MouseEvent ? characterUnder(event, line) : 0;
    onpick(8 * byteOfCharacter(line, Math.max(firstWord, character)));
  }

  async function copyPlace(): Promise<void> {
    const [source, copied] = [document, place];
    if (!copied) return;
    const first = await source.ask('lineOfByte', { stream, byte: Math.floor(copied.startBit / 8) });
    const last = await source.ask('lineOfByte', { stream, byte: Math.ceil(copied.endBit / 8) - 1 });
    if (last - first >= MOST_COPIED) notices.show(`Only the first ${groupDigits(MOST_COPIED)} lines are copied.`);
    const page = await source.ask('streamPage', { stream, first, count: Math.min(MOST_COPIED, last - first + 1) });
    if (page.type === 'lines')
      await bridge.call('copyText', page.lines.map((line) => splitLine(line, copied)[1]).join('\n'));
  }
</script>

<VirtualList
  bind:this={list}
  bind:cursor
  aria-label="Lines"
  count={lines.total}
  rowHeight={20}
  width="{gutter + (longest + 2) * CHARACTER_PIXELS}px"
  rowAttributes={() => ({ role: 'option' })}
  onrange={(range) => (lines.range = range)}
  onchoose={pick}
  oncopyrows={copyPlace}
>
  {#snippet row(index)}
    {@const line = lines.at(index)}
    <code class="number" class:at={index === cursor} style:width="{gutter}px">{index + 1}</code>
    {#if line}
      {@const [before, marked, after] = splitLine(line, place)}
      <code class="text">
        {before}{#if marked}<mark>{marked}</mark>{/if}{after}
      </code>
    {/if}
  {/snippet}
</VirtualList>
{#if lines.refusal}<p class="note" role="alert">{lines.refusal}</p>{/if}

<style>
  code {
    flex: none;
    font: 11.5px/20px var(--font-mono);
    white-space: pre;
    /* Every character is then equally wide, which finding the one under a click relies on. */
    tab-size: 1;
  }
  .number {
    padding-right: 14px;
    color: var(--text-faint);
    text-align: right;
  }
  .at {
    color: var(--accent);
  }
  mark {
    display: inline-block;
    background: var(--mark);
    color: inherit;
  }
</style>
