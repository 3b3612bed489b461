<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../controls/IconButton.svelte';
  import { notices } from '../state/notices.svelte';
</script>

<div class="notices" role="log" aria-label="Notices">
  {#each notices.list as notice (notice)}
    <div class="notice floating {notice.tone}">
      {#if notice.tone === 'warning'}<TriangleAlert size={15} />{:else}<Check size={15} />{/if}
      <div class="text selectable">
        <p>{notice.text}</p>
        {#each notice.details as detail, index (index)}<p class="muted">{detail}</p>{/each}
      </div>
      <IconButton icon={X} label="Dismiss" onclick={() => notices.dismiss(notice)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    position: absolute;
    inset: auto 16px 14px;
    z-index: 10;
    display: grid;
    justify-items: center;
    gap: 6px;
    pointer-events: none;
  }
  .notice {
    display: flex;
    gap: 8px;
    max-width: 520px;
    padding: 4px 4px 4px 12px;
    pointer-events: auto;
  }
  .notice > :global(svg) {
    margin-top: 5px;
    color: var(--success);
  }
  .warning > :global(svg) {
    color: var(--warning);
  }
  .text {
    max-height: 150px;
    padding: 4px 0;
    overflow: auto;
    overflow-wrap: anywhere;
  }
</style>
