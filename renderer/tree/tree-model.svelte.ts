import { parentId, pathOf } from '../../shared/document/node-id';
import type { NodeId } from '../../shared/document/outline';
import type { NodeRow } from '../../shared/ipc/decoder-requests';
import type { OpenDocument } from '../state/open-document.svelte';
import { PageCache } from '../state/page-cache.svelte';
import { Expansion } from './expansion';

const PAGE_SIZE = 64;
const MOST_OPENED_AT_FIRST = 4;
const FEW_CHILDREN = 8;

function pageKey(id: NodeId): string {
  return `${parentId(id)}#${Math.floor((pathOf(id).at(-1) ?? 0) / PAGE_SIZE)}`;
}

/** One of the two trees: what is open, and the rows fetched for it. It outlives a reload. */
export class TreeModel {
  private readonly expansion: Expansion;
  private revision = $state(0);
  private document: OpenDocument | undefined;
  private root = $state.raw<NodeRow>();
  private pages = $state.raw<PageCache<string, NodeRow[]>>();
  /** Shown until the pages of a reloaded document have come, so that a playing sequence does not flicker. */
  private stalePages: PageCache<string, NodeRow[]> | undefined;

  constructor(rootId: NodeId) {
    this.expansion = new Expansion(rootId);
  }

  get rowCount(): number {
    return this.layout().rowCount;
  }

  get refusal(): string | undefined {
    return this.pages?.refusal;
  }

  nodeAt(index: number): NodeId {
    return this.layout().nodeAt(index);
  }

  rowOf(id: NodeId): number {
    return this.layout().rowOf(id);
  }

  isOpen(id: NodeId): boolean {
    return this.layout().isOpen(id);
  }

  row(id: NodeId): NodeRow | undefined {
    const position = pathOf(id).at(-1);
    if (position === undefined) return this.root;
    return (this.pages?.get(pageKey(id)) ?? this.stalePages?.get(pageKey(id)))?.[position % PAGE_SIZE];
  }

  /** The row at once if it is loaded, and otherwise from the decoder. */
  async fetchRow(id: NodeId): Promise<NodeRow | undefined> {
    return this.row(id) ?? (await this.document?.ask('lineage', { node: id }))?.at(-1);
  }

  load(first: number, end: number): void {
    const ids = Array.from({ length: Math.max(0, end - first) }, (_, step) => this.nodeAt(first + step));
    this.pages?.want(ids.filter((id) => id !== this.expansion.root).map(pageKey));
  }

  open(rows: NodeRow[]): void {
    for (const { id, childCount } of rows) this.expansion.open(id, childCount);
    this.revision++;
  }

  close(id: NodeId): void {
    this.expansion.close(id);
    this.revision++;
  }

  collapseAll(): void {
    this.close(this.expansion.root);
    if (this.root) this.open([this.root]);
  }

  async follow(document: OpenDocument, root: NodeRow): Promise<void> {
    const isFirst = this.document === undefined;
    this.document = document;
    if (!isFirst) await this.recount(document);
    this.root = root;
    this.stalePages = this.pages;
    this.pages = new PageCache((key) => {
      const [node, page] = key.split('#');
      return document.ask('children', { node, first: Number(page) * PAGE_SIZE, count: PAGE_SIZE });
    });
    if (isFirst) await this.openChain(document, root);
  }

  /** Opens down to where the model branches. Folders beside it, such as that of the views, do not count. */
  private async openChain(document: OpenDocument, root: NodeRow): Promise<void> {
    for (let row = root, depth = 1; ; depth++) {
      this.open([row]);
      if (row.childCount === 0 || row.childCount > FEW_CHILDREN || depth === MOST_OPENED_AT_FIRST) return;
      const children = await document.ask('children', { node: row.id, first: 0, count: row.childCount });
      const main = children.length === 1 ? children : children.filter(({ icon }) => icon !== 'folder');
      if (main.length !== 1) return;
      [row] = main;
    }
  }

  /** The open nodes may have other children now, or be gone. */
  private async recount(document: OpenDocument): Promise<void> {
    const lineages = await Promise.all(this.expansion.openNodes().map((node) => document.ask('lineage', { node })));
    this.open(lineages.flatMap((lineage) => lineage.slice(-1)));
  }

  private layout(): Expansion {
    void this.revision;
    return this.expansion;
  }
}
