import { describe, expect, it } from 'vitest';
import { formatNodeName } from '../../../main/formats/pdf/node-name';
import { text } from '../../../main/formats/pdf/writing/objects';
import { TYPE } from '../../../main/formats/prc/stream/entity-types';
import { transformPoint } from '../../../shared/matrix';
import { pdfWithAnnotations } from '../../fixtures/pdf';
import { IDS, polyline, prcWithMarkups, STRUCTURE_ID } from '../../fixtures/prc-markups';
import { nodeById, openText } from '../../support/text-documents';

const commands = [polyline(0, 0, 0, 1, 0, 0)];
const model = prcWithMarkups({
  markups: [{ commands, isShown: false }, { commands }],
  views: [{ name: 'Own', markups: [0] }, { name: 'Other' }],
});

/** The annotation is 400 by 200 points. */
async function open(views, ofAnnotation = {}, ofStream = {}) {
  const build = ({ stream }) => [{ Subtype: '3D', '3DD': stream({ VA: views, ...ofStream }, model), ...ofAnnotation }];
  return openText(await pdfWithAnnotations(build));
}

const viewOf = async (entries) => (await open([entries])).scene.views[0];
const named = (type, id) => text(formatNodeName('any.name', STRUCTURE_ID, type, id));
const C2W = [-1, 0, 0, 0, 0, 1, 0, 1, 0, 0, -27, 0];
const rounded = (vector) => vector.map((value) => Math.round(1e9 * value) / 1e9 + 0);

describe('the camera', () => {
  it('looks along the third axis, at the centre of orbit', async () => {
    expect((await viewOf({ MS: 'M', C2W, CO: 27 })).camera).toMatchObject({
      eye: [0, -27, 0],
      target: [0, 0, 0],
      up: [0, 0, 1],
      aspect: 2,
    });
    expect((await viewOf({ MS: 'M', C2W })).camera.target).toEqual([0, 5, 0]);
  });

  it.each([
    [undefined, 'perspective', Math.PI / 2, 'width'],
    [{ Subtype: 'P', FOV: 30, PS: 'Min' }, 'perspective', Math.PI / 6, 'shorter'],
    [{ Subtype: 'P', FOV: 90, PS: 400 * Math.sqrt(3) }, 'perspective', Math.PI / 3, 'width'],
    [{ Subtype: 'O', OS: 0.02, OB: 'H' }, 'orthographic', 50, 'height'],
    [{ Subtype: 'O', OS: 8, FOV: -122 }, 'orthographic', 50, 'width'],
  ])('takes the projection %j', async (P, projection, extent, side) => {
    expect((await viewOf({ MS: 'M', C2W, P })).camera).toMatchObject({
      projection,
      side,
      extent: expect.closeTo(extent, 7),
    });
  });

  it('is absent where the matrix has no directions', async () => {
    expect((await viewOf({ MS: 'M', C2W: Array(12).fill(0) })).camera).toBeUndefined();
  });
});

describe('a view', () => {
  it('gives background, lighting and render mode', async () => {
    const view = await viewOf({ BG: { C: [0, 0.5, 2] }, LS: { Subtype: 'Headlamp' }, RM: { Subtype: 'Illustration' } });
    expect(view).toMatchObject({
      background: [0, 0.5, 1],
      style: 'hidden-line',
      lights: [{ followsCamera: true }, { kind: 'ambient' }],
    });
  });

  it.each([
    [undefined, [1, 0, 0]],
    [
      [-90, 0, null],
      [0, 1, 0],
    ],
    [
      [null, 90, 90],
      [0, 0, -1],
    ],
    [
      [90, null, 0],
      [0, 0, 1],
    ],
  ])('turns the cross section %j', async (O, normal) => {
    const [section] = (await viewOf({ SA: [{ C: [1, 2, 3], O }] })).sections;
    expect([section.point, rounded(section.normal)]).toEqual([[1, 2, 3], normal]);
  });

  it('hides, fades and moves nodes, by reference or by plain name', async () => {
    const M = [1, 0, 0, 0, 1, 0, 0, 0, 1, 20, 7, 0];
    const { overrides } = await viewOf({
      NA: [
        { N: text('Left'), V: false },
        { N: named(TYPE.productOccurrence, IDS.right), O: 0.25, M },
      ],
    });
    expect(overrides).toMatchObject([
      { node: 'model/0/0', visible: false },
      { node: 'model/0/1', opacity: 0.25 },
    ]);
    expect(transformPoint(overrides[1].motion, [20, 0, 0])).toEqual([20, 7, 0]);
  });

  it('switches markups, and replaces the view of the model that it was made from', async () => {
    const NA = [{ N: named(TYPE.markup, IDS.markup + 1), V: false }];
    const document = await open([{ XN: text('Linked'), IN: named(TYPE.view, IDS.view), NA }]);
    expect(document.scene.views.map(({ name, annotations }) => [name, annotations])).toEqual([
      ['Linked', [0]],
      ['Other', [1]],
    ]);
    const own = nodeById(document, 'model/0/3');
    expect([own.child(0).view, own.child(1).view]).toEqual([0, 1]);
  });

  it('reports nodes that the model lacks, and measurements', async () => {
    const { problems } = await open([{ NA: [{ N: text('Absent'), V: false }], MA: [{}] }]);
    expect(problems.map(({ message }) => message)).toEqual([
      expect.stringMatching(/1 measurement/),
      expect.stringMatching(/lacks, such as "Absent"/),
    ]);
  });
});

describe('the opening view', () => {
  const views = ['A', 'B', 'C'].map((name) => ({ XN: text(name), IN: text(name.toLowerCase()) }));

  it.each([
    [{}, {}, 'A'],
    [{}, { DV: text('b') }, 'B'],
    [{ '3DV': 2 }, { DV: 1 }, 'C'],
    [{ '3DV': 'L' }, {}, 'C'],
    [{ '3DV': 'D' }, { DV: 1 }, 'B'],
    [{ '3DV': { XN: text('<i>Own</i>\n') } }, {}, '<i>Own</i>\n'],
  ])('is chosen by the annotation, then the stream (%#)', async (ofAnnotation, ofStream, expected) => {
    const document = await open(views, ofAnnotation, ofStream);
    const index = document.scene.views.findIndex(({ isDefault }) => isDefault);
    expect(nodeById(document, `model/1/${index}`)).toMatchObject({ name: expected, view: index, summary: 'default' });
  });
});
