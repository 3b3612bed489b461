<!-- @component The panels of the instruments that are in use. -->
<script lang="ts">
  import Field from '../../controls/Field.svelte';
  import Slider from '../../controls/Slider.svelte';
  import { runCommand } from '../../state/commands.svelte';
  import { analysis } from '../state/analysis.svelte';
  import { display } from '../state/display.svelte';
  import { measuring } from '../state/measuring.svelte';
  import { sections } from '../state/sections.svelte';
  import { tools } from '../state/tools.svelte';
  import { volumes } from '../state/volumes.svelte';
  import type { Viewer } from '../viewer';
  import ArrowsCard from './ArrowsCard.svelte';
  import Card from './Card.svelte';
  import ColorCard from './ColorCard.svelte';
  import DetailCard from './DetailCard.svelte';
  import MeasureCard from './MeasureCard.svelte';
  import SectionCard from './SectionCard.svelte';
  import VolumeCard from './VolumeCard.svelte';

  const { viewer }: { viewer: Viewer } = $props();
</script>

<div>
  {#if sections.isEditing}<SectionCard {viewer} />{/if}
  {#if tools.isExploding}
    <Card title="Explode" onclose={() => runCommand('explode')}>
      <Slider label="Explosion" max={3} bind:value={display.explosion} />
    </Card>
  {/if}
  {#if analysis.source}<ColorCard source={analysis.source} />{/if}
  {#if analysis.arrows}<ArrowsCard arrows={analysis.arrows} />{/if}
  {#if analysis.stripes}
    <Card
      title={analysis.stripes === 'reflection' ? 'Reflection lines' : 'Highlight lines'}
      onclose={() => (analysis.stripes = undefined)}
    >
      <Field label="Density">
        <Slider label="Density" min={4} max={120} step={1} bind:value={analysis.stripeCount.value} />
      </Field>
    </Card>
  {/if}
  {#if volumes.all.length > 0}<VolumeCard />{/if}
  {#if tools.showsDetail}<DetailCard />{/if}
  {#if measuring.isOn}<MeasureCard />{/if}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: 8px;
    min-height: 0;
    /* Room for the shadows inside the part that scrolls. */
    margin-left: -10px;
    padding: 8px 24px 24px 10px;
    overflow-y: auto;
  }
  div::-webkit-scrollbar {
    display: none;
  }
</style>
