import { describe, expect, it } from 'vitest';
import { circle } from '../../main/geometry/curves/conics';
import { reverseCurve } from '../../main/geometry/curves/wrappers';
import { includeSurface } from '../../main/geometry/extent';
import { bezierBasis, piecewiseBezierBasis } from '../../main/geometry/splines/basis';
import { bezierTriangle } from '../../main/geometry/splines/bezier-triangle';
import { weightedPoints } from '../../main/geometry/splines/rational';
import { splineCurve } from '../../main/geometry/splines/spline-curve';
import { splineSurface } from '../../main/geometry/splines/spline-surface';
import { cone, cylinder, disc, plane, sphere, torus } from '../../main/geometry/surfaces/analytic';
import { reparameteriseSurface } from '../../main/geometry/surfaces/wrappers';
import { defaultDeviation } from '../../main/geometry/tessellation/accuracy';
import { chooseGrid } from '../../main/geometry/tessellation/grid';
import { buildPatch, tessellatePatch } from '../../main/geometry/tessellation/patch';
import { planPatch, SharedBorders } from '../../main/geometry/tessellation/patch-plan';
import { sampleCurve } from '../../main/geometry/tessellation/sample-curve';
import { SurfaceMesh } from '../../main/geometry/tessellation/surface-mesh';
import { diagonalOf, emptyBounds } from '../../shared/bounds';
import { cross, distance, length, subtract, vectorAt } from '../../shared/vector';
import { seededRandom } from '../support/random';
import { patchOf, splineSphere } from './shapes';
import {
  areaOf,
  backwardTriangles,
  expectNear,
  largestDeviation,
  largestNormalAngle,
  openSidesOf,
  pointOn,
} from './support';

const { PI } = Math;
const between = (surface, domainV) => reparameteriseSurface(surface, { domainU: surface.domainU, domainV });

function meshOf(surface, deviation) {
  const into = new SurfaceMesh();
  expect(tessellatePatch(into, surface, deviation)).toBeUndefined();
  return into.toMesh('');
}

describe('a lone surface at the default deviation', () => {
  it.each([
    ['sphere', sphere(2), 16 * PI],
    ['spline sphere', splineSphere(2), 16 * PI],
    ['disc', disc(3), 9 * PI],
    ['cylinder', between(cylinder(1), [0, 2]), 4 * PI],
    ['wire', between(cylinder(1), [0, 10000]), 20000 * PI],
    ['cone', between(cone(0, PI / 4), [0, 1]), PI * Math.SQRT2],
    ['torus', torus(2, 1), 8 * PI * PI],
  ])('%s has its area, the deviation and the angle', (_, surface, area) => {
    const deviation = defaultDeviation(diagonalOf(includeSurface(emptyBounds(), surface)));
    const mesh = meshOf(surface, deviation);
    expect(Math.abs(areaOf(mesh) / area - 1)).toBeLessThan(0.01);
    expect(largestDeviation(mesh, () => surface)).toBeLessThan(deviation);
    expect(largestNormalAngle(mesh)).toBeLessThan(20);
    expect(backwardTriangles(mesh)).toBe(0);
    expect(mesh.indices.length / 3).toBeLessThan(6000);
  });

  it.each([sphere(1), splineSphere(1), torus(3, 1)])('closes on itself', (surface) => {
    expect(openSidesOf(meshOf(surface, 0.003))).toBe(0);
  });
});

