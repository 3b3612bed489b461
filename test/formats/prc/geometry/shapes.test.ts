import { describe, expect, it } from 'vitest';
import { ExactBody } from '../../../../main/formats/prc/geometry/exact-body';
import { readContext } from '../../../../main/formats/prc/geometry/read-geometry';
import {
  brepBody,
  circle,
  coedge,
  edge,
  ENDLESS,
  loop,
  vertex,
  curve,
  cylinder,
  face,
  line,
  nurbsCurve,
  nurbsSurface,
  plane,
  shell,
  sphere,
  surface,
  wireBody,
} from '../../../fixtures/prc-plain-bodies';
import { expectNear, pointOn } from '../../../geometry/support';
import { bodyOf, contextBytes, readerOf } from './support';

const { cos, sin, PI, SQRT1_2 } = Math;
const surfaceBody = (shape) => brepBody(shell([face(shape)]));
const polynomial = (writer, ...coefficients) =>
  writer.unsigned(902).unsigned(coefficients.length).doubles(coefficients);
const linearMap = (writer, rows, offset) => writer.unsigned(911).doubles([...rows.flat(), ...offset]);
const ring = (major, minor) => (u, v) => [
  (major + minor * cos(v)) * cos(u),
  (major + minor * cos(v)) * sin(u),
  minor * sin(v),
];
const lifted = (radius, z) => circle(radius, { origin: [0, 0, z] });
const limits = (writer) => writer.doubles([0, 0, 0]).unsigned(2).doubles([0, 0, 0]).unsigned(2);

/** A ball of radius 1 on the floor, around a post of radius 2. */
const rollingBall = surface(78, { v: [0, 1] }, (writer, point) => {
  [plane({}), undefined, cylinder(2), undefined, lifted(3, 1)].forEach(point);
  writer.boolean(true).boolean(true).boolean(true).doubles([1, -1]);
  [undefined, undefined].forEach(point);
  writer.character(0);
});
const onBall = (u, v) => [(3 - sin((v * PI) / 2)) * cos(u), (3 - sin((v * PI) / 2)) * sin(u), 1 - cos((v * PI) / 2)];

