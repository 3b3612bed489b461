<script lang="ts">
  import type { Viewer } from '../viewer';

  const { viewer }: { viewer: Viewer } = $props();
  $effect(() => viewer.invalidate());
</script>
