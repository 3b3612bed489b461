import { describe, expect, it } from 'vitest';
import { bezierViewWriter } from '../../../main/formats/bezierview/write';
import { lawgsWriter } from '../../../main/formats/lawgs/write';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { piecewiseBezierBasis } from '../../../main/geometry/splines/basis';
import { weightedPoints } from '../../../main/geometry/splines/rational';
import { splineSurface } from '../../../main/geometry/splines/spline-surface';
import { tessellatePatch } from '../../../main/geometry/tessellation/patch';
import { SurfaceMesh } from '../../../main/geometry/tessellation/surface-mesh';
import { determinant, fromAxes, scaling, transformPoints } from '../../../shared/matrix';
import { EVERY_TYPE, quadNet, quarterCylinder, segment, triangleNet } from '../../fixtures/bezier-text';
import { volumeOf } from '../../geometry/support';
import { expectBoxClose, openText, tablesOf, writtenAndRead } from '../../support/text-documents';

const WIREFRAME = "'O''Neil'\n'A'\n7 2 3 2  30 0 0  0 2 5  1 2 1  1\n0 0 1 1 0 1 3 0 1\n0 1 1 1 1 1 3 1 1\n";
const TURN_AND_SCALE = fromAxes([2, 0, 0], [0, 0, -2], [0, 2, 0], [0, 0, 0]);

/** The signed volume of the cone from the origin, which changes sign if a face is turned. */
function signedVolume({ scene }) {
  return scene.instances.reduce((sum, { mesh, matrix }) => {
    const placed = { ...scene.meshes[mesh], positions: transformPoints(matrix, scene.meshes[mesh].positions) };
    return sum + Math.sign(determinant(matrix)) * volumeOf(placed);
  }, 0);
}

/** As another format would offer the same surfaces: without the stored parse, and with a mirrored placement. */
async function foreign(text, name = 'part') {
  const document = await openText(text);
  const [placed] = document.scene.instances;
  document.scene.instances.push({ ...placed, matrix: scaling(-1, 1, 1) });
  document.scene.meshes[0].name = name;
  return { ...document, stored: undefined };
}

async function foreignSpline(spline) {
  const surface = splineSurface(spline);
  const mesh = new SurfaceMesh();
  tessellatePatch(mesh, surface, 0.01);
  const document = await openText(quarterCylinder(1, 1));
  document.scene.meshes[0] = mesh.toMesh('spline');
  return { ...document, stored: undefined, exact: { surface: () => ({ surface, trimmed: false }) } };
}

const RAISED_TRIANGLE = segment(
  '3\n2',
  triangleNet(2, (u, v) => [u, v, 3]),
);
const HOSTILE_NAME = "a'\n4 1 b\rgroup";

describe.each([
  ['LaWGS', lawgsWriter, WIREFRAME],
  ['BezierView', bezierViewWriter, EVERY_TYPE],
])('the %s writer', (_, writer, own) => {
  it('keeps everything of its own format', async () => {
    const document = await openText(own);
    const again = await writtenAndRead(writer, document);
    expect([again.details, tablesOf(again), again.scene, again.losses]).toEqual([
      document.details,
      tablesOf(document),
      document.scene,
      [],
    ]);
  });

  it('converts unit and axes', async () => {
    const document = await openText(own);
    const [x0, y0, z0, x1, y1, z1] = sceneTotals(document.scene).bounds.map((value) => 2 * value);
    const again = await writtenAndRead(writer, document, { conversion: TURN_AND_SCALE });
    expectBoxClose(sceneTotals(again.scene).bounds, [x0, z0, -y1, x1, z1, -y0]);
    expect(signedVolume(again)).toBeCloseTo(8 * signedVolume(document), 8);
  });

  it('keeps the outside of mirrored surfaces outside, and a name on its line', async () => {
    const again = await writtenAndRead(writer, await foreign(quarterCylinder(1, 1) + RAISED_TRIANGLE, HOSTILE_NAME));
    expect(again.problems).toEqual([]);
    expect(signedVolume(again) / (2 * (Math.PI / 6 + 0.5))).toBeCloseTo(1, 2);
    expect(again.details.names?.[0] ?? again.details.groups[0]).toMatch(/^a'.4.1.b.group/);
  });

  it('says why it cannot apply', async () => {
    expect(writer.obstacle({ document: await foreign(RAISED_TRIANGLE), placements: [] })).toMatch(/holds only/);
  });
});

describe('LaWGS', () => {
  it('takes chosen panels of a mirrored copy', async () => {
    const choose = (all) => [{ ...all[2], elements: Uint32Array.of(1) }];
    const { details } = await writtenAndRead(lawgsWriter, await openText(WIREFRAME), { choose });
    expect([details.objects, details.points, details.bounds[0], details.bounds[4] < 0]).toEqual([1, 4, 1, true]);
  });

  it('takes a grid of degree 1 point for point', async () => {
    const points = quadNet(2, 1, (u, v) => [u, v, u * u + v / 3]);
    const [u, v] = [[0, 1, 2], [0, 1]].map((breaks) => piecewiseBezierBasis(1, breaks)); // prettier-ignore
    const again = await writtenAndRead(
      lawgsWriter,
      await foreignSpline({ u, v, points: weightedPoints(points.flat()) }),
    );
    expect([...again.scene.meshes[0].positions]).toEqual([0, 2, 4, 1, 3, 5].flatMap((index) => points[index]));
  });

  it('samples a surface to the deviation', async () => {
    const again = await writtenAndRead(lawgsWriter, await foreign(quarterCylinder(1, 1)), {
      options: { deviation: 1e-5 },
    });
    expect(again.details.area).toBeCloseTo(Math.PI, 4);
    expect(again.losses).toContain('Exact surfaces become grids of points.');
  });
});

describe('BezierView', () => {
  it('takes chosen patches and faces with their groups', async () => {
    const choose = (all) =>
      all.slice(2).map((placement) => ({ ...placement, elements: Uint32Array.of(placement.index === 2 ? 0 : 4) }));
    const { details } = await writtenAndRead(bezierViewWriter, await openText(EVERY_TYPE), { choose });
    expect(details).toMatchObject({ patchKinds: { 1: 1, 9: 1 }, patches: 2, groups: ['other', 'Flügel'] });
  });

  it('splits a B-spline into the same surface', async () => {
    const u = { degree: 2, count: 4, knots: Float64Array.of(0, 1, 2, 3, 5, 6, 7) };
    const points = weightedPoints(quadNet(3, 1, (s, t) => [s, t, Math.sin(5 * s)]).flat(), [1, 1, 2, 2, 1, 3, 1, 1]);
    const document = await foreignSpline({ u, v: piecewiseBezierBasis(1, [0, 1]), points });
    const again = await writtenAndRead(bezierViewWriter, document);
    const [whole, piece] = [new Float64Array(3), new Float64Array(3)];
    document.exact.surface(0, 0).surface.evaluate(3.5, 0.3, 0, whole);
    again.exact.surface(0, 1).surface.evaluate(0.25, 0.3, 0, piece);
    expect(again.details.patchKinds).toEqual({ 8: 2 });
    expect([...piece]).toEqual([...whole].map((value) => expect.closeTo(value, 12)));
  });

  it('writes panels as the faces of polyhedra', async () => {
    const document = await openText(WIREFRAME);
    const again = await writtenAndRead(bezierViewWriter, document);
    expect(again.details).toMatchObject({ patchKinds: { 1: 4 }, polyhedronFaces: 8, controlPoints: 24 });
    expect(signedVolume(again)).toBeCloseTo(signedVolume(document), 9);
  });
});
