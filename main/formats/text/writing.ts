/** What the LaWGS and BezierView writers share. */
import type { Mesh } from '../../../shared/document/scene';
import type { ExportSubject, Placement, Sink } from '../../../shared/export';
import { elementRuns, type ElementRun } from '../../geometry/analysis/elements';
import { wholePatchOf, type WholePatch } from '../../geometry/analysis/whole-patch';

const CHUNK_CHARACTERS = 1 << 16;

/** Hands lines to a sink in chunks. Numbers are written in the fewest digits that read back the same. */
export class LineWriter {
  private pending = '';

  constructor(
    private readonly sink: Sink,
    private readonly afterChunk: () => void,
  ) {}

  line(text: string): void {
    this.pending += `${text}\n`;
    if (this.pending.length >= CHUNK_CHARACTERS) this.flush();
  }

  /** A line for each `stride` values, holding the first `width` of them. */
  rows(values: ArrayLike<number>, stride: number, width: number = stride): void {
    for (let at = 0; at < values.length; at += stride) {
      let text = String(values[at]);
      for (let k = 1; k < width; k++) text += ` ${values[at + k]}`;
      this.line(text);
    }
  }

  flush(): void {
    this.sink.write(this.pending);
    this.pending = '';
    this.afterChunk();
  }
}

/** One element of a placement that is to be written. */
export interface Part extends ElementRun {
  mesh: Mesh;
  patch?: WholePatch;
}

export function* partsOf({ document }: ExportSubject, { instance, elements }: Placement): Generator<Part> {
  const mesh = document.scene.meshes[instance.mesh];
  if (mesh.kind !== 'triangles') return;
  const chosen = elements && new Set(elements);
  for (const run of elementRuns(mesh)) {
    if (chosen?.has(run.element) !== false)
      yield { ...run, mesh, patch: wholePatchOf(mesh, instance.mesh, run, document.exact) };
  }
}

export function hasPart(subject: ExportSubject, test: (part: Part) => boolean): boolean {
  return subject.placements.some((placement) => {
    for (const part of partsOf(subject, placement)) if (test(part)) return true;
    return false;
  });
}

/** The sentence for what neither format can hold, if the subject has any. */
export function lossesBesideSurfaces({ document: { scene }, placements }: ExportSubject): string[] {
  const hasOthers = scene.volumes.length + scene.annotations.length > 0;
  const hasLines = placements.some(({ instance }) => scene.meshes[instance.mesh].kind !== 'triangles');
  return hasOthers || hasLines ? ['Lines, points, volumes and markups are left out.'] : [];
}

/** Reverses the order of the rows of a grid, which turns its front to the other side. */
export function reverseRows(values: Float64Array, rowLength: number): Float64Array {
  const reversed = new Float64Array(values.length);
  for (let at = 0; at < values.length; at += rowLength) {
    reversed.set(values.subarray(at, at + rowLength), values.length - rowLength - at);
  }
  return reversed;
}
