<script lang="ts">
  import Boxes from '@lucide/svelte/icons/boxes';
  import Download from '@lucide/svelte/icons/download';
  import type { PartsList } from '../../shared/ipc/decoder-requests';
  import { countOf } from '../../shared/numbers';
  import CommandButton from '../controls/CommandButton.svelte';
  import { widthForCharacters } from '../controls/grid';
  import Placeholder from '../controls/Placeholder.svelte';
  import type { PaneProps } from '../drawer/pane-props';
  import { answerTo } from '../state/answer.svelte';
  import { selection } from '../state/selection.svelte';
  import { zoomToSelection } from '../tree/node-actions';
  import type { ReportColumn } from './report';
  import Report from './Report.svelte';

  type Part = PartsList['parts'][number];

  const { summary }: PaneProps = $props();

  const list = answerTo('partsList', () => (summary.roots.model.childCount > 0 ? {} : undefined));
  const parts = $derived(list.value?.parts ?? []);
  const placed = $derived(parts.reduce((sum, { quantity }) => sum + quantity, 0));
  const columns = $derived<ReportColumn<Part>[]>([
    textColumn('Part', ({ name }) => name),
    { title: 'Quantity', width: 88, isNumeric: true, text: ({ quantity }) => String(quantity) },
    ...(list.value?.attributeNames ?? []).map((name, index) =>
      textColumn(name, ({ attributes }) => attributes[index] ?? ''),
    ),
  ]);

  function textColumn(title: string, text: (part: Part) => string): ReportColumn<Part> {
    const longest = parts.reduce((most, part) => Math.max(most, text(part).length), title.length + 2);
    return { title, text, width: widthForCharacters(longest) };
  }
</script>

{#if parts.length > 0}
  <div class="bar">
    <span class="muted truncate spacer" role="status">
      {countOf(parts.length, 'part')}, placed {countOf(placed, 'time')}
    </span>
    <CommandButton command="exportParts" icon={Download} />
  </div>
  <Report
    label="Parts"
    items={parts}
    {columns}
    onchoose={({ nodes }) => selection.selectNodes(nodes)}
    onactivate={zoomToSelection}
  />
{:else}
  <Placeholder
    icon={Boxes}
    text={list.refusal ?? (list.isPending ? 'Counting the parts…' : 'This model is not made of parts.')}
  />
{/if}
