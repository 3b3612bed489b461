import type { Document } from '../../../shared/document/document';
import type { CurveForm, SurfaceForm } from '../../../shared/document/exact';
import type { Matrix, Vec3 } from '../../../shared/document/scene';
import type { AnalyticForm, Hit, OutputOf } from '../../../shared/ipc/decoder-requests';
import { transformDirection, transformPoint, uniformScale } from '../../../shared/matrix';
import { normalize } from '../../../shared/vector';
import { resolveHit } from '../tables/row-selection';
import { addCurveLength } from './exact-integrals';
import { Mass } from './moments';

function placeForm(form: CurveForm | SurfaceForm, matrix: Matrix): AnalyticForm {
  if (form.type === 'spline') return { type: 'other', name: 'spline' };
  if (form.type === 'bezier-triangle') return { type: 'other', name: 'Bezier triangle' };
  if (form.type === 'line' || form.type === 'other') return form;
  const factor = uniformScale(matrix);
  if (factor === undefined) return { type: 'other', name: `stretched ${form.type}` };
  const at = (point: Vec3): Vec3 => transformPoint(matrix, point);
  const along = (direction: Vec3): Vec3 => normalize(transformDirection(matrix, direction));
  switch (form.type) {
    case 'plane':
      return { ...form, point: at(form.point), normal: along(form.normal) };
    case 'circle':
      return { ...form, center: at(form.center), axis: along(form.axis), radius: form.radius * factor };
    case 'cylinder':
      return { ...form, point: at(form.point), axis: along(form.axis), radius: form.radius * factor };
    case 'cone':
      return { ...form, apex: at(form.apex), axis: along(form.axis) };
    case 'sphere':
      return { ...form, center: at(form.center), radius: form.radius * factor };
    case 'torus': {
      const radii = { majorRadius: form.majorRadius * factor, minorRadius: form.minorRadius * factor };
      return { ...form, center: at(form.center), axis: along(form.axis), ...radii };
    }
  }
}

export function exactForm(document: Document, hit: Hit): OutputOf<'exactForm'> {
  const { instance, mesh, element } = resolveHit(document, hit);
  if (mesh.kind === 'triangles') {
    const face = document.exact?.surface(instance.mesh, element);
    return face ? { form: placeForm(face.surface.form, instance.matrix) } : null;
  }
  const curve = document.exact?.curve(instance.mesh, element);
  if (!curve) return null;
  const length = new Mass();
  addCurveLength(length, curve, instance.matrix);
  return { form: placeForm(curve.form, instance.matrix), length: length.amount };
}
