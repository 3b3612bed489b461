/** What an occurrence takes from its prototypes (8.3.10), and the size of what it unfolds to. */
import { ReadError } from '../../../../shared/document/problem';
import type { Matrix } from '../../../../shared/document/scene';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';
import { forEachItem, type Held, type PrcFile, type Structure } from '../file';
import { locate, type ProblemList } from '../problem-list';
import type { Occurrence, OccurrenceLink, Part } from '../sections/tree';
import { NONE } from '../stream/meaning';

/** A prototype is a source of defaults, not a child: each property is the first found along the chain. */
export interface ResolvedOccurrence extends Held<Occurrence> {
  chain: Held<Occurrence>[];
  /** An occurrence's own location replaces its prototype's; the two are never multiplied. */
  location: Matrix | undefined;
  part: Held<Part> | undefined;
  /** External data is one more child. Links that would close a cycle are left out. */
  children: ResolvedOccurrence[];
  /** The nodes that it unfolds to, and the levels of occurrences among them; 0 while it is being resolved. */
  size: number;
  height: number;
}

export class OccurrenceResolver {
  private readonly resolved = new Map<Occurrence, ResolvedOccurrence>();
  private readonly partSizes = new Map<Part, number>();

  constructor(
    private readonly file: PrcFile,
    private readonly problems: ProblemList,
  ) {}

  /** Throws a ReadError, before anything is unfolded, if the assembly is past a limit. */
  roots(): ResolvedOccurrence[] {
    const roots = this.rootOccurrences().map((root) => this.resolve(root, 1));
    if (roots.reduce((sum, root) => sum + root.size, 0) > LIMITS.placements) {
      const message = `The assembly unfolds to more than the limit of ${groupDigits(LIMITS.placements)} placements`;
      throw new ReadError(message, this.file.container.modelFile.name);
    }
    return roots;
  }

  private rootOccurrences(): Held<Occurrence>[] {
    const { modelFile, container } = this.file;
    const roots = (modelFile?.roots ?? []).flatMap(({ structure: id, index }) => {
      const structure = this.file.structureOf(id);
      const entity = structure?.tree.occurrences[index];
      if (structure && entity) return [{ structure, entity }];
      if (index === NONE || isTreeDamaged(structure)) return [];
      const message = `The model file names occurrence ${index} of structure ${id} as a root, but there is none`;
      this.problems.add({ severity: 'error', message, ...locate(container.modelFile, modelFile?.bit ?? 0) });
      return [];
    });
    return roots.length > 0 ? roots : this.unclaimedOccurrences();
  }

  /** Without a root, whatever no other occurrence uses stands in for it. */
  private unclaimedOccurrences(): Held<Occurrence>[] {
    const all = this.file.structures.flatMap((structure) =>
      structure.tree.occurrences.map((entity) => ({ structure, entity })),
    );
    const claimed = new Set<Occurrence | undefined>();
    for (const { structure, entity } of all) {
      for (const index of entity.children) claimed.add(structure.tree.occurrences[index]);
      for (const link of [entity.prototype, entity.externalData]) {
        if (link) claimed.add(this.file.structureOf(link.structure, structure)?.tree.occurrences[link.index]);
      }
    }
    return all.filter(({ entity }) => !claimed.has(entity));
  }

  private report({ structure, entity }: Held<Occurrence>, fault: string): void {
    const message = `The occurrence "${entity.name ?? ''}" ${fault}`;
    this.problems.add({ severity: 'error', message, ...locate(structure.frame.sections.tree, entity.bit) });
  }

  private follow(holder: Held<Occurrence>, link: OccurrenceLink, role: string): Held<Occurrence> | undefined {
    const structure = this.file.structureOf(link.structure, holder.structure);
    const entity = structure?.tree.occurrences[link.index];
    if (structure && entity) return { structure, entity };
    if (!structure) this.report(holder, `has its ${role} in the structure "${link.structure}", which the file lacks`);
    else if (!isTreeDamaged(structure)) this.report(holder, `has the ${role} ${link.index}, which does not exist`);
    return undefined;
  }

  private chainOf(first: Held<Occurrence>): Held<Occurrence>[] {
    const chain = [first];
    for (let last = first; last.entity.prototype;) {
      const next = this.follow(last, last.entity.prototype, 'prototype');
      if (!next) break;
      if (chain.some(({ entity }) => entity === next.entity)) {
        this.report(next, 'is its own prototype, through a cycle');
        break;
      }
      if (chain.push((last = next)) > LIMITS.nesting) throw tooDeep(first, 'Prototypes');
    }
    return chain;
  }

  private partOf(chain: Held<Occurrence>[]): Held<Part> | undefined {
    const holder = chain.find(({ entity }) => entity.part !== NONE);
    if (!holder) return undefined;
    const entity = holder.structure.tree.parts[holder.entity.part];
    if (!entity) this.report(holder, `has the part ${holder.entity.part}, which does not exist`);
    return entity && { structure: holder.structure, entity };
  }

  private childrenOf(chain: Held<Occurrence>[]): (Held<Occurrence> | undefined)[] {
    const holder = chain.find(({ entity }) => entity.children.length > 0);
    const children =
      holder?.entity.children.map((index) => this.follow(holder, { structure: undefined, index }, 'child')) ?? [];
    const outside = chain.find(({ entity }) => entity.externalData);
    if (outside?.entity.externalData) children.push(this.follow(outside, outside.entity.externalData, 'external data'));
    return children;
  }

  private sizeOfPart(part: Part): number {
    let size = this.partSizes.get(part);
    if (size !== undefined) return size;
    let items = 0;
    forEachItem(part.items, () => items++);
    this.partSizes.set(part, (size = 1 + items));
    return size;
  }

  private resolve(held: Held<Occurrence>, depth: number): ResolvedOccurrence {
    const known = this.resolved.get(held.entity);
    if (depth + (known?.height ?? 0) > LIMITS.nesting) throw tooDeep(held, 'Occurrences');
    if (known) return known;
    const chain = this.chainOf(held);
    const part = this.partOf(chain);
    const location = chain.find(({ entity }) => entity.location)?.entity.location;
    const { structure, entity } = held;
    const result: ResolvedOccurrence = { structure, entity, chain, location, part, children: [], size: 0, height: 0 };
    this.resolved.set(entity, result);
    let size = 1 + (part ? this.sizeOfPart(part.entity) : 0);
    let height = 0;
    for (const link of this.childrenOf(chain)) {
      const child = link && this.resolve(link, depth + 1);
      if (child?.size === 0) this.report(child, 'contains itself, through a cycle');
      if (!child?.size) continue;
      result.children.push(child);
      height = Math.max(height, child.height);
      // The caller refuses it, so the rest need not be looked at.
      if ((size += child.size) > LIMITS.placements) break;
    }
    result.size = size;
    result.height = height + 1;
    return result;
  }
}

/** What is missing from a damaged tree has been reported with the damage. */
export function isTreeDamaged(structure: Structure | undefined): boolean {
  return structure?.damagedStreams.has(structure.frame.sections.tree.stream) ?? false;
}

function tooDeep({ structure, entity }: Held<Occurrence>, what: string): ReadError {
  const { where, place } = locate(structure.frame.sections.tree, entity.bit);
  return new ReadError(`${what} are nested deeper than the limit of ${LIMITS.nesting}`, where, place);
}
