<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import StepBack from '@lucide/svelte/icons/step-back';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import { untrack } from 'svelte';
  import type { Opening } from '../../shared/ipc/app-contract';
  import CommandButton from '../controls/CommandButton.svelte';
  import Slider from '../controls/Slider.svelte';
  import { bridge } from '../state/bridge';
  import { registerCommands } from '../state/commands.svelte';
  import { choicePreference } from '../state/preferences.svelte';
  import { workspace } from '../state/workspace.svelte';

  const { sequence }: { sequence: NonNullable<Opening['sequence']> } = $props();

  const RATES = ['2', '6', '12', '24', '30'] as const;
  const rate = choicePreference('sequence.rate', RATES, '24');
  let isPlaying = $state(false);
  /** The frame that the user wants. It stays when that frame cannot be read, so that the next step passes it. */
  let position = $state(0);
  let asked = { position: 0, at: 0 };

  $effect(() => {
    void workspace.generation;
    isPlaying = false;
    position = asked.position = untrack(() => sequence.position);
  });

  // One frame is read at a time, so dragging the slider skips those that it has already passed.
  $effect(() => {
    if (workspace.loading || position === asked.position) return;
    asked = { position, at: performance.now() };
    void bridge.call('showFrame', position);
  });

  // Every frame is shown: the next is asked for only when this one is on screen.
  $effect(() => {
    if (!isPlaying || workspace.loading) return;
    const wait = asked.at + 1000 / Number(rate.value) - performance.now();
    const timer = setTimeout(() => step(1), wait);
    return () => clearTimeout(timer);
  });

  function step(frames: number): void {
    position = (position + frames + sequence.frames.length) % sequence.frames.length;
  }

  function paused(act: () => void): void {
    isPlaying = false;
    act();
  }

  $effect(() =>
    registerCommands({
      playSequence: { run: () => (isPlaying = !isPlaying), checked: () => isPlaying },
      nextFrame: { run: () => paused(() => step(1)) },
      previousFrame: { run: () => paused(() => step(-1)) },
    }),
  );
</script>

<section class="bar" aria-label="Sequence">
  <CommandButton command="previousFrame" icon={StepBack} />
  <CommandButton command="playSequence" icon={isPlaying ? Pause : Play} />
  <CommandButton command="nextFrame" icon={StepForward} />
  <span class="muted">{sequence.frames[0]}</span>
  <Slider
    label="Frame"
    aria-valuetext={String(sequence.frames[position])}
    max={sequence.frames.length - 1}
    step={1}
    bind:value={() => position, (wanted) => paused(() => (position = wanted))}
  />
  <span class="muted">{sequence.frames.at(-1)}</span>
  <output>Frame {sequence.frames[sequence.position]}</output>
  <select aria-label="Frames a second, at most" bind:value={rate.value}>
    {#each RATES as choice (choice)}<option value={choice}>{choice} fps</option>{/each}
  </select>
</section>

<style>
  .bar {
    border-top: 1px solid var(--border);
    border-bottom: 0;
  }
  output {
    min-width: 76px;
    font-weight: 600;
    text-align: center;
  }
</style>
