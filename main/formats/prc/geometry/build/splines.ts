import type { Curve, SplineCurveData, SplineSurfaceData, Surface } from '../../../../../shared/document/exact';
import { BASIS_STRIDE, basisFault, evaluateBasis } from '../../../../geometry/splines/basis';
import { splineCurve } from '../../../../geometry/splines/spline-curve';
import { splineSurface } from '../../../../geometry/splines/spline-surface';
import { GeometryFault } from './fault';

export function splineCurveFault({ basis, points }: SplineCurveData): string | undefined {
  return basisFault(basis) ?? controlPointFault(points);
}

export function splineSurfaceFault({ u, v, points }: SplineSurfaceData): string | undefined {
  const [inU, inV] = [basisFault(u), basisFault(v)];
  return (inU && `in u, ${inU}`) ?? (inV && `in v, ${inV}`) ?? controlPointFault(points);
}

function controlPointFault(points: Float64Array): string | undefined {
  for (let i = 0; i < points.length; i++) {
    if (!Number.isFinite(points[i])) return `control point ${i >> 2} holds ${points[i]}`;
  }
  return undefined;
}

export function checkedSplineCurve(spline: SplineCurveData): Curve {
  const fault = splineCurveFault(spline);
  if (fault) throw new GeometryFault(`its NURBS curve is not valid: ${fault}`);
  return splineCurve(spline);
}

export function checkedSplineSurface(spline: SplineSurfaceData): Surface {
  const fault = splineSurfaceFault(spline);
  if (fault) throw new GeometryFault(`its NURBS surface is not valid: ${fault}`);
  return splineSurface(spline);
}

const weights = new Float64Array(BASIS_STRIDE);

/** The curve of a spline surface along which one parameter has the given value. */
export function isoCurve({ u, v, points }: SplineSurfaceData, fixed: 'u' | 'v', value: number): Curve {
  const [across, along] = fixed === 'u' ? [u, v] : [v, u];
  const [strideAcross, strideAlong] = fixed === 'u' ? [4 * v.count, 4] : [4, 4 * v.count];
  const first = evaluateBasis(across, value, 0, weights);
  const row = new Float64Array(4 * along.count);
  for (let i = 0; i <= across.degree; i++) {
    for (let j = 0; j < along.count; j++) {
      const offset = (first + i) * strideAcross + j * strideAlong;
      for (let k = 0; k < 4; k++) row[4 * j + k] += weights[i] * points[offset + k];
    }
  }
  return splineCurve({ basis: along, points: row });
}
