import { describe, expect, it } from 'vitest';
import { circle, ellipse, hyperbola, parabola, segment } from '../../main/geometry/curves/conics';
import { curveOnSurface } from '../../main/geometry/curves/on-surface';
import { nearestParameter } from '../../main/geometry/curves/projection';
import { reparameteriseCurve, transformCurve } from '../../main/geometry/curves/wrappers';
import { basisFault } from '../../main/geometry/splines/basis';
import { extractBezierPatches } from '../../main/geometry/splines/bezier-extraction';
import { bezierTriangle, trianglePointCount } from '../../main/geometry/splines/bezier-triangle';
import { weightedPoints } from '../../main/geometry/splines/rational';
import { splineSurface } from '../../main/geometry/splines/spline-surface';
import { cone, cylinder, disc, plane, sphere, torus } from '../../main/geometry/surfaces/analytic';
import { CollapsedTriangle } from '../../main/geometry/surfaces/collapsed-triangle';
import { pointAndNormal } from '../../main/geometry/surfaces/normal';
import { Projector } from '../../main/geometry/surfaces/projection';
import { reparameteriseSurface, transformSurface } from '../../main/geometry/surfaces/wrappers';
import { multiply, scaling } from '../../shared/matrix';
import { length, vectorAt } from '../../shared/vector';
import { seededRandom } from '../support/random';
import { frameAt } from './bodies';
import { patchOf, splineCircle, splineRamp, splineSphere } from './shapes';
import { expectDerivatives, expectNear, pointOn } from './support';

const { cos, sin, cosh, sinh, PI } = Math;
const random = seededRandom(7);
const numbers = (count, least = 0) => Array.from({ length: count }, () => least + random());
const randomPoints = (count) => weightedPoints(numbers(3 * count), numbers(count, 0.5));
const basisOf = (degree, knots) => ({ degree, count: knots.length - degree - 1, knots: Float64Array.from(knots) });
/** Doubles sizes, takes z to x and x to y, and moves by (1, 2, 3). */
const PLACE = multiply(frameAt([1, 2, 3], [1, 0, 0], [0, 1, 0]), scaling(2));
const placed = ([x, y, z]) => [1 + 2 * z, 2 + 2 * x, 3 + 2 * y];
const DOMAINS = { domainU: [0, 1], domainV: [0, 1] };

describe('curves', () => {
  it.each([
    ['segment', segment([1, 2, 3], [2, 4, 6]), (t) => [1 + t, 2 + 2 * t, 3 + 3 * t]],
    ['ellipse', ellipse(3, 2), (t) => [3 * cos(t), 2 * sin(t), 0]],
    ['parabola', parabola(2), (t) => [2 * t * t, 4 * t, 0]],
    ['hyperbola', hyperbola(2, 3), (t) => [2 * cosh(t), 3 * sinh(t), 0]],
    ['placed circle', transformCurve(circle(1), PLACE), (t) => placed([cos(t), sin(t), 0])],
    ['faster circle', reparameteriseCurve(circle(1), [0, 1], -3, 1), (t) => [cos(1 - 3 * t), sin(1 - 3 * t), 0]],
    [
      'helix on a cylinder',
      curveOnSurface(segment([0, 0, 0], [2, 1, 0]), cylinder(1)),
      (t) => [cos(2 * t), sin(2 * t), t],
    ],
  ])('%s has its closed form and derivatives, and finds its own points', (_, curve, expected) => {
    expectNear(pointOn(curve, 0.7), expected(0.7));
    expectDerivatives(curve, [0.7]);
    expect(nearestParameter(curve, expected(0.7))).toBeCloseTo(0.7, 7);
  });

  it('draw a circle as a rational spline', () => {
    for (const t of [0.3, 1.5, 3.9]) {
      expect(length(pointOn(splineCircle(2), t))).toBeCloseTo(2, 12);
      expectDerivatives(splineCircle(2), [t]);
    }
  });
});

