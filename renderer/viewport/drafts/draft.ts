/** Coarse copies of the large batches, for a view that cannot draw them whole in the time of a frame. */
import type { BufferGeometry } from 'three';
import { CORNERS, pieceCount } from '../../../shared/document/scene';
import { invert, transformPoint } from '../../../shared/matrix';
import { distance } from '../../../shared/vector';
import { geometryOf } from '../drawing/batch-geometry';
import type { Primitive } from '../drawing/batch-plan';
import { shownDrawables, type Batch } from '../drawing/batch-set';
import { nearestMatrix } from '../drawing/records';
import { largestScale } from '../meshes/extent';
import { gather } from '../meshes/submesh';
import type { Focus } from './cells';
import { coarsenessFor, type Source } from './coarseness';
import { simplify, thinRibbons, type Run, type Simplified } from './simplify';

/** A smaller batch is drawn as it is, which keeps lettering and marks legible. */
const LEAST_PIECES = 1000;

/** The copy of a part that is nearest to the focus decides for all. A part with no shown copy has no run. */
function runsOf({ plan, records }: Batch, { center, radius }: Focus): Run[] {
  const runs: Run[] = [];
  let end = 0;
  plan.members.forEach(({ mesh }, member) => {
    const start = end;
    end += pieceCount(mesh);
    const matrix = nearestMatrix(records, member * plan.copies, plan.copies, center);
    if (!matrix) return;
    const inverse = invert(matrix);
    const focus: Focus = {
      center: inverse ? transformPoint(inverse, center) : [0, 0, 0],
      radius: radius / largestScale(matrix),
    };
    runs.push({ start, end, focus });
  });
  return runs;
}

function repeatsOf(batch: Batch): number {
  return batch.plan.copies * shownDrawables(batch).length;
}

function sourceOf(batch: Batch, focus: Focus): Source {
  const { plan, geometry } = batch;
  return {
    positions: geometry.attributes.position.array,
    indices: geometry.index?.array,
    corners: CORNERS[plan.members[0].mesh.kind],
    runs: runsOf(batch, focus),
    repeats: repeatsOf(batch),
  };
}

function coarseGeometry(
  whole: BufferGeometry,
  { indices, sources, places }: Simplified,
  copies: number,
): BufferGeometry {
  const attributes = Object.entries(whole.attributes).map(([name, { array, itemSize: size }]) => [
    name,
    { array: gather(array as Float32Array | Uint8Array, size, name === 'position' ? places : sources), size },
  ]);
  return geometryOf({ attributes: Object.fromEntries(attributes), indices }, copies);
}

const piecesOf = ({ plan }: Batch): number => plan.members.reduce((sum, { mesh }) => sum + pieceCount(mesh), 0);

interface StandIn {
  batch: Batch;
  geometry: BufferGeometry;
  copyStep: number;
}

/** Keeps one in `step` of all that the batch draws, leaving out copies before pieces. */
function standInFor(batch: Batch, step: number, coarsen: (pieceStep: number) => Simplified): StandIn {
  const copyStep = Math.min(step, batch.plan.copies);
  const simplified = coarsen(Math.ceil(step / copyStep));
  const geometry = coarseGeometry(batch.geometry, simplified, Math.ceil(batch.plan.copies / copyStep));
  return { batch, geometry, copyStep };
}

function clustered(batches: Batch[], focus: Focus, mostPieces: number): StandIn[] {
  const sources = batches.map((batch) => sourceOf(batch, focus));
  const { cells, step } = coarsenessFor(sources, mostPieces);
  return sources.map((source, at) =>
    standInFor(batches[at], step, (pieceStep) => simplify(source, source.runs, cells, pieceStep)),
  );
}

function thinned(ribbons: Batch[], mostPieces: number): StandIn[] {
  const step = Math.ceil(ribbons.reduce((sum, batch) => sum + piecesOf(batch) * repeatsOf(batch), 0) / mostPieces);
  if (step <= 1) return [];
  return ribbons.map((batch) =>
    standInFor(batch, step, (pieceStep) => thinRibbons(batch.geometry.index?.array ?? [], pieceStep)),
  );
}

export class Draft {
  private readonly standIns: StandIn[];

  /** The batches must be prepared for a frame. `focus` is in the stage's coordinates. */
  constructor(
    batches: readonly Batch[],
    private readonly focus: Focus,
    private readonly mostPieces: number,
  ) {
    const large = batches.filter((batch) => piecesOf(batch) * batch.plan.copies >= LEAST_PIECES);
    const among = (...primitives: Primitive[]): Batch[] =>
      large.filter(({ plan }) => primitives.includes(plan.primitive));
    this.standIns = [
      ...clustered(among('triangles', 'lines'), focus, mostPieces),
      ...thinned(among('ribbons'), mostPieces),
    ];
  }

  /** Whether its detail is still where the camera looks. */
  suits({ center, radius }: Focus, mostPieces: number): boolean {
    const own = this.focus;
    if (mostPieces !== this.mostPieces) return false;
    return radius < 2 * own.radius && own.radius < 2 * radius && distance(center, own.center) < 2 * own.radius;
  }

  /** Stands in for the batches while `render` runs. */
  during(render: () => void): void {
    for (const { batch, geometry, copyStep } of this.standIns) drawWith(batch, geometry, copyStep);
    render();
    for (const { batch } of this.standIns) drawWith(batch, batch.geometry, 1);
  }

  dispose(): void {
    for (const { geometry } of this.standIns) geometry.dispose();
  }
}

function drawWith({ drawables, uniforms }: Batch, geometry: BufferGeometry, copyStep: number): void {
  for (const drawable of drawables.values()) drawable.geometry = geometry;
  uniforms.copyStep.value = copyStep;
}
