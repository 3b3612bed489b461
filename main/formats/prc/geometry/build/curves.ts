/** The canonical form of each type of curve (8.10), before its parameterisation and transformation. */
import type { Curve, Interval } from '../../../../../shared/document/exact';
import { add, length, normalize } from '../../../../../shared/vector';
import { circle, ellipse, hyperbola, line, parabola } from '../../../../geometry/curves/conics';
import { equationCurve, retimedCurve } from '../../../../geometry/curves/equation';
import { intersectionCurve } from '../../../../geometry/curves/intersection';
import { offsetCurve } from '../../../../geometry/curves/offset';
import { curveOnSurface } from '../../../../geometry/curves/on-surface';
import { compositeCurve, polyline } from '../../../../geometry/curves/polyline';
import { reverseCurve, transformCurve } from '../../../../geometry/curves/wrappers';
import { cylindricalCurve, helix } from '../../../../geometry/cylindrical';
import {
  combination,
  compose,
  inverseSinh,
  polynomial,
  power,
  type ScalarFunction,
} from '../../../../geometry/functions';
import type { ConstantPitchHelix, CurveShape, IntersectionShape, VariablePitchHelix } from '../records/shapes';
import { footOnAxis, frameOf, radial } from './arcs';
import { GeometryFault } from './fault';
import { mapShape, scalarFunction } from './functions';
import type { ShapeBuilder } from './shape-builder';
import { checkedSplineCurve } from './splines';

/** A composite curve may name one member many times, and each time brings its breaks. */
const MOST_COMPOSITE_SPANS = 1_000_000;

/** `domain` is the part in use, for the types that have no bounds of their own. */
export function canonicalCurve(shape: CurveShape, domain: Interval, parts: ShapeBuilder): Curve {
  switch (shape.kind) {
    case 'line':
      return line([0, 0, 0], [1, 0, 0]);
    case 'circle':
      return circle(shape.radius);
    case 'ellipse':
      return ellipse(shape.radiusX, shape.radiusY);
    case 'NURBS curve':
      return checkedSplineCurve(shape.spline);
    case 'polyline':
      if (shape.points.length < 6) throw new GeometryFault('a polyline has fewer than two points');
      return polyline(shape.points);
    case 'hyperbola': {
      const curve = hyperbola(shape.semiImageAxis, shape.semiAxis);
      return shape.isNominal
        ? curve
        : retimedCurve(curve, compose(inverseSinh, polynomial([0, 1 / shape.semiAxis])), domain);
    }
    case 'parabola': {
      const curve = parabola(shape.focalLength);
      return shape.isNominal ? curve : retimedCurve(curve, parabolaTiming(shape.focalLength), domain);
    }
    case 'equation curve': {
      const z = shape.z ? scalarFunction(shape.z) : polynomial([]);
      return equationCurve([scalarFunction(shape.x), scalarFunction(shape.y), z], domain);
    }
    case 'helix':
      return constantHelix(shape, domain);
    case 'variable helix':
      return variableHelix(shape, domain);
    default:
      return derivedCurve(shape, parts);
  }
}

/** The types that are defined by other curves and by surfaces. */
function derivedCurve(shape: CurveShape, parts: ShapeBuilder): Curve {
  switch (shape.kind) {
    case 'composite curve': {
      const members = shape.members.map(({ curve, reversed }) =>
        reversed ? reverseCurve(parts.curve(curve)) : parts.curve(curve),
      );
      return composite(members, shape.isClosed);
    }
    case 'curve on surface':
      return curveOnSurface(parts.curve(shape.uvCurve), parts.surface(shape.surface));
    case 'blend boundary': {
      const blend = parts.surface(shape.blend);
      return curveOnSurface(line([0, blend.domainV[shape.bound === 0 ? 0 : 1], 0], [1, 0, 0], blend.domainU), blend);
    }
    case 'intersection curve':
      return intersection(shape, parts);
    case 'offset curve':
      return offsetCurve(parts.curve(shape.base), shape.planeNormal, shape.distance);
    case 'transformed curve':
      return mapShape(parts.curve(shape.base), shape.map, transformCurve, cylindricalCurve);
    default:
      throw new GeometryFault(`a ${shape.kind} has no published definition`);
  }
}

function composite(members: Curve[], isClosed: boolean): Curve {
  if (members.length === 0 || members.some(({ domain }) => !Number.isFinite(domain[1] - domain[0]))) {
    throw new GeometryFault('a composite curve has no members, or an endless one');
  }
  if (members.reduce((sum, { breaks }) => sum + 1 + (breaks?.length ?? 0), 0) > MOST_COMPOSITE_SPANS) {
    throw new GeometryFault(`a composite curve has more than the limit of ${MOST_COMPOSITE_SPANS} spans`);
  }
  return compositeCurve(members, isClosed);
}

function intersection(shape: IntersectionShape, parts: ShapeBuilder): Curve {
  checkRising(shape.parameters, 'an intersection curve');
  return intersectionCurve(parts.surface(shape.first), parts.surface(shape.second), shape);
}

export function checkRising(parameters: Float64Array, owner: string): void {
  if (parameters.at(-1)! > parameters[0] && parameters.every((t, i) => i === 0 || t >= parameters[i - 1])) return;
  throw new GeometryFault(`${owner} needs at least two points, with rising parameters`);
}

/** The nominal parameter for that of a parabola of type 0 (8.10.16). */
function parabolaTiming(focalLength: number): ScalarFunction {
  const root = compose(power(0.5), polynomial([0, 0, 16 * focalLength ** 2, 0, 0.25]));
  const size = compose(
    power(0.25),
    combination([
      [1, polynomial([0, 0, 0.5])],
      [1, root],
    ]),
  );
  return (t) => (t === 0 ? [0, -1, 0] : combination([[-Math.sign(t) / Math.sqrt(focalLength), size]])(t));
}

function constantHelix(shape: ConstantPitchHelix, domain: Interval): Curve {
  const axis = { center: shape.origin, normal: normalize(shape.axis) };
  const curve = helix(
    length(radial(axis, shape.start)),
    shape.radiusGrowth,
    shape.turnsLeft ? 1 : -1,
    shape.pitch,
    domain,
  );
  return transformCurve(curve, frameOf({ ...axis, center: footOnAxis(axis, shape.start) }, shape.start));
}

/** By 8.10.11.3, the first two coefficients of the laws are the radius and the angle at the two ends. */
function variableHelix(shape: VariablePitchHelix, domain: Interval): Curve {
  const { radiusLaw, angleLaw, start } = shape;
  if (radiusLaw.kind !== 'polynomial' || angleLaw.kind !== 'polynomial') {
    throw new GeometryFault('the laws of a helix are not polynomials');
  }
  const [[r1, r2], [t1, t2]] = [radiusLaw.coefficients, angleLaw.coefficients];
  const angle = polynomial([0, 2 / (r1 + r2)]);
  const growth = (r2 - r1) / (t2 - t1);
  const radius = compose(polynomial([r1 - t1 * growth, growth]), angle);
  const turn = combination([[shape.turnsLeft ? 1 : -1, angle]]);
  const unrolled = equationCurve([radius, turn, compose(scalarFunction(shape.heightLaw), angle)], domain);
  const frame = frameOf({ center: start, normal: normalize(shape.axis) }, add(start, shape.xAxis));
  return transformCurve(cylindricalCurve(unrolled, 'helix'), frame);
}
