import { describe, expect, it } from 'vitest';
import { capsOf } from '../../../renderer/viewport/sections/caps';
import { slideAlong } from '../../../renderer/viewport/sections/placing';
import { scaling, transformPoints, translation } from '../../../shared/matrix';
import { areaOf, cube, place, rayFrom, revolved } from './shapes';

const LEVEL = { point: [0, 0, 0.5], normal: [0, 0, 1] };
const polygonArea = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);

function capArea(placement, plane = LEVEL) {
  const fills = capsOf([placement], [plane]).filter(({ mesh }) => mesh.kind === 'triangles');
  return fills.reduce((sum, { mesh }) => sum + areaOf(mesh), 0);
}

function joined(...meshes) {
  const corners = meshes.flatMap(({ positions, indices }) =>
    [...indices].flatMap((vertex) => [...positions.subarray(vertex * 3, vertex * 3 + 3)]),
  );
  return { kind: 'triangles', positions: Float64Array.from(corners) };
}

const moved = (mesh, matrix) => ({ ...mesh, positions: transformPoints(matrix, mesh.positions) });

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
    const caps = capsOf([place(half), place(half, scaling(-1, 1, 1))], [LEVEL]);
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
