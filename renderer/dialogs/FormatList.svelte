<script lang="ts">
  import type { ExportChoice } from '../../shared/export';

  const { choices, current, onchoose }: { choices: ExportChoice[]; current?: string; onchoose(id: string): void } =
    $props();
</script>

<div role="radiogroup" aria-label="Format">
  {#each choices as { id, label, extension, obstacle } (id)}
    <label class:current={id === current} class:barred={obstacle !== undefined}>
      <input
        type="radio"
        name="format"
        value={id}
        checked={id === current}
        disabled={obstacle !== undefined}
        onchange={() => onchoose(id)}
      />
      <span class="truncate">{label}</span>
      <span class="faint">.{extension}</span>
      {#if obstacle}<span class="faint reason">{obstacle}</span>{/if}
    </label>
  {/each}
</div>

<style>
  div {
    padding: 4px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: center;
    column-gap: 8px;
    padding: 4px 8px;
    border-radius: var(--radius);
  }
  label:hover:not(.barred, .current) {
    background: var(--hover);
  }
  input {
    outline-offset: 0;
  }
  .current {
    background: var(--accent-soft);
  }
  .barred,
  .faint {
    color: var(--text-faint);
  }
  .reason {
    grid-column: 2 / -1;
    font-size: 11px;
  }
</style>
