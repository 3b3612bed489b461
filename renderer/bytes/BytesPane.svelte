<script lang="ts">
  import Binary from '@lucide/svelte/icons/binary';
  import { untrack } from 'svelte';
  import type { Place } from '../../shared/document/source';
  import Placeholder from '../controls/Placeholder.svelte';
  import type { PaneProps } from '../drawer/pane-props';
  import { answerTo } from '../state/answer.svelte';
  import { selection } from '../state/selection.svelte';
  import HexView from './HexView.svelte';
  import LinesView from './LinesView.svelte';
  import { describePlace } from './places';

  const { document, summary }: PaneProps = $props();

  const details = answerTo('details', () =>
    selection.primary === undefined ? undefined : { node: selection.primary },
  );
  const place = $derived(selection.place ?? details.value?.place);
  let chosenStream = $state(0);
  let view = $state<{ goTo(position: number): Promise<void>; revealByte(byte: number): Promise<void> }>();
  /** The place to scroll to, as soon as its stream is on screen. */
  let target = $state.raw<Place>();
  let isUnclaimed = $state(false);
  let followed: string | undefined;
  const stream = $derived(chosenStream < summary.streams.length ? chosenStream : 0);
  const isText = $derived(summary.streams[stream]?.isText);
  const marked = $derived(place?.stream === stream ? place : undefined);

  $effect(() => {
    const wanted = place;
    untrack(() => follow(wanted));
  });

  /** A click here moves the selection, which must not move the bytes from under the pointer. */
  function follow(wanted: Place | undefined): void {
    const text = JSON.stringify(wanted);
    if (text === followed) return;
    followed = text;
    isUnclaimed = false;
    if (!wanted || (selection.origin === 'bytes' && !selection.place)) return;
    chosenStream = wanted.stream;
    target = wanted;
  }

  $effect(() => {
    const [wanted, shown] = [target, view];
    if (wanted?.stream === stream) untrack(() => void shown?.revealByte(Math.floor(wanted.startBit / 8)));
  });

  async function pick(bit: number): Promise<void> {
    const node = await document.ask('nodeAtBit', { stream, bit, selected: selection.primary });
    isUnclaimed = node === null;
    if (node !== null) await selection.selectNodes([node], 'bytes');
  }

  function goTo(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    const position = Number(event.currentTarget.value.replaceAll(',', ''));
    if (event.key === 'Enter' && Number.isInteger(position) && position >= 0) void view?.goTo(position);
  }

  function status(): string {
    if (isUnclaimed) return 'No node is stored there.';
    if (place) return describePlace(place);
    if (details.value) return 'This node has no bytes of its own.';
    return `Select a node to see its place, or click ${isText ? 'the text' : 'a byte'} to find its node.`;
  }
</script>

{#if summary.streams.length === 0}
  <Placeholder icon={Binary} text="There are no bytes to show." />
{:else}
  <div class="bar">
    {#if summary.streams.length > 1}
      <select aria-label="Stream" bind:value={chosenStream}>
        {#each summary.streams as { name }, index (index)}<option value={index}>{name}</option>{/each}
      </select>
    {/if}
    <span class="muted truncate spacer" role="status">{status()}</span>
    <input
      type="text"
      aria-label={isText ? 'Go to line' : 'Go to byte'}
      placeholder={isText ? 'Go to line' : 'Go to byte (0x…)'}
      onkeydown={goTo}
    />
  </div>
  {#key stream}
    {#if isText}
      <LinesView bind:this={view} {document} {stream} place={marked} onpick={pick} />
    {:else}
      <HexView bind:this={view} {document} {stream} place={marked} onpick={pick} />
    {/if}
  {/key}
{/if}

<style>
  select {
    max-width: 40%;
  }
  input {
    width: 124px;
  }
</style>
