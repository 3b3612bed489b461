import { encode } from 'fast-png';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CODE } from '../../../main/formats/prc/presentation/drawing-codes';
import { TYPE } from '../../../main/formats/prc/stream/entity-types';
import { triangleArea } from '../../../main/geometry/scene-totals';
import { boundsOf } from '../../../shared/bounds';
import { ReadError } from '../../../shared/document/problem';
import { scaling, transformPoint, translation } from '../../../shared/matrix';
import {
  block,
  BLUE,
  command,
  IDS,
  markupSections,
  moved,
  polyline,
  prcWithMarkups,
  RED,
} from '../../fixtures/prc-markups';
import { seededRandom } from '../../support/random';
import { allNodes, nodeById, openText } from '../../support/text-documents';

const open = (content) => openText(prcWithMarkups(content));
const messages = ({ problems }) => problems.map(({ message }) => message);
const LINE = polyline(0, 0, 0, 1, 0, 0);
const SQUARE = [0, 0, 0, 4, 0, 0, 4, 4, 0, 0, 4, 0];

async function blocksOf(...commands) {
  const document = await open({ markups: [{ commands, texts: ['<b>5 ±0.1</b>'] }] });
  expect(messages(document)).toEqual([]);
  return document.scene.drawings[0].blocks;
}

const shapesOf = async (...commands) => (await blocksOf(...commands))[0].shapes;

describe('drawing codes', () => {
  it('splits a polyline into segments, through nested matrices, and restores the frame', async () => {
    const [{ kind, positions }] = await shapesOf(
      moved(translation([5, 0, 0]), moved(scaling(2), polyline(0, 0, 0, 1, 0, 0, 1, 1, 0))),
      LINE,
    );
    expect([kind, ...positions]).toEqual(['lines', 5, 0, 0, 7, 0, 0, 7, 0, 0, 7, 2, 0, 0, 0, 0, 1, 0, 0]);
  });

  it.each([
    ['triangles', command(CODE.triangles, [], SQUARE.slice(0, 9)), 8],
    ['quads', command(CODE.quads, [], [...SQUARE, ...SQUARE]), 32],
    ['a concave polygon', command(CODE.polygon, [], [0, 0, 0, 4, 0, 0, 4, 4, 0, 2, 1, 0, 0, 4, 0]), 10],
    ['a solid pattern with a hole', command(CODE.pattern, [1, 0, 0, 4, 3], [...SQUARE, 1, 1, 0, 3, 1, 0, 1, 3, 0]), 14],
  ])('fills %s', async (_, filled, area) => {
    expect(triangleArea((await shapesOf(filled))[0].positions)).toBeCloseTo(area, 12);
  });

  it('names the limit on the corners of a solid fill', async () => {
    const corners = Array.from({ length: 3 * 9000 }, seededRandom(1));
    const document = await open({ markups: [{ commands: [command(CODE.pattern, [1, 0, 0, 9000], corners)] }] });
    expect(messages(document)).toEqual([expect.stringContaining('limit of 8,192 corners')]);
  });

  it('hatches and dots an area', async () => {
    const [hatch] = await shapesOf(command(CODE.pattern, [2, 0, 0, 4], SQUARE));
    expect([hatch.positions.length / 6, boundsOf(hatch.positions)]).toEqual([4, [0, 0.5, 0, 4, 3.5, 0]]);
    const [dots] = await shapesOf(
      command(
        CODE.pattern,
        [3, 0, 0, 4],
        SQUARE.map((value) => value + 0.5),
      ),
    );
    expect([dots.kind, dots.color, dots.positions.length / 3]).toEqual(['points', RED, 16]);
  });

  it('sets colour, width and dashes until they are changed', async () => {
    const set = [command(CODE.color, [6]), command(CODE.lineWidth, [], [25.4 / 32]), command(CODE.lineStyle, [0])];
    const [styled, plain] = await shapesOf(set, LINE, command(CODE.lineWidth), command(CODE.lineStyle), LINE);
    expect([styled.color, styled.linePattern[0] / styled.linePattern[1]]).toEqual([BLUE, 3]);
    expect(styled.lineWidth).toBeCloseTo(3);
    expect([plain.color, plain.lineWidth, plain.linePattern]).toEqual([BLUE, undefined, undefined]);
  });

  it('keeps text as text, with its box and font', async () => {
    const [{ texts }] = await blocksOf(
      command(CODE.font, [2]),
      moved(translation([1, 2, 3]), command(CODE.text, [0], [30, 7])),
    );
    expect(texts).toMatchObject([
      { text: '<b>5 ±0.1</b>', width: 30, height: 7, font: { family: 'Drafting', bold: true, italic: true } },
    ]);
    expect(transformPoint(texts[0].matrix, [0, 0, 0])).toEqual([1, 2, 3]);
  });

  it('anchors the three modes, and symbols, in the model', async () => {
    const modes = [CODE.billboard, CODE.screen, CODE.fixedSize].map((mode) => block(mode, [1, 0, 0], LINE));
    const blocks = await blocksOf(moved(translation([0, 9, 0]), ...modes, command(CODE.symbol, [0], [2, 0, 0])));
    expect(blocks.map(({ mode, anchor }) => `${mode} ${anchor}`)).toEqual([
      'billboard 1,9,0',
      'screen 1,9,0',
      'fixed-size 1,9,0',
      'screen 2,9,0',
    ]);
    expect([...blocks[1].shapes[0].positions]).toEqual(LINE.doubles);
    expect([...blocks[3].shapes[0].positions]).toEqual([-4, 0, 0, 4, 0, 0]);
  });

  it('stands a cone on z = 0', async () => {
    const [{ positions }] = await shapesOf(command(CODE.cylinder, [], [2, 0, 5]));
    expect(boundsOf(positions)).toEqual([-2, -2, 0, 2, 2, 5]);
  });

  it.each([
    [[], /"Note" is not drawn: the file stores no lines or text/],
    [[LINE, command(30)], /drawn in part: drawing code 30 is unknown/],
    [[LINE, command(CODE.text, [7], [1, 1])], /drawn in part: a text that it draws is missing/],
    [[polyline(0, 0, 0, 1)], /not drawn: a shape has an incomplete set/],
    [[polyline(0, 0, 0, Infinity, 0, 0)], /not a finite number/],
    [
      [
        command(
          CODE.pattern,
          [2, 0, 0, 4],
          SQUARE.map((value) => value * 1e9),
        ),
      ],
      /limit of 20,000,000 vertices/,
    ],
    [Array(300).fill(command(CODE.screen, [], [0, 0, 0])), /nested deeper than the limit/],
  ])('gives the reason for what it leaves out (%#)', async (commands, reason) => {
    const document = await open({ markups: [{ commands }] });
    expect(messages(document)).toEqual([expect.stringMatching(reason)]);
    expect(nodeById(document, document.problems[0].node).name).toBe('Note');
  });
});