describe('analytic surfaces', () => {
  const turned = (u, radius, z) => [radius * cos(u), radius * sin(u), z];
  it.each([
    ['plane', plane(), (u, v) => [u, v, 0]],
    ['cylinder', cylinder(2), (u, v) => turned(u, 2, v)],
    ['cone', cone(2, PI / 4), (u, v) => turned(u, 2 + v, v)],
    ['cone beyond its tip', cone(0.1, -PI / 4), (u, v) => turned(u, 0.1 - v, v)],
    ['disc', disc(2), (u, v) => turned(u, 2 - v, 0)],
    ['sphere', sphere(2), (u, v) => turned(u, 2 * cos(v), 2 * sin(v))],
    ['torus', torus(3, 1), (u, v) => turned(u, 3 + cos(v), sin(v))],
  ])('%s keeps its closed form, derivatives and inverse when placed and reparameterised', (_, base, expected) => {
    const map = { ...DOMAINS, swap: true, scaleU: -2, offsetU: 5, scaleV: 0.5, offsetV: 0.2 };
    const surface = transformSurface(reparameteriseSurface(base, map), PLACE);
    const point = placed(expected(5 - 2 * 0.6, 0.2 + 0.5 * 0.3));
    expectNear(pointOn(surface, 0.3, 0.6), point);
    expectDerivatives(surface, [0.3, 0.6]);
    expectNear([...surface.invert(...point), 0], [0.3, 0.6, 0]);
  });

  it('keep their form only while a matrix keeps their shape', () => {
    const form = { type: 'cylinder', point: [1, 2, 3], axis: [1, 0, 0], radius: 6 };
    expect(transformSurface(cylinder(3), PLACE).form).toEqual(form);
    expect(transformSurface(sphere(1), scaling(1, 2, 3)).form).toEqual({ type: 'other', name: 'ellipsoid' });
  });
});

describe('spline surfaces', () => {
  const u = basisOf(3, [-2, -1, 0, 0.5, 1, 1, 2.5, 3, 4, 5, 7]);
  const v = basisOf(4, [0, 0, 0, 0, 0, 0.4, 1, 1, 1, 1, 1]);
  const spline = { u, v, points: randomPoints(u.count * v.count) };

  it('reproduce polynomials and spheres', () => {
    const patch = patchOf(2, 1, (i, j) => [i / 2, j, i === 2 ? j : 0]);
    expectNear(pointOn(patch, 0.3, 0.8), [0.3, 0.8, 0.3 * 0.3 * 0.8]);
    expect(length(pointOn(splineSphere(3), 2.3, 0.4))).toBeCloseTo(3, 12);
  });

  it('have the right derivatives with any knots and weights', () => {
    expectDerivatives(splineSurface(spline), [1.7, 0.6]);
    expectDerivatives(patchOf(1, 1, () => numbers(3)), [0.2, 0.6]); // prettier-ignore
  });

  it('split into Bezier patches of the same shape', () => {
    const expected = [0.625, 1.375, 2.625].flatMap((s) => [0.2, 0.7].map((t) => pointOn(splineSurface(spline), s, t)));
    const patches = extractBezierPatches(spline);
    expect(patches).toHaveLength(6);
    patches.forEach((patch, i) => expectNear(pointOn(splineSurface(patch), 0.25, 0.5), expected[i]));
  });

  it('have a nearest point on the right turn of a coil', () => {
    const projector = new Projector(splineRamp(1, 20, 12));
    for (const height of [0.25, 5.25, 11.25])
      expect(projector.nearest([0, 13, height + 0.1]).distance).toBeCloseTo(0.1, 4);
  });

  it('have a normal at a pole, and a nearest point', () => {
    const out = new Float64Array(6);
    pointAndNormal(splineSphere(1), 1.3, 2, out);
    expectNear(vectorAt(out, 3), [0, 0, 1], 1e-3);
    expect(new Projector(splineSphere(1)).nearest([0.3, -1.2, 0.4]).distance).toBeCloseTo(0.3, 6);
  });

  it.each([1, 2, 5])('include rational triangles of degree %i', (degree) => {
    const triangle = bezierTriangle({ degree, points: randomPoints(trianglePointCount(degree)) });
    expectDerivatives(triangle, [0.2, 0.5]);
    expectDerivatives(new CollapsedTriangle(triangle), [0.2, 0.5]);
  });

  it('name what is wrong with a basis', () => {
    expect(basisFault(u)).toBeUndefined();
    expect(basisFault(basisOf(1, [0, 0, 2, 1]))).toMatch(/knot 3 is below/);
    expect(basisFault(basisOf(1, [1, 1, 1, 1]))).toMatch(/no interval/);
    expect(basisFault({ ...u, degree: 100000 })).toMatch(/limit of 64/);
  });
});
