<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Property } from '../../shared/document/outline';
  import type { Place } from '../../shared/document/source';
  import { groupDigits } from '../../shared/numbers';
  import { openDrawer } from '../state/layout';
  import { selection } from '../state/selection.svelte';
  import PropertyList from './PropertyList.svelte';
  import PropertyValue from './PropertyValue.svelte';

  const { properties, depth }: { properties: Property[]; depth: number } = $props();

  const BATCH = 100;
  let listed = $state(BATCH);
  const longestName = $derived(Math.max(0, ...properties.slice(0, BATCH).map(({ name }) => name.length)));
  const isOpen = $state<Record<number, boolean>>({});

  function showBytes(place: Place): void {
    selection.place = place;
    openDrawer('bytes');
  }
</script>

<ul style:--depth={depth} style:--longest={longestName}>
  {#each properties.slice(0, listed) as property, index (index)}
    {@const { name, place, children } = property}
    <li>
      <div class="field" class:current={place && place === selection.place}>
        <span class="name muted">
          {#if children?.length}
            <button
              class="twisty"
              aria-label="Fields of {name}"
              aria-expanded={!!isOpen[index]}
              onclick={() => (isOpen[index] = !isOpen[index])}
            >
              <ChevronRight size={12} />
            </button>
          {/if}
          {#if place}
            <button class="placed" title="Show the bytes of this field" onclick={() => showBytes(place)}>{name}</button>
          {:else}{name}{/if}
        </span>
        <PropertyValue {property} />
      </div>
      {#if children && isOpen[index]}<PropertyList properties={children} depth={depth + 1} />{/if}
    </li>
  {/each}
  {#if properties.length > listed}
    <li class="field">
      <button class="name more" onclick={() => (listed *= 4)}>{groupDigits(properties.length - listed)} more…</button>
    </li>
  {/if}
</ul>

<style>
  /* A long name pushes its value along, or onto the next line, so that neither breaks within a word. */
  .field {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 10px;
    padding: 2.5px 12px;
  }
  .field:hover {
    background: var(--hover);
  }
  .field.current {
    background: var(--accent-soft);
  }
  .name {
    display: flex;
    align-items: flex-start;
    min-width: clamp(36%, var(--longest) * 0.55em + var(--depth) * 10px, 58%);
    max-width: 100%;
    padding-left: min(var(--depth) * 10px, 25%);
    overflow-wrap: anywhere;
  }
  .twisty {
    display: grid;
    flex: none;
    place-items: center;
    width: 16px;
    height: 17px;
    margin-left: -3px;
  }
  .twisty[aria-expanded='true'] {
    rotate: 90deg;
  }
  .placed {
    cursor: pointer;
  }
  .placed:hover,
  .more {
    color: var(--accent);
  }
</style>
