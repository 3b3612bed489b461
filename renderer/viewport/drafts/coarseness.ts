/** How coarse a draft must be to stay within a number of pieces, judged from a sample of them. */
import { scattered } from '../meshes/extent';
import { MOST_CELLS } from './cells';
import { survives, type Pieces, type Run } from './simplify';

/** Enough that about `kept` of them survive in the draft. */
const SAMPLES = { least: 4000, most: 30_000, kept: 100 };
/** Nothing could be recognised in a coarser grid. */
const LEAST_CELLS = 8;
/** The search ends with a little too many pieces, which is no reason to leave any out. */
const SLACK = 1.5;

export interface Source extends Pieces {
  runs: Run[];
  /** How often a frame draws each of its pieces. */
  repeats: number;
}

export interface Coarseness {
  cells: number;
  /** Above 1 where no grid is enough, as for a crowd of small parts: only one in so many is drawn. */
  step: number;
}

type Sample = (cells: number) => boolean;

/** Each stands for `spacing` drawn pieces. */
function sample(sources: readonly Source[], spacing: number): Sample[] {
  const samples: Sample[] = [];
  let passed = 0;
  for (const source of sources) {
    for (const { start, end, focus } of source.runs) {
      for (passed += (end - start) * source.repeats; (samples.length + 0.5) * spacing < passed;) {
        const piece = start + scattered(samples.length, end - start);
        samples.push((cells) => survives(source, piece, focus, cells));
      }
    }
  }
  return samples;
}

export function coarsenessFor(sources: readonly Source[], mostPieces: number): Coarseness {
  let total = 0;
  for (const { runs, repeats } of sources) for (const { start, end } of runs) total += (end - start) * repeats;
  const count = Math.min(Math.max((SAMPLES.kept * total) / mostPieces, SAMPLES.least), SAMPLES.most);
  const samples = sample(sources, total / count);
  const piecesAt = (cells: number): number => (samples.filter((isKept) => isKept(cells)).length * total) / count;
  let [coarse, fine] = [LEAST_CELLS, MOST_CELLS];
  while (fine > 1.02 * coarse) {
    const middle = Math.sqrt(coarse * fine);
    if (piecesAt(middle) > mostPieces) fine = middle;
    else coarse = middle;
  }
  // The finer side, because many equal parts vanish all at once.
  return { cells: fine, step: Math.max(Math.ceil(piecesAt(fine) / (SLACK * mostPieces)), 1) };
}
