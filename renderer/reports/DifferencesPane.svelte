<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import GitCompare from '@lucide/svelte/icons/git-compare';
  import type { Difference } from '../../shared/ipc/decoder-requests';
  import { countOf, formatMeasure } from '../../shared/numbers';
  import { withUnit } from '../../shared/units';
  import Placeholder from '../controls/Placeholder.svelte';
  import type { PaneProps } from '../drawer/pane-props';
  import { bridge } from '../state/bridge';
  import { runCommand } from '../state/commands.svelte';
  import { selection } from '../state/selection.svelte';
  import { zoomToSelection } from '../tree/node-actions';
  import Dot from './Dot.svelte';
  import type { ReportColumn } from './report';
  import Report from './Report.svelte';

  const { document, summary }: PaneProps = $props();

  const CHANGES = {
    added: { label: 'Added', tone: 'success' },
    removed: { label: 'Removed', tone: 'error' },
    changed: { label: 'Changed', tone: 'warning' },
  } as const;
  const COLUMNS: ReportColumn<Difference>[] = [
    { title: 'Change', width: 100, text: ({ change }) => CHANGES[change].label },
    { title: 'What', width: 200, grows: true, text: ({ what }) => what },
    { title: 'Where', width: 140, grows: true, text: ({ where }) => where },
    {
      title: 'Amount',
      width: 104,
      isNumeric: true,
      text: ({ amount }) => (amount === null ? '' : formatMeasure(amount)),
      rank: ({ amount }) => amount ?? -1,
    },
  ];
  let chosen = $state.raw<Difference>();

  async function show(difference: Difference): Promise<void> {
    const { site } = (chosen = difference);
    if (!site) return;
    if ('table' in site) await selection.selectRows(site.table, [site.row], 'elsewhere');
    else {
      const spot = site.point && { instances: [], points: Float64Array.from(site.point) };
      await selection.showFinding(site.node ? [site.node] : [], spot);
    }
    zoomToSelection();
  }
</script>

{#if document.compared}
  {@const { fileName, comparison } = document.compared}
  <div class="bar">
    <span class="muted truncate spacer" role="status">
      {countOf(comparison.differences.length, 'difference')} from {fileName}. Largest distance: {withUnit(
        [comparison.maxDistance],
        summary.unit,
      )}
    </span>
    <button class="button" onclick={() => runCommand('endComparison')}>End Comparison</button>
  </div>
  {#if comparison.same}
    <Placeholder icon={CircleCheck} text="The two files hold the same model." />
  {:else}
    <Report label="Differences" items={comparison.differences} columns={COLUMNS} onchoose={show}>
      {#snippet badge({ change })}<Dot tone={CHANGES[change].tone} />{/snippet}
    </Report>
    {#if chosen && comparison.differences.includes(chosen)}<p class="note">{chosen.what} ({chosen.where})</p>{/if}
  {/if}
{:else}
  <Placeholder
    icon={GitCompare}
    text="See what another file adds, removes or changes, and how far its shape lies from this one."
  >
    <button class="button" onclick={() => bridge.call('compareDialog')}>Compare With…</button>
  </Placeholder>
{/if}