describe('markups in the tree', () => {
  const markups = [
    {
      name: 'Width',
      type: 2,
      commands: [LINE],
      leader: [polyline(0, 0, 0, 0, 3, 0)],
      links: [{ face: 4, occurrence: IDS.right }],
    },
    { name: 'Remark', commands: [LINE], isShown: false },
  ];

  it('lists them by kind, each with its annotation and leader', async () => {
    const document = await open({ markups });
    const folder = nodeById(document, 'model/0/2');
    expect([...allNodes(folder, '')].map(([, { name }]) => name)).toEqual([
      'Markups',
      'Texts',
      'Remark',
      'Dimensions',
      'Width',
    ]);
    const { annotations, drawings } = document.scene;
    expect(annotations.map(({ node, visible }) => [nodeById(document, node).name, visible])).toEqual([
      ['Remark', false],
      ['Width', true],
    ]);
    expect(boundsOf(drawings[annotations[1].drawing].blocks[0].shapes[0].positions)).toEqual([0, 0, 0, 1, 3, 0]);
  });

  it('relates one to its face in the occurrence that it names', async () => {
    const document = await open({ markups });
    const [{ instance, elements }, ...others] = nodeById(document, document.scene.annotations[1].node).related()
      .instances;
    expect([document.scene.instances[instance].matrix[12], [...elements], others]).toEqual([20, [4], []]);
  });

  it('supplies a view where nothing else would show them', async () => {
    const { scene } = await open({ markups: [markups[1]] });
    expect(scene.views).toMatchObject([{ name: 'All markups', isDefault: true, annotations: [0] }]);
  });

  it('draws a direction as construction geometry in every placement', async () => {
    const { annotations } = (await open({ hasAxes: true })).scene;
    expect(annotations.map(({ role, matrix }) => [role, ...transformPoint(matrix, [0, 0, 1])])).toEqual([
      ['construction', 1, 3, 3],
      ['construction', 21, 3, 3],
    ]);
  });
});

