/** The canonical form of each type of surface (8.11), before its parameterisation and transformation. */
import type { Curve, Surface } from '../../../../../shared/document/exact';
import { cross, vectorAt } from '../../../../../shared/vector';
import { cylindricalSurface } from '../../../../geometry/cylindrical';
import { piecewiseBezierBasis } from '../../../../geometry/splines/basis';
import { cone, cylinder, plane, sphere, torus } from '../../../../geometry/surfaces/analytic';
import { fillet, rollingBall, tube } from '../../../../geometry/surfaces/blends';
import { offsetSurface } from '../../../../geometry/surfaces/offset';
import { curveSum, extrusion, revolution, ruled } from '../../../../geometry/surfaces/swept';
import { transformSurface } from '../../../../geometry/surfaces/wrappers';
import type { FilletShape, SurfaceShape } from '../records/shapes';
import { checkRising } from './curves';
import { GeometryFault } from './fault';
import { mapShape } from './functions';
import type { ShapeBuilder } from './shape-builder';
import { checkedSplineCurve, checkedSplineSurface } from './splines';

export function canonicalSurface(shape: SurfaceShape, parts: ShapeBuilder): Surface {
  switch (shape.kind) {
    case 'plane':
      return plane();
    case 'cylinder':
      return cylinder(shape.radius);
    case 'cone':
      return cone(shape.radius, shape.halfAngle);
    case 'sphere':
      return sphere(shape.radius);
    case 'torus':
      return torus(shape.majorRadius, shape.minorRadius);
    case 'NURBS surface':
      return checkedSplineSurface(shape.spline);
    case 'fillet blend':
      return filletBlend(shape);
    default:
      return derivedSurface(shape, parts);
  }
}

/** The types that are defined by curves and by other surfaces. */
function derivedSurface(shape: SurfaceShape, parts: ShapeBuilder): Surface {
  switch (shape.kind) {
    case 'tube':
      // The formula of 8.11.4 starts from the origin curve, which would put u = 0 off that curve.
      return tube(parts.curve(shape.center), parts.curve(shape.origin), shape.tangent && parts.curve(shape.tangent));
    case 'rolling-ball blend': {
      const bounds = shape.bounds.map(({ surface, curve }) => (surface ? parts.surface(surface) : parts.curve(curve)));
      return rollingBall(parts.curve(shape.center), bounds, shape.radius, shape.isAngular);
    }
    case 'ruled surface':
      return ruled(parts.curve(shape.first), parts.curve(shape.second));
    case 'surface of revolution':
      return revolution(parts.curve(shape.base), shape.origin, cross(shape.xAxis, shape.yAxis));
    case 'extrusion':
      return extrusion(parts.curve(shape.base), shape.sweep);
    case 'surface from curves':
      return curveSum(parts.curve(shape.first), parts.curve(shape.second), shape.origin);
    case 'offset surface':
      return offsetSurface(parts.surface(shape.base), shape.distance);
    case 'cylindrical surface':
      return cylindricalSurface(parts.surface(shape.base));
    case 'transformed surface':
      return mapShape(parts.surface(shape.base), shape.map, transformSurface, cylindricalSurface);
    default:
      throw new GeometryFault(`a ${shape.kind} has no published definition`);
  }
}

function filletBlend(shape: FilletShape): Surface {
  const { parameters, secondRailV, trimV } = shape;
  checkRising(parameters, 'a fillet');
  const vectors = [shape.points, shape.tangents, shape.secondDerivatives];
  const [center, firstRail, secondRail] = [0, 1, 2].map((curve) =>
    quinticSpline(parameters, (i) => vectors.map((values) => vectorAt(values, 9 * i + 3 * curve))),
  );
  const angles = [shape.angles, shape.angleDerivatives, shape.angleSecondDerivatives];
  const rate = quinticSpline(parameters, (i) => angles.map((values) => [values[i] / secondRailV, 0, 0]));
  return fillet(center, firstRail, secondRail, rate, trimV[1] < trimV[0] ? [0, 1] : trimV);
}

/** Through a point, a first and a second derivative at each parameter. */
function quinticSpline(parameters: Float64Array, jetAt: (index: number) => number[][]): Curve {
  const basis = piecewiseBezierBasis(5, parameters);
  const points = new Float64Array(4 * basis.count).fill(1);
  for (let i = 0; i < parameters.length; i++) {
    const [point, first, second] = jetAt(i);
    for (let step = i === 0 ? 0 : -2; step <= (i === parameters.length - 1 ? 0 : 2); step++) {
      const span = parameters[i + Math.sign(step)] - parameters[i];
      const away = Math.abs(step);
      for (let k = 0; k < 3; k++) {
        const bend = away === 2 ? (span * span * second[k]) / 20 : 0;
        points[4 * (5 * i + step) + k] = point[k] + (away * span * first[k]) / 5 + bend;
      }
    }
  }
  return checkedSplineCurve({ basis, points });
}
