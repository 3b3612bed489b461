<script lang="ts">
  import type { TableInfo, TableQuery } from '../../shared/ipc/decoder-requests';
  import { countOf, formatMeasure, groupDigits } from '../../shared/numbers';
  import { answerTo } from '../state/answer.svelte';
  import { tableState } from './table-state.svelte';

  const { query, info, column }: { query: TableQuery; info: TableInfo; column: string } = $props();
  const statistics = answerTo('tableStatistics', () => ({ query, column }));
</script>

<section aria-label="Statistics">
  <select aria-label="Column" bind:value={() => column, (studied) => tableState.update({ studied })}>
    {#each info.columns.filter(({ isNumeric }) => isNumeric) as { name }, index (index)}<option>{name}</option>{/each}
  </select>
  {#if statistics.value}
    {@const { count, notFinite, min, max, mean, histogram } = statistics.value}
    {@const tallest = Math.max(...histogram)}
    {@const edge = (bin: number): string => formatMeasure(min + ((max - min) * bin) / histogram.length, 4)}
    <div class="histogram" role="img" aria-label="Histogram of {column}">
      {#each histogram as rows, bin (bin)}
        <span
          title="{edge(bin)} to {edge(bin + 1)}: {countOf(rows, 'row')}"
          style:--filled={rows > 0 ? `max(1px, ${(100 * rows) / tallest}%)` : '0px'}
        ></span>
      {/each}
    </div>
    <dl class="selectable">
      {#each Object.entries({ Minimum: min, Maximum: max, Mean: mean }) as [name, value] (name)}
        <dt>{name}</dt>
        <dd>{tallest > 0 ? formatMeasure(value, Number.isInteger(value) ? 15 : 7) : 'none'}</dd>
      {/each}
      <dt>Not finite</dt>
      <dd class:suspect={notFinite > 0}>{groupDigits(notFinite)} of {groupDigits(count)}</dd>
    </dl>
  {:else if statistics.refusal}
    <p class="muted">{statistics.refusal}</p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 8px;
    width: 200px;
    padding: 8px 10px;
    overflow: auto;
    border-left: 1px solid var(--border);
  }
  select {
    flex: none;
  }
  .histogram {
    display: flex;
    flex: 1;
    gap: 1px;
    min-height: 32px;
    max-height: 120px;
    border-bottom: 1px solid var(--border-strong);
  }
  .histogram span {
    flex: 1;
    background: linear-gradient(var(--accent), var(--accent)) bottom / 100% var(--filled) no-repeat;
  }
  .histogram span:hover {
    background-color: var(--hover);
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 1px 8px;
  }
  dt {
    color: var(--text-muted);
  }
  dd {
    text-align: right;
  }
  .suspect {
    color: var(--error);
  }
</style>
