/** How many times over the batches cover a pane, judged from a sample of their pieces. A heap costs pixels, not triangles. */
import type { Vec3 } from '../../../shared/document/scene';
import { transformPoint } from '../../../shared/matrix';
import { add, vectorAt } from '../../../shared/vector';
import { pixelSize, project, type Pane } from '../camera/camera';
import { shownDrawables, type Batch, type Drawable } from '../drawing/batch-set';
import { shownMatrix } from '../drawing/records';
import { largestScale, scattered } from '../meshes/extent';
import { cornersOf, piecesOf } from './slices';

const SAMPLES = { least: 16, most: 1024, share: 1 / 32 };
/** The cost of their triangles says enough about models with fewer. */
const HEAP_LAYERS = 32;

type Pixel = [number, number];

/** Of the box around the pixels, grown by `margin`, that lies in the pane. */
function boxedArea(pixels: Pixel[], margin: number, { x, y, width, height }: Pane): number {
  const side = (axis: number, start: number, length: number): number => {
    const places = pixels.map((pixel) => pixel[axis]);
    const [low, high] = [Math.min(...places) - margin, Math.max(...places) + margin];
    return Math.max(Math.min(high, start + length) - Math.max(low, start), 0);
  };
  return side(0, x, width) * side(1, y, height);
}

/** In pixels. A piece that is hidden or reaches behind the eye counts as none. */
function areaOf(
  { plan, geometry, records }: Batch,
  corners: number,
  piece: number,
  copy: number,
  pane: Pane,
  origin: Vec3,
): number {
  const { position, member, radius } = geometry.attributes;
  const vertices = [0, 1, 2].slice(0, corners).map((corner) => {
    const at = corners * piece + corner;
    return geometry.index?.array[at] ?? at;
  });
  const record = (member?.array[vertices[0]] ?? 0) * plan.copies + copy;
  const matrix = shownMatrix(records, record);
  if (!matrix) return 0;
  const points = vertices.map((vertex) => add(transformPoint(matrix, vectorAt(position.array, 3 * vertex)), origin));
  const pixels = points.map((point) => project(pane, point)).filter((pixel) => pixel !== undefined);
  if (pixels.length < corners) return 0;
  const { paint, mesh } = plan.records[record];
  if (plan.primitive === 'points') {
    const reach = typeof mesh.radii === 'number' ? mesh.radii : (radius?.array[vertices[0]] ?? 0);
    return boxedArea(pixels, Math.max((reach * largestScale(matrix)) / pixelSize(pane, points[0]), 1), pane);
  }
  const [[ux, uy], [vx, vy]] = [pixels[1], pixels[corners - 1]].map(([x, y]) => [x - pixels[0][0], y - pixels[0][1]]);
  const width = plan.primitive === 'ribbons' ? (paint.lineWidth ?? 1) : 1;
  const length = Math.min(Math.max(Math.hypot(ux, uy), Math.hypot(vx, vy)), pane.width + pane.height);
  // A piece of a ribbon is half of its segment.
  const whole = { triangles: Math.abs(ux * vy - uy * vx) / 2, ribbons: (length * width) / 2, lines: length }[
    plan.primitive
  ];
  return Math.min(whole, boxedArea(pixels, width / 2, pane));
}

/** For one pass over all its pieces and copies. */
function layersOfBatch(batch: Batch, pass: Drawable, pane: Pane, origin: Vec3): number {
  const pieces = piecesOf(pass);
  const total = pieces * batch.plan.copies;
  const count = Math.min(total, Math.max(Math.ceil(total * SAMPLES.share), SAMPLES.least), SAMPLES.most);
  let [sum, largest] = [0, 0];
  for (let sample = 0; sample < count; sample++) {
    const at = count === total ? sample : scattered(sample, total);
    const area = areaOf(batch, cornersOf(pass), at % pieces, Math.floor(at / pieces), pane, origin) || 0;
    sum += area;
    largest = Math.max(largest, area);
  }
  // One large piece among the samples, such as a floor, does not stand for thousands.
  return (largest + ((sum - largest) * (total - 1)) / Math.max(count - 1, 1)) / (pane.width * pane.height);
}

/**
 * The layers of all passes, or 0 if they make no heap. Each drawable is given its own as `userData.layers`.
 * The batches must be prepared for a frame, and `origin` is the stage's.
 */
export function weighHeap(batches: readonly Batch[], pane: Pane, origin: Vec3): number {
  const passes = batches.flatMap((batch) => {
    const drawn = shownDrawables(batch);
    const layers = drawn.length > 0 ? layersOfBatch(batch, drawn[0], pane, origin) : 0;
    return drawn.map((drawable) => ({ drawable, layers }));
  });
  const total = passes.reduce((sum, { layers }) => sum + layers, 0);
  const isHeap = total > HEAP_LAYERS;
  for (const { drawable, layers } of passes) drawable.userData.layers = isHeap ? layers : 0;
  return isHeap ? total : 0;
}
