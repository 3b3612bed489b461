<!-- @component Why a file is not open, and the password field where that is the reason. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Lock from '@lucide/svelte/icons/lock';
  import { bridge } from '../state/bridge';
  import type { Failure } from '../state/workspace.svelte';

  const { failure }: { failure: Failure } = $props();
  let password = $state('');

  function unlock(event: SubmitEvent): void {
    event.preventDefault();
    void bridge.call('reopen', { password });
  }
</script>

<div class="card" class:locked={failure.remedy} role="alert">
  {#if failure.remedy}<Lock size={18} />{:else}<CircleAlert size={18} />{/if}
  <div class="text">
    <h2 class="selectable">{failure.fileName} {failure.remedy ? 'is locked' : 'could not be opened'}</h2>
    <p class="selectable" class:wrong={failure.remedy === 'wrong-password'}>{failure.message}</p>
    {#if failure.where}<p class="muted selectable">Where: {failure.where}</p>{/if}
    {#if failure.remedy}
      <form onsubmit={unlock}>
        <input
          type="password"
          class="spacer"
          aria-label="Password"
          placeholder="Password"
          autocomplete="off"
          bind:value={password}
          {@attach (input) => input.focus()}
        />
        <button class="button primary" disabled={password === ''}>Unlock</button>
      </form>
    {:else}
      <button class="button" onclick={() => bridge.call('reopen', {})}>Try Again</button>
    {/if}
  </div>
</div>

<style>
  .card {
    --tone: var(--error);
    display: flex;
    gap: 12px;
    padding: 16px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--tone) 6%, var(--surface));
  }
  .locked {
    --tone: var(--accent);
  }
  .card > :global(svg) {
    color: var(--tone);
  }
  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  h2 {
    margin-bottom: 3px;
    font-size: 13px;
    font-weight: 600;
  }
  .wrong {
    color: var(--error);
  }
  form,
  .text > button {
    margin-top: 12px;
  }
  form {
    display: flex;
    gap: 8px;
    max-width: 360px;
  }
</style>
