<script lang="ts">
  import PanelBottom from '@lucide/svelte/icons/panel-bottom';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { sizeOf } from '../../shared/bounds';
  import { countOf } from '../../shared/numbers';
  import { withUnit } from '../../shared/units';
  import CommandButton from '../controls/CommandButton.svelte';
  import ProgressBar from '../controls/ProgressBar.svelte';
  import { app } from '../state/app.svelte';
  import { bridge } from '../state/bridge';
  import { workspace } from '../state/workspace.svelte';
  import { view } from '../viewport/state/view.svelte';
  import ModelPicker from './ModelPicker.svelte';

  const { document, loading } = $derived(workspace);
  const summary = $derived(document?.summary);
  const work = $derived(
    app.task
      ? { ...app.task, cancel: () => bridge.call('cancelExport') }
      : loading && {
          label: loading.progress.stage,
          fraction: loading.progress.fraction,
          cancel: () => workspace.cancel(),
        },
  );
</script>

<footer aria-label="Status">
  {#if document && summary}
    <span class="format truncate">{summary.description}</span>
    {#if summary.models && summary.models.choices.length > 1}
      <ModelPicker models={summary.models} opening={document.opening} />
    {/if}
    {#if summary.roots.model.summary}<span class="truncate">{summary.roots.model.summary}</span>{/if}
    {#if summary.triangles > 0}<span>{countOf(summary.triangles, 'triangle')}</span>{/if}
    {#if summary.bounds}<span class="truncate" title="Size of the model">
        {withUnit(
          sizeOf(summary.bounds).map((length) => Number(length.toPrecision(4))),
          summary.unit,
        )}
      </span>{/if}
  {:else if document}
    <span class="format truncate">{document.opening.fileName}</span>
  {/if}
  <span class="spacer"></span>
  {#if work}
    <div class="work late">
      <span class="truncate">{work.label}</span>
      <ProgressBar label={work.label} fraction={work.fraction} />
      <button class="button quiet" onclick={work.cancel}>Cancel</button>
    </div>
  {:else if view.finishedShare !== undefined}
    <div class="work late">
      <span class="truncate">{view.isExporting ? 'Drawing the picture' : 'Showing a draft'}</span>
      <ProgressBar label="Drawing in full" fraction={view.finishedShare} />
    </div>
  {/if}
  <div class="panes">
    <CommandButton command="treePane" icon={PanelLeft} />
    <CommandButton command="drawer" icon={PanelBottom} />
    <CommandButton command="propertiesPane" icon={PanelRight} />
  </div>
</footer>

<style>
  footer {
    --control-height: 22px;
    display: flex;
    flex: none;
    align-items: center;
    gap: 18px;
    height: 28px;
    padding: 0 6px 0 12px;
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
    color: var(--text-muted);
    font-size: 11.5px;
    white-space: nowrap;
  }
  .format {
    color: var(--text);
  }
  div {
    display: flex;
    align-items: center;
  }
  .work {
    gap: 8px;
    min-width: 0;
  }
  .panes {
    --accent: var(--text-muted);
    --accent-soft: transparent;
    gap: 2px;
  }
  .panes :global(button:not([aria-pressed])) {
    color: var(--text-faint);
    opacity: 0.6;
  }
</style>