const CURVES = {
  line: [line({ origin: [1, 2, 3], x: [0, 1, 0], y: [0, 0, 1], a: 2, b: 1 }), (t) => [1, 3 + 2 * t, 3]],
  'circle in degrees': [
    circle(2, { interval: [0, 360], a: PI / 180 }),
    (t) => [2 * cos((t * PI) / 180), 2 * sin((t * PI) / 180), 0],
  ],
  ellipse: [curve(17, {}, (w) => w.doubles([3, 2])), (t) => [3 * cos(t), 2 * sin(t), 0]],
  'rational NURBS': [
    nurbsCurve(
      2,
      [
        [1, 0, 0, 1],
        [1, 1, 0, 1],
        [0, 2, 0, 2],
      ],
      [0, 0, 0, 1, 1, 1],
      true,
    ),
    (t) => [(1 - t * t) / (1 + t * t), (2 * t) / (1 + t * t), 0],
  ],
  '2D polyline': [
    curve(25, { is3d: false, origin: [0, 1] }, (w) => w.unsigned(3).doubles([0, 0, 2, 1, 9, 9])),
    (t) => [2 * t, 1 + t, 0],
  ],
  'composite with a reversed member': [
    curve(15, {}, (w, point) =>
      w.list([line({ interval: [1, 5] })], (member) => (point(member), w.boolean(false))).boolean(false),
    ),
    (t) => [5 - 4 * t, 0, 0],
  ],
  'curve on a surface': [
    curve(
      16,
      {},
      (w, point) => (
        w.double(0),
        point(
          nurbsCurve(
            1,
            [
              [0, 0],
              [2, 3],
            ],
            [0, 0, 1, 1],
          ),
        ),
        point(cylinder(2)),
        w.doubles([0, 0, 1, 1])
      ),
    ),
    (t) => [2 * cos(2 * t), 2 * sin(2 * t), 3 * t],
  ],
  equation: [
    curve(18, {}, (w) => {
      w.doubles([0, 1]).unsigned(903).doubles([2, 0.5, 3, 1]);
      polynomial(polynomial(w.unsigned(904), 0, 1), 1, 0, 1);
      w.unsigned(906).unsigned(1).double(3).unsigned(905).doubles([2, 0.5, 3, 1, 0]);
    }),
    (t) => [1 + 2 * cos(3 * t - 0.5), t / (1 + t * t), 6 * Math.atan(0.5 * cos(3 * t + 1))],
  ],
  helix: [
    curve(19, {}, (w) =>
      w.character(0).boolean(false).doubles([3, 0, 4]).doubles([1, 0, 0, 0, 0, 1]).doubles([0.5, 0.1]),
    ),
    (t) => [1 + (2 + 0.1 * t) * cos(t), -(2 + 0.1 * t) * sin(t), 4 + 0.5 * t],
  ],
  'variable helix': [
    curve(19, {}, (w) => {
      w.character(1).boolean(true).doubles([0, 0, 5]).doubles([0, 1, 0, 0, 1, 0]).doubles([1, 1, 1, 0]);
      polynomial(polynomial(polynomial(w, 1, 3), 0, 0, 1), 0, 4);
    }),
    (t) => [(1 + t / 4) * cos(t / 2), (1 + t / 4) * sin(t / 2), 5 + (t * t) / 4],
  ],
  'hyperbola of type 0': [
    curve(20, {}, (w) => w.doubles([2, 3]).character(0)),
    (t) => [3 * Math.sqrt(1 + (t / 2) ** 2), t, 0],
  ],
  'hyperbola of type 1': [
    curve(20, {}, (w) => w.doubles([2, 3]).character(1)),
    (t) => [3 * Math.cosh(t), 2 * Math.sinh(t), 0],
  ],
  'parabola of type 0': [
    curve(24, {}, (w) => w.double(2).character(0)),
    (t, x = Math.sqrt((t * t) / 2 + Math.sqrt(t ** 4 / 4 + 64 * t * t))) => [x, -4 * Math.sqrt(x / 2), 0],
  ],
  'parabola of type 1': [curve(24, {}, (w) => w.double(2).character(1)), (t) => [2 * t * t, 4 * t, 0]],
  offset: [
    curve(23, {}, (w, point) => (point(circle(2)), w.doubles([0, 0, 1, 0.5]))),
    (t) => [2.5 * cos(t), 2.5 * sin(t), 0],
  ],
  'non-linear transform': [
    curve(26, {}, (w, point) => {
      point(line({}));
      linearMap(
        w.unsigned(912),
        [
          [0, 0, 0],
          [1, 0, 0],
          [2, 0, 0],
        ],
        [3, 0, 0],
      )
        .unsigned(0)
        .doubles([4, PI])
        .integer(2)
        .integer(2)
        .integer(0);
    }),
    (t) => [3 * cos(4 * t), 3 * sin(4 * t), 2 * t],
  ],
  intersection: [
    curve(21, {}, (w, point) => {
      [sphere(5), plane({ origin: [0, 0, 3] })].forEach(point);
      w.boolean(true).boolean(true).boolean(true);
      w.list([-1, 1], (side) =>
        w.doubles([2.4 * side, 3.2, 3, 0, 0, 0, 0, 0.8, -0.6 * side, 0, (side + 1) / 2, 1]).character(7),
      );
      limits(w).doubles([0, 0]).boolean(true);
    }),
    (t, x = 4.8 * t - 2.4) => [x, Math.sqrt(16 - x * x), 3],
  ],
  'blend boundary': [
    curve(12, {}, (w, point) => {
      point(rollingBall);
      w.integer(1).unsigned(0).doubles([0, 0]);
      point(undefined);
      limits(w.boolean(true).boolean(true).boolean(true).doubles([0, 1]));
    }),
    (t) => onBall(t, 1),
  ],
};

/** The centre runs along (t, t², 0), with its rails a unit below and beside it. */
function fillet(writer) {
  const ends = [0, 2];
  const rails = (x, y) => [x, y, 0, x, y, -1, x, y + 1, 0];
  writer.unsigned(2).doubles(ends).integer(3).integer(3);
  writer.doubles(ends.flatMap((t) => rails(t, t * t))).doubles([PI, PI]);
  writer
    .doubles(
      ends.flatMap((t) =>
        Array(3)
          .fill([1, 2 * t, 0])
          .flat(),
      ),
    )
    .doubles([0, 0]);
  writer
    .doubles(Array(6).fill([0, 2, 0]).flat())
    .doubles([0, 0])
    .doubles([2, 1, 0]);
  [5, 0, 0, 2, 0, 1].forEach((value) => writer.integer(value));
  writer.character(1).character(0).character(0).unsigned(0);
}

