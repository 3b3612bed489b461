<script lang="ts">
  const { label, fraction }: { label: string; fraction: number } = $props();
  const percent = $derived(Math.round(100 * Math.max(0, Math.min(1, fraction))));
</script>

<div role="progressbar" aria-label={label} aria-valuenow={percent} style:--filled="{Math.max(3, percent)}%"></div>

<style>
  div {
    flex: none;
    width: 120px;
    height: 4px;
    border-radius: 2px;
    background: linear-gradient(to right, var(--accent) var(--filled), var(--border) var(--filled));
  }
</style>
