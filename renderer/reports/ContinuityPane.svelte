<script lang="ts">
  import Spline from '@lucide/svelte/icons/spline';
  import type { Joint } from '../../shared/ipc/decoder-requests';
  import { countOf, formatMeasure } from '../../shared/numbers';
  import Placeholder from '../controls/Placeholder.svelte';
  import type { PaneProps } from '../drawer/pane-props';
  import { answerTo } from '../state/answer.svelte';
  import { selection } from '../state/selection.svelte';
  import { revealFootprint } from '../viewport/view-api';
  import type { ReportColumn } from './report';
  import Report from './Report.svelte';

  const { document, summary }: PaneProps = $props();

  const figure = (title: string, rank: (joint: Joint) => number): ReportColumn<Joint> => ({
    title,
    width: 120,
    isNumeric: true,
    rank,
    text: (joint) => formatMeasure(rank(joint), 3),
  });
  const COLUMNS: ReportColumn<Joint>[] = [
    { title: 'Patch', width: 110, grows: true, text: ({ names }) => names[0] },
    { title: 'Neighbour', width: 110, grows: true, text: ({ names }) => names[1] },
    figure('Gap', ({ gap }) => gap),
    figure('Angle (°)', ({ angleDegrees }) => angleDegrees),
    figure('Curvature jump', ({ curvatureJump }) => curvatureJump),
  ];
  const report = answerTo('continuity', () => (summary.hasExactShapes ? {} : undefined));

  async function show({ nodes, segments }: Joint): Promise<void> {
    const source = document;
    await selection.showFinding(nodes, { instances: [], segments });
    // Framed with both patches: the border alone would fill the view with one colour.
    revealFootprint((await source.ask('footprint', { nodes })).own);
  }

  function whyEmpty(): string {
    if (!summary.hasExactShapes) return 'This file stores no exact surfaces, so there are no borders to compare.';
    if (!report.value) return report.refusal ?? 'Comparing the borders…';
    return document.scene.meshes.some(({ parameters }) => parameters)
      ? 'No two patches share a border.'
      : 'The model is drawn from its stored mesh. View > Remesh Exact Geometry gives the borders to compare.';
  }
</script>

{#if report.value?.length}
  <Report label="Continuity" items={report.value} columns={COLUMNS} onchoose={show} />
  <p class="note" role="status">
    {countOf(report.value.length, 'shared border')}, worst first. Each figure is the largest along the border, in model
    units.
  </p>
{:else}
  <Placeholder icon={Spline} text={whyEmpty()} />
{/if}
