import { isWithin } from '../../shared/document/node-id';
import type { Footprint, NodeIcon, NodeId } from '../../shared/document/outline';
import type { Place } from '../../shared/document/source';
import type { TableName } from '../../shared/document/table';
import type { Hit, NodeRow } from '../../shared/ipc/decoder-requests';
import { findAgain, traceNodes } from './find-again';
import type { OpenDocument } from './open-document.svelte';
import { NOTHING, resolveSubject, rowsAgain, type Subject } from './subject';
import { workspace } from './workspace.svelte';

/** Where a choice was made. That pane does not scroll to it. */
export type Origin = 'view' | 'tree' | 'table' | 'bytes' | 'elsewhere';

type Rows = Partial<Record<TableName, number[]>>;

const ASSEMBLY_ICONS: NodeIcon[] = ['assembly', 'part', 'solid'];

function linkedRows(lineages: NodeRow[][]): Rows {
  const rows: Rows = {};
  for (const lineage of lineages) {
    const link = lineage.at(-1)?.tableLink;
    if (link?.row !== undefined) (rows[link.table] ??= []).push(link.row);
  }
  return rows;
}

const toggled = <Item>(items: Item[], item: Item): Item[] =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];

/** The one selection of the tree, the view, the table and the bytes. Each promise settles once `own` is set. */
class Selection {
  /** What was chosen. */
  subject = $state.raw<Subject>({ nodes: [] });
  /** The last one is the one whose properties are shown. */
  nodes = $state.raw<NodeId[]>([]);
  private lineages = $state.raw<NodeRow[][]>([]);
  /** The rows from the root down to that last node, once they are known. */
  readonly lineage: NodeRow[] = $derived(this.lineages.at(-1) ?? []);
  rows = $state.raw<Rows>({});
  /** What to highlight, and what to highlight more faintly with it. */
  own = $state.raw<Footprint>(NOTHING);
  related = $state.raw<Footprint>(NOTHING);
  /** Bytes that matter more than the node's own: a field's, or a problem's. */
  place = $state.raw<Place | undefined>();
  origin = $state<Origin>('elsewhere');
  readonly primary: NodeId | undefined = $derived(this.nodes.at(-1));
  readonly isEmpty: boolean = $derived(this.nodes.length === 0 && 'nodes' in this.subject);
  private latest = 0;

  selectNodes(nodes: NodeId[], origin: Origin = 'elsewhere'): Promise<void> {
    return this.choose({ nodes }, origin, nodes);
  }

  toggleNode(node: NodeId, origin: Origin = 'elsewhere'): Promise<void> {
    return this.selectNodes(toggled(this.nodes, node), origin);
  }

  selectRows(table: TableName, rows: number[], origin: Origin = 'table'): Promise<void> {
    return rows.length === 0 ? this.clear() : this.choose({ table, rows }, origin, this.nodes, { [table]: rows });
  }

  /** A click in the view. With `toggles` (Ctrl or Shift), it adds to the selection or takes away. */
  async selectHit(hit: Hit, toggles: boolean = false): Promise<void> {
    const turn = ++this.latest;
    const { document } = workspace;
    if (!document) return;
    const found = await document.ask('identify', hit);
    const node = await this.nodeForClick(document, found.node, document.scene.instances[hit.instance].node, toggles);
    if (turn !== this.latest) return;
    const rows: Rows = {};
    for (const [table, row] of Object.entries(found.rows) as [TableName, number][]) {
      rows[table] = toggles ? toggled(this.rows[table] ?? [], row) : [row];
    }
    const nodes = toggles ? toggled(this.nodes, node) : [node];
    await this.choose({ nodes }, 'view', nodes, rows);
  }

  /** Points out a finding, such as a problem or a border, which may be less than its nodes. */
  showFinding(nodes: NodeId[], footprint?: Footprint, place?: Place): Promise<void> {
    const done = this.choose(footprint ? { footprint } : { nodes }, 'elsewhere', nodes);
    this.place = place;
    return done;
  }

  clear(): Promise<void> {
    return this.selectNodes([]);
  }

  /** Finds the same nodes or rows in a document that was read again. */
  async carryOver(document: OpenDocument): Promise<void> {
    const { subject, rows, origin } = this;
    this.own = this.related = NOTHING;
    const turn = ++this.latest;
    if ('table' in subject) {
      const found = await rowsAgain(document, subject);
      if (turn === this.latest) await this.selectRows(found.table, found.rows);
      return;
    }
    const nodes = await findAgain(document, this.nodes, this.lineages);
    if (turn !== this.latest) return;
    await this.choose({ nodes }, origin, nodes, origin === 'view' && nodes.length > 0 ? rows : undefined);
  }

  /** In an assembly the first click takes the whole item, and a click on that item takes its face. */
  private async nodeForClick(document: OpenDocument, deepest: NodeId, item: NodeId, toggles: boolean): Promise<NodeId> {
    const { primary } = this;
    const isInside = primary !== undefined && isWithin(primary, item) && !(toggles && primary === item);
    if (isInside || !isWithin(deepest, item)) return deepest;
    const lineage = await document.ask('lineage', { node: item });
    return lineage.slice(1).some(({ icon }) => ASSEMBLY_ICONS.includes(icon)) ? item : deepest;
  }

  private async choose(subject: Subject, origin: Origin, nodes: NodeId[], rows?: Rows): Promise<void> {
    const turn = ++this.latest;
    const { document } = workspace;
    this.subject = subject;
    this.origin = origin;
    this.nodes = nodes;
    this.rows = rows ?? {};
    this.place = undefined;
    if (this.isEmpty || !document) {
      this.own = this.related = NOTHING;
      this.lineages = [];
      return;
    }
    const found = await resolveSubject(document, subject);
    if (turn !== this.latest) return;
    this.own = found.own;
    this.related = found.related;
    if ('table' in subject) this.nodes = found.nodes;
    const lineages = await traceNodes(document, this.nodes);
    if (turn !== this.latest) return;
    this.lineages = lineages;
    if (!rows) this.rows = linkedRows(lineages);
  }
}

export const selection = new Selection();

workspace.onReplace((document, isSameModel) => {
  void (document && isSameModel ? selection.carryOver(document) : selection.clear());
});
