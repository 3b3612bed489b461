<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import Field from '../controls/Field.svelte';
  import { closeDialog } from '../state/dialogs.svelte';
  import { copyPicture, exportPicture } from '../state/pictures';
  import { choicePreference, flagPreference, numberPreference } from '../state/preferences.svelte';
  import { viewSize } from '../viewport/view-api';

  const LONGEST_SIDE = 8192;
  const scale = choicePreference('picture.scale', ['1', '2', '4', 'custom']);
  const custom = { width: numberPreference('picture.width', 1920), height: numberPreference('picture.height', 1080) };
  const hasBackground = flagPreference('picture.background', true);
  const view = viewSize();

  const scaled = (pixels: number): number => {
    const factor = Math.min(Number(scale.value), LONGEST_SIDE / Math.max(view.width, view.height));
    return Math.round(pixels * factor);
  };
  const size = $derived(
    scale.value === 'custom'
      ? { width: custom.width.value, height: custom.height.value }
      : { width: scaled(view.width), height: scaled(view.height) },
  );
  const isValid = $derived(
    Object.values(size).every((side) => Number.isInteger(side) && side >= 1 && side <= LONGEST_SIDE),
  );

  function resize(changed: Partial<typeof size>): void {
    const { width, height } = { ...size, ...changed };
    custom.width.value = width;
    custom.height.value = height;
    scale.value = 'custom';
  }

  function finish(use: typeof exportPicture): void {
    void use({ ...size, transparent: !hasBackground.value });
    closeDialog();
  }
</script>

<Dialog title="Export Picture" width={360} onclose={closeDialog} onsubmit={() => finish(exportPicture)}>
  <Field label="Size">
    <select bind:value={scale.value}>
      <option value="1">As the view</option>
      <option value="2">Twice the view</option>
      <option value="4">Four times the view</option>
      <option value="custom">Custom</option>
    </select>
  </Field>
  {#each [['width', 'Width'], ['height', 'Height']] as const as [side, label] (side)}
    <Field {label}>
      <input
        type="number"
        min="1"
        max={LONGEST_SIDE}
        required
        value={size[side]}
        onchange={({ currentTarget }) => resize({ [side]: Number(currentTarget.value) })}
      />
      <span class="muted">pixels</span>
    </Field>
  {/each}
  <Field label="Background"><input type="checkbox" bind:checked={hasBackground.value} /></Field>
  {#snippet buttons()}
    <button type="button" class="button" disabled={!isValid} onclick={() => finish(copyPicture)}>Copy Image</button>
    <span class="spacer"></span>
    <button type="button" class="button" onclick={closeDialog}>Cancel</button>
    <button class="button primary">Export…</button>
  {/snippet}
</Dialog>
