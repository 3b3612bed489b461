/** Finds, in the unfolded assembly, what markups and views refer to. */
import { lowerBound } from '../../../../shared/binary-search';
import type { Footprint } from '../../../../shared/document/outline';
import { cached, lazy } from '../../../../shared/lazy';
import type { Assembly } from '../assembly/assembly';
import type { Placed } from '../assembly/placed';
import type { BaseReference, LinkedItem } from '../entities/references';
import type { Held, Structure, TreeEntity } from '../file';
import type { Occurrence, Part } from '../sections/tree';
import { TYPE } from '../stream/entity-types';

/** The records whose markups and views a node shows: its own, and those of its prototypes. */
export function holdersOf(node: Placed): Held<Occurrence | Part>[] {
  return node.kind === 'occurrence' ? node.chain : node.kind === 'part' ? [node] : [];
}

export class Targets {
  /** A node and its descendants are one run of `Assembly.nodes`. */
  private readonly runs = lazy(() => {
    const runs = new Map<Placed, [number, number]>();
    const { nodes } = this.assembly;
    for (let at = nodes.length - 1; at >= 0; at--) {
      const lastChild = nodes[at].children.at(-1);
      runs.set(nodes[at], [at, (lastChild && runs.get(lastChild)?.[1]) ?? at + 1]);
    }
    return runs;
  });

  constructor(readonly assembly: Assembly) {}

  subtree(node: Placed): Placed[] {
    return this.assembly.nodes.slice(...this.runOf(node));
  }

  /** Of a list in the order of the walk, the entries at or under `ancestor`. */
  within<Entry>(list: readonly Entry[], ancestor: Placed, nodeOf: (entry: Entry) => Placed): Entry[] {
    const [start, end] = this.runOf(ancestor).map((bound) =>
      lowerBound(list.length, (at) => this.runOf(nodeOf(list[at]))[0] >= bound),
    );
    return list.slice(start, end);
  }

  /** The entries under `origin` or, failing that, under the nearest node above it that has any. */
  nearest<Entry>(
    list: readonly Entry[],
    origin: Placed | undefined,
    nodeOf: (entry: Entry) => Placed,
  ): readonly Entry[] {
    for (let node = origin; node && list.length > 1; node = node.parent) {
      const found = this.within(list, node, nodeOf);
      if (found.length > 0) return found;
    }
    return list;
  }

  entities(references: BaseReference[], holder: Structure): Held<TreeEntity>[] {
    return references.flatMap((reference) => this.assembly.file.entityOf(reference, holder) ?? []);
  }

  linkedItems(references: BaseReference[], holder: Structure): Held<LinkedItem>[] {
    const found = this.entities(references, holder);
    return found.filter(
      (held): held is Held<LinkedItem> => 'type' in held.entity && held.entity.type === TYPE.markupLinkedItem,
    );
  }

  /** Where to look for a linked item's target: in the occurrence that it names, else around `origin`. */
  originsOf({ structure, entity }: Held<LinkedItem>, origin: Placed): readonly Placed[] {
    const named = entity.occurrence ? this.assembly.placementsOfTarget(entity.occurrence, structure) : [];
    return named.length > 0 ? this.nearest(named, origin, (node) => node) : [origin];
  }

  nodesOf(link: Held<LinkedItem>, origin: Placed): Placed[] {
    if (!link.entity.target) return [];
    const candidates = this.assembly.placementsOfTarget(link.entity.target, link.structure);
    return this.originsOf(link, origin).flatMap((start) => this.nearest(candidates, start, (node) => node));
  }

  /** An edge is named by its face, loop and coedge, and shows as that face. */
  footprintOf(links: Held<LinkedItem>[], origin: Placed): Footprint {
    const whole = new Set<number>();
    const faces = new Map<number, Set<number>>();
    for (const link of links) {
      const { target } = link.entity;
      const face = target?.type === TYPE.referenceOnTopology ? target.target?.indices[0] : undefined;
      for (const node of this.nodesOf(link, origin).flatMap((found) => this.subtree(found))) {
        if (node.kind !== 'item' || node.instances.length === 0) continue;
        if (face === undefined) whole.add(node.instances[0]);
        else cached(faces, node.instances[0], () => new Set<number>()).add(face);
      }
    }
    const partial = [...faces].filter(([instance]) => !whole.has(instance));
    return {
      instances: [
        ...[...whole].map((instance) => ({ instance })),
        ...partial.map(([instance, numbers]) => ({ instance, elements: Uint32Array.from(numbers).sort() })),
      ],
    };
  }

  private runOf(node: Placed): [number, number] {
    return this.runs().get(node) ?? [0, 0];
  }
}
