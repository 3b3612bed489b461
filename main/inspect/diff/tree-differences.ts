import type { Document } from '../../../shared/document/document';
import { childId } from '../../../shared/document/node-id';
import { MODEL_ROOT, type NodeId, type OutlineNode } from '../../../shared/document/outline';
import type { Difference } from '../../../shared/ipc/decoder-requests';
import { cached } from '../../../shared/lazy';
import { appearanceByNode } from './appearance';

interface Entry {
  node: OutlineNode;
  id: NodeId;
}

type Spot = Pick<Difference, 'where' | 'site'>;

/** Attributes and groups that are columns, and folders of them, are compared in the tables. */
function isColumn(node: OutlineNode): boolean {
  if (node.icon === 'folder') return node.childCount === 0 || isColumn(node.child(0));
  return node.icon === 'attribute' || node.tableLink?.group !== undefined;
}

function comparedChildren({ node, id }: Entry): Entry[] {
  const children = Array.from({ length: node.childCount }, (_, index) => ({
    node: node.child(index),
    id: childId(id, index),
  }));
  return children.filter((child) => !isColumn(child.node));
}

/** Pairs entries with equal keys, in order, and gives those of each side that are left. */
function pairUp([before, after]: Entry[][], keyOf: (node: OutlineNode) => string, pairs: Entry[][]): Entry[][] {
  const waiting = new Map<string, Entry[]>();
  for (const entry of [...after].reverse()) cached(waiting, keyOf(entry.node), () => []).push(entry);
  const taken = new Set<Entry>();
  const left = before.filter((entry) => {
    const partner = waiting.get(keyOf(entry.node))?.pop();
    if (!partner) return true;
    pairs.push([entry, partner]);
    taken.add(partner);
    return false;
  });
  return [left, after.filter((entry) => !taken.has(entry))];
}

function valuesByName(entries: [string, string][]): Map<string, string> {
  const values = new Map<string, string>();
  for (const [name, value] of entries) values.set(name, values.has(name) ? `${values.get(name)}; ${value}` : value);
  return values;
}

class TreeComparison {
  readonly differences: Difference[] = [];
  private readonly appearances: Map<NodeId, [string, string][]>[];

  constructor(documents: Document[]) {
    this.appearances = documents.map(({ scene }) => appearanceByNode(scene));
  }

  compare(pair: Entry[], where: string): void {
    const spot = { where, site: { node: pair[0].id } };
    const [a, b] = pair.map(({ node }) => node);
    const labelled = pair.map(({ node }) =>
      (node.attributes?.() ?? []).map(([name, value]): [string, string] => [`attribute ${name}`, value]),
    );
    this.compareValues(labelled, spot);
    this.compareValues(
      pair.map(({ id }, side) => this.appearances[side].get(id) ?? []),
      spot,
    );
    if (a.hasAnonymousChildren || b.hasAnonymousChildren) {
      const amount = Math.abs(a.childCount - b.childCount);
      if (amount > 0) this.note('changed', `number of members, from ${a.childCount} to ${b.childCount}`, spot, amount);
      return;
    }
    const pairs: Entry[][] = [];
    const unnamed = pairUp(pair.map(comparedChildren), ({ kind, name }) => `${kind}\n${name}`, pairs);
    // What is left with the same kind and as many children has been renamed.
    const [removed, added] = pairUp(unnamed, ({ kind, childCount }) => `${kind}\n${childCount}`, pairs);
    for (const { node, id } of removed)
      this.note('removed', `${node.kind} ${node.name}`, { where, site: { node: id } });
    for (const { node } of added) this.note('added', `${node.kind} ${node.name}`, spot);
    for (const children of pairs) {
      const path = `${pair[0].id === MODEL_ROOT ? '' : `${where} / `}${children[0].node.name}`;
      this.compareNames(children, path);
      this.compare(children, path);
    }
  }

  compareNames([{ node: a, id }, { node: b }]: Entry[], where: string): void {
    if (a.name !== b.name)
      this.note('changed', `name of ${a.kind}, from "${a.name}" to "${b.name}"`, { where, site: { node: id } });
  }

  private compareValues(sides: [string, string][][], spot: Spot): void {
    const [before, after] = sides.map(valuesByName);
    for (const [name, value] of before) {
      if (!after.has(name)) this.note('removed', name, spot);
      else if (after.get(name) !== value)
        this.note('changed', `${name}, from "${value}" to "${after.get(name)}"`, spot);
    }
    for (const name of after.keys()) if (!before.has(name)) this.note('added', name, spot);
  }

  private note(change: Difference['change'], what: string, spot: Spot, amount: number | null = null): void {
    this.differences.push({ change, what, ...spot, amount });
  }
}

/** A root that is only named after its file is no difference. */
export function treeDifferences(documents: Document[], fileNames: string[]): Difference[] {
  const comparison = new TreeComparison(documents);
  const roots = documents.map(({ outline }) => ({ node: outline.model, id: MODEL_ROOT }));
  if (roots.every(({ node }, side) => node.name !== fileNames[side])) comparison.compareNames(roots, 'the model');
  comparison.compare(roots, 'the model');
  return comparison.differences;
}
