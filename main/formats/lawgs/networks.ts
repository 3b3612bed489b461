/** Turns what is to be exported into LaWGS objects. */
import { diagonalOf, emptyBounds, includePoints } from '../../../shared/bounds';
import type { Matrix } from '../../../shared/document/scene';
import type { ExportSubject, Placement } from '../../../shared/export';
import { cached, lazy } from '../../../shared/lazy';
import { determinant, IDENTITY, transformPoints } from '../../../shared/matrix';
import type { WholePatch } from '../../geometry/analysis/whole-patch';
import { CollapsedTriangle } from '../../geometry/surfaces/collapsed-triangle';
import { transformSurface } from '../../geometry/surfaces/wrappers';
import { defaultDeviation } from '../../geometry/tessellation/accuracy';
import { chooseGrid } from '../../geometry/tessellation/grid';
import { partsOf, reverseRows } from '../text/writing';
import { firstCorner, headerFrom, panelCount, type Header, type Wireframe, type WireObject } from './model';
import { copiesOf } from './transform';

export interface Network {
  name: string;
  /** An `id` of NaN is to be replaced by the object's position. */
  header: Header;
  points: Float64Array;
}

/** Applies a matrix to the points, keeping the outside outside. */
function bake(name: string, points: Float64Array, across: number, matrix: Matrix, side: number = 1): Network {
  const moved = transformPoints(matrix, points);
  const header = headerFrom([NaN, points.length / (3 * across), across, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 0]);
  return { name, header, points: side * determinant(matrix) < 0 ? reverseRows(moved, 3 * across) : moved };
}

/** Chosen panels make one strip for each unbroken run between two contours. */
function* panelStrips(object: WireObject, panels: Uint32Array, matrix: Matrix): Generator<Network> {
  const across = object.header.pointsPerContour;
  for (let first = 0, end = 1; first < panels.length; first = end++) {
    const corner = firstCorner(object, panels[first]);
    while (end < panels.length && firstCorner(object, panels[end]) === corner + end - first) end++;
    const length = 3 * (end - first + 1);
    const points = new Float64Array(2 * length);
    for (const row of [0, 1])
      points.set(object.points.subarray(3 * (corner + row * across)).subarray(0, length), row * length);
    yield bake(object.name.text, points, length / 3, matrix);
  }
}

/** An object that is wanted whole, with all its copies and where it is, keeps its header. */
export function* networksOfWireframe({ objects }: Wireframe, subject: ExportSubject): Generator<Network> {
  const byObject = new Map<number, Placement[]>();
  for (const placement of subject.placements) cached(byObject, placement.instance.mesh, () => []).push(placement);
  const staysPut = subject.conversion.every((value, index) => value === IDENTITY[index]);
  for (const [position, placements] of byObject) {
    const object = objects[position];
    const { name, header, contours, points } = object;
    const isWhole = ({ elements }: Placement): boolean => !elements || panelCount(object) <= elements.length;
    if (staysPut && placements.length === copiesOf(header).length && placements.every(isWhole)) {
      yield { name: name.text, header: { ...header, contours }, points };
      continue;
    }
    for (const placement of points.length > 0 ? placements : []) {
      if (isWhole(placement)) yield bake(name.text, points, header.pointsPerContour, placement.matrix);
      else yield* panelStrips(object, placement.elements!, placement.matrix);
    }
  }
}

/** The knots of a spline of degree 1, at which sampling gives its own points. */
export function ownGridOf({ surface, rangeU, rangeV }: WholePatch): number[][] | undefined {
  const { form } = surface;
  if (form.type !== 'spline' || form.spline.u.degree !== 1 || form.spline.v.degree !== 1) return undefined;
  const within = (knots: Float64Array, [low, high]: number[]): number[] => [
    low,
    ...knots.filter((knot) => knot > low && knot < high),
    high,
  ];
  return [within(form.spline.u.knots, rangeU), within(form.spline.v.knots, rangeV)];
}

/** Contours run along u, so that panels face along Su x Sv. A triangle gets a collapsed last contour. */
function samplePatch(
  patch: WholePatch,
  matrix: Matrix,
  deviation: () => number,
): { points: Float64Array; across: number } {
  const placed = transformSurface(patch.surface, matrix);
  const surface = patch.surface.form.type === 'bezier-triangle' ? new CollapsedTriangle(placed) : placed;
  let lines = ownGridOf(patch);
  if (!lines) {
    const { u, v } = chooseGrid(surface, patch.rangeU, patch.rangeV, deviation());
    lines = [u.values, v.values];
  }
  const [us, vs] = lines;
  const points = new Float64Array(3 * us.length * vs.length);
  vs.forEach((v, contour) =>
    us.forEach((u, point) => surface.evaluate(u, v, 0, points.subarray(3 * (contour * us.length + point)))),
  );
  return { points, across: us.length };
}

export function* networksOfSurfaces(
  subject: ExportSubject,
  onPlacement: (position: number) => void,
): Generator<Network> {
  const { document, placements, options, conversion } = subject;
  const deviation = lazy(() => {
    const bounds = emptyBounds();
    for (const { instance } of placements)
      includePoints(bounds, document.scene.meshes[instance.mesh].positions, instance.matrix);
    return options.deviation ?? defaultDeviation(diagonalOf(bounds));
  });
  for (const [position, placement] of placements.entries()) {
    onPlacement(position);
    const { matrix } = placement.instance;
    for (const { mesh, element, patch } of partsOf(subject, placement)) {
      if (!patch) continue;
      const { points, across } = samplePatch(patch, matrix, deviation);
      yield bake(`${mesh.name} ${element}`, points, across, conversion, patch.side * Math.sign(determinant(matrix)));
    }
  }
}
