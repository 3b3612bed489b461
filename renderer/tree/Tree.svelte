<script lang="ts">
  import { groupDigits } from '../../shared/numbers';
  import { untrack } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import { isWithin, parentId, pathOf } from '../../shared/document/node-id';
  import type { NodeId } from '../../shared/document/outline';
  import type { NodeRow } from '../../shared/ipc/decoder-requests';
  import Menu from '../controls/Menu.svelte';
  import VirtualList from '../controls/VirtualList.svelte';
  import { bridge } from '../state/bridge';
  import type { OpenDocument } from '../state/open-document.svelte';
  import { selection } from '../state/selection.svelte';
  import { visibility } from '../state/visibility.svelte';
  import { chooseNode, nodeMenu, zoomToSelection } from './node-actions';
  import { switchStates, type SwitchState } from './switch-states';
  import { TreeModel } from './tree-model.svelte';
  import { notices } from '../state/notices.svelte';
  import TreeRow from './TreeRow.svelte';

  const { document, root, label }: { document: OpenDocument; root: NodeRow; label: string } = $props();

  const LONGEST_RANGE = 100_000;
  const tree = new TreeModel(untrack(() => root.id));
  let list: VirtualList;
  let range = $state.raw({ first: 0, end: 0 });
  let cursor = $state(-1);
  let anchor: NodeId | undefined;
  let menu = $state.raw<{ row: NodeRow; x: number; y: number } | null>(null);

  const selected = $derived(new Set(selection.nodes));
  const stateOf = $derived(
    switchStates(
      document.scene,
      visibility.switched,
      visibility.rules.map(({ action, subject }) => ({ action, nodes: 'nodes' in subject ? subject.nodes : [] })),
    ),
  );
  const switchOf = (row: NodeRow): SwitchState => (row.isDrawn ? stateOf(row.id) : 'shown');

  $effect(() => {
    const current = [document, root] as const;
    untrack(() => void tree.follow(...current));
  });
  $effect(() => tree.load(range.first, Math.min(range.end, tree.rowCount)));
  $effect(() => {
    const { lineage } = selection;
    untrack(() => selection.origin !== 'tree' && revealLineage(lineage));
  });

  export function collapseAll(): void {
    tree.collapseAll();
    cursor = -1;
  }

  function revealLineage(lineage: NodeRow[]): void {
    if (lineage[0]?.id !== root.id) return;
    tree.open(lineage.slice(0, -1));
    anchor = lineage[lineage.length - 1].id;
    cursor = tree.rowOf(anchor);
    void list.reveal(cursor);
  }

  async function choose(index: number, event?: MouseEvent | KeyboardEvent): Promise<void> {
    const id = tree.nodeAt(index);
    const from = event?.shiftKey && anchor !== undefined ? tree.rowOf(anchor) : -1;
    if (from >= 0) {
      const length = Math.min(Math.abs(index - from) + 1, LONGEST_RANGE);
      if (length <= Math.abs(index - from)) notices.show(`Only the first ${groupDigits(length)} nodes are selected.`);
      const nodes = Array.from({ length }, (_, step) => tree.nodeAt(from + step * Math.sign(index - from)));
      return selection.selectNodes(nodes, 'tree');
    }
    anchor = id;
    if (event instanceof MouseEvent && (event.ctrlKey || event.metaKey)) return selection.toggleNode(id, 'tree');
    const row = tree.row(id);
    return row ? chooseNode(row, 'tree') : selection.selectNodes([id], 'tree');
  }

  function toggle(row: NodeRow): void {
    const atCursor = cursor >= 0 && cursor < tree.rowCount ? tree.nodeAt(cursor) : undefined;
    if (tree.isOpen(row.id)) tree.close(row.id);
    else tree.open([row]);
    if (atCursor !== undefined) cursor = tree.rowOf(isWithin(atCursor, row.id) ? row.id : atCursor);
  }

  function flipSwitch(row: NodeRow, isolates: boolean): void {
    const action = isolates ? 'isolate' : stateOf(row.id) === 'hidden' ? 'show' : 'hide';
    void visibility.change(action, { nodes: [row.id] });
  }

  async function activate(index: number): Promise<void> {
    const row = tree.row(tree.nodeAt(index));
    await choose(index);
    if (row?.isDrawn) zoomToSelection();
    else if (row?.childCount) toggle(row);
  }

  function moveTo(index: number): void {
    cursor = index;
    void list.reveal(index);
    void choose(index);
  }

  async function actOnCursor(key: string): Promise<void> {
    const row = await tree.fetchRow(tree.nodeAt(cursor));
    if (!row) return;
    const isOpen = row.childCount > 0 && tree.isOpen(row.id);
    const parent = parentId(row.id);
    if (key === ' ') flipSwitch(row, false);
    else if (key === 'ArrowRight' && isOpen) moveTo(cursor + 1);
    else if (key === 'ArrowRight' ? row.childCount > 0 : isOpen) toggle(row);
    else if (key === 'ArrowLeft' && parent !== undefined) moveTo(tree.rowOf(parent));
  }

  function handleKey(event: KeyboardEvent): void {
    if (cursor < 0 || cursor >= tree.rowCount || !['ArrowLeft', 'ArrowRight', ' '].includes(event.key)) return;
    // In a sequence the space bar plays.
    if (event.key === ' ' && document.opening.sequence) return;
    event.preventDefault();
    void actOnCursor(event.key);
  }

  function openMenu(index: number, { x, y }: { x: number; y: number }): void {
    const row = tree.row(tree.nodeAt(index));
    if (!row) return;
    if (!selected.has(row.id)) void selection.selectNodes([row.id], 'tree');
    menu = { row, x, y };
  }

  function copyNames(): void {
    const names = selection.nodes.flatMap((id) => (isWithin(id, root.id) ? (tree.row(id)?.name ?? []) : []));
    if (names.length > 0) void bridge.call('copyText', names.join('\n'));
  }

  function rowAttributes(index: number): HTMLAttributes<HTMLDivElement> {
    const id = tree.nodeAt(index);
    const row = tree.row(id);
    return {
      role: 'treeitem',
      'aria-label': row && (row.name || row.kind),
      'aria-level': pathOf(id).length + 1,
      'aria-posinset': (pathOf(id).at(-1) ?? 0) + 1,
      'aria-setsize': -1,
      'aria-selected': selected.has(id),
      'aria-expanded': row?.childCount ? tree.isOpen(id) : undefined,
    };
  }
</script>

<VirtualList
  bind:this={list}
  bind:cursor
  role="tree"
  aria-label={label}
  aria-multiselectable="true"
  count={tree.rowCount}
  rowHeight={24}
  {rowAttributes}
  onrange={(shown) => (range = shown)}
  onchoose={choose}
  onactivate={activate}
  onmenu={openMenu}
  oncopyrows={copyNames}
  onkeydown={handleKey}
>
  {#snippet row(index)}
    {@const row = tree.row(tree.nodeAt(index))}
    {#if row}
      <TreeRow
        {row}
        isOpen={tree.isOpen(row.id)}
        isSelected={selected.has(row.id)}
        state={switchOf(row)}
        ontoggle={() => toggle(row)}
        onswitch={({ altKey }) => flipSwitch(row, altKey)}
      />
    {/if}
  {/snippet}
</VirtualList>
{#if tree.refusal}<p class="note" role="alert">{tree.refusal}</p>{/if}
{#if menu}<Menu label="Node" items={nodeMenu(menu.row)} anchor={menu} onclose={() => (menu = null)} />{/if}
