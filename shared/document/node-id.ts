import type { NodeId } from './outline';

export function childId(parent: NodeId, ...positions: number[]): NodeId {
  return positions.length === 0 ? parent : `${parent}/${positions.join('/')}`;
}

export function parentId(id: NodeId): NodeId | undefined {
  const cut = id.lastIndexOf('/');
  return cut < 0 ? undefined : id.slice(0, cut);
}

/** True for the ancestor itself too. */
export function isWithin(id: NodeId, ancestor: NodeId): boolean {
  return id.startsWith(ancestor) && (id.length === ancestor.length || id[ancestor.length] === '/');
}

/** The child positions that lead from the root to the node. */
export function pathOf(id: NodeId): number[] {
  return id.split('/').slice(1).map(Number);
}

/** From the root down to the node itself. */
export function lineageOf(id: NodeId): NodeId[] {
  const steps = id.split('/');
  return steps.map((_, depth) => steps.slice(0, depth + 1).join('/'));
}
