import type { Mesh } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import type { BrepBody, ShellReport } from './body';

function toggle<Key>(set: Set<Key>, key: Key): void {
  if (!set.delete(key)) set.add(key);
}

/** Vertices count as one only where their positions are exactly equal. `isLine` tells the edges that have a length. */
export function reportShells(body: BrepBody, mesh: Mesh, isLine: (edge: number) => boolean): ShellReport[] {
  const { positions, indices = new Uint32Array(0), elements = new Uint32Array(0) } = mesh;
  const shells = new Map<number, { edges: Set<number>; sides: Set<number>; isBounded: boolean }>();
  for (const face of body.faces) {
    const shell = cached(shells, face.shell, () => ({ edges: new Set(), sides: new Set(), isBounded: true }));
    shell.isBounded &&= face.loops.length > 0;
    for (const { coedges } of face.loops) for (const { edge } of coedges) if (isLine(edge)) toggle(shell.edges, edge);
  }
  const count = positions.length / 3;
  const places = new Map<string, number>();
  const welded = Array.from({ length: count }, (_, i) =>
    cached(places, positions.subarray(3 * i, 3 * i + 3).join(), () => i),
  );
  indices.forEach((vertex, i) => {
    const [a, b] = [welded[vertex], welded[indices[i % 3 === 2 ? i - 2 : i + 1]]];
    toggle(shells.get(body.faces[elements[Math.floor(i / 3)]].shell)!.sides, Math.min(a, b) * count + Math.max(a, b));
  });
  const ordered = [...shells].sort((a, b) => a[0] - b[0]);
  return ordered.map(([, { edges, sides, isBounded }]) => ({
    closed: isBounded && edges.size === 0,
    openSides: sides.size,
  }));
}
