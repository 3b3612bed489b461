<!-- @component The exact surface under the pointer. -->
<script lang="ts">
  import type { SurfaceReading } from '../../../shared/ipc/decoder-requests';
  import { formatMeasure } from '../../../shared/numbers';
  import { workspace } from '../../state/workspace.svelte';
  import type { Pixel } from '../camera/navigation';
  import { withoutNoise } from '../measure/measurement';
  import { faceOn, hitOf, rayAt } from '../picking/pick-model';
  import { analysis } from '../state/analysis.svelte';
  import { latestOnly, tools } from '../state/tools.svelte';
  import type { Viewer } from '../viewer';
  import Card from './Card.svelte';

  const { viewer }: { viewer: Viewer } = $props();
  let reading = $state.raw<SurfaceReading | null | undefined>();
  const askReading = latestOnly<SurfaceReading | null | undefined>((answer) => (reading = answer));

  async function readAt(pixel: Pixel): Promise<SurfaceReading | null | undefined> {
    const { model } = viewer;
    const face = model && faceOn(model, rayAt(viewer, pixel));
    if (!face) return undefined;
    return model.caps.includes(face.placement) ? null : workspace.document?.ask('surfaceReading', hitOf(face));
  }

  $effect(() => {
    const { hover } = tools;
    askReading(hover && (() => readAt(hover)));
  });

  const rows = $derived(
    Object.entries({
      Position: reading && withoutNoise(reading.position),
      'u, v': reading?.parameters,
      Normal: reading && withoutNoise(reading.normal),
      Gaussian: reading && [reading.curvature.gaussian],
      Mean: reading && [reading.curvature.mean],
      Minimum: reading && [reading.curvature.minimum],
      Maximum: reading && [reading.curvature.maximum],
    }),
  );
</script>

<div>
  <Card title="Surface under the pointer" onclose={() => (analysis.readsSurface = false)}>
    <dl>
      {#each rows as [name, values] (name)}
        <dt class="muted">{name}</dt>
        <dd class="truncate">
          {values?.map((value) => formatMeasure(value, values.length > 1 ? 4 : 6)).join(', ') ?? '–'}
        </dd>
      {/each}
    </dl>
    {#if reading === null}<p class="hint">This face has no exact surface.</p>{/if}
  </Card>
</div>

<style>
  div {
    position: absolute;
    right: 10px;
    bottom: 10px;
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 1px 10px;
  }
  dd {
    text-align: right;
  }
</style>
