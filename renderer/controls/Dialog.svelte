<!-- @component A modal form. Mount it to open it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    width?: number;
    onclose(): void;
    onsubmit?(): void;
    children: Snippet;
    buttons?: Snippet;
  }

  const { title, width = 400, onclose, onsubmit, children, buttons }: Props = $props();
  let dialog: HTMLDialogElement;

  $effect(() => {
    const opener = document.activeElement;
    dialog.showModal();
    return () => opener instanceof HTMLElement && opener.focus();
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog bind:this={dialog} class="floating" aria-label={title} style:width="{width}px" {onclose}>
  <form onsubmit={submit}>
    <h2 class="truncate">{title}</h2>
    <div class="body">{@render children()}</div>
    {#if buttons}<footer>{@render buttons()}</footer>{/if}
    <div class="close"><IconButton icon={X} label="Close" onclick={onclose} /></div>
  </form>
</dialog>

<style>
  dialog {
    padding: 0;
    overflow: hidden;
  }
  dialog::backdrop {
    background: rgb(8 10 14 / 40%);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }
  h2 {
    flex: none;
    padding: 16px 48px 10px 20px;
    font-size: 14px;
    font-weight: 600;
  }
  .body {
    display: grid;
    gap: 10px;
    padding: 4px 20px 20px;
    overflow: auto;
    outline: none;
  }
  footer {
    display: flex;
    align-items: center;
    justify-content: flex-end;
    gap: 8px;
    padding: 12px 20px;
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
  .close {
    position: absolute;
    top: 13px;
    right: 13px;
  }
</style>