describe('views', () => {
  const markups = [{ commands: [LINE], isShown: false }, { commands: [LINE] }, { commands: [LINE] }];
  const viewsOf = async (...views) => (await open({ markups, views })).scene.views;

  it('show their own markups, and those that belong to no view', async () => {
    const hides = { type: TYPE.markup, id: IDS.markup + 2, isShown: false };
    const views = await viewsOf({ name: 'A', markups: [0] }, { name: 'B', markups: [1], links: [hides] });
    expect(views.map(({ name, annotations }) => [name, annotations.sort()])).toEqual([
      ['A', [0, 2]],
      ['B', [1]],
    ]);
  });

  it('open the file where one is the default and has a camera', async () => {
    const camera = [0, 0, 90, 0, 0, 0, 0, 1, 0, 40, 20];
    const views = await viewsOf(
      { name: 'A', isDefault: true },
      { name: 'B', camera },
      { name: 'C', camera, isDefault: true },
    );
    expect(views.map(({ isDefault }) => isDefault)).toEqual([false, false, true]);
  });

  it('do not open the file on nothing', async () => {
    const links = [{ type: TYPE.productOccurrence, id: IDS.root, isShown: false }];
    const [view] = await viewsOf({ name: 'A', camera: [0, 0, 90, 0, 0, 0, 0, 1, 0, 40, 20], isDefault: true, links });
    expect(view).toMatchObject({ isDefault: false, overrides: [{ visible: false }] });
  });

  it('give camera, light, background and clipping plane', async () => {
    const [view] = await viewsOf({ name: 'Top', camera: [0, 0, 90, 0, 0, 0, 0, 1, 0, 40, 20], clipsAt: 5 });
    expect(view).toMatchObject({
      camera: { eye: [0, 0, 90], target: [0, 0, 0], up: [0, 1, 0], projection: 'orthographic', extent: 40, aspect: 2 },
      lights: [{ kind: 'directional', color: RED, intensity: 0.5, direction: [0, 0, -1] }],
      background: BLUE,
      sections: [{ point: [0, 0, 5] }],
    });
  });

  it('do not move with the location of their own occurrence, though its markups do', async () => {
    const views = [{ name: 'Top', camera: [0, 0, 90, 0, 0, 0, 0, 1, 0, 40, 20] }];
    const { scene } = await open({ markups, views, rootX: 7 });
    expect([scene.views[0].camera.eye, scene.annotations[0].matrix[12]]).toEqual([[0, 0, 90], 7]);
  });

  it('face the annotation plane where they store no camera', async () => {
    const [{ camera }] = await viewsOf({ name: 'Plane' });
    expect([camera.target, camera.eye.slice(0, 2), camera.eye[2] > 10]).toEqual([[15, 5, 5], [15, 5], true]);
  });

  it('hide one placement of an item, and replace the location of an occurrence', async () => {
    const links = [
      { type: TYPE.brepModel, id: IDS.item, occurrence: IDS.left, isShown: false },
      { type: TYPE.productOccurrence, id: IDS.right, lifts: true },
    ];
    const [{ overrides }] = await viewsOf({ name: 'Apart', links });
    expect(overrides.map(({ node, visible }) => [node, visible])).toEqual([
      ['model/0/1', true],
      ['model/0/0/0/0', false],
    ]);
    expect(transformPoint(overrides[0].motion, [20, 0, 0])).toEqual([20, 0, 50]);
  });

  it('hide what an inclusive filter does not list', async () => {
    const [{ overrides }] = await viewsOf({ name: 'Only right', keeps: IDS.right });
    expect(overrides).toEqual([{ node: 'model/0/0', visible: false }]);
  });
});

