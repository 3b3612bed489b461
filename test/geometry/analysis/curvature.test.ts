import { describe, expect, it } from 'vitest';
import { controlNets } from '../../../main/geometry/analysis/control-nets';
import { curvatureField } from '../../../main/geometry/analysis/curvature-field';
import { surfaceReading } from '../../../main/geometry/analysis/surface-reading';
import { sphere } from '../../../main/geometry/surfaces/analytic';
import { tessellatePatch } from '../../../main/geometry/tessellation/patch';
import { SurfaceMesh } from '../../../main/geometry/tessellation/surface-mesh';
import { emptyScene } from '../../../shared/document/scene';
import { IDENTITY, scaling, transformPoint, translation } from '../../../shared/matrix';
import { add, normalize, scale, vectorAt } from '../../../shared/vector';
import { quarterCylinder, segment, triangleNet } from '../../fixtures/bezier-text';
import { openText } from '../../support/text-documents';
import { pointOn } from '../support';

function balls(matrices, flipped = false) {
  const surface = sphere(2);
  const mesh = Object.assign(new SurfaceMesh(), { flipped });
  tessellatePatch(mesh, surface, 0.05);
  const instances = matrices.map((matrix) => ({ mesh: 0, matrix, visible: true, role: 'model' }));
  return [
    { ...emptyScene(), meshes: [mesh.toMesh('ball')], instances },
    { surface: () => ({ surface, trimmed: false }) },
  ];
}

/** The distinct values at the corners of the triangles, for each entry of a field. */
function distinct(scene, { meshes }) {
  const used = Array.from(scene.meshes[0].indices);
  return meshes.map(({ values }) => [...new Set(used.map((vertex) => Number(values[vertex].toFixed(4)) + 0))]);
}

const near = (vector) => vector.map((value) => expect.closeTo(value, 5));

describe('a curvature field', () => {
  it.each([
    ['gaussian', 0],
    ['mean', 0.25],
    ['minimum', 0],
    ['maximum', 0.5],
  ])('gives the %s curvature of a cylinder', async (kind, expected) => {
    const { scene, exact } = await openText(quarterCylinder(2, 1));
    expect(distinct(scene, curvatureField(scene, exact, kind))).toEqual([[expected]]);
  });

  it('is shared by rigid and mirrored placements, and holds at the poles', () => {
    const [scene, exact] = balls([translation([9, 0, 0]), scaling(-1, 1, 1)]);
    const field = curvatureField(scene, exact, 'mean');
    expect([distinct(scene, field), field.meshes[0].instance]).toEqual([[[0.5]], undefined]);
    expect(field.suggested).toEqual(near([0.495, 0.505]));
  });

  it('follows scaling, and the side that a face shows', () => {
    const [scene, exact] = balls([IDENTITY, scaling(-2)], true);
    const field = curvatureField(scene, exact, 'mean');
    expect(field.meshes.map(({ instance }) => instance)).toEqual([0, 1]);
    expect(distinct(scene, field)).toEqual([[-0.5], [-0.25]]);
  });

  it('gives an ellipsoid its closed form', () => {
    const [scene, exact] = balls([scaling(1, 1.5, -2)]);
    const [{ values }] = curvatureField(scene, exact, 'gaussian').meshes;
    new Set(scene.meshes[0].indices).forEach((vertex) => {
      const [x, y, z] = transformPoint(
        scene.instances[0].matrix,
        pointOn(sphere(2), ...scene.meshes[0].parameters.subarray(2 * vertex, 2 * vertex + 2)),
      );
      expect(values[vertex] * (2 * 3 * 4 * (x ** 2 / 2 ** 4 + y ** 2 / 3 ** 4 + z ** 2 / 4 ** 4)) ** 2).toBeCloseTo(
        1,
        2,
      );
    });
  });
});

it('reads the exact surface under a hit on its mesh', () => {
  const [scene, exact] = balls([scaling(-2, 2, 2)]);
  const { positions, indices } = scene.meshes[0];
  const middle = [0, 1, 2].map((k) => scale(vectorAt(positions, 3 * indices[150 + k]), 1 / 3)).reduce(add);
  const point = transformPoint(scene.instances[0].matrix, middle);
  expect(surfaceReading(scene, exact, { instance: 0, piece: 50, point })).toMatchObject({
    position: near(scale(normalize(point), 4)),
    normal: near(normalize(point)),
    curvature: { gaussian: expect.closeTo(1 / 16, 9), mean: expect.closeTo(1 / 4, 9) },
  });
});

it('gives control nets without weights, in model coordinates', async () => {
  const { scene, exact } = await openText(
    quarterCylinder(1, 1) +
      segment(
        '3\n2',
        triangleNet(2, (u, v) => [u, v, 5]),
      ),
  );
  scene.instances[0].matrix = scaling(3);
  const [{ points, segments }] = controlNets(scene, exact);
  expect([points.length / 3, segments.length / 6]).toEqual([6 + 6, 7 + 9]);
  expect(vectorAt(points, 9)).toEqual(near([3, 3, 3]));
});
