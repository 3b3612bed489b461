import { describe, expect, it } from 'vitest';
import { pickFace, pickThin, restingPoint } from '../../../renderer/viewport/picking/pick';
import { scaling, translation } from '../../../shared/matrix';
import { cube, cylinder, near, place, rayFrom } from './shapes';

const DOWN = [0, 0, -1];

describe('picking faces', () => {
  const stack = () => [place(cube()), place(cube(), translation([0, 0, 5]))];
  const ray = rayFrom([0.2, 0.3, 20], DOWN);

  it('finds the nearest, and its element', () => {
    const cubes = stack();
    const { placement, piece, point } = pickFace(cubes, ray, []);
    expect([cubes.indexOf(placement), placement.mesh.elements[piece]]).toEqual([1, 5]);
    expect(point).toEqual(near([0.2, 0.3, 6]));
  });

  it.each([[{ visible: false }], [{ ghost: true }]])('passes through a part that is %o', (pose) => {
    const cubes = stack();
    Object.assign(cubes[1].pose, pose);
    expect(pickFace(cubes, ray, []).point[2]).toBeCloseTo(1);
  });

  it('passes through what a section cuts away', () => {
    expect(pickFace(stack(), ray, [{ point: [0, 0, 5], normal: [0, 0, 1] }]).point[2]).toBeCloseTo(4);
  });

  it('gives the place at rest of a part that has moved', () => {
    const moved = place(cube(), scaling(2, -1, 3));
    moved.pose.motion = translation([10, 0, 0]);
    expect(restingPoint(pickFace([moved], rayFrom([11.5, 0, 20], DOWN), []))).toEqual(near([1.5, 0, 3]));
  });

  it('finds the right piece in every run of a large mesh, with or without its tree', () => {
    const sides = 20_000;
    const large = place(cylinder(1, 2, sides), translation([1e6, 0, 0]));
    for (const side of [1, 7000, 19_999, 1, 7000, 19_999]) {
      const angle = (2 * Math.PI * (side + 0.5)) / sides;
      const origin = [1e6 + 0.9 * Math.cos(angle), 0.9 * Math.sin(angle), 9];
      expect(pickFace([large], rayFrom(origin, DOWN), []).piece).toBe(3 * sides + side);
    }
  });
});

describe('picking lines and points', () => {
  const row = Float64Array.from({ length: 3000 }, (_, i) => (i % 3 === 0 ? i / 3 : 0));

  it('takes a line within a few pixels, and no further', () => {
    const lines = [place({ kind: 'lines', positions: row })];
    expect(pickThin(lines, rayFrom([600.25, 0.04, 5], DOWN), [], 5)).toMatchObject({
      piece: 300,
      point: near([600.25, 0, 0]),
    });
    expect(pickThin(lines, rayFrom([600.25, 0.06, 5], DOWN), [], 5)).toBeUndefined();
  });

  it('takes a point anywhere within its radius', () => {
    const points = [place({ kind: 'points', positions: row, radii: 0.4 })];
    expect(pickThin(points, rayFrom([777, 0.35, 5], DOWN), [], 5).piece).toBe(777);
  });

  it('leaves what a face hides', () => {
    const ray = rayFrom([0, 0, 5], DOWN);
    expect(
      pickThin([place({ kind: 'points', positions: row })], ray, [], 5, pickFace([place(cube())], ray, [])),
    ).toBeUndefined();
  });
});