describe('patches', () => {
  it('stay within the deviation whatever their degree and shape', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 60; trial++) {
      const [p, q, height] = [1 + (trial % 5), 1 + (trial % 4), 0.02 + random() * random()];
      const surface = patchOf(p, q, (i, j) => [(i + 0.3 * random()) / p, (j + 0.3 * random()) / q, height * random()]);
      const mesh = meshOf(surface, 0.003);
      expect(
        largestDeviation(mesh, () => surface),
        `trial ${trial}`,
      ).toBeLessThan(0.003);
      expect(largestNormalAngle(mesh), `trial ${trial}`).toBeLessThan(20);
    }
  });

  it('meet vertex to vertex around a closed body', () => {
    const random = seededRandom(2);
    const lattice = new Map();
    const at = (index) => {
      if (!lattice.has(`${index}`)) lattice.set(`${index}`, index.map((x) => x + 0.6 * random())); // prettier-ignore
      return lattice.get(`${index}`);
    };
    const faces = [0, 1, 2, 3, 4, 5].map((face) =>
      patchOf(3, 3, (i, j) => {
        const index = face < 3 ? [3, i, j] : [0, 3 - i, j];
        return at(index.map((_, k) => index[(k + face) % 3]));
      }),
    );
    const shared = new SharedBorders(0.005);
    const into = new SurfaceMesh();
    for (const plan of faces.map((face) => planPatch(face, 0.005, shared))) buildPatch(into, plan);
    expect(into.triangleCount).toBeGreaterThan(500);
    expect(openSidesOf(into.toMesh(''))).toBe(0);
  });

  it('mesh a three-sided patch with parameters on the triangle', () => {
    const positions = [0, 0, 0, 0.5, 0, 0, 1, 0, 1, 0, 0.5, 0, 0.5, 0.5, 0, 0, 1, 1];
    const mesh = meshOf(bezierTriangle({ degree: 2, points: weightedPoints(positions) }), 0.002);
    for (let i = 0; i < mesh.positions.length / 3; i++) {
      const [u, v] = mesh.parameters.subarray(2 * i);
      expect(u + v).toBeLessThan(1 + 1e-12);
      expectNear(vectorAt(mesh.positions, 3 * i), [u, v, u * u + v * v], 0.001);
    }
    expect(backwardTriangles(mesh)).toBe(0);
  });

  it('give a flat patch two triangles and a flat triangle one', () => {
    expect(meshOf(patchOf(3, 3, (i, j) => [i, j, 0]), 0.001).indices).toHaveLength(6); // prettier-ignore
    const triangle = bezierTriangle({ degree: 1, points: weightedPoints([0, 0, 0, 1, 0, 0, 0, 1, 0]) });
    expect(meshOf(triangle, 0.001).indices).toHaveLength(3);
  });

  it('keep a crease sharp', () => {
    const points = weightedPoints([0, 0, 0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 2, 0, 0, 2, 1, 0]);
    const mesh = meshOf(splineSurface({ u: piecewiseBezierBasis(1, [0, 1, 2]), v: bezierBasis(1), points }), 0.001);
    expect(mesh.indices).toHaveLength(12);
    expect(largestNormalAngle(mesh)).toBeLessThan(1e-3);
  });

  it('do not chase ripples far below the deviation', () => {
    const breaks = Array.from({ length: 1001 }, (_, i) => i);
    const positions = [0, 1].flatMap((x) => breaks.flatMap((i) => [x, 1e-6 * i, 1e-6 * (i % 2)]));
    const surface = splineSurface({
      u: bezierBasis(1),
      v: piecewiseBezierBasis(1, breaks),
      points: weightedPoints(positions),
    });
    expect(chooseGrid(surface, surface.domainU, surface.domainV, 0.001).v.values.length).toBeLessThan(100);
  });

  it('say why they cannot be meshed', () => {
    expect(tessellatePatch(new SurfaceMesh(), plane(), 1)).toMatch(/no bounds/);
    expect(tessellatePatch(new SurfaceMesh(), patchOf(1, 1, (i, j) => [i, j, NaN]), 1)).toMatch(/not finite/); // prettier-ignore
    expect(tessellatePatch(new SurfaceMesh({ remaining: 10 }), sphere(1), 1)).toMatch(/limit/);
    expect(tessellatePatch(new SurfaceMesh(), sphere(1), 1e-12)).toMatch(/limit/);
  });
});

describe('curves', () => {
  it('stay within the deviation, with the same points from either end', () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 100; trial++) {
      const basis = piecewiseBezierBasis(1 + (trial % 5), [0, 1, 2.5, 3].slice(0, 2 + (trial % 3)));
      const curve = splineCurve({ basis, points: weightedPoints(Array.from({ length: 3 * basis.count }, random)) });
      const { parameters, positions } = sampleCurve(curve, 0.002);
      const back = sampleCurve(reverseCurve(curve), 0.002).positions;
      expect(back.length).toBe(positions.length);
      for (let i = 1; i < parameters.length; i++) {
        const [a, b] = [vectorAt(positions, 3 * i - 3), vectorAt(positions, 3 * i)];
        expectNear(vectorAt(back, back.length - 3 * i), a, 1e-9);
        const middle = pointOn(curve, (parameters[i - 1] + parameters[i]) / 2);
        expect(length(cross(subtract(middle, a), subtract(b, a))) / distance(a, b)).toBeLessThan(0.002);
      }
    }
  });

  it('turn by no more than 20 degrees at any deviation', () => {
    expect(sampleCurve(circle(1), 1000).parameters.length - 1).toBe(20);
  });
});
