/**
 * Vertex clustering: the vertices in one cell all move to the first of them, and what then has no size is left out.
 * A vertex keeps its own normal, colour and texture coordinates, so creases and seams survive.
 */
import { Growable } from '../../../shared/growable';
import { cellOf, type Focus } from './cells';

export interface Pieces {
  positions: ArrayLike<number>;
  indices: ArrayLike<number> | undefined;
  /** 3 for triangles, 2 for lines. */
  corners: number;
}

/** The pieces of one part, from `start` up to `end`. */
export interface Run {
  start: number;
  end: number;
  focus: Focus;
}

export interface Simplified {
  indices: Uint32Array;
  /** For each new vertex: the old one whose attributes it has, and the old one where it lies. */
  sources: Uint32Array;
  places: Uint32Array;
}

function vertexOf({ indices, corners }: Pieces, piece: number, corner: number): number {
  return indices ? indices[piece * corners + corner] : piece * corners + corner;
}

export function survives(pieces: Pieces, piece: number, focus: Focus, cells: number): boolean {
  const a = cellOf(pieces.positions, vertexOf(pieces, piece, 0), focus, cells);
  const b = cellOf(pieces.positions, vertexOf(pieces, piece, 1), focus, cells);
  if (a === b || pieces.corners === 2) return a !== b;
  const c = cellOf(pieces.positions, vertexOf(pieces, piece, 2), focus, cells);
  return c !== a && c !== b;
}

/** Looks at every `step`-th piece only. Runs share no vertex. */
export function simplify(pieces: Pieces, runs: readonly Run[], cells: number, step: number = 1): Simplified {
  const [indices, sources, places] = [new Growable(Uint32Array), new Growable(Uint32Array), new Growable(Uint32Array)];
  const renumbered = new Int32Array(pieces.positions.length / 3).fill(-1);
  for (const { start, end, focus } of runs) {
    const firstOfCell = new Map<number, number>();
    for (let piece = Math.ceil(start / step) * step; piece < end; piece += step) {
      if (!survives(pieces, piece, focus, cells)) continue;
      for (let corner = 0; corner < pieces.corners; corner++) {
        const vertex = vertexOf(pieces, piece, corner);
        if (renumbered[vertex] < 0) {
          const cell = cellOf(pieces.positions, vertex, focus, cells);
          if (!firstOfCell.has(cell)) firstOfCell.set(cell, vertex);
          renumbered[vertex] = sources.length;
          sources.push(vertex);
          places.push(firstOfCell.get(cell) ?? vertex);
        }
        indices.push(renumbered[vertex]);
      }
    }
  }
  return { indices: indices.finish(), sources: sources.finish(), places: places.finish() };
}

/** Every `step`-th segment of ribbons, which have four vertices and six corners each, and cannot be clustered. */
export function thinRibbons(corners: ArrayLike<number>, step: number): Simplified {
  const kept = Math.ceil(corners.length / 6 / step);
  const sources = Uint32Array.from({ length: 4 * kept }, (_, at) => 4 * step * (at >> 2) + (at & 3));
  return { indices: Uint32Array.from({ length: 6 * kept }, (_, at) => corners[at]), sources, places: sources };
}
