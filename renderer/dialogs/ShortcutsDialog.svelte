<script lang="ts">
  import { ALL_COMMANDS } from '../../shared/commands/all-commands';
  import type { MenuName } from '../../shared/commands/command';
  import Dialog from '../controls/Dialog.svelte';
  import { keyLabels } from '../state/accelerators';
  import { app } from '../state/app.svelte';
  import { closeDialog } from '../state/dialogs.svelte';

  const MENUS: MenuName[] = ['File', 'Edit', 'View', 'Display', 'Tools', 'Go', 'Window', 'Help'];
  const IN_LISTS = [
    { label: 'Move', accelerator: '↑+↓' },
    { label: 'Collapse, expand', accelerator: '←+→' },
    { label: 'Hide or show', accelerator: 'Space' },
    { label: 'Zoom to', accelerator: 'Enter' },
    { label: 'Copy', accelerator: 'CmdOrCtrl+C' },
  ];
  const groups = [
    ...MENUS.map((title) => ({
      title,
      entries: ALL_COMMANDS.filter(({ menu }) => menu === title)
        .sort((a, b) => a.section - b.section)
        .flatMap(({ label, accelerator }) => (accelerator ? [{ label: label.replace('…', ''), accelerator }] : [])),
    })),
    { title: 'In the tree', entries: IN_LISTS },
  ].filter(({ entries }) => entries.length > 0);
</script>

<Dialog title="Keyboard Shortcuts" width={860} onclose={closeDialog}>
  <div class="groups">
    {#each groups as { title, entries } (title)}
      <section>
        <h3>{title}</h3>
        <dl>
          {#each entries as { label, accelerator } (accelerator)}
            <dt class="muted truncate">{label}</dt>
            <dd>
              {#each keyLabels(accelerator, app.state.platform === 'darwin') as key (key)}<kbd>{key}</kbd>{/each}
            </dd>
          {/each}
        </dl>
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .groups {
    columns: 240px;
    column-gap: 32px;
  }
  section {
    padding-bottom: 14px;
    break-inside: avoid;
  }
  h3 {
    margin-bottom: 4px;
    font-weight: 600;
  }
  dl {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 3px 6px;
  }
  dd {
    display: flex;
    justify-content: flex-end;
    gap: 2px;
  }
  kbd {
    min-width: 19px;
    padding: 0 4px;
    border: 1px solid var(--border);
    border-radius: 4px;
    background: var(--surface-sunken);
    font: 10.5px/17px var(--font);
    text-align: center;
    white-space: nowrap;
  }
</style>
