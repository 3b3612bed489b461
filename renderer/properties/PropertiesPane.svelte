<script lang="ts">
  import { MODEL_ROOT } from '../../shared/document/outline';
  import Placeholder from '../controls/Placeholder.svelte';
  import { answerTo } from '../state/answer.svelte';
  import { selection } from '../state/selection.svelte';
  import NodeHeading from './NodeHeading.svelte';
  import PropertyList from './PropertyList.svelte';

  const node = $derived(selection.primary ?? MODEL_ROOT);
  const details = answerTo('details', () => ({ node }));
  /** By title, so that a group stays folded from one node to the next. */
  const isFolded = $state<Record<string, boolean>>({});
</script>

{#if details.value}
  {@const { row, groups, place } = details.value}
  <NodeHeading {row} {place} />
  {#key row.id}
    <div class="groups">
      {#each groups.filter(({ properties }) => properties.length > 0) as { title, properties }, index (index)}
        <details
          open={!isFolded[`#${title}`]}
          ontoggle={({ currentTarget }) => (isFolded[`#${title}`] = !currentTarget.open)}
        >
          <summary class="truncate">{title}</summary>
          <PropertyList {properties} depth={0} />
        </details>
      {:else}
        <Placeholder text="The file stores nothing more for this node." />
      {/each}
    </div>
  {/key}
{:else if details.refusal}
  <Placeholder text={details.refusal} />
{/if}

<style>
  .groups {
    flex: 1;
    overflow: hidden auto;
  }
  details {
    border-bottom: 1px solid var(--border);
  }
  details[open] {
    padding-bottom: 8px;
  }
  summary {
    display: block;
    padding: 8px 12px;
    font-weight: 600;
  }
  details[open] summary {
    padding-bottom: 4px;
  }
  details:not([open]) summary {
    color: var(--text-muted);
  }
  details:not([open]) summary::after {
    content: ' …';
  }
</style>
