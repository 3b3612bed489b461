import { boundsOrNull, diagonalOf, emptyBounds, includePoints } from '../../../shared/bounds';
import type { Document } from '../../../shared/document/document';
import type { Bounds, Scene, Volume } from '../../../shared/document/scene';
import type { Comparison, Difference, Field } from '../../../shared/ipc/decoder-requests';
import { formatMeasure } from '../../../shared/numbers';
import { unitName } from '../../../shared/units';
import { sceneTotals } from '../../geometry/scene-totals';
import { withRange } from '../field-range';
import { pathText } from '../outline/nodes';
import { shapeOf, type Shape } from './shape';
import { farthestPoint, type Farthest } from './shape-distance';
import { tableDifferences } from './table-differences';
import { treeDifferences } from './tree-differences';

const DEFAULT_TOLERANCE_SHARE = 1e-6;

export interface ComparedFile {
  document: Document;
  fileName: string;
}

export interface DiffOptions {
  /** In the first model's unit. */
  tolerance?: number;
  /** Also work out the distance at every vertex of the first model. */
  withDistances?: boolean;
  onProgress?(fraction: number): void;
}

export interface DiffResult {
  comparison: Comparison;
  /** The second model, in the first one's unit. */
  otherShape: Shape;
  distances?: Field;
}

/** With the volumes, which have a size but no triangles. */
function extentOf(scene: Scene): Bounds | null {
  const bounds = sceneTotals(scene).bounds ?? emptyBounds();
  const corners = Float64Array.from({ length: 24 }, (_, i) => ((Math.floor(i / 3) >> (i % 3)) & 1 ? 1 : -1));
  for (const { matrix } of scene.volumes) includePoints(bounds, corners, matrix);
  return boundsOrNull(bounds);
}

function volumeDifferences(document: Document, a: Volume, b: Volume | undefined, tolerance: number): Difference[] {
  // A missing volume shows in the tree.
  if (!b) return [];
  const changed = (what: string, amount: number | null): Difference[] => [
    {
      change: 'changed',
      what: `${what} of volume ${a.name}`,
      where: pathText(document, a.node),
      amount,
      site: { node: a.node },
    },
  ];
  if (a.resolution.join() !== b.resolution.join()) return changed('resolution', null);
  const largestStep = (x: Float32Array | Float64Array, y: Float32Array | Float64Array): number => {
    let largest = 0;
    for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i] - y[i]) || 0);
    return largest;
  };
  const [moved, step] = [largestStep(a.matrix, b.matrix), largestStep(a.values, b.values)];
  return [...(moved > tolerance ? changed('placement', moved) : []), ...(step > 0 ? changed('values', step) : [])];
}

/** What only files of one format have in common: between formats, trees and tables differ by design. */
function contentDifferences(a: ComparedFile, b: ComparedFile, distance: number, factor: number): Difference[] {
  const [first, second] = [a.document, b.document];
  if (first.format !== second.format) return [];
  const [before, after] = [first, second].map(({ unit }) => unitName(unit) || 'none');
  const unit: Difference = {
    change: 'changed',
    what: `unit, from ${before} to ${after}`,
    where: 'the model',
    amount: null,
  };
  return [
    ...(before === after ? [] : [unit]),
    ...treeDifferences([first, second], [a.fileName, b.fileName]),
    ...tableDifferences(first, second, { distance, factor }),
    ...first.scene.volumes.flatMap((volume, i) => volumeDifferences(first, volume, second.scene.volumes[i], distance)),
  ];
}

function describeFarthest(
  { document, fileName }: ComparedFile,
  shape: Shape,
  { point, vertex, distance }: Farthest,
  isFirst: boolean,
): Difference {
  const run = shape.runs.find(({ first, count }) => vertex < first + count)!;
  const { node } = document.scene.instances[run.instance];
  const position = point.map((value) => formatMeasure(value)).join(', ');
  const where = `${pathText(document, node)}, at (${position}) in ${fileName}`;
  return {
    change: 'changed',
    what: 'shape',
    where,
    amount: distance,
    site: { node: isFirst ? node : undefined, point },
  };
}

function distanceField({ scene }: Document, { runs }: Shape, distances: Float32Array): Field {
  const field = withRange(
    runs.map(({ instance, first, count }) => ({
      mesh: scene.instances[instance].mesh,
      instance,
      per: 'vertex',
      values: distances.slice(first, first + count),
    })),
  );
  return { ...field, suggested: [0, field.max] };
}

/** Where both files vouch for a unit, the second is brought into the first one's. Axes stay as stored. */
export function diff(a: ComparedFile, b: ComparedFile, options: DiffOptions = {}): DiffResult {
  const { withDistances, onProgress } = options;
  const factor = a.document.unit && b.document.unit ? b.document.unit / a.document.unit : 1;
  const shapes = [shapeOf(a.document.scene), shapeOf(b.document.scene, factor)];
  const bounds = extentOf(a.document.scene) ?? extentOf(b.document.scene);
  const tolerance = options.tolerance ?? DEFAULT_TOLERANCE_SHARE * diagonalOf(bounds);
  const differences = contentDifferences(a, b, tolerance, factor);
  const distances = withDistances ? new Float32Array(shapes[0].positions.length / 3).fill(NaN) : undefined;

  let maxDistance = 0;
  const [hasFirst, hasSecond] = shapes.map(({ corners }) => corners.length > 0);
  if (hasFirst && hasSecond) {
    const farthest = [
      farthestPoint(shapes[0], shapes[1], (fraction) => onProgress?.(fraction / 2), distances),
      farthestPoint(shapes[1], shapes[0], (fraction) => onProgress?.(0.5 + fraction / 2)),
    ];
    const side = farthest[1].distance > farthest[0].distance ? 1 : 0;
    maxDistance = farthest[side].distance;
    if (maxDistance > tolerance)
      differences.push(describeFarthest([a, b][side], shapes[side], farthest[side], side === 0));
  } else if (hasFirst !== hasSecond) {
    differences.push({ change: hasFirst ? 'removed' : 'added', what: 'shape', where: 'the model', amount: null });
  }
  return {
    comparison: { same: differences.length === 0, maxDistance, differences },
    otherShape: shapes[1],
    distances: distances && distanceField(a.document, shapes[0], distances),
  };
}
