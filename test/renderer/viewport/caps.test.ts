import { describe, expect, it, vi } from 'vitest';
import { capsOf } from '../../../renderer/viewport/sections/caps';
import { slideAlong } from '../../../renderer/viewport/sections/placing';
import { scaling, transformPoints, translation } from '../../../shared/matrix';
import { seededRandom } from '../../support/random';
import { areaOf, cube, place, rayFrom, revolved } from './shapes';

const LEVEL = { point: [0, 0, 0.5], normal: [0, 0, 1] };
const polygonArea = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);

function capArea(placement, plane = LEVEL) {
  const fills = capsOf([placement], [plane], expect.unreachable, Infinity).filter(
    ({ mesh }) => mesh.kind === 'triangles',
  );
  return fills.reduce((sum, { mesh }) => sum + areaOf(mesh), 0);
}

function joined(...meshes) {
  const corners = meshes.flatMap(({ positions, indices }) =>
    [...indices].flatMap((vertex) => [...positions.subarray(vertex * 3, vertex * 3 + 3)]),
  );
  return { kind: 'triangles', positions: Float64Array.from(corners) };
}

const moved = (mesh, matrix) => ({ ...mesh, positions: transformPoints(matrix, mesh.positions) });

/** Counter-clockwise, or clockwise for a hole. */
function ring([x, y], sides, radiusAt, turn = 1) {
  return Array.from({ length: sides }, (_, side) => {
    const [angle, radius] = [(turn * 2 * Math.PI * side) / sides, radiusAt(side)];
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** Double cones whose sections at z = 0.5 are the rings of these arguments. */
function spindles(shapes) {
  const corners = shapes.flatMap(([centre, ...rest]) =>
    ring([0, 0], ...rest)
      .map(([x, y]) => [centre[0] + 2 * x, centre[1] + 2 * y, 0])
      .flatMap((a, side, all) => {
        const b = all[(side + 1) % all.length];
        return [...a, ...b, ...centre, 1, ...b, ...a, ...centre, -1];
      }),
  );
  return { kind: 'triangles', positions: Float64Array.from(corners) };
}

describe('the cap of a section', () => {
  it('is a square across a cube, mirrored or not', () => {
    expect(capArea(place(cube()))).toBeCloseTo(4);
    expect(capArea(place(cube(), scaling(-2, 1, 1)))).toBeCloseTo(8);
  });

  it('closes over a half model and its mirrored copy, but not over the half alone', () => {
    const { positions, indices } = moved(cube(), translation([1, 0, 0]));
    const isOnMirror = (corner) =>
      [0, 1, 2].every((step) => positions[3 * indices[corner - (corner % 3) + step]] === 0);
    const half = { kind: 'triangles', positions, indices: indices.filter((_, corner) => !isOnMirror(corner)) };
    const caps = capsOf([place(half), place(half, scaling(-1, 1, 1))], [LEVEL], expect.unreachable);
    expect(caps.filter(({ mesh }) => mesh.kind === 'triangles').map(({ mesh }) => areaOf(mesh))).toEqual([
      expect.closeTo(8),
    ]);
    expect(capArea(place(half))).toBe(0);
  });

  it('is a regular hexagon across its diagonal', () => {
    expect(capArea(place(cube()), { point: [0, 0, 0], normal: [1, 1, 1] })).toBeCloseTo(3 * Math.sqrt(3));
  });

  it('survives a plane through vertices', () => {
    expect(capArea(place(cube()), { point: [0, 0, 0], normal: [1, 1, 0] })).toBeCloseTo(4 * Math.SQRT2);
  });

  it('leaves the bore of a pipe open', () => {
    // prettier-ignore
    const pipe = revolved([[1, 0], [2, 0], [2, 1], [1, 1], [1, 0]], 24);
    expect(capArea(place(pipe))).toBeCloseTo(polygonArea(2, 24) - polygonArea(1, 24));
  });

  it('leaves a cavity open, and fills an island within it', () => {
    expect(capArea(place(joined(cube(3), moved(cube(), scaling(-2, 2, 2)), cube(1))))).toBeCloseTo(36 - 16 + 4);
  });

  it('is not put on a tube with open ends, nor on a box with no lid', () => {
    // prettier-ignore
    expect(capArea(place(revolved([[1, 0], [1, 1]], 24)))).toBe(0);
    expect(capArea(place({ ...cube(), indices: cube().indices.subarray(0, 30) }))).toBe(0);
  });

  it('fills a closed shell that shares its mesh with an open one', () => {
    const wall = moved({ ...cube(), indices: cube().indices.subarray(0, 6) }, translation([9, 0, 0]));
    expect(capArea(place(joined(cube(), wall)))).toBeCloseTo(4);
  });

  it('fills solids that share edges', () => {
    const row = [0, 2, 4].map((x) => moved(cube(), translation([x, 0, 0])));
    expect(capArea(place(joined(...row, moved(cube(), translation([6, 2, 0])))))).toBeCloseTo(16);
  });

  it('bridges a hairline crack', () => {
    const cracked = joined(cube());
    for (const corner of [1, 4, 7]) cracked.positions[corner] *= cracked.positions[corner + 1] > 0 ? 0.999 : 1;
    expect(capArea(place(cracked))).toBeCloseTo(4, 1);
  });

  it.each([1, 2, 3])('leaves open the 400 holes of a plate, which is filled tile by tile (seed %i)', (seed) => {
    const random = seededRandom(seed);
    const holes = Array.from({ length: 400 }, (_, at) => ({
      centre: [(at % 20) - 10 + 0.3 * random(), Math.floor(at / 20) - 10 + 0.3 * random()],
      radius: 0.1 + 0.24 * random(),
    }));
    const plate = spindles([
      [[0, 0], 50, () => 16],
      ...holes.map(({ centre, radius }) => [centre, 24, () => radius, -1]),
    ]);
    const open = holes.reduce((sum, { radius }) => sum + polygonArea(radius, 24), 0);
    expect(capArea(place(plate))).toBeCloseTo(polygonArea(16, 50) - open, 8);
  });

  it('fills a star of 5,000 points, and a thin pipe of 5,000 sides', () => {
    const star = spindles([[[0, 0], 10_000, (side) => 1 + (side % 2)]]);
    expect(capArea(place(star))).toBeCloseTo(10_000 * Math.sin((2 * Math.PI) / 10_000), 8);
    // prettier-ignore
    const pipe = revolved([[1.9, 0], [2, 0], [2, 1], [1.9, 1], [1.9, 0]], 5000);
    expect(capArea(place(pipe))).toBeCloseTo(polygonArea(2, 5000) - polygonArea(1.9, 5000), 8);
  });

  it('is given up when time runs out, and says so once', () => {
    const onTooIntricate = vi.fn();
    expect(capsOf([place(cube()), place(cube(2))], [LEVEL], onTooIntricate, 0)).toEqual([]);
    expect(onTooIntricate).toHaveBeenCalledOnce();
  });

  it('follows a part that has been moved', () => {
    const part = place(cube());
    part.pose.motion = translation([0, 0, 5]);
    expect(capArea(part)).toBe(0);
    expect(capArea(part, { ...LEVEL, point: [0, 0, 5] })).toBeCloseTo(4);
  });
});

it('slides a handle to where the pointer passes its axis', () => {
  expect(slideAlong([1, 0, 0], [1, 0, 0], rayFrom([0, 1, 4], [0.6, 0, -0.8]))).toBeCloseTo(2);
});
