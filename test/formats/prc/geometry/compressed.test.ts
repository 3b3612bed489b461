import { describe, expect, it } from 'vitest';
import { meshExactBody } from '../../../../main/formats/prc/geometry/mesh-exact-body';
import { dot, vectorAt } from '../../../../shared/vector';
import {
  ANA,
  anaFace,
  arc,
  compressedBody,
  compressedCan,
  compressedWire,
  fullCircle,
  generalKnots,
  halfCircle,
  hermite,
  ISO,
  isoFace,
  isoNurbsFace,
  line,
  nurbs,
  planeNormal,
  point,
  pseudoUniformKnots,
  torusFields,
} from '../../../fixtures/prc-compressed-bodies';
import { areaOf, expectNear, openSidesOf, pointOn, volumeOf } from '../../../geometry/support';
import { bodyOf } from './support';

const { PI, SQRT1_2, SQRT2 } = Math;
const UP = [0, 0, 1];
const ORIGIN = [0, 0, 0];
const flag = (value) => (writer) => writer.boolean(value);

function meshOf(body) {
  const meshed = meshExactBody(body, { name: '', deviation: 0.002 });
  expect(meshed.faults).toEqual([]);
  return meshed;
}

function expectArea(body, area) {
  expect(areaOf(meshOf(body).faces) / area).toBeCloseTo(1, 2);
}

const lengthOf = ({ positions, indices }) =>
  indices.reduce(
    (sum, vertex, i) =>
      i % 2
        ? sum + Math.hypot(...[0, 1, 2].map((k) => positions[3 * vertex + k] - positions[3 * indices[i - 1] + k]))
        : sum,
    0,
  );

const isoBody = (...face) => bodyOf(compressedBody([isoFace(...face)], [4, 4]));
const anaBody = (...face) => bodyOf(compressedBody([anaFace(...face)]));

describe('iso faces', () => {
  it('closes a can through an implicit circle and a seam, with the faces in their true order', () => {
    const body = bodyOf(compressedCan(2, 3));
    expect([0, 1, 2].map((face) => body.surface(face).surface.form.type)).toEqual(['plane', 'cylinder', 'plane']);
    expect(body.curve(2).form).toMatchObject({ type: 'circle', radius: expect.closeTo(2, 5) });
    const { faces } = meshOf(body);
    expect(volumeOf(faces) / (12 * PI)).toBeCloseTo(1, 2);
    expect(openSidesOf(faces)).toBe(0);
  });

  it('completes a rectangle', () => {
    const sides = [line(ORIGIN, [3, 0, 0]), line(1, [3, 2, 0]), null, null];
    expectArea(isoBody(ISO.plane, sides, { before: planeNormal(UP), corner: [0, 2, 0] }), 6);
  });

  it('completes three quarters of a cylinder that starts with its ruling', () => {
    const sides = [line([2, 0, 3], [2, 0, 0]), arc(1, [0, -2, 0], ORIGIN, true), null, null];
    expectArea(isoBody(ISO.cylinder, sides, { corner: [0, -2, 3] }), 9 * PI);
  });

  it('completes half a cone', () => {
    const sides = [halfCircle([2, 0, 0], [-2, 0, 0], [0, 2, 0]), line(1, [-1, 0, 1]), null, null];
    const body = isoBody(ISO.cone, sides, { corner: [1, 0, 1] });
    expect(body.surface(0).surface.form.halfAngle).toBeCloseTo(PI / 4);
    expectArea(body, 1.5 * PI * SQRT2);
  });

  it('tells the equator of a sphere from its meridian, in either order', () => {
    const [high, far] = [
      [0, SQRT2, SQRT2],
      [SQRT2, 0, SQRT2],
    ];
    const equatorFirst = [arc([2, 0, 0], [0, 2, 0], ORIGIN), arc(1, high, ORIGIN), null, null];
    const meridianFirst = [arc(far, [2, 0, 0], ORIGIN), arc(1, [0, 2, 0], ORIGIN), null, null];
    expectArea(isoBody(ISO.sphere, equatorFirst, { corner: far }), 2 * PI * SQRT1_2);
    expectArea(isoBody(ISO.sphere, meridianFirst, { corner: high }), 2 * PI * SQRT1_2);
  });

  it('completes a patch of a torus, facing the way that its flags say', () => {
    const sides = [arc([4, 0, 0], [0, 4, 0], ORIGIN), arc(1, [0, 3, 1], [0, 3, 0]), null, null];
    for (const isOutward of [true, false]) {
      const body = isoBody(ISO.torus, sides, { before: flag(true), corner: [3, 0, 1], isOutward });
      expectArea(body, (PI / 2) * (1.5 * PI + 1));
      expect(dot(vectorAt(meshOf(body).faces.normals, 0), [1, 1, 1]) > 0).toBe(isOutward);
    }
  });

  it.each([
    [
      0,
      true,
      [
        [0, 2],
        [0, 0],
        [3, 0],
        [3, 2],
      ],
    ],
    [
      1,
      false,
      [
        [3, 2],
        [3, 0],
        [0, 0],
        [0, 2],
      ],
    ],
    [
      2,
      true,
      [
        [0, 0],
        [3, 0],
        [3, 2],
        [0, 2],
      ],
    ],
    [
      3,
      false,
      [
        [0, 2],
        [3, 2],
        [3, 0],
        [0, 0],
      ],
    ],
  ])('starts an iso NURBS face on border %i', (border, isCounterClockwise, corners) => {
    const patch = nurbs(
      1,
      [2, 2],
      [
        [ORIGIN, [0, 2, 0]],
        [
          [3, 0, 0],
          [3, 2, 0],
        ],
      ],
    );
    const body = bodyOf(
      compressedBody(
        [
          isoNurbsFace(
            patch,
            border,
            isCounterClockwise,
            corners.map((c) => [...c, 0]),
          ),
        ],
        [4, 4],
      ),
    );
    corners.forEach((corner, side) => expectNear(pointOn(body.curve(side), 0), [...corner, 0], 1e-4));
    expectArea(body, 6);
  });
});

