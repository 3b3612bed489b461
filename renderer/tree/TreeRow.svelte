<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { pathOf } from '../../shared/document/node-id';
  import type { NodeRow } from '../../shared/ipc/decoder-requests';
  import NodeGlyph from './NodeGlyph.svelte';
  import type { SwitchState } from './switch-states';

  interface Props {
    row: NodeRow;
    isOpen: boolean;
    isSelected: boolean;
    state: SwitchState;
    ontoggle(): void;
    onswitch(event: MouseEvent): void;
  }

  const { row, isOpen, isSelected, state, ontoggle, onswitch }: Props = $props();
  /** The tree keeps the focus, so that its keys go on working after a click on a button. */
  const keepFocus = (event: MouseEvent): void => event.preventDefault();
</script>

<div
  class="node {state}"
  class:selected={isSelected}
  style:--depth={pathOf(row.id).length}
  title="{row.name} ({row.kind})"
>
  {#if row.childCount > 0}
    <button
      class="twisty"
      class:open={isOpen}
      tabindex="-1"
      aria-label={isOpen ? 'Collapse' : 'Expand'}
      onmousedown={keepFocus}
      onclick={ontoggle}
    >
      <ChevronRight size={13} />
    </button>
  {:else}
    <span class="twisty"></span>
  {/if}
  <NodeGlyph icon={row.icon} />
  <span class="name truncate">{row.name || row.kind}</span>
  <span class="summary truncate">{row.summary ?? ''}</span>
  {#if row.isDrawn}
    <button
      class="switch"
      tabindex="-1"
      aria-label={state === 'hidden' ? 'Show' : 'Hide'}
      title={state === 'hidden' ? 'Show' : 'Hide (Alt-click to isolate)'}
      onmousedown={keepFocus}
      onclick={onswitch}
    >
      {#if state === 'hidden'}<EyeOff size={14} strokeWidth={1.75} />{:else}<Eye size={14} strokeWidth={1.75} />{/if}
    </button>
  {/if}
</div>

<style>
  .node {
    display: flex;
    flex: 1;
    align-items: center;
    min-width: 0;
    height: 100%;
    font-variant-numeric: normal;
    padding: 0 4px 0 min(4px + var(--depth) * 12px, 100% - 140px);
  }
  .selected {
    --glyph: var(--accent);
  }
  .hidden {
    --glyph: var(--text-faint);
    color: var(--text-faint);
  }
  .twisty,
  .switch {
    display: grid;
    flex: none;
    place-items: center;
    width: 18px;
    height: 100%;
    color: var(--text-faint);
  }
  .open {
    rotate: 90deg;
  }
  .name {
    margin-left: 6px;
  }
  .summary {
    flex: 1;
    padding-left: 7px;
    color: var(--text-faint);
    font-size: 11px;
  }
  .switch {
    width: 22px;
  }
  .node:not(:hover, .hidden, .selected) .switch {
    opacity: 0;
  }
  button:hover {
    color: var(--text);
  }
</style>
