import { describe, expect, it } from 'vitest';
import { circle, line, parabola, segment } from '../../main/geometry/curves/conics';
import { equationCurve, retimedCurve } from '../../main/geometry/curves/equation';
import { intersectionCurve } from '../../main/geometry/curves/intersection';
import { offsetCurve } from '../../main/geometry/curves/offset';
import { compositeCurve, polyline } from '../../main/geometry/curves/polyline';
import { transformCurve } from '../../main/geometry/curves/wrappers';
import { cylindricalSurface, helix } from '../../main/geometry/cylindrical';
import {
  arctangent,
  combination,
  compose,
  cosine,
  inverseSinh,
  polynomial,
  power,
  quotient,
} from '../../main/geometry/functions';
import { interpolatedCurve } from '../../main/geometry/interpolant';
import { bezierPatch } from '../../main/geometry/splines/spline-surface';
import { weightedPoints } from '../../main/geometry/splines/rational';
import { cylinder, plane, sphere, torus } from '../../main/geometry/surfaces/analytic';
import { fillet, rollingBall, tube } from '../../main/geometry/surfaces/blends';
import { offsetSurface } from '../../main/geometry/surfaces/offset';
import { curveSum, extrusion, revolution, ruled } from '../../main/geometry/surfaces/swept';
import { transformSurface } from '../../main/geometry/surfaces/wrappers';
import { fromAxes, translation } from '../../shared/matrix';
import { expectDerivatives, expectNear, pointOn } from './support';

const { cos, sin, PI } = Math;
const lifted = (curve, z) => transformCurve(curve, translation([0, 0, z]));

function expectShape(shape, closedForm, samples, tolerance = 1e-9) {
  for (const parameters of samples) {
    expectNear(pointOn(shape, ...parameters), closedForm(...parameters), tolerance);
    expectDerivatives(shape, parameters, 1e-5);
  }
}

const ALONG = [[0.3], [1.7], [2.9]];
const OVER = [[0.3, 0.2], [1.7, 0.9], [4, 0.55]]; // prettier-ignore

describe('functions of one variable', () => {
  it.each([
    ['polynomial', polynomial([1, -2, 0, 3]), (t) => 1 - 2 * t + 3 * t ** 3],
    ['cosine', cosine(2, 3, 0.5, 1), (t) => 1 + 2 * cos(3 * t + 0.5)],
    ['quotient', quotient(polynomial([0, 1]), polynomial([1, 0, 1])), (t) => t / (1 + t * t)],
    ['composition', compose(arctangent, cosine(1.2, 2, 0)), (t) => Math.atan(1.2 * cos(2 * t))],
    ['combination', combination([[2, inverseSinh], [-1, power(0.25)]]), (t) => 2 * Math.asinh(t) - t ** 0.25], // prettier-ignore
  ])('%s has its closed form and derivatives', (_, f, closedForm) => {
    expectShape(equationCurve([f, polynomial([0, 1]), polynomial([])], [0, 3]), (t) => [closedForm(t), t, 0], ALONG);
  });
});

describe('derived curves', () => {
  it('gives each piece of a polyline or composite one unit of parameter', () => {
    expectNear(pointOn(polyline([0, 0, 0, 2, 0, 0, 2, 6, 0]), 1.5), [2, 3, 0]);
    const closed = compositeCurve([circle(2, [0, PI]), segment([-2, 0, 0], [2, 0, 0])], true);
    expectShape(closed, (t) => (t % 2 < 1 ? [2 * cos(PI * t), 2 * sin(PI * t), 0] : [4 * t - 6, 0, 0]), ALONG);
    expect(closed.breaks).toEqual([1]);
  });

  it('winds a conical helix, with a break for every half turn', () => {
    const curve = helix(2, 0.1, -1, 0.5, [0, 10 * PI]);
    expectShape(curve, (t) => [(2 + 0.1 * t) * cos(t), -(2 + 0.1 * t) * sin(t), 0.5 * t], ALONG);
    expect(curve.breaks).toHaveLength(9);
  });

  it('retimes a curve', () => {
    expectShape(retimedCurve(parabola(1), power(0.5), [0, 4]), (t) => [t, 2 * Math.sqrt(t), 0], ALONG);
  });

  it('offsets a circle and an endless line', () => {
    expectShape(offsetCurve(circle(2), [0, 0, 1], 0.5), (t) => [2.5 * cos(t), 2.5 * sin(t), 0], [...ALONG, [8]], 1e-8);
    expectShape(offsetCurve(line([0, 0, 0], [1, 0, 0]), [0, 0, 1], 2), (t) => [t, -2, 0], [[-70], [0.5]], 1e-8);
  });

  it('keeps the two sides of a break apart when it interpolates', () => {
    const kinked = interpolatedCurve('V', { domain: [-1, 2], breaks: [0] }, (t, out) => out.set([t, Math.abs(t), 0]));
    expectShape(kinked, (t) => [t, Math.abs(t), 0], [[-0.01], [0.01], [1.5]]);
  });

  it('follows the ellipse in which a plane cuts a cylinder', () => {
    const s = Math.SQRT1_2;
    const slanted = transformSurface(plane(), fromAxes([s, 0, s], [0, 1, 0], [-s, 0, s], [0, 0, 0]));
    const parameters = Float64Array.from({ length: 13 }, (_, i) => (i * PI) / 6);
    const each = (f) => Float64Array.from([...parameters].flatMap(f));
    const positions = each((t) => [3 * cos(t), 3 * sin(t), 3 * cos(t)]);
    const curve = intersectionCurve(cylinder(3), slanted, {
      parameters,
      positions,
      tangents: each((t) => [-sin(t), cos(t), -sin(t)]),
    });
    for (const [t] of ALONG) {
      const [x, y, z] = pointOn(curve, t);
      expect(Math.hypot(x, y)).toBeCloseTo(3, 6);
      expect(z).toBeCloseTo(x, 6);
      expect(Math.atan2(y, x)).toBeCloseTo(t, 1);
    }
    expect(curve.period).toBeCloseTo(2 * PI);
  });
});

