<!-- @component Text with the first match of a search marked. -->
<script lang="ts">
  const { text, match }: { text: string; match: string } = $props();
  const start = $derived(text.toLowerCase().indexOf(match.toLowerCase()));
  const end = $derived(start + match.length);
</script>

{#if start < 0}{text}{:else}{text.slice(0, start)}<mark>{text.slice(start, end)}</mark>{text.slice(end)}{/if}

<style>
  mark {
    background: none;
    color: var(--accent);
    font-weight: 600;
  }
</style>
