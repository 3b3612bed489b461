<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import type { Problem } from '../../shared/document/problem';
  import { countOf } from '../../shared/numbers';
  import Placeholder from '../controls/Placeholder.svelte';
  import type { PaneProps } from '../drawer/pane-props';
  import { answerTo } from '../state/answer.svelte';
  import { openDrawer } from '../state/layout';
  import { selection } from '../state/selection.svelte';
  import { zoomToSelection } from '../tree/node-actions';
  import { checkState } from './check-state.svelte';
  import Dot from './Dot.svelte';
  import type { ReportColumn } from './report';
  import Report from './Report.svelte';

  const { document, summary }: PaneProps = $props();

  const COLUMNS: ReportColumn<Problem>[] = [
    { title: 'Severity', width: 96, text: ({ severity }) => (severity === 'error' ? 'Error' : 'Warning') },
    { title: 'Problem', width: 280, grows: true, text: ({ message }) => message },
    { title: 'Where', width: 120, grows: true, text: ({ where }) => where },
  ];
  const check = answerTo('check', () => (checkState.isAsked ? {} : undefined));
  const found = $derived(check.value ?? summary.problems);
  const errors = $derived(found.filter(({ severity }) => severity === 'error'));
  const problems = $derived([...errors, ...found.filter(({ severity }) => severity !== 'error')]);
  const tally = $derived(`${countOf(errors.length, 'error')} and ${countOf(found.length - errors.length, 'warning')}`);
  let chosen = $state.raw<Problem>();

  async function show(problem: Problem): Promise<void> {
    const { node, footprint, place } = (chosen = problem);
    const holder = node ?? (place && (await document.ask('nodeAtBit', { stream: place.stream, bit: place.startBit })));
    await selection.showFinding(holder ? [holder] : [], footprint, place);
    if (node ?? footprint) zoomToSelection();
  }

  function showBytes({ place, node }: Problem): void {
    selection.place = place;
    if (place ?? node) openDrawer('bytes');
  }
</script>

<div class="bar">
  <span class="muted truncate spacer" role="status">
    {#if checkState.isAsked && check.isPending}Checking…{:else if check.value}The check found {tally}.{:else}Reading the
      file gave {tally}.{/if}
  </span>
  <button
    class="button"
    disabled={checkState.isAsked}
    title="Look for every breach of the format and fault of the geometry"
    onclick={() => (checkState.isAsked = true)}
  >
    <ListChecks size={14} /> Check
  </button>
</div>
{#if problems.length > 0}
  <Report label="Problems" items={problems} columns={COLUMNS} onchoose={show} onactivate={showBytes}>
    {#snippet badge({ severity })}<Dot tone={severity} />{/snippet}
  </Report>
{:else}
  <Placeholder
    icon={CircleCheck}
    text={check.value
      ? 'The format and the geometry have no faults.'
      : 'Nothing was skipped or repaired. Check looks deeper, at the format and the geometry.'}
  />
{/if}
{#if check.refusal}
  <p class="note" role="alert">{check.refusal}</p>
{:else if chosen && problems.includes(chosen)}
  {@const problem = chosen}
  <p class="note">
    {problem.message}
    {#if problem.place}<button class="link" onclick={() => showBytes(problem)}>Show in Bytes</button>{/if}
  </p>
{/if}
