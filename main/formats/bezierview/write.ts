import type { BezierTriangleData, Interval, SplineBasis } from '../../../shared/document/exact';
import type { Matrix } from '../../../shared/document/scene';
import type { ExportJob, ExportSubject, Placement, Writer } from '../../../shared/export';
import { determinant } from '../../../shared/matrix';
import { basisDomain } from '../../geometry/splines/basis';
import { extractBezierPatches } from '../../geometry/splines/bezier-extraction';
import { transformWeightedPoints } from '../../geometry/transform-forms';
import { hasPart, LineWriter, lossesBesideSurfaces, partsOf, reverseRows, type Part } from '../text/writing';
import { nearestColorNumber } from './colors';
import { BezierFile } from './model';
import { PolyhedronWriter } from './write-polyhedron';
import { writeStored } from './write-stored';

function spans(basis: SplineBasis, range: Interval): boolean {
  const [low, high] = basisDomain(basis);
  return Math.abs(range[0] - low) + Math.abs(range[1] - high) <= 1e-7 * (high - low);
}

/** Whether the part is the whole of a spline. A grid that is drawn as polygons is written as polygons. */
function isBezier({ patch, mesh }: Part): boolean {
  if (!patch || !mesh.parameters) return false;
  const { form } = patch.surface;
  if (form.type !== 'spline') return form.type === 'bezier-triangle';
  return spans(form.spline.u, patch.rangeU) && spans(form.spline.v, patch.rangeV);
}

/** Reverses each row, which turns the front to the other side. */
function turnTriangle({ degree, points }: BezierTriangleData): Float64Array {
  const turned = new Float64Array(points.length);
  for (let length = 4 * (degree + 1), at = 0; length > 0; at += length, length -= 4) {
    turned.set(reverseRows(points.subarray(at, at + length), 4), at);
  }
  return turned;
}

function writeBezier(out: LineWriter, { patch }: Part, matrix: Matrix): void {
  const { surface, side } = patch!;
  const { form } = surface;
  const turns = side * determinant(matrix) < 0;
  const writeNet = (plainType: number, rationalType: number, degrees: number[], points: Float64Array): void => {
    const isRational = points.some((value, at) => at % 4 === 3 && Math.abs(value - 1) > 1e-14);
    out.line(`${isRational ? rationalType : plainType}\n${degrees.join(' ')}`);
    out.rows(transformWeightedPoints(matrix, points), 4, isRational ? 4 : 3);
  };
  if (form.type === 'bezier-triangle')
    writeNet(3, 11, [form.triangle.degree], turns ? turnTriangle(form.triangle) : form.triangle.points);
  for (const { u, v, points } of form.type === 'spline' ? extractBezierPatches(form.spline) : []) {
    writeNet(5, 8, [u.degree, v.degree], turns ? reverseRows(points, 4 * v.count) : points);
  }
}

/** A group for each placement. Its name must be one word. */
function writePlacement(out: LineWriter, subject: ExportSubject, placement: Placement): void {
  const { meshes, materials } = subject.document.scene;
  const mesh = meshes[placement.instance.mesh];
  if (mesh.kind !== 'triangles') return;
  const color = materials[placement.instance.materials[0]]?.color;
  out.line(
    `Group ${color ? nearestColorNumber(color) : 0} ${mesh.name.replace(/[\s\p{Cc}]+/gu, '_').slice(0, 200) || 'unnamed'}`,
  );
  const polyhedron = new PolyhedronWriter(mesh, placement.matrix);
  for (const part of partsOf(subject, placement)) {
    if (isBezier(part)) writeBezier(out, part, placement.matrix);
    else polyhedron.add(part);
  }
  polyhedron.writeTo(out);
}

function write(job: ExportJob): void {
  const { stored } = job.document;
  let done = 0;
  const out = new LineWriter(job.output, () => job.progress(done));
  if (stored instanceof BezierFile) writeStored(out, stored, job, (fraction) => (done = fraction));
  else {
    job.placements.forEach((placement, position) => {
      done = position / job.placements.length;
      writePlacement(out, job, placement);
    });
  }
  out.flush();
}

export const bezierViewWriter: Writer = {
  obstacle: (subject) =>
    hasPart(subject, () => true)
      ? undefined
      : 'BezierView holds only surfaces and polygons, and there are none to write',

  losses(subject) {
    if (subject.document.stored instanceof BezierFile) return [];
    const isMeshed = hasPart(subject, (part) => part.mesh.parameters !== undefined && !isBezier(part));
    return [
      ...(isMeshed ? ['Trimmed faces, and exact surfaces that are not splines, become polyhedra.'] : []),
      ...lossesBesideSurfaces(subject),
      'Normals, textures, attributes and the hierarchy are lost; each part becomes a group in the nearest of 11 colours.',
    ];
  },

  write,
};
