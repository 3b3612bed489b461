<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { MenuAction, MenuItem } from './menu-item';
  import Popover from './Popover.svelte';

  interface Props {
    label: string;
    items: MenuItem[];
    anchor: HTMLElement | { x: number; y: number };
    onclose(): void;
  }

  const { label, items, anchor, onclose }: Props = $props();

  function choose(item: MenuAction): void {
    item.run();
    if (!item.staysOpen) onclose();
  }

  function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key === 'Tab') return onclose();
    const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
    const at = buttons.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: (at + 1) % buttons.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next)?.focus();
  }
</script>

<Popover {anchor} {onclose}>
  <div role="menu" aria-label={label} tabindex="-1" onkeydown={moveFocus}>
    {#each items as item, index (index)}
      {#if item === 'separator'}
        <hr />
      {:else}
        <button
          type="button"
          role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
          aria-checked={item.checked}
          disabled={item.disabled}
          onclick={() => choose(item)}
        >
          <span class="tick">
            {#if item.checked}<Check size={14} />{/if}
          </span>
          <span class="truncate spacer">{item.label}</span>
          {#if item.shortcut}<span class="shortcut" aria-hidden="true">{item.shortcut}</span>{/if}
        </button>
      {/if}
    {/each}
  </div>
</Popover>

<style>
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    min-width: 170px;
    height: var(--control-height);
    padding: 0 10px 0 6px;
    border-radius: var(--radius);
    outline: none;
  }
  button:hover:enabled,
  button:focus-visible {
    background: var(--accent-soft);
  }
  .tick {
    display: flex;
    flex: none;
    width: 14px;
    color: var(--accent);
  }
  .shortcut {
    margin-left: 18px;
    color: var(--text-faint);
  }
  hr {
    margin: 4px 6px;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
