import { expect } from 'vitest';
import { Projector } from '../../main/geometry/surfaces/projection';
import { add, angleBetween, cross, dot, length, scale, subtract, vectorAt } from '../../shared/vector';

export function pointOn(shape, ...parameters) {
  const out = new Float64Array(18);
  shape.evaluate(...parameters, 0, out);
  return vectorAt(out, 0);
}

export function expectNear(actual, expected, tolerance = 1e-10) {
  expect(length(subtract(actual, expected)), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

function evaluated(shape, parameters, order) {
  const out = new Float64Array(18);
  shape.evaluate(...parameters, order, out);
  return out;
}

/** Compares each derivative with the central difference of the one below it. */
export function expectDerivatives(shape, parameters, tolerance = 1e-6) {
  const h = 1e-5;
  const all = evaluated(shape, parameters, 2);
  // The derivative at the first offset is that of the vector at the second, along the axis.
  const relations = parameters.length === 1 ? [[3, 0, 0], [6, 3, 0]] : [[3, 0, 0], [6, 0, 1], [9, 3, 0], [12, 3, 1], [15, 6, 1]]; // prettier-ignore
  for (const [offset, below, axis] of relations) {
    const at = (step) => vectorAt(evaluated(shape, parameters.with(axis, parameters[axis] + step), 1), below);
    const difference = scale(subtract(at(h), at(-h)), 0.5 / h);
    expectNear(vectorAt(all, offset), difference, tolerance * (1 + length(difference)));
  }
}

export function trianglesOf({ indices }) {
  return Array.from({ length: indices.length / 3 }, (_, i) => [...indices.subarray(3 * i, 3 * i + 3)]);
}

const cornersOf = (mesh, triangle) => triangle.map((vertex) => vectorAt(mesh.positions, 3 * vertex));
const areaVector = ([a, b, c]) => scale(cross(subtract(b, a), subtract(c, a)), 0.5);

export function areaOf(mesh) {
  return trianglesOf(mesh).reduce((sum, triangle) => sum + length(areaVector(cornersOf(mesh, triangle))), 0);
}

export function volumeOf(mesh) {
  const corners = trianglesOf(mesh).map((triangle) => cornersOf(mesh, triangle));
  return corners.reduce((sum, triangle) => sum + dot(triangle[0], areaVector(triangle)) / 3, 0);
}

/** Directed sides that no side runs back along, after welding points that agree to `digits` decimals. */
export function openSidesOf(mesh, digits = 8) {
  const key = (point) => point.map((x) => Math.round(x * 10 ** digits + 0.123) + 0).join();
  const balance = new Map();
  for (const triangle of trianglesOf(mesh)) {
    const keys = cornersOf(mesh, triangle).map(key);
    keys.forEach((from, i) => {
      const to = keys[(i + 1) % 3];
      const side = from < to ? `${from} ${to}` : `${to} ${from}`;
      if (from !== to) balance.set(side, (balance.get(side) ?? 0) + (from < to ? 1 : -1));
    });
  }
  return [...balance.values()].filter((count) => count !== 0).length;
}

/** In degrees. */
export function largestNormalAngle(mesh) {
  let largest = 0;
  for (const triangle of trianglesOf(mesh)) {
    const normals = triangle.map((vertex) => vectorAt(mesh.normals, 3 * vertex));
    for (let i = 0; i < 3; i++) largest = Math.max(largest, angleBetween(normals[i], normals[(i + 1) % 3]));
  }
  return (largest * 180) / Math.PI;
}

const SHARES = [[0.5, 0.5, 0], [0, 0.5, 0.5], [0.5, 0, 0.5], [1 / 3, 1 / 3, 1 / 3]]; // prettier-ignore

/** The largest distance from the middles of triangles and their sides to the surface of their element. */
export function largestDeviation(mesh, surfaceOf) {
  let largest = 0;
  trianglesOf(mesh).forEach((triangle, index) => {
    const projector = new Projector(surfaceOf(mesh.elements[index]));
    const corners = cornersOf(mesh, triangle);
    for (const shares of SHARES) {
      const point = corners.map((corner, i) => scale(corner, shares[i])).reduce(add);
      const seed = [0, 1].map((k) => triangle.reduce((sum, vertex) => sum + mesh.parameters[2 * vertex + k] / 3, 0));
      const { distance } = projector.descend(point, ...seed);
      if (distance > largest) largest = Math.max(largest, Math.min(distance, projector.nearest(point).distance));
    }
  });
  return largest;
}

/** How many triangles with an area above `negligible` are wound against their vertices' normals. */
export function backwardTriangles(mesh, negligible = 1e-12) {
  return trianglesOf(mesh).filter((triangle) => {
    const normal = triangle.map((vertex) => vectorAt(mesh.normals, 3 * vertex)).reduce(add);
    return dot(areaVector(cornersOf(mesh, triangle)), normal) < -3 * negligible;
  }).length;
}
