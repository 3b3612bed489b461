import type { Footprint, NodeId } from '../../shared/document/outline';
import type { Place } from '../../shared/document/source';
import type { TableName } from '../../shared/document/table';
import type { Hit } from '../../shared/ipc/decoder-requests';
import type { OpenDocument } from './open-document.svelte';
import { NOTHING, resolveSubject, type Subject } from './subject';
import { workspace } from './workspace.svelte';

/** Where a choice was made. That pane does not scroll to it. */
export type Origin = 'view' | 'tree' | 'table' | 'bytes' | 'elsewhere';

type Rows = Partial<Record<TableName, number[]>>;

const toggled = <Item>(items: Item[], item: Item): Item[] =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];

/** The one selection of the tree, the view, the table and the bytes. Each promise settles once `own` is set. */
class Selection {
  /** What was chosen. */
  subject = $state.raw<Subject>({ nodes: [] });
  /** The last one is the one whose properties are shown. */
  nodes = $state.raw<NodeId[]>([]);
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

  selectRows(table: TableName, rows: number[]): Promise<void> {
    return rows.length === 0 ? this.clear() : this.choose({ table, rows }, 'table', this.nodes, { [table]: rows });
  }

  /** A click in the view. With `toggles` (Ctrl or Shift), it adds to the selection or takes away. */
  async selectHit(hit: Hit, toggles: boolean = false): Promise<void> {
    const turn = ++this.latest;
    const found = await workspace.document?.ask('identify', hit);
    if (!found || turn !== this.latest) return;
    const rows: Rows = {};
    for (const [table, row] of Object.entries(found.rows) as [TableName, number][]) {
      rows[table] = toggles ? toggled(this.rows[table] ?? [], row) : [row];
    }
    const nodes = toggles ? toggled(this.nodes, found.node) : [found.node];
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
    const { subject, nodes, rows, primary } = this;
    this.own = this.related = NOTHING;
    const turn = ++this.latest;
    const isGone = primary !== undefined && (await document.ask('lineage', { node: primary })).length === 0;
    if (turn !== this.latest) return;
    if (isGone) await this.clear();
    else await this.choose('footprint' in subject ? { nodes } : subject, this.origin, nodes, rows);
  }

  private async choose(subject: Subject, origin: Origin, nodes: NodeId[], rows: Rows = {}): Promise<void> {
    const turn = ++this.latest;
    this.subject = subject;
    this.origin = origin;
    this.nodes = nodes;
    this.rows = rows;
    this.place = undefined;
    if (this.isEmpty || !workspace.document) {
      this.own = this.related = NOTHING;
      return;
    }
    const found = await resolveSubject(workspace.document, subject);
    if (turn !== this.latest) return;
    this.own = found.own;
    this.related = found.related;
    if ('table' in subject) this.nodes = found.nodes;
  }
}

export const selection = new Selection();

workspace.onReplace((document, isSameModel) => {
  void (document && isSameModel ? selection.carryOver(document) : selection.clear());
});
