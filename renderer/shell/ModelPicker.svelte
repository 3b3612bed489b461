<!-- @component The models of a container. The list opens by itself when the file does. -->
<script lang="ts">
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import type { ModelChoice } from '../../shared/document/document';
  import type { Opening } from '../../shared/ipc/app-contract';
  import Menu from '../controls/Menu.svelte';
  import { bridge } from '../state/bridge';
  import { registerCommands } from '../state/commands.svelte';
  import { formatByteCount } from './byte-count';

  const { models, opening }: { models: { choices: ModelChoice[]; opened: number }; opening: Opening } = $props();

  let button = $state<HTMLElement>();
  let isOpen = $derived(opening.options.model === undefined && !['reload', 'frame'].includes(opening.reason));
  const items = $derived(
    models.choices.map(({ kind, page, bytes, supported }, index) => ({
      label: `Model ${index + 1}, page ${page}`,
      shortcut: `${kind}${supported ? '' : ', not yet supported'} · ${formatByteCount(bytes)}`,
      checked: index + 1 === models.opened,
      disabled: !supported,
      run: () => index + 1 !== models.opened && bridge.call('reopen', { model: index + 1 }),
    })),
  );

  $effect(() => registerCommands({ chooseModel: { run: () => (isOpen = true) } }));
</script>

<button
  bind:this={button}
  class="button"
  aria-haspopup="menu"
  aria-expanded={isOpen}
  onclick={() => (isOpen = !isOpen)}
>
  Model {models.opened} of {models.choices.length}
  <ChevronsUpDown size={12} />
</button>
{#if isOpen && button}<Menu label="Models" {items} anchor={button} onclose={() => (isOpen = false)} />{/if}
