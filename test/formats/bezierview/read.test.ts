import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { groupColor } from '../../../main/formats/bezierview/colors';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { normalize, vectorAt } from '../../../shared/vector';
import { bicubic, EVERY_TYPE, quadNet, quarterCylinder, segment } from '../../fixtures/bezier-text';
import { openSidesOf } from '../../geometry/support';
import { ROOT } from '../../support/corpus';
import { WAYS_TO_SAVE } from '../../support/saved-text';
import {
  expectPlacesToLeadBack,
  expectToSurviveDamage,
  listed,
  nodeById,
  openText,
  refusalOf,
  tablesOf,
} from '../../support/text-documents';

const SQUARE = '4\n1\n0 0 0\n0 1 0\n1 0 0\n1 1 0.5\n';

/** The position and normal of every corner of a patch's triangles. */
function cornersOf({ scene }, patch) {
  return scene.meshes.flatMap(({ indices, elements, positions, normals }) =>
    Array.from(normals ? indices : [])
      .filter((_, corner) => elements[Math.floor(corner / 3)] === patch)
      .map((vertex) => [vectorAt(positions, 3 * vertex), vectorAt(normals, 3 * vertex)]),
  );
}

const near = (vector) => vector.map((value) => expect.closeTo(value, 5));

describe('a file of every type', () => {
  it('gives its figures, area and groups', async () => {
    const { details, scene, problems } = await openText(EVERY_TYPE);
    expect(problems).toEqual([]);
    expect(details).toEqual({
      patches: 8,
      patchKinds: { 1: 1, 3: 1, 4: 1, 5: 1, 8: 1, 9: 1, 10: 1, 11: 1 },
      polyhedronFaces: 1,
      groups: ['Flügel', 'other'],
      controlPoints: 15 + 9 + 16 + 6 + 6 + 6 + 3 + 6,
      controlBounds: [0, 0, 0, 13, 4, 0],
    });
    expect(sceneTotals(scene).area).toBeCloseTo(4 + 1.5 + 3, 9);
    expect(scene.materials.map(({ color }) => color)).toEqual([0, 3, 4].map(groupColor));
  });

  it('shades PN patches with their own normals', async () => {
    const document = await openText(EVERY_TYPE);
    const [triangle, quad] = [cornersOf(document, 4), cornersOf(document, 5)];
    expect(Math.min(triangle.length, quad.length)).toBeGreaterThanOrEqual(3);
    for (const [[x], normal] of triangle) expect(normal).toEqual(near(normalize([x - 8, 0, 1])));
    for (const [, normal] of quad) expect(normal).toEqual(near([0, 0, -1]));
  });

  it('links bytes, elements, rows and nodes', async () => {
    const document = await openText(EVERY_TYPE);
    expectPlacesToLeadBack(document);
    document.scene.meshes.forEach(({ elements: [element] }, instance) => {
      const node = nodeById(document, document.outline.nodeOfElement(instance, element));
      expect(node.footprint().instances).toEqual([{ instance, elements: Uint32Array.of(element) }]);
    });
    for (const table of [document.tables.points(), document.tables.primitives()]) {
      for (let row = 0; row < table.rowCount; row++)
        expect(nodeById(document, table.nodeOfRow(row)).tableLink.row).toBe(row);
    }
    expect(Object.fromEntries(tablesOf(document)[1])).toMatchObject({ Flügel: '01100111', other: '00011000' });
    expect(nodeById(document, 'model/0/0/6').name).toBe('Point (2, 1, 1)');
  });

  it.each(
    Object.entries({
      ...WAYS_TO_SAVE,
      tabs: (text) => text.replaceAll(' ', '\t'),
      'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
      'long lines': (text) => text.replace(/(?<!#3)(?<=\d)\n/g, ' '),
    }),
  )('reads the same with %s', async (_, save) => {
    const [clean, saved] = await Promise.all([openText(EVERY_TYPE), openText(save(EVERY_TYPE))]);
    expect([saved.details, saved.problems, tablesOf(saved)]).toEqual([clean.details, [], tablesOf(clean)]);
  });

  it('never ends in an internal error when damaged', async () => {
    await expectToSurviveDamage(EVERY_TYPE, 'a.bv', 250);
  });
});

describe('meshes', () => {
  it('have a normal at a collapsed edge', async () => {
    const corners = cornersOf(await openText(bicubic((u, v) => [u, u * v, 0])), 0);
    expect(corners.some(([position]) => position.every((value) => value === 0))).toBe(true);
    for (const [, normal] of corners) expect(normal).toEqual(near([0, 0, 1]));
  });

  it('stand along z only when centred across y', async () => {
    const upAxisOf = async (at) => (await openText(bicubic(at))).upAxis;
    expect(await upAxisOf((u, v) => [u, v - 0.5, u])).toBe('z');
    expect(await upAxisOf((u, v) => [u, v, u - 0.5])).toBe('y');
  });

  it('follow the detail setting', async () => {
    const open = (deviation) => openText(quarterCylinder(1, 1), 'a.bv', { deviation });
    const [coarse, fine] = (await Promise.all([0.01, 1e-5].map(open))).map(({ scene }) => sceneTotals(scene));
    expect(fine.triangles).toBeGreaterThan(5 * coarse.triangles);
    expect(fine.area).toBeCloseTo(Math.PI / 2, 4);
  });

  it.each([0.1, 0.003])('have no cracks at a deviation of %f', async (deviation) => {
    const text = readFileSync(`${ROOT}/samples/vase.bv`, 'utf8').replace(/^Group.*$/gm, '');
    const [mesh] = (await openText(text, 'a.bv', { deviation })).scene.meshes;
    const onRim = new Set(
      Array.from({ length: mesh.indices.length }, (_, corner) => mesh.indices[corner]).filter(
        (vertex, corner) => mesh.elements[Math.floor(corner / 3)] >= 13 * 14 && mesh.parameters[2 * vertex + 1] === 1,
      ),
    );
    // Each of the 14 patches at the open rim has one segment fewer there than vertices.
    expect(openSidesOf(mesh, 6)).toBe(onRim.size - 14);
  });
});

describe('faults', () => {
  it.each([
    ['a cut', '4\n1\n0 0 0\n0 1', /line 10: The file is cut off.*z of control point 2 of 4 in patch 2/],
    ['a surplus number', '0.25\n', /line 7: Expected a patch type.*"0.25".*left over after patch 1/],
    ['a reserved type', '7\n3 3\n', /line 7: .*B-spline/],
    ['a decimal comma', SQUARE.replace('.', ','), /line 12: .*"0,5".*decimal comma/],
    ['a negative degree', '5\n-1 2\n', /line 8: .*degree in u of patch 2.*"-1"/],
    ['a vertex out of range', '1\n3 1\n0 0 0 1 0 0 0 1 0\n3 1 2 3\n', /line 10: Face 0 of patch 2 names vertex 3/],
    ['a group without a name', `group 1\n${SQUARE}`, /line 7: .*no name/],
  ])('name %s, and keep what came before', async (_, rest, message) => {
    const { problems, scene } = await openText(SQUARE + rest);
    expect(listed(problems)).toEqual([expect.stringMatching(new RegExp(`^error at ${message.source}`))]);
    expect(sceneTotals(scene).area).toBeGreaterThan(1);
  });

  it('let reading go on at the next group line', async () => {
    const { problems, details } = await openText(`${SQUARE}5\n2 2\n0 0 0\ngroup 1 next\n${SQUARE}`);
    expect([details.patches, details.controlPoints, problems[0].message]).toEqual([
      2,
      8,
      expect.stringMatching(/goes on at line 10/),
    ]);
  });

  it.each([
    ['a value that is not finite', SQUARE.replace('0.5', 'nan'), /line 12: Patch 2 holds the value NaN/],
    ['a face of two corners', '1\n2 1\n0 0 0 1 0 0\n2 0 1\n', /line 10: Face 0 of patch 2 has only 2 corners/],
  ])('warn of %s, which a check calls an error', async (_, rest, message) => {
    const document = await openText(SQUARE + rest);
    expect(listed(document.problems)).toEqual([expect.stringMatching(new RegExp(`^warning at ${message.source}`))]);
    expect(listed(document.checkFormat())).toEqual([expect.stringMatching(/^error/)]);
  });

  it('are counted when they flood', async () => {
    const { problems } = await openText(SQUARE + segment('3\n0', [[0, 0, 0]]).repeat(500));
    expect([problems.length, problems[19].message]).toEqual([20, expect.stringMatching(/degree 0.*: 480\)$/)]);
  });

  it.each([
    ['4\n100000\n0 0 0\n', /line 2: .*100,000, above the limit of 64/],
    ['1\n2000000000 1\n0 0 0\n', /cut off.*vertex 2 of 2,000,000,000/],
    [
      segment(
        '5\n1 1',
        quadNet(1, 1, (u, v) => [u, v, '0,5']),
      ),
      /line 3: .*decimal comma/,
    ],
  ])('refuse a file with nothing to show (%#)', async (text, message) => {
    expect(await refusalOf(text)).toMatch(message);
  });
});
