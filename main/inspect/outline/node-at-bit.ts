import type { Document } from '../../../shared/document/document';
import { MODEL_ROOT, type NodeId } from '../../../shared/document/outline';
import { findNode } from './nodes';

/**
 * The node that a click on a bit selects. Nodes may share their bits, as the faces of a compressed mesh do: the
 * selected one then stays, unless the bit belongs to something smaller.
 */
export function nodeAtBit(document: Document, stream: number, bit: number, selected?: NodeId): NodeId | undefined {
  const { source } = document;
  const found = source.streams[stream] && source.nodeAt(stream, bit, selected ?? MODEL_ROOT);
  if (found === undefined || selected === undefined) return found;
  const sizeOf = (id: NodeId): number => {
    const place = findNode(document, id)?.place?.();
    const holds = place?.stream === stream && place.startBit <= bit && bit < place.endBit;
    return holds ? place.endBit - place.startBit : Infinity;
  };
  const own = sizeOf(selected);
  return own < Infinity && own <= sizeOf(found) ? selected : found;
}
