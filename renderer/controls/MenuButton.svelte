<script lang="ts">
  import type { Icon } from './icon';
  import IconButton from './IconButton.svelte';
  import type { MenuItem } from './menu-item';
  import Menu from './Menu.svelte';

  interface Props {
    icon: Icon;
    label: string;
    items: MenuItem[];
    pressed?: boolean;
    disabled?: boolean;
  }

  const { icon, label, items, pressed, disabled }: Props = $props();
  let anchor = $state<HTMLElement | null>(null);
</script>

<IconButton
  {icon}
  {label}
  {pressed}
  {disabled}
  aria-haspopup="menu"
  aria-expanded={anchor !== null}
  onclick={({ currentTarget }) => (anchor = anchor ? null : currentTarget)}
/>
{#if anchor}<Menu {label} {items} {anchor} onclose={() => (anchor = null)} />{/if}