const SURFACES = {
  plane: [plane({ origin: [0, 0, 1], a: [2, 3], b: [4, 5] }), (u, v) => [2 * u + 4, 3 * v + 5, 1]],
  'cylinder with u and v swapped': [
    cylinder(2, { swap: true, a: [3, 2], b: [1, 0.5] }),
    (u, v) => [2 * cos(2 * v + 0.5), 2 * sin(2 * v + 0.5), 3 * u + 1],
  ],
  cone: [surface(81, {}, (w) => w.doubles([2, PI / 4])), (u, v) => [(2 + v) * cos(u), (2 + v) * sin(u), v]],
  sphere: [sphere(2), ring(0, 2)],
  torus: [surface(92, {}, (w) => w.doubles([3, 1])), ring(3, 1)],
  NURBS: [
    nurbsSurface(
      [1, 1],
      [
        [
          [0, 0, 0],
          [0, 3, 0],
        ],
        [
          [2, 0, 0],
          [2, 3, 1],
        ],
      ],
      [0, 0, 1, 1],
      [0, 0, 1, 1],
    ),
    (u, v) => [2 * u, 3 * v, u * v],
  ],
  tube: [surface(77, {}, (_, point) => [circle(3), circle(4), undefined].forEach(point)), (u, v) => ring(3, 1)(v, -u)],
  'rolling ball': [rollingBall, onBall],
  fillet: [surface(79, {}, fillet), (u, v) => [u, u * u + sin((v * PI) / 2), -cos((v * PI) / 2)]],
  cylindrical: [
    surface(83, {}, (w, point) => (point(plane({ origin: [2, 0, 0], x: [0, 1, 0], y: [0, 0, 1] })), w.double(0))),
    (u, v) => [2 * cos(u), 2 * sin(u), v],
  ],
  offset: [surface(84, {}, (w, point) => (point(sphere(2)), w.double(-0.5))), ring(0, 1.5)],
  ruled: [surface(87, {}, (_, point) => [circle(1), lifted(1, 4)].forEach(point)), (u, v) => [cos(v), sin(v), 4 * u]],
  revolution: [
    surface(
      89,
      {},
      (w, point) => (w.doubles([0, 0, 0, 0, 1, 0, 0, 0, 1, 0]), point(line({ x: [SQRT1_2, 0, SQRT1_2] }))),
    ),
    (u, v) => [v * cos(u), v * sin(u), v].map((value) => value * SQRT1_2),
  ],
  extrusion: [
    surface(90, {}, (w, point) => (w.doubles([0, 0.6, 0.8]), point(circle(1)))),
    (u, v) => [cos(u), sin(u) + 0.6 * v, 0.8 * v],
  ],
  'from curves': [
    surface(91, {}, (w, point) => (w.doubles([1, 0, 0]), [circle(1), line({})].forEach(point))),
    (u, v) => [cos(u) + v - 1, sin(u), 0],
  ],
  'linear transform': [
    surface(
      93,
      {},
      (w, point) => (
        point(plane({})),
        linearMap(
          w,
          [
            [1, 2, 0],
            [0, 1, 0],
            [3, 0, 1],
          ],
          [0, 0, 7],
        )
      ),
    ),
    (u, v) => [u + 2 * v, v, 3 * u + 7],
  ],
};

describe('stored curves and surfaces', () => {
  it.each(Object.keys(CURVES))('curve: %s', (name) => {
    const [shape, closedForm] = CURVES[name];
    const built = bodyOf(wireBody(shape)).curve(0);
    for (const t of [0.2, 0.5, 0.9]) expectNear(pointOn(built, t), closedForm(t), 1e-5);
  });

  it.each(Object.keys(SURFACES))('surface: %s', (name) => {
    const [shape, closedForm] = SURFACES[name];
    const built = bodyOf(surfaceBody(shape)).surface(0).surface;
    for (const [u, v] of [
      [0.2, 0.7],
      [0.9, 0.4],
    ])
      expectNear(pointOn(built, u, v), closedForm(u, v), 1e-5);
  });

  it('trims the curve of an edge to its vertices', () => {
    const side = edge(line({ interval: ENDLESS }), vertex([2, 0, 0]), vertex([5, 0, 0]));
    const { domain } = bodyOf(brepBody(shell([face(plane({}), loop(coedge(side)))]))).curve(0);
    expect(domain).toEqual([expect.closeTo(2), expect.closeTo(5)]);
  });

  it('applies the scale of the context, and reads 12345 as endless', () => {
    const { surface: built } = bodyOf(surfaceBody(cylinder(0.002)), 1000).surface(0);
    expect(built.form).toMatchObject({ type: 'cylinder', radius: 2 });
    expect(built.domainV).toEqual([-Infinity, Infinity]);
  });

  it('steps over a surface type that only the schema describes, and says why its face has none', () => {
    const novel = {
      family: 'surface',
      type: 99,
      write: (w, point) => (w.boolean(false).unsigned(0).double(7), point(circle(1))),
    };
    const schema = new Map([[99, Uint32Array.of(19, 6, 76, 1, 14, 21)]]);
    const reader = readerOf(contextBytes([brepBody(shell([face(novel), face(sphere(1))]))]), schema);
    const body = new ExactBody(readContext(reader), undefined, 0);
    reader.expectEnd();
    expect([...body.built().faceFaults]).toEqual([[0, 'a surface of a later version has no published definition']]);
    expect(body.surface(1).surface.form.type).toBe('sphere');
  });

  it('refuses offsets of offsets beyond the limit', () => {
    let shape = sphere(1);
    for (let i = 0; i < 10; i++) {
      const base = shape;
      shape = surface(84, {}, (w, point) => (point(base), w.double(1)));
    }
    expect(bodyOf(surfaceBody(shape)).built().faceFaults.get(0)).toMatch(/nested deeper than the limit of 16/);
  });
});
