<script lang="ts">
  import type { Component } from 'svelte';

  const [Viewport] = Object.values(
    import.meta.glob<Component>('./viewport/Viewport.svelte', { eager: true, import: 'default' }),
  );
</script>

<main><Viewport /></main>

<style>
  main {
    position: absolute;
    inset: 0;
  }
</style>
