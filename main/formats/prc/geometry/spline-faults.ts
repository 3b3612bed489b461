/** Why stored spline data cannot be evaluated, or undefined if it can. */
import type { SplineCurveData, SplineSurfaceData } from '../../../../shared/document/exact';
import { basisFault } from '../../../geometry/splines/basis';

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