describe('ana faces', () => {
  const ring = (radius, z, turn, vertex) => [fullCircle([radius, 0, z], vertex, [0, 0, z], [0, 0, turn])];

  it('takes the radius of a cylinder from its vertices', () => {
    expectArea(
      anaBody(ANA.cylinder, [ring(2, 0, 1, 0), ring(2, 3, -1, 1)], { after: [point([0, 0, 9]), point(UP)] }),
      12 * PI,
    );
  });

  it('closes a cone at a vertex loop', () => {
    const loops = [ring(3, 0, 1, 0), [line([0, 0, 4], 1)]];
    expectArea(anaBody(ANA.cone, loops, { after: [point([0, 0, 5]), point([0, 0, 4])] }), 15 * PI);
  });

  it('keeps the side of a sphere that its loop says', () => {
    const cap = (runsLeft) => anaBody(ANA.sphere, [ring(4, 3, 1, 0)], { after: [point(ORIGIN)], runsLeft });
    expectArea(cap(true), 20 * PI);
    expectArea(cap(false), 80 * PI);
  });

  it('reads the two radii of a whole torus from its axes', () => {
    expectArea(anaBody(ANA.torus, [], { after: torusFields(ORIGIN, [3, 0, 0], [0, 0, 1]) }), 12 * PI * PI);
  });

  it('keeps the sheet of a spindle torus that holds its point', () => {
    const tips = [[line([0, 0, 4], 0)], [line([0, 0, -4], 1)]];
    const lemon = anaBody(ANA.torus, tips, { after: [point([2, 0, 0]), ...torusFields(ORIGIN, [3, 0, 0], [0, 5, 0])] });
    expectArea(lemon, 20 * PI * (4 - 3 * Math.acos(0.6)));
  });

  it('leads an arc to its end although its stored centre is nearer to its start', () => {
    const edges = [arc([1, 0, 0], [0, 1, 0], [0.02, -0.02, 0]), line(1, 0)];
    const curve = anaBody(ANA.plane, [edges], { before: planeNormal(UP) }).curve(0);
    expectNear(pointOn(curve, curve.domain[1]), [0, 1, 0], 1e-5);
    expect(curve.form.radius).toBeCloseTo(1, 4);
  });

  it('fits a plane to loops that do not lie in the stored one', () => {
    expectArea(anaBody(ANA.plane, [ring(2, 0, 1, 0)], { before: planeNormal([SQRT1_2, 0, SQRT1_2]) }), 4 * PI);
  });

  it('moves a Hermite edge that cuts through its cylinder back onto it, and says so', () => {
    const short = hermite(
      [2, 0, 0],
      [-2, 0, 0],
      [[-2, 1.5, 0]],
      [
        [0, 1, 0],
        [-1, 0, 0],
        [0, -1, 0],
      ],
    );
    const loop = [short, line(1, [-2, 0, 3]), halfCircle(2, [2, 0, 3], [0, 2, 3]), line(3, 0)];
    const body = anaBody(ANA.cylinder, [loop], { after: [point(ORIGIN), point(UP)] });
    const { faces, faults } = meshExactBody(body, { name: '' });
    expect(faults).toMatchObject([{ kind: 'edges', element: 0, message: expect.stringMatching(/^1 edge lay off/) }]);
    expect(Math.abs(areaOf(faces) / (6 * PI) - 1)).toBeLessThan(0.01);
  });

  it('follows a Hermite curve through its points, along its tangents', () => {
    const curve = hermite(
      ORIGIN,
      [6, 0, 0],
      [[3, 4, 0]],
      [
        [0, 1, 0],
        [2, 0, 0],
        [0, -1, 0],
      ],
    );
    const body = anaBody(ANA.plane, [[curve, line(1, 0)]], { before: planeNormal([0, 0, -1]) });
    expectNear(pointOn(body.curve(0), 5), [3, 4, 0], 1e-4);
    expectNear(pointOn(body.curve(0), 2.5), [1.5 - 5 / 8, 2 + 5 / 8, 0], 1e-4);
  });
});