describe('pictures', () => {
  const png = encode({ width: 3, height: 2, data: new Uint8Array(24), channels: 4 });
  const raw = (format, samples, pack = deflateSync) => ({
    format,
    width: 1,
    height: 2,
    bytes: pack(Uint8Array.from(samples)),
  });

  it.each([
    [raw(2, [1, 2, 3, 4, 5, 6]), [4, 5, 6, 255, 1, 2, 3, 255]],
    [raw(3, [1, 2, 3, 4, 5, 6, 7, 8], (bytes) => bytes), [5, 6, 7, 8, 1, 2, 3, 4]],
    [raw(4, [1, 2]), [2, 2, 2, 255, 1, 1, 1, 255]],
    [raw(5, [1, 2, 3, 4]), [3, 3, 3, 4, 1, 1, 1, 2]],
  ])('turn raw pixels into RGBA rows from the top (%#)', async (picture, rgba) => {
    expect([...(await open({ pictures: [picture] })).scene.images[0].bytes]).toEqual(rgba);
  });

  it('take their size from the PNG, and can be drawn by a markup', async () => {
    const { scene } = await open({
      pictures: [{ format: 0, bytes: png }],
      markups: [{ commands: [command(CODE.picture, [0])] }],
    });
    const [{ positions, picture }] = scene.drawings[0].blocks[0].shapes;
    expect([scene.images[picture.image].encoding, boundsOf(positions)]).toEqual(['png', [0, 0, 0, 3, 2, 0]]);
  });

  it.each([
    [{ format: 0, bytes: png.subarray(0, 40) }, /PNG data is cut off/],
    [{ format: 1, bytes: Buffer.from('GIF89a') }, /neither PNG nor JPEG/],
    [raw(2, [1, 2, 3]), /fewer pixels/],
    [{ ...raw(2, [1]), width: 1e5, height: 1e5 }, /limit of 268,435,456 pixels/],
  ])('are reported when damaged (%#)', async (picture, reason) => {
    expect(messages(await open({ pictures: [picture] }))).toEqual([expect.stringMatching(reason)]);
  });

  it('count towards the limit by their pixels, however small they are as stored', async () => {
    const bytes = Buffer.from(png);
    for (const side of [16, 20]) bytes.writeUInt32BE(10_000, side);
    const document = await open({ pictures: Array(6).fill({ format: 0, bytes }) });
    // Each takes 400 MB.
    expect(document.scene.images).toHaveLength(5);
    expect(messages(document)).toEqual([expect.stringMatching(/Picture 5 .* limit of 2 GiB/)]);
  });
});

describe('markups that an assembly multiplies', () => {
  const text = command(CODE.text, [0], [1, 1]);

  it.each([
    ['2,000,000 shapes and texts', { commands: Array(1000).fill(text), texts: ['a'] }, 2000],
    ['500,000,000 vertices', { commands: [text], texts: ['a'.repeat(100_000)] }, Math.floor(500e6 / 600_000)],
  ])('stop at the limit of %s', async (limit, markup, placed) => {
    const document = await open({ markups: [markup], doublings: 11 });
    expect(document.scene.annotations).toHaveLength(placed);
    expect(messages(document)).toEqual([expect.stringContaining(`limit of ${limit}`)]);
  });

  it('are listed by only as many views as the limit allows', { timeout: 60_000 }, async () => {
    const markups = Array(16).fill({ commands: [LINE] });
    const document = await open({ markups, views: [{ name: 'All' }], doublings: 10 });
    expect(document.scene.views).toHaveLength(Math.ceil(10e6 / (16 * 1024)));
    expect(messages(document)).toEqual([expect.stringContaining('limit of 10,000,000 listed nodes and markups')]);
  });
});

it('gives a result or a clear error for mutated markups and views', { timeout: 60_000 }, async () => {
  const commands = [
    block(CODE.screen, [1, 2, 3], command(CODE.font, [1]), moved(scaling(2), command(CODE.text, [0], [3, 4]))),
    [0, 1, 2, 3].map((pattern) => command(CODE.pattern, [pattern, 0, 0, 4], SQUARE)),
    [command(CODE.symbol, [0], [0, 0, 0]), command(CODE.polygon, [], SQUARE), command(CODE.cylinder, [], [1, 0, 2])],
  ];
  const links = [{ type: TYPE.productOccurrence, id: IDS.right, lifts: true }];
  const views = [
    { name: 'A', markups: [0], links, keeps: IDS.left, camera: [0, 0, 9, 0, 0, 0, 0, 1, 0, 4, 2], clipsAt: 1 },
  ];
  const content = { markups: [{ commands, texts: ['A'], links: [{ face: 1 }] }], views, hasAxes: true };
  const random = seededRandom(176);
  let opened = 0;
  for (let round = 0; round < 300; round++) {
    const sections = markupSections(content);
    const section = sections[round % 3];
    section[Math.floor(random() * section.length)] ^= 1 << Math.floor(random() * 8);
    const document = await openText(prcWithMarkups(content, sections)).catch(
      (error) => void expect(error).toBeInstanceOf(ReadError),
    );
    if (!document) continue;
    opened++;
    for (const [, node] of allNodes(document.outline.model, 'model')) node.related?.();
  }
  expect(opened).toBeGreaterThan(150);
});
