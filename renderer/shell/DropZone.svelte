<!-- @component The whole window takes dropped files. -->
<script lang="ts">
  import { bridge } from '../state/bridge';

  /** Entering a child comes before leaving its parent, so the two are counted. */
  let depth = $state(0);

  function withFiles(act: (files: FileList) => void): (event: DragEvent) => void {
    return (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      act(event.dataTransfer.files);
    };
  }

  function drop(files: FileList): void {
    depth = 0;
    bridge.openFiles([...files]);
  }
</script>

<svelte:window
  ondragenter={withFiles(() => depth++)}
  ondragleave={withFiles(() => (depth = Math.max(0, depth - 1)))}
  ondragover={withFiles(() => (depth ||= 1))}
  ondrop={withFiles(drop)}
/>

{#if depth > 0}<div><p class="floating">Drop to open</p></div>{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 20;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: var(--accent-soft);
    pointer-events: none;
  }
  p {
    padding: 10px 18px;
    font-size: 14px;
    font-weight: 600;
  }
</style>
