<script lang="ts">
  import type { Image } from '../../shared/document/scene';
  import { decodeImage } from '../state/decode-image';

  const { image }: { image: Image } = $props();
  const LONGEST_SIDE = 512;
  let canvas = $state<HTMLCanvasElement>();
  let broken = $state.raw<Image>();

  async function draw(target: HTMLCanvasElement, shown: Image): Promise<void> {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(shown.width, shown.height));
    const bitmap = await decodeImage(shown, Math.ceil(shown.width * scale), Math.ceil(shown.height * scale));
    target.width = bitmap.width;
    target.height = bitmap.height;
    target.getContext('2d')?.drawImage(bitmap, 0, 0);
    bitmap.close();
  }

  $effect(() => {
    const drawn = image;
    if (canvas) draw(canvas, drawn).catch(() => (broken = drawn));
  });
</script>

<div role="img" aria-label="Preview of {image.name}">
  {#if broken === image}
    <span class="muted">The picture cannot be decoded.</span>
  {:else}
    <canvas bind:this={canvas} width="0" height="0"></canvas>
  {/if}
</div>

<style>
  div {
    width: 100%;
    margin-top: 4px;
  }
  canvas {
    display: block;
    min-width: 48px;
    max-width: 100%;
    max-height: 200px;
    margin-bottom: 4px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: repeating-conic-gradient(var(--border) 0 25%, var(--surface) 0 50%) 0 0 / 12px 12px;
  }
</style>