describe('derived surfaces', () => {
  const ring = (major, minor) => (u, v) => pointOn(torus(major, minor), u, v);

  it('revolves a circle into a torus, about any axis', () => {
    const profile = transformCurve(circle(1), fromAxes([1, 0, 0], [0, 0, 1], [0, -1, 0], [13, 20, 0]));
    const moved = (u, v) => ring(3, 1)(u, v).map((value, k) => value + [10, 20, 0][k]);
    expectShape(revolution(profile, [10, 20, 7], [0, 0, 2]), moved, OVER);
  });

  it('extrudes, sums and rules curves', () => {
    expectShape(extrusion(circle(2), [0, 1, 1]), (u, v) => [2 * cos(u), 2 * sin(u) + v, v], OVER);
    expectShape(
      curveSum(circle(2), parabola(1), [0, 0, 1]),
      (u, v) => [2 * cos(u) + v * v, 2 * sin(u) + 2 * v, -1],
      OVER,
    );
    expectShape(
      ruled(circle(1), lifted(circle(3), 5)),
      (u, v) => [(1 + 2 * u) * cos(v), (1 + 2 * u) * sin(v), 5 * u],
      OVER,
    );
  });

  it('offsets a torus, and a sphere up to its pole', () => {
    expectShape(offsetSurface(torus(3, 1), 0.5), ring(3, 1.5), OVER);
    expectNear(pointOn(offsetSurface(sphere(2), 1), 1, PI / 2), [0, 0, 3], 1e-6);
  });

  it('wraps a patch about z', () => {
    const patch = bezierPatch(1, 1, weightedPoints([1, 0, 0, 2, 0, 0, 1, 1, 1, 2, 2, 1]));
    const wrapped = (u, v) => [(1 + v) * cos(u * (1 + v)), (1 + v) * sin(u * (1 + v)), u];
    expectShape(cylindricalSurface(patch), wrapped, OVER);
  });

  it('makes a torus of a tube along a circle', () => {
    expectShape(tube(circle(3), circle(4)), (u, v) => ring(3, 1)(v, -u), OVER, 1e-6);
  });

  const corner = (u, v) => ring(3, 1)(u, -PI / 2 - (v * PI) / 2).map((value, k) => value + [0, 0, 1][k]);

  it('rolls a ball around the foot of a cylinder, or along a rim', () => {
    const center = lifted(circle(3), 1);
    expectShape(rollingBall(center, [plane(), cylinder(2)], 1, false), corner, OVER, 1e-5);
    expectShape(rollingBall(center, [plane(), cylinder(2)], 1, true), (u, v) => corner(u, (2 * v) / PI), OVER, 1e-5);
    const cliff = rollingBall(center, [plane(), lifted(circle(2), 1)], 1, false);
    for (const [u, v] of OVER) expectNear(pointOn(cliff, u, v), corner(u, v), 1e-4);
  });

  it('spans a fillet between its rails, at a changing rate', () => {
    const surface = fillet(lifted(circle(3), 1), circle(3), lifted(circle(2), 1), line([1, 0, 0], [0.1, 0, 0]), [0, 1]);
    expectShape(surface, (u, v) => corner(u, (2 * v * (1 + 0.1 * u)) / PI), OVER, 1e-6);
  });
});
