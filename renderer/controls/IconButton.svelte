<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon';

  interface Props extends HTMLButtonAttributes {
    icon: Icon;
    label: string;
    shortcut?: string;
    /** Makes it a toggle. */
    pressed?: boolean;
  }

  const { icon: Glyph, label, shortcut, pressed, ...rest }: Props = $props();
</script>

<button
  type="button"
  aria-label={label}
  aria-pressed={pressed}
  title={shortcut ? `${label} (${shortcut})` : label}
  {...rest}
>
  <Glyph size={16} strokeWidth={1.75} />
</button>

<style>
  button {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: var(--control-height);
    height: var(--control-height);
    border-radius: var(--radius);
    color: var(--text-muted);
  }
  button:hover:enabled,
  button[aria-expanded='true'] {
    background: var(--hover);
    color: var(--text);
  }
  button[aria-pressed='true'],
  button[aria-pressed='true']:hover {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
