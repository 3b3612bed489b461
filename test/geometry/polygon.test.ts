import { expect, it } from 'vitest';
import { triangulatePolygon } from '../../main/geometry/polygon';
import { findCrossings } from '../../main/geometry/tessellation/crossings';
import { transformPoint } from '../../shared/matrix';
import { frameAt } from './bodies';
import { areaOf, backwardTriangles } from './support';

// prettier-ignore
const POLYGONS = [
  ['a dart', [[0, 0], [2, 1], [0, 2], [1, 1]], 1],
  ['an L', [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], 3],
  ['points in line and repeated', [[0, 0], [1, 0], [2, 0], [2, 0], [2, 2], [0, 2], [0, 1]], 4],
  ['a bridged hole', [[0, 0], [3, 0], [3, 3], [0, 3], [0, 0], [1, 1], [1, 2], [2, 2], [2, 1], [1, 1]], 8],
];

it.each(POLYGONS)('cuts %s into triangles that cover it and face its way', (_, outline, area) => {
  for (const normal of [
    [0, 0, 1],
    [0, 0, -1],
    [-1, 0, 0],
    [0.6, -0.8, 0],
  ]) {
    // prettier-ignore
    const positions = Float64Array.from(outline.flatMap(([x, y]) => transformPoint(frameAt([0, 0, 0], normal), [x, y, 0])));
    for (let first = 0; first < outline.length; first++) {
      const points = outline.map((_, i) => (first + i) % outline.length);
      const corners = new Uint32Array(3 * (outline.length - 2));
      expect(triangulatePolygon(positions, points, 0, points.length, corners, 0)).toBe(corners.length);
      const mesh = {
        positions,
        indices: corners.map((corner) => points[corner]),
        normals: outline.flatMap(() => normal),
      };
      expect(areaOf(mesh)).toBeCloseTo(area, 9);
      expect(backwardTriangles(mesh)).toBe(0);
    }
  }
});

it('cuts a ragged polygon of 200,000 corners, on which cutting ears would take minutes', () => {
  const count = 200_000;
  const step = (2 * Math.PI) / count;
  const positions = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    const radius = 1 + (i % 2);
    positions.set([radius * Math.cos(i * step), radius * Math.sin(i * step)], 3 * i);
  }
  const indices = new Uint32Array(3 * (count - 2));
  triangulatePolygon(positions, Uint32Array.from(Array(count).keys()), 0, count, indices, 0);
  let signedArea = 0;
  for (let at = 0; at < indices.length; at++) {
    const [a, b] = [3 * indices[at], 3 * indices[at % 3 === 2 ? at - 2 : at + 1]];
    signedArea += (positions[a] * positions[b + 1] - positions[b] * positions[a + 1]) / 2;
  }
  expect(new Set(indices).size).toBe(count);
  expect(signedArea).toBeCloseTo(count * Math.sin(step), 6);
});

/** The regular star polygon {corners/step}, which crosses itself corners × (step − 1) times. */
const star = (corners, step) =>
  Array.from({ length: corners }, (_, i) => (2 * Math.PI * i * step) / corners).map((a) => [Math.cos(a), Math.sin(a)]);

it.each([
  [7, 1],
  [5, 2],
  [11, 4],
])('counts the crossings of the star {%i/%i}', (corners, step) => {
  const outline = star(corners, step);
  const sides = outline.flatMap((_, corner) => [corner, (corner + 1) % corners]);
  expect(findCrossings(outline.flat(), sides, Infinity).length).toBe(corners * (step - 1));
});

it('keeps every corner of a tangled polygon', () => {
  const [count, step] = [16_001, 500];
  const positions = Float64Array.from(star(count, step).flatMap((corner) => [...corner, 0]));
  const indices = new Uint32Array(3 * (count - 2));
  triangulatePolygon(positions, Uint32Array.from(Array(count).keys()), 0, count, indices, 0);
  expect(new Set(indices).size).toBe(count);
});
