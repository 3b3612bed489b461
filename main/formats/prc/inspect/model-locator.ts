/** Leads from a bit of a section to the node of the Model tree that it stores. */
import { childId, isWithin, lineageOf } from '../../../../shared/document/node-id';
import { MODEL_ROOT, type NodeId, type OutlineNode } from '../../../../shared/document/outline';
import type { Placed } from '../assembly/placed';
import type { SectionSpan } from '../container/container';
import type { Structure } from '../file';
import { TYPE } from '../stream/entity-types';
import type { ModelUses } from './entity-uses';
import { descend, type Traces } from './traces';
import type { TracedGroup } from './tracing-reader';

interface Holder {
  id: NodeId;
  bits: number;
}

/** The placement that shares the most of its path with `near`; of equals, the first. */
function closest(placements: readonly Placed[], near: NodeId): Placed | undefined {
  for (const ancestor of lineageOf(near).reverse()) {
    const found = placements.find(({ id }) => id === ancestor) ?? placements.find(({ id }) => isWithin(id, ancestor));
    if (found) return found;
  }
  return undefined;
}

/** Of `node` and all under it, the one with the smallest place that holds the bit. */
function smallestHolder(node: OutlineNode, id: NodeId, stream: number, bit: number, best: Holder): Holder {
  const place = node.place?.();
  if (place?.stream === stream && place.startBit <= bit && bit < place.endBit) {
    const bits = place.endBit - place.startBit;
    if (bits < best.bits) best = { id, bits };
  }
  for (let at = 0; at < node.childCount; at++)
    best = smallestHolder(node.child(at), childId(id, at), stream, bit, best);
  return best;
}

export class ModelLocator {
  constructor(
    private readonly traces: Traces,
    private readonly uses: ModelUses,
  ) {}

  /** Undefined for bits that no node of the model stands for, such as those of a style. */
  nodeAt(span: SectionSpan, bit: number, near: NodeId): NodeId | undefined {
    const { structure, kind } = this.traces.sectionOf(span.stream);
    const line = [this.traces.rootOf(span)];
    const { path } = descend(line[0], bit);
    for (const position of path) line.push(line[line.length - 1].nodes[position]);
    if (!structure) return line.some(({ type }) => type === TYPE.modelFile) ? MODEL_ROOT : undefined;
    if (kind === 'globals' || kind === 'extra geometry') return undefined;
    for (let depth = path.length; depth > 0; depth--) {
      const owner = closest(this.uses.placements(structure, line[depth], path[depth - 1]), near);
      if (!owner) continue;
      return kind === 'tessellation' ? this.faceOf(owner, structure, line) : this.within(owner, span.stream, bit);
    }
    return undefined;
  }

  private faceOf(owner: Placed, structure: Structure, line: TracedGroup[]): NodeId {
    const record = line.find(({ type }) => type === TYPE.tessFace);
    if (!record || owner.kind !== 'item' || owner.elements || owner.instances.length === 0) return owner.id;
    const bits = structure.tessellations[owner.entity.tessellation]?.stored?.faceBits ?? [];
    const face = bits.findIndex((bit) => record.start <= bit && bit < record.end);
    return face < 0 ? owner.id : childId(owner.id, face);
  }

  /** A body's faces, edges and vertices, and the markups and views of a part or an occurrence. */
  private within(owner: Placed, stream: number, bit: number): NodeId {
    const lists = (owner.kind === 'item' ? owner.elements?.lists() : owner.extraChildren) ?? [];
    return lists.reduce(
      (best, list, at) => smallestHolder(list, childId(owner.id, owner.children.length + at), stream, bit, best),
      { id: owner.id, bits: Infinity },
    ).id;
  }
}
