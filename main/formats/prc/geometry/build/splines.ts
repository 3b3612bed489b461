import type { Curve, SplineCurveData, SplineSurfaceData, Surface } from '../../../../../shared/document/exact';
import { BASIS_STRIDE, evaluateBasis } from '../../../../geometry/splines/basis';
import { splineCurve } from '../../../../geometry/splines/spline-curve';
import { splineSurface } from '../../../../geometry/splines/spline-surface';
import { splineCurveFault, splineSurfaceFault } from '../spline-faults';
import { GeometryFault } from './fault';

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
