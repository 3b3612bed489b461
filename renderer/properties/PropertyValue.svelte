<script lang="ts">
  import type { Property } from '../../shared/document/outline';
  import { selection } from '../state/selection.svelte';
  import { workspace } from '../state/workspace.svelte';
  import PicturePreview from './PicturePreview.svelte';

  const { property }: { property: Property } = $props();
  const { value, link, color } = $derived(property);
  const image = $derived(workspace.document?.scene.images[property.image ?? -1]);
</script>

<span class="value">
  {#if color}<span class="swatch" style:background="rgb({color.map((part) => Math.round(255 * part)).join(' ')})"
    ></span>{/if}
  {#if link}
    <button class="link" onclick={() => selection.selectNodes([link])}>{value}</button>
  {:else}
    <span class="text selectable">{value}</span>
  {/if}
</span>
{#if image}<PicturePreview {image} />{/if}

<style>
  .value {
    display: flex;
    flex: 1 1 0;
    gap: 6px;
    max-width: 100%;
    font-variant-numeric: normal;
  }
  .text,
  .link {
    min-width: 0;
    overflow-wrap: break-word;
  }
  .text {
    max-height: 160px;
    overflow: hidden auto;
    white-space: pre-wrap;
  }
  .swatch {
    flex: none;
    width: 13px;
    height: 13px;
    margin-top: 2px;
    border-radius: 3px;
    box-shadow: inset 0 0 0 1px rgb(128 128 128 / 45%);
  }
</style>
