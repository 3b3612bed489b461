<!-- @component The numbers of a table's rows near the pointer. -->
<script lang="ts">
  import type { Vec3 } from '../../../shared/document/scene';
  import type { TableName } from '../../../shared/document/table';
  import { transformPoint } from '../../../shared/matrix';
  import { dot, subtract } from '../../../shared/vector';
  import { workspace } from '../../state/workspace.svelte';
  import { pixelSize, project } from '../camera/camera';
  import type { Pixel } from '../camera/navigation';
  import { isCutAway, restingPoint } from '../picking/pick';
  import { faceOn, pickModel, rayAt } from '../picking/pick-model';
  import { latestOnly, tools } from '../state/tools.svelte';
  import { view } from '../state/view.svelte';
  import type { Viewer } from '../viewer';

  const { viewer, table }: { viewer: Viewer; table: TableName } = $props();
  const NEARBY_ROWS = 40;
  /** With more parts than this, finding what hides each number would make the pointer lag. */
  const MOST_PARTS_TESTED = 500;
  type Label = { row: number; at: Pixel };

  let labels = $state.raw<Label[]>([]);
  const askLabels = latestOnly<Label[]>((found) => (labels = found ?? []));

  function isHidden(position: Vec3, at: Pixel): boolean {
    const { model } = viewer;
    const { planes, surfaces } = viewer.stage.look;
    const slack = pixelSize(viewer.paneAt(...at), position) * 12;
    if (isCutAway(position, planes, 0)) return true;
    if (!model || surfaces === 'none' || model.drawn.length > MOST_PARTS_TESTED) return false;
    const ray = rayAt(viewer, at);
    return (faceOn(model, ray)?.along ?? Infinity) < dot(subtract(position, ray.origin), ray.direction) - slack;
  }

  /** The nearest rows come first, and a later number that would overlap an earlier one is left out. */
  async function labelsNear(pixel: Pixel): Promise<Label[]> {
    const picked = pickModel(viewer, pixel);
    if (!picked || !workspace.document) return [];
    const rows = await workspace.document.ask('nearbyRows', { table, point: restingPoint(picked), limit: NEARBY_ROWS });
    const placed: Label[] = [];
    for (const { row, position } of rows) {
      const shown = transformPoint(picked.placement.pose.motion, position);
      const at = project(viewer.paneAt(...pixel), shown);
      const width = String(row).length * 7 + 5;
      const overlaps = (other: Label): boolean =>
        !!at && Math.abs(other.at[0] - at[0]) < width && Math.abs(other.at[1] - at[1]) < 14;
      if (at && !placed.some(overlaps) && !isHidden(shown, at)) placed.push({ row, at });
    }
    return placed;
  }

  $effect(() => {
    const { hover } = tools;
    askLabels(hover && view.panes && (() => labelsNear(hover)));
  });
</script>

<svg class={table} aria-label="Numbers of {table}">
  {#each labels as { row, at: [x, y] }, index (index)}
    {#if table === 'points'}<circle cx={x} cy={y} r="2.5" />{/if}
    <text x={x + (table === 'points' ? 4 : 0)} y={y + (table === 'points' ? -4 : 4)}>{row}</text>
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: var(--accent);
    font-size: 11px;
    font-weight: 600;
    paint-order: stroke;
    stroke: var(--paper);
    stroke-linejoin: round;
    stroke-width: 3;
  }
  .primitives {
    fill: var(--ink);
    text-anchor: middle;
  }
</style>
