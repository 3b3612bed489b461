<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash';
  import { dot } from '../../../shared/vector';
  import IconButton from '../../controls/IconButton.svelte';
  import Slider from '../../controls/Slider.svelte';
  import { addSection, sectionAcross } from '../commands/instrument-commands';
  import { AXES, travelOf } from '../sections/placing';
  import { sections } from '../state/sections.svelte';
  import { view } from '../state/view.svelte';
  import type { Viewer } from '../viewer';
  import Card from './Card.svelte';
  import NumberInput from './NumberInput.svelte';

  const { viewer }: { viewer: Viewer } = $props();
  const bounds = $derived(view.posed?.model.bounds);
</script>

<Card title="Section" onclose={() => sections.clear()}>
  {#snippet actions()}
    <IconButton icon={Plus} label="Add a Plane" disabled={sections.isFull} onclick={() => addSection(viewer)} />
    <IconButton
      icon={MousePointerClick}
      label="Add a Plane on a Face"
      pressed={sections.awaitsFace}
      disabled={sections.isFull}
      onclick={() => (sections.awaitsFace = !sections.awaitsFace)}
    />
  {/snippet}
  {#each sections.list as { axis, offset, isFlipped }, index (index)}
    {@const chosen = AXES.findIndex((other) => dot(other, axis) > 1 - 1e-12)}
    {@const [min, max] = bounds ? travelOf(axis, bounds) : [offset, offset]}
    {@const moveTo = (to: number): void => sections.change(index, { offset: to })}
    <div role="group" aria-label="Plane {index + 1}">
      <div class="row">
        <select
          aria-label="Axis"
          bind:value={() => chosen, (other) => sections.change(index, sectionAcross(viewer, other))}
        >
          {#each ['X', 'Y', 'Z'] as name, position (name)}<option value={position}>{name}</option>{/each}
          {#if chosen < 0}<option value={-1}>Tilted</option>{/if}
        </select>
        <NumberInput label="Offset" value={Math.abs(offset) < (max - min) * 1e-9 ? 0 : offset} onchange={moveTo} />
        <IconButton
          icon={ArrowLeftRight}
          label="Cut the Other Side"
          onclick={() => sections.change(index, { isFlipped: !isFlipped })}
        />
        <IconButton icon={Trash} label="Remove Plane" onclick={() => sections.remove(index)} />
      </div>
      <Slider
        label="Position"
        {min}
        {max}
        value={offset}
        oninput={({ currentTarget }) => moveTo(currentTarget.valueAsNumber)}
      />
    </div>
  {/each}
  {#if sections.awaitsFace}<p class="hint">Click the face that the plane is to lie on.</p>{/if}
  <label class="row"><input type="checkbox" bind:checked={sections.caps.value} /> Fill closed parts</label>
</Card>

<style>
  [role='group'] {
    display: grid;
    gap: 4px;
  }
  select {
    width: 62px;
  }
</style>
