<script lang="ts">
  import type { Image } from '../../shared/document/scene';

  const { image }: { image: Image } = $props();
  const LONGEST_SIDE = 512;
  let canvas = $state<HTMLCanvasElement>();
  let broken = $state.raw<Image>();

  async function draw(target: HTMLCanvasElement, { encoding, bytes, width, height }: Image): Promise<void> {
    const copy = new Uint8ClampedArray(bytes);
    const bitmap = await createImageBitmap(encoding === 'rgba' ? new ImageData(copy, width, height) : new Blob([copy]));
    const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
    target.width = Math.ceil(bitmap.width * scale);
    target.height = Math.ceil(bitmap.height * scale);
    target.getContext('2d')?.drawImage(bitmap, 0, 0, target.width, target.height);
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
