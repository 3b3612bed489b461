import { describe, expect, it } from 'vitest';
import { meshExactBody } from '../../../../main/formats/prc/geometry/mesh-exact-body';
import { meshArea } from '../../../../main/geometry/scene-totals';
import {
  brepBody,
  circle,
  coedge,
  cylinder,
  edge,
  ENDLESS,
  face,
  line,
  loop,
  plane,
  shell,
  surface,
  vertex,
} from '../../../fixtures/prc-plain-bodies';
import { bodyOf } from './support';

const { PI } = Math;
const UPRIGHT = { x: [0, 0, 1], y: [1, 0, 0] };

function ring(radius, z, isAlong) {
  const corner = vertex([radius, 0, z]);
  return loop(coedge(edge(circle(radius, { origin: [0, 0, z] }), corner, corner), isAlong));
}

const band = (shape) => face(shape, ring(2, 1, true), ring(2, 4, false));
const revolved = (profile, placement = {}) =>
  surface(89, placement, (w, point) => (w.doubles([0, 0, 0, 0, 1, 0, 0, 0, 1, 0]), point(profile)));
const ruling = line({ origin: [2, 0, 0], interval: ENDLESS, ...UPRIGHT });

/** A ball of radius 1 on the floor, around a post of radius 2. */
function rollingBall(u, v, type) {
  return surface(78, { u, v }, (writer, point) => {
    [plane({}), undefined, cylinder(2), undefined, circle(3, { origin: [0, 0, 1], interval: u })].forEach(point);
    writer.boolean(true).boolean(true).boolean(true).doubles([1, -1]);
    [undefined, undefined].forEach(point);
    writer.character(type);
  });
}

const FILLET_AREA = 2 * PI * (1.5 * PI - 1);

function quarterFillet(shape) {
  const corners = [
    [3, 0, 0],
    [0, 3, 0],
    [0, 2, 1],
    [2, 0, 1],
  ].map(vertex);
  const across = (x, y) => circle(1, { origin: [3 * x, 3 * y, 1], x: [0, 0, -1], y: [-x, -y, 0] });
  return face(
    shape,
    loop(
      coedge(edge(circle(3), corners[0], corners[1])),
      coedge(edge(across(0, 1), corners[1], corners[2])),
      coedge(edge(circle(2, { origin: [0, 0, 1] }), corners[3], corners[2]), false),
      coedge(edge(across(1, 0), corners[0], corners[3]), false),
    ),
  );
}

describe('trimmed faces on surfaces that have no closed form for the nearest point', () => {
  it.each([
    ['an endless extrusion', band(surface(90, {}, (w, point) => (w.doubles([0, 0, 1]), point(circle(2))))), 12 * PI],
    ['an endless line, revolved', band(revolved(ruling)), 12 * PI],
    [
      'the same with u and v swapped',
      face(revolved(ruling, { swap: true, u: ENDLESS, v: [0, 2 * PI] }), ring(2, 1, false), ring(2, 4, true)),
      12 * PI,
    ],
    ['the offset of a cylinder', band(surface(84, {}, (w, point) => (point(cylinder(3)), w.double(-1)))), 12 * PI],
    ['a rolling ball', face(rollingBall([0, 2 * PI], [0, 1], 0), ring(3, 0, true), ring(2, 1, false)), FILLET_AREA],
    [
      'a rolling ball by angle',
      face(rollingBall([0, 2 * PI], [0, 2 * PI], 1), ring(3, 0, true), ring(2, 1, false)),
      FILLET_AREA,
    ],
    ['a ball that rolls along an arc', quarterFillet(rollingBall([-0.1, 1.7], [0, 1], 0)), FILLET_AREA / 4],
  ])('%s', (_, stored, area) => {
    const { faces, faults } = meshExactBody(bodyOf(brepBody(shell([stored]))), { name: '' });
    expect(faults).toEqual([]);
    expect(Math.abs(meshArea(faces) / area - 1)).toBeLessThan(0.01);
  });
});
