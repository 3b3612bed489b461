<!-- @component Loads a component's code when it is first shown, which keeps start-up light. -->
<script lang="ts" generics="Inputs extends Record<string, unknown>">
  import type { Component } from 'svelte';

  const { load, inputs }: { load(): Promise<{ default: Component<Inputs> }>; inputs: Inputs } = $props();
</script>

{#await load() then { default: Loaded }}<Loaded {...inputs} />{/await}
