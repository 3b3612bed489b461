import { expect, it } from 'vitest';
import { circle, segment } from '../../main/geometry/curves/conics';
import { transformCurve } from '../../main/geometry/curves/wrappers';
import { SurfaceMesh } from '../../main/geometry/tessellation/surface-mesh';
import { domainLoop, tessellateTrimmed } from '../../main/geometry/tessellation/trimmed';
import { translation } from '../../shared/matrix';
import { patchOf, splineSphere } from './shapes';
import { areaOf, backwardTriangles, largestDeviation } from './support';

const { PI } = Math;
const square = patchOf(3, 3, (i, j) => [i, j, 0]);
const hole = (radius) => [transformCurve(circle(radius), translation([0.5, 0.5, 0]))];
const polygon = (...corners) => corners.slice(1).map((to, i) => segment([...corners[i], 0], [...to, 0]));

function areaWithin(surface, loops) {
  const into = new SurfaceMesh();
  into.element = 7;
  expect(tessellateTrimmed(into, surface, loops, 0.002)).toBeUndefined();
  const mesh = into.toMesh('');
  expect(new Set(mesh.elements)).toEqual(new Set([7]));
  expect(backwardTriangles(mesh)).toBe(0);
  expect(largestDeviation(mesh, () => surface)).toBeLessThan(0.002);
  return areaOf(mesh);
}

it('keeps what lies within an odd number of loops', () => {
  expect(areaWithin(square, [domainLoop(square), hole(0.4), hole(0.2)])).toBeCloseTo(9 * (1 - 0.12 * PI), 1.5);
});

it('turns curves round and closes gaps', () => {
  const curves = [...polygon([0.5, 0], [0, 0]), ...polygon([0.5, 0], [0.5, 1])];
  expect(areaWithin(square, [curves])).toBeCloseTo(9 / 4, 6);
});

it('takes loops as they lie on a closed surface with poles', () => {
  const ball = splineSphere(1);
  expect(areaWithin(ball, [domainLoop(ball)]) / (4 * PI)).toBeCloseTo(1, 2);
  expect(areaWithin(ball, [polygon([0, 1], [3, 1], [3, 2], [0, 2])]) / (1.5 * PI)).toBeCloseTo(1, 2);
  expect(
    areaWithin(ball, [domainLoop(ball), polygon([1, 0.001], [2, 0.001], [2, 1], [1, 1])]) / (3.5 * PI),
  ).toBeCloseTo(1, 2);
});
