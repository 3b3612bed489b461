import { expect, it } from 'vitest';
import { triangulatePolygon } from '../../main/geometry/polygon';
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
