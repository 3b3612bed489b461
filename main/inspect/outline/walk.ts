import type { Document } from '../../../shared/document/document';
import { MODEL_ROOT, type NodeId, type OutlineNode } from '../../../shared/document/outline';

/** Visits the model tree in order, without the numbered elements that have no names of their own. */
export function forEachNamedNode(document: Document, visit: (node: OutlineNode, id: NodeId) => void): void {
  const descend = (node: OutlineNode, id: NodeId): void => {
    visit(node, id);
    if (node.hasAnonymousChildren) return;
    for (let index = 0; index < node.childCount; index++) descend(node.child(index), `${id}/${index}`);
  };
  descend(document.outline.model, MODEL_ROOT);
}
