<script lang="ts">
  import type { NodeIcon } from '../../shared/document/outline';
  import { NODE_ICONS } from './node-icons';

  const { icon, size = 14 }: { icon: NodeIcon; size?: number } = $props();
  const Glyph = $derived(NODE_ICONS[icon]);
</script>

<span class:unsupported={icon === 'unsupported'}><Glyph {size} strokeWidth={1.75} /></span>

<style>
  span {
    display: flex;
    color: var(--glyph, var(--text-muted));
  }
  .unsupported {
    color: var(--warning);
  }
</style>
