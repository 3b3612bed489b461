<script lang="ts">
  import type { Footprint } from '../../shared/document/outline';
  import type { ExportOptions } from '../../shared/export';
  import type { ExportScope } from '../../shared/ipc/decoder-requests';
  import Dialog from '../controls/Dialog.svelte';
  import Field from '../controls/Field.svelte';
  import type { PaneProps } from '../drawer/pane-props';
  import { answerTo } from '../state/answer.svelte';
  import { closeDialog } from '../state/dialogs.svelte';
  import { exportFile } from '../state/exporting';
  import { selection } from '../state/selection.svelte';
  import { footprintOfShown } from '../state/shown';
  import { coversScene } from '../state/subject';
  import { visibility } from '../state/visibility.svelte';
  import { display } from '../viewport/state/display.svelte';
  import { exportSettings } from './export-settings';
  import FormatList from './FormatList.svelte';

  const { document, summary }: PaneProps = $props();
  const { format, unit, up, isText } = exportSettings;

  let deviation = $state<number | null>(null);
  const hasSelection = $derived(coversScene(selection.own));
  const scope = $derived(
    exportSettings.scope.value === 'selection' && !hasSelection ? 'visible' : exportSettings.scope.value,
  );
  const chosen = $derived(scope === 'visible' ? visibleFootprint() : scope === 'selection' ? selection.own : undefined);
  const options = $derived<ExportOptions>({
    scope,
    text: isText.value,
    unit: unit.value === 'stored' || summary.unit === null ? undefined : unit.value,
    up: up.value === 'stored' ? undefined : up.value,
    deviation: deviation !== null && deviation > 0 ? deviation : undefined,
  });
  const answer = answerTo('exportChoices', (): ExportScope => ({ options, chosen }));
  const choices = $derived(answer.value ?? []);
  const usable = $derived(choices.filter(({ obstacle }) => obstacle === undefined));
  const choice = $derived(usable.find(({ id }) => id === format.value) ?? usable.at(0));

  function visibleFootprint(): Footprint {
    const { instances, ...rest } = footprintOfShown(document.scene, visibility.shown);
    const isDrawn = (index: number): boolean =>
      display.construction.value || document.scene.instances[index].role !== 'construction';
    return { ...rest, instances: instances.filter(({ instance }) => isDrawn(instance)) };
  }

  function submit(): void {
    if (!choice) return;
    const axes = choice.fixesAxes ? { unit: undefined, up: undefined } : {};
    const text = choice.hasTextForm && isText.value;
    void exportFile({ type: 'model', format: choice.id, options: { ...options, ...axes, text }, chosen });
    closeDialog();
  }
</script>

<Dialog title="Export" width={700} onclose={closeDialog} onsubmit={submit}>
  <div class="sides">
    <FormatList
      choices={[...usable, ...choices.filter(({ obstacle }) => obstacle !== undefined)]}
      current={choice?.id}
      onchoose={(id) => (format.value = id)}
    />
    <div class="options">
      <Field label="Export">
        <select bind:value={() => scope, (value) => (exportSettings.scope.value = value)}>
          <option value="visible">What is visible</option>
          <option value="all">Everything</option>
          <option value="selection" disabled={!hasSelection}>The selection</option>
        </select>
      </Field>
      <Field label="Unit">
        {#if choice?.fixesAxes || summary.unit === null}
          <select disabled><option>{choice?.fixesAxes ? 'Set by the format' : 'The file states none'}</option></select>
        {:else}
          <select bind:value={unit.value}>
            <option value="stored">As stored</option>
            <option value="mm">Millimetres</option>
            <option value="cm">Centimetres</option>
            <option value="m">Metres</option>
            <option value="in">Inches</option>
          </select>
        {/if}
      </Field>
      <Field label="Up axis">
        {#if choice?.fixesAxes}
          <select disabled><option>Set by the format</option></select>
        {:else}
          <select bind:value={up.value}>
            <option value="stored">As stored ({summary.upAxis.toUpperCase()})</option>
            <option value="y">Y</option>
            <option value="z">Z</option>
          </select>
        {/if}
      </Field>
      {#if summary.hasExactShapes}
        <Field label="Deviation">
          <input
            type="number"
            min="0"
            step="any"
            placeholder="As shown (model units)"
            title="How far triangles may stray from a curved surface"
            bind:value={deviation}
          />
        </Field>
      {/if}
      {#if choice?.hasTextForm}
        <Field label="As text"><input type="checkbox" bind:checked={isText.value} /></Field>
      {/if}
      <section aria-label="Losses" aria-live="polite">
        {#if choice?.losses.length}
          <h3>What this format will lose</h3>
          <ul>
            {#each choice.losses as loss, index (index)}<li class="muted">{loss}</li>{/each}
          </ul>
        {:else if choice}
          <p class="muted">This format keeps all that is exported.</p>
        {:else if !answer.isPending}
          <p class="muted">{answer.refusal ?? 'No format can hold this choice.'}</p>
        {/if}
      </section>
    </div>
  </div>
  {#snippet buttons()}
    <button type="button" class="button" onclick={closeDialog}>Cancel</button>
    <button class="button primary" disabled={!choice}>Export…</button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template: 420px / 320px minmax(0, 1fr);
    gap: 20px;
  }
  .options {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  section {
    flex: 1;
    min-height: 0;
    margin-top: 6px;
    padding: 10px 12px;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  h3 {
    font-weight: 600;
  }
  li {
    margin: 4px 0 0 14px;
    list-style: disc;
    overflow-wrap: anywhere;
  }
</style>
