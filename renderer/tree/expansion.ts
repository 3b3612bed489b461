import { childId, pathOf } from '../../shared/document/node-id';
import type { NodeId } from '../../shared/document/outline';

interface Branch {
  childCount: number;
  /** The open children, in rising order of position. */
  open: { position: number; branch: Branch }[];
  /** How many rows lie under it. */
  rows: number;
}

/**
 * Which nodes of a tree are open, and so which node each row shows. Only open nodes take memory,
 * so one with millions of children costs no more than one with a few.
 */
export class Expansion {
  /** Stands above the root, which is its only child. */
  private readonly top: Branch = { childCount: 1, open: [], rows: 1 };

  constructor(readonly root: NodeId) {}

  get rowCount(): number {
    return this.top.rows;
  }

  isOpen(id: NodeId): boolean {
    return this.branchesTo(id).length === pathOf(id).length + 2;
  }

  /** Opens a node whose parent is open, or corrects the child count of one that is open already. */
  open(id: NodeId, childCount: number): void {
    const depth = pathOf(id).length + 1;
    const branches = this.branchesTo(id);
    const parent = branches[depth - 1] as Branch | undefined;
    const position = pathOf(id).at(-1) ?? 0;
    if (!parent || position >= parent.childCount) return;
    if (!branches[depth]) {
      branches[depth] = { childCount, open: [], rows: 0 };
      parent.open.push({ position, branch: branches[depth] });
      parent.open.sort((a, b) => a.position - b.position);
    }
    branches[depth].childCount = childCount;
    branches[depth].open = branches[depth].open.filter((child) => child.position < childCount);
    recount(branches);
  }

  close(id: NodeId): void {
    if (!this.isOpen(id)) return;
    const branches = this.branchesTo(id);
    const closed = branches.pop();
    const parent = branches[branches.length - 1];
    parent.open = parent.open.filter(({ branch }) => branch !== closed);
    recount(branches);
  }

  /** Parents before their children. */
  openNodes(): NodeId[] {
    const under = (id: NodeId, { open }: Branch): NodeId[] => [
      id,
      ...open.flatMap(({ position, branch }) => under(childId(id, position), branch)),
    ];
    return this.top.open.flatMap(({ branch }) => under(this.root, branch));
  }

  nodeAt(row: number): NodeId {
    const path: number[] = [];
    for (let branch: Branch | undefined = this.top; branch;) {
      let inner: Branch | undefined;
      for (const child of branch.open) {
        if (row <= child.position) break;
        if (row <= child.position + child.branch.rows) {
          path.push(child.position);
          row -= child.position + 1;
          inner = child.branch;
          break;
        }
        row -= child.branch.rows;
      }
      branch = inner;
    }
    return childId(this.root, ...[...path, row].slice(1));
  }

  /** -1 for a node inside a closed one. */
  rowOf(id: NodeId): number {
    const path = [0, ...pathOf(id)];
    const branches = this.branchesTo(id);
    if (branches.length < path.length) return -1;
    let row = -1;
    for (const [depth, position] of path.entries()) {
      row += position + 1;
      for (const child of branches[depth].open) if (child.position < position) row += child.branch.rows;
    }
    return row;
  }

  /** From the top down, as far as they are open. */
  private branchesTo(id: NodeId): Branch[] {
    const branches = [this.top];
    for (const position of [0, ...pathOf(id)]) {
      const child = branches[branches.length - 1].open.find((candidate) => candidate.position === position);
      if (!child) break;
      branches.push(child.branch);
    }
    return branches;
  }
}

function recount(branches: Branch[]): void {
  for (const branch of branches.toReversed()) {
    branch.rows = branch.open.reduce((rows, child) => rows + child.branch.rows, branch.childCount);
  }
}
