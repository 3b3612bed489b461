import type { Document } from '../../../shared/document/document';
import { childId, lineageOf, pathOf } from '../../../shared/document/node-id';
import { FILE_ROOT, type NodeId, type OutlineNode } from '../../../shared/document/outline';
import type { NodeRow } from '../../../shared/ipc/decoder-requests';
import { UserError } from '../../../shared/user-error';
import { placedItemsOf } from './placed-items';

/** The nodes from the root down to `id`; empty if there is no such node. */
export function nodesOnPath({ outline }: Document, id: NodeId): OutlineNode[] {
  const nodes = [id.startsWith(FILE_ROOT) ? outline.file : outline.model];
  for (const position of pathOf(id)) {
    const parent = nodes[nodes.length - 1];
    if (!(position < parent.childCount)) return [];
    nodes.push(parent.child(position));
  }
  return nodes;
}

export function findNode(document: Document, id: NodeId): OutlineNode | undefined {
  return nodesOnPath(document, id).at(-1);
}

export function requireNode(document: Document, id: NodeId): OutlineNode {
  const node = findNode(document, id);
  if (!node) throw new UserError('The file has no such node');
  return node;
}

export function rowOf(document: Document, id: NodeId, node: OutlineNode): NodeRow {
  const { name, kind, icon, summary, childCount, tableLink, view } = node;
  const isDrawn = node.footprint !== undefined || placedItemsOf(document).hasAnyWithin(id);
  return { id, name, kind, icon, summary, childCount, tableLink, view, isDrawn };
}

export function childRows(document: Document, id: NodeId, first: number, count: number): NodeRow[] {
  const parent = requireNode(document, id);
  const length = Math.max(0, Math.min(count, parent.childCount - first));
  return Array.from({ length }, (_, step) => rowOf(document, childId(id, first + step), parent.child(first + step)));
}

export function lineageRows(document: Document, id: NodeId): NodeRow[] {
  const ids = lineageOf(id);
  return nodesOnPath(document, id).map((node, depth) => rowOf(document, ids[depth], node));
}

/** The names from below the root down to the node, for saying where something is. */
export function pathText(document: Document, id: NodeId): string {
  const names = nodesOnPath(document, id).map(({ name }) => name);
  return (names.length > 1 ? names.slice(1) : names).join(' / ');
}