describe('compressed NURBS surfaces', () => {
  const splineOf = (...surface) =>
    anaBody(ANA.nurbs, [], { after: [nurbs(...surface)] }).surface(0).surface.form.spline;
  const strip = (count) =>
    Array.from({ length: count }, (_, x) => [
      [x, 0, 0],
      [x, 0, 2],
    ]);

  it('corrects inner points in the local frame for types 1 and 2, and in the world for type 3', () => {
    const corner = (type, values) =>
      vectorAt(splineOf(1, [2, 2], strip(2), { inner: () => [type, values] }).points, 12);
    expectNear(corner(0, []), [1, 0, 2], 1e-4);
    // The local x runs along u. With v along the world's z, the local z is the world's -y, and the local y its z.
    expectNear(corner(1, [0.5]), [1, -0.5, 2], 1e-4);
    expectNear(corner(2, [0.5, 0.25]), [1.5, 0, 2.25], 1e-4);
    expectNear(corner(3, [0.5, 0.25, 1]), [1.5, 0.25, 3], 1e-4);
  });

  it.each([
    ['uniform', true, [0.25, 0.5, 0.75]],
    ['general', generalKnots([0.125, 0.125, 0.5]), [0.125, 0.25, 0.75]],
    ['pseudo-uniform', pseudoUniformKnots([-0.5, 1.5]), [0.125, 0.375, 0.625]],
  ])('spreads %s knots', (_, knots, inner) => {
    expect([...splineOf(1, [2, 1, 1, 1, 2], strip(5), { knots }).u.knots]).toEqual([0, 0, ...inner, 1, 1]);
  });

  it('multiplies the points by their weights', () => {
    const rows = [
      [2, 0],
      [2, 2],
      [0, 2],
    ].map((xy) => [
      [...xy, 0],
      [...xy, 3],
    ]);
    const quarter = nurbs(2, [3, 3], rows, { weights: [1, 1, SQRT1_2, SQRT1_2, 1, 1] });
    expectArea(anaBody(ANA.nurbs, [], { after: [quarter] }), 3 * PI);
  });
});

it('draws a compressed wire, in the scale of its context', () => {
  const { faces, edges } = meshOf(bodyOf(compressedWire(ORIGIN, [0.003, 0.004, 0]), 1000));
  expect(faces).toBeUndefined();
  expect(lengthOf(edges)).toBeCloseTo(5, 2);
});
