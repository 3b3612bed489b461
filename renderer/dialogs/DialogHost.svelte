<script lang="ts">
  import Lazy from '../controls/Lazy.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { workspace } from '../state/workspace.svelte';

  const { document } = $derived(workspace);
</script>

{#if dialogs.open === 'about'}
  <Lazy load={() => import('./AboutDialog.svelte')} inputs={{}} />
{:else if dialogs.open === 'shortcuts'}
  <Lazy load={() => import('./ShortcutsDialog.svelte')} inputs={{}} />
{:else if dialogs.open === 'picture'}
  <Lazy load={() => import('./PictureDialog.svelte')} inputs={{}} />
{:else if dialogs.open === 'export' && document?.summary}
  <Lazy load={() => import('./ExportDialog.svelte')} inputs={{ document, summary: document.summary }} />
{/if}
