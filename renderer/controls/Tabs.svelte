<script lang="ts" generics="Id extends string">
  interface Props {
    label: string;
    tabs: { id: Id; label: string; badge?: string; tone?: 'warning' | 'error' }[];
    current: Id | null;
    onchoose(id: Id): void;
    /** Small joined buttons, for a choice within a pane. */
    isSegmented?: boolean;
  }

  const { label, tabs, current, onchoose, isSegmented = false }: Props = $props();
  const focusable = $derived(
    Math.max(
      0,
      tabs.findIndex(({ id }) => id === current),
    ),
  );

  function step(event: KeyboardEvent & { currentTarget: HTMLElement }, position: number): void {
    const move = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    const next = (position + move) % tabs.length;
    event.currentTarget.parentElement?.querySelectorAll('button')[next].focus();
    if (tabs[next].id !== current) onchoose(tabs[next].id);
  }
</script>

<div role="tablist" aria-label={label} class={isSegmented ? 'segmented' : 'underlined'}>
  {#each tabs as tab, position (tab.id)}
    <button
      type="button"
      role="tab"
      aria-selected={tab.id === current}
      tabindex={position === focusable ? 0 : -1}
      onclick={() => onchoose(tab.id)}
      onkeydown={(event) => step(event, position)}
    >
      {tab.label}
      {#if tab.badge}<span class="badge" style:color={tab.tone && `var(--${tab.tone})`}>{tab.badge}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
  }
  button {
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 0 8px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  button:hover,
  button[aria-selected='true'] {
    color: var(--text);
  }
  .underlined {
    align-self: stretch;
    min-width: 0;
    overflow: hidden;
  }
  .underlined [aria-selected='true'] {
    background: linear-gradient(var(--accent), var(--accent)) bottom / calc(100% - 16px) 2px no-repeat;
  }
  .segmented {
    flex: none;
    height: var(--control-height);
    padding: 2px;
    border-radius: calc(var(--radius) + 1px);
    background: var(--hover);
  }
  .segmented [aria-selected='true'] {
    border-radius: calc(var(--radius) - 1px);
    background: var(--surface-raised);
    box-shadow: 0 0 0 1px var(--border);
  }
  .badge {
    min-width: 16px;
    padding: 0 5px;
    border-radius: 8px;
    background: color-mix(in srgb, currentcolor 14%, transparent);
    font-size: 10.5px;
    line-height: 16px;
    text-align: center;
  }
</style>
