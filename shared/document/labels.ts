import type { LabelVisitor, NodeId, OutlineNode } from './outline';

/** Visits a node and those under it in order, without the numbered elements that have no names of their own. */
export function visitLabels(node: OutlineNode, id: NodeId, visit: LabelVisitor): void {
  if (node.visitLabels) return node.visitLabels(visit);
  visit(id, node.name, node.kind, node.attributes?.());
  if (node.hasAnonymousChildren) return;
  for (let index = 0; index < node.childCount; index++) visitLabels(node.child(index), `${id}/${index}`, visit);
}
