<script lang="ts">
  import Shell from './shell/Shell.svelte';
  import { app } from './state/app.svelte';
  import Viewport from './viewport/Viewport.svelte';
</script>

<div>
  {#if app.state.render}<Viewport />{:else}<Shell />{/if}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
  }
</style>
