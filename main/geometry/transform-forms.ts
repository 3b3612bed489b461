/** What becomes of a curve's or a surface's form under a matrix. */
import type { CurveForm, SurfaceForm } from '../../shared/document/exact';
import type { Matrix, Vec3 } from '../../shared/document/scene';
import { normalMatrix, transformDirection, transformPoint, uniformScale } from '../../shared/matrix';
import { normalize } from '../../shared/vector';

export function transformWeightedPoints(m: Matrix, points: Float64Array): Float64Array {
  const moved = points.slice();
  for (let i = 0; i < points.length; i += 4) {
    for (let k = 0; k < 3; k++) {
      moved[i + k] = m[k] * points[i] + m[4 + k] * points[i + 1] + m[8 + k] * points[i + 2] + m[12 + k] * points[i + 3];
    }
  }
  return moved;
}

/** Moves the point at the start of an evaluation, and turns the derivatives that follow it. */
export function transformEvaluation(m: Matrix, vectors: number, out: Float64Array): void {
  for (let i = 0; i < 3 * vectors; i += 3) {
    const x = out[i];
    const y = out[i + 1];
    const z = out[i + 2];
    out[i] = m[0] * x + m[4] * y + m[8] * z;
    out[i + 1] = m[1] * x + m[5] * y + m[9] * z;
    out[i + 2] = m[2] * x + m[6] * y + m[10] * z;
  }
  out[0] += m[12];
  out[1] += m[13];
  out[2] += m[14];
}

export function transformCurveForm(form: CurveForm, m: Matrix): CurveForm {
  if (form.type === 'spline') {
    return { type: 'spline', spline: { ...form.spline, points: transformWeightedPoints(m, form.spline.points) } };
  }
  if (form.type !== 'circle') return form;
  const scale = uniformScale(m);
  if (scale === undefined) return { type: 'other', name: 'ellipse' };
  const axis = normalize(transformDirection(m, form.axis));
  return { type: 'circle', center: transformPoint(m, form.center), axis, radius: form.radius * scale };
}

export function transformSurfaceForm(form: SurfaceForm, m: Matrix): SurfaceForm {
  const at = (point: Vec3): Vec3 => transformPoint(m, point);
  const along = (axis: Vec3): Vec3 => normalize(transformDirection(m, axis));
  if (form.type === 'other') return form;
  if (form.type === 'plane') {
    return {
      type: 'plane',
      point: at(form.point),
      normal: normalize(transformDirection(normalMatrix(m), form.normal)),
    };
  }
  if (form.type === 'spline') {
    return { ...form, spline: { ...form.spline, points: transformWeightedPoints(m, form.spline.points) } };
  }
  if (form.type === 'bezier-triangle') {
    return { ...form, triangle: { ...form.triangle, points: transformWeightedPoints(m, form.triangle.points) } };
  }
  const scale = uniformScale(m);
  if (scale === undefined)
    return { type: 'other', name: form.type === 'sphere' ? 'ellipsoid' : `stretched ${form.type}` };
  switch (form.type) {
    case 'cylinder':
      return { ...form, point: at(form.point), axis: along(form.axis), radius: form.radius * scale };
    case 'cone':
      return { ...form, apex: at(form.apex), axis: along(form.axis) };
    case 'sphere':
      return { ...form, center: at(form.center), radius: form.radius * scale };
    case 'torus': {
      const radii = { majorRadius: form.majorRadius * scale, minorRadius: form.minorRadius * scale };
      return { ...form, ...radii, center: at(form.center), axis: along(form.axis) };
    }
  }
}
