import { describe, expect, it } from 'vitest';
import {
  asBinary,
  asText,
  bezier,
  classicFile,
  CLOSED,
  definition,
  diagonal,
  either,
  ENCODINGS,
  EVERYTHING,
  floats,
  grid,
  int,
  key,
  KINDS,
  NO_PROFILES,
  nurbs,
  OPEN,
  polygon,
  profiles,
  raw,
  sheet,
  SHEET_WITH_HOLE,
  short,
  trimmedSheet,
  upTo,
  vertices,
} from '../../fixtures/houdini-classic';
import { WAYS_TO_SAVE } from '../../support/saved-text';
import {
  columnsOf,
  expectNear,
  expectSoundOutline,
  lineLength,
  messages,
  nodeNamed,
  open,
  propertiesOf,
  tablesText,
  totals,
  windingOf,
} from './support';

const expectClose = (actual, expected, digits) =>
  expected.forEach((value, i) => expect(actual[i]).toBeCloseTo(value, digits));

describe.each(Object.entries(ENCODINGS))('classic %s', (_, encode) => {
  it.each(Object.entries(KINDS))('draws a %s as its closed form says', async (kind, expected) => {
    const document = await open(encode(expected.file));
    expect(document.details.primitiveKinds[kind]).toBe(1);
    expect(messages(document.checkFormat(), 'error')).toEqual([]);
    expect(messages(document.problems, 'warning')).toEqual(
      expected.isApproximate ? [expect.stringContaining('approximate')] : [],
    );
    const { facing, volume, opposedNormals } = windingOf(document);
    if (expected.area) expectNear(totals(document).area, expected.area);
    if (expected.length) expectNear(lineLength(document), expected.length);
    // An area within 1% allows a volume within 2%.
    if (expected.volume) expectNear(volume, expected.volume, 0.02);
    if (expected.facing) expectClose(facing, expected.facing, 4);
    if (expected.bounds) expectClose(totals(document).bounds, expected.bounds, 1);
    if (expected.voxels)
      expect(document.scene.volumes).toMatchObject([
        { resolution: [3, 2, 2], values: Float32Array.from(expected.voxels) },
      ]);
    expect(opposedNormals).toBe(0);
    expectSoundOutline(document);
  });

  it('reads every type of attribute, both kinds of group and the particle settings', async () => {
    const document = await open(encode(EVERYTHING));
    expect(document.checkFormat()).toEqual([]);
    expect(columnsOf(document, 'points')).toMatchObject({
      P: [0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 5, 5, 5],
      id: [0, 0, 1, -1, 2, -2, 3, -3, 4, -4],
      pCapt: upTo(5).flatMap((i) => [i, Math.fround(0.1)]),
      tag: ['p0', 'p1', 'p0', 'p1', 'p0'],
      'group:top': [0, 1, 1, 0, 0],
    });
    expect(columnsOf(document, 'vertices')).toEqual({ uv: [0, 1, 0.25, 1, 0.5, 1, 0, 0, 0.5, 0, 0.75, 0] });
    expect(columnsOf(document, 'primitives')).toEqual({
      Cd: [1, 0, 0, 0, 0.5, 1],
      mat: ['say "hi" \\ (é)', ''],
      'group:second': [0, 1],
    });
    expect(columnsOf(document, 'detail')).toEqual({ frame: [12.5] });
    expect(propertiesOf(nodeNamed(document, 'Attributes', 'Point attributes', 'id'))).toMatchObject({
      Storage: 'int',
      Size: '2',
      Default: '-1, 7',
    });
    expect(propertiesOf(nodeNamed(document, 'Groups', 'Point groups', 'picked')).Members).toBe('4, 0');
    expect(propertiesOf(nodeNamed(document, 'Groups', 'Primitive groups', 'second')).Members).toBe('1.12');
    const [polygons, points] = document.scene.meshes;
    // A linear 0.5 is displayed as 188.
    expect([...polygons.colors.subarray(0, 4), ...polygons.colors.subarray(-4)]).toEqual([
      255, 0, 0, 255, 0, 188, 255, 255,
    ]);
    expect([...polygons.uvs]).toEqual(columnsOf(document, 'vertices').uv);
    expect([...polygons.normals.subarray(0, 3)]).toEqual([0, 0, 1]);
    expect(points).toMatchObject({ positions: Float32Array.of(5, 5, 5), radii: 0.25 });
    expectSoundOutline(document);
  });

  it.each([65535, 65536])('reads point numbers of the right width among %i points', async (count) => {
    const last = count - 1;
    const points = upTo(count).map((i) => [i === last ? 2 : 0, i === 1 ? 3 : 0, 0]);
    const triangle = [key('Poly'), int(3), CLOSED, [0, 1, last].map(count > 65535 ? int : short)];
    expect(totals(await open(encode(classicFile({ points, primitives: [triangle] })))).area).toBe(3);
  });

  it('cuts a round hole in a surface', async () => {
    const document = await open(encode(SHEET_WITH_HOLE));
    expect(document.checkFormat()).toEqual([]);
    expectNear(8 - totals(document).area, Math.PI * 0.75 ** 2);
    expect(windingOf(document).facing[1]).toBeCloseTo(totals(document).area, 6);
    expect(document.exact.surface(0, 0).trimmed).toBe(true);
  });

  it('reads the attribute values of a surface before its profiles', async () => {
    const trims = profiles({
      points: [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      curves: [polygon(0, 1, 2)],
      regions: [[[0, 0, 1]]],
    });
    const surface = [
      key('BezierMesh'),
      grid(2, 2, 'open'),
      bezier(2),
      bezier(2),
      vertices(0, 1, 2, 3),
      '[',
      int(42),
      ']',
      trims,
    ];
    const document = await open(
      encode(
        classicFile({
          points: sheet(2, 2),
          primitiveAttributes: [definition('id', 1, 'int', int(0))],
          primitives: [surface],
        }),
      ),
    );
    expect(columnsOf(document, 'primitives')).toEqual({ id: [42] });
    expect(totals(document).area).toBeCloseTo(4, 6);
  });
});

describe('trimming', () => {
  const line = (...points) => [key('Poly'), int(points.length), OPEN, vertices(...points)];
  const TRIANGLE = [
    [1, 0.5],
    [3, 0.5],
    [1, 1.5],
  ];

  it.each([
    [
      'a counter-clockwise loop keeps its inside',
      { points: TRIANGLE, curves: [polygon(0, 1, 2)], regions: [[[0, 0, 1]]] },
      1,
    ],
    ['a clockwise loop alone is a hole', { points: TRIANGLE, curves: [polygon(0, 1, 2)], regions: [[[0, 1, 0]]] }, 7],
    [
      'an odd trim level keeps the other side',
      { points: TRIANGLE, curves: [polygon(0, 1, 2)], regions: [[[0, 0, 1]]], level: 1 },
      7,
    ],
    ['an open loop is closed straight', { points: TRIANGLE, curves: [line(0, 1, 2)], regions: [[[0, 0, 1]]] }, 1],
    [
      'a region may have several profiles',
      {
        points: TRIANGLE,
        curves: [line(0, 1), line(0, 2, 1)],
        regions: [
          [
            [0, 0, 1],
            [1, 1, 0],
          ],
        ],
      },
      1,
    ],
    [
      'a cut keeps its left',
      {
        points: [
          [1, 0],
          [1, 2],
        ],
        curves: [line(0, 1)],
        regions: [[[0, 0, 1]]],
      },
      2,
    ],
    [
      'a cut may overshoot',
      {
        points: [
          [1, 3],
          [1, -1],
        ],
        curves: [line(0, 1)],
        regions: [[[0, 0, 1]]],
      },
      6,
    ],
    [
      'two cuts keep what is left of both',
      {
        points: [
          [1, 2],
          [1, 0],
          [2.5, 0],
          [2.5, 2],
        ],
        curves: [line(0, 1), line(2, 3)],
        regions: [[[0, 0, 1]], [[1, 0, 1]]],
      },
      3,
    ],
    ['a profile in no region does not trim', { points: TRIANGLE, curves: [polygon(0, 1, 2)], regions: [] }, 8],
  ])('%s', async (_, trims, area) => {
    const document = await open(asText(trimmedSheet(trims)));
    expect(document.problems).toEqual([]);
    expect(totals(document).area).toBeCloseTo(area, 5);
  });
});

describe('classic shapes', () => {
  const drawn = (points, ...primitives) => open(asText(classicFile({ points, primitives })));

  it('gives an open tube and a cone their areas, and the tube an exact form', async () => {
    const tube = (taper) => drawn([[0, 0, 0]], [key('Tube'), short(0), floats(taper), 'open', diagonal(2)]);
    expectNear(totals(await tube(1)).area, 8 * Math.PI);
    expectNear(totals(await tube(0)).area, 2 * Math.PI * Math.sqrt(8));
    expect((await tube(1)).exact.surface(0, 0).surface.form).toMatchObject({ type: 'cylinder', radius: 2 });
  });

  it('gives the caps of a tube their own planes', async () => {
    const { exact } = await open(asText(KINDS.Tube.file));
    const planes = [1, 2].map((mesh) => exact.surface(mesh, 0).surface.form);
    expect(planes.map(({ point, normal }) => [point[1], normal[1]])).toEqual([
      [0.5, -1],
      [3.5, 1],
    ]);
  });

  it('knows a sphere that is turned by a 32-bit matrix', async () => {
    const [cos, sin] = [3 * Math.cos(1), 3 * Math.sin(1)];
    const { form } = (
      await drawn([[0, 0, 0]], [key('Sphere'), short(0), floats(cos, sin, 0, -sin, cos, 0, 0, 0, 3)])
    ).exact.surface(0, 0).surface;
    expect(form.radius).toBeCloseTo(3, 6);
  });

  it('places one mesh for many spheres', async () => {
    const document = await drawn(
      upTo(150).map((i) => [i / 50, 0, 0]),
      ...upTo(150).map((i) => [key('Sphere'), short(i), diagonal(0.5)]),
    );
    expect([document.scene.meshes.length, document.scene.instances.length]).toEqual([1, 150]);
    expectNear(totals(document).area, 150 * Math.PI);
    expect(document.tables.primitives().rowOfInstance(149)).toBe(149);
    expectSoundOutline(document);
  });

  it('closes a periodic NURBS, whose uniform quadratic passes through the middles of its hull', async () => {
    const square = [
      [1, 1, 0],
      [-1, 1, 0],
      [-1, -1, 0],
      [1, -1, 0],
    ];
    const document = await drawn(square, [
      key('NURBCurve'),
      int(4),
      CLOSED,
      nurbs(3, 'noend', upTo(5)),
      vertices(0, 1, 2, 3),
    ]);
    expectClose(totals(document).bounds, [-1, -1, 0, 1, 1, 0], 6);
    // Four parabolas, each with the speed 2 * hypot(t, 1 - t).
    expectNear(lineLength(document), 4 * (1 + Math.asinh(1) / Math.SQRT2));
  });

  it('draws a mesh of rows as lines', async () => {
    const document = await drawn(sheet(3, 2), [key('Mesh'), grid(3, 2, 'open', 'rows'), vertices(...upTo(6))]);
    expect([totals(document).triangles, lineLength(document)]).toEqual([0, 8]);
  });

  it('blends two metaballs into one closed surface, and keeps distant ones apart', async () => {
    const ball = (point) => [key('MetaBall'), short(point), 'wyvill', floats(1), diagonal(1)];
    const [near, far] = await Promise.all(
      [1.2, 1000].map((x) =>
        drawn(
          [
            [0, 0, 0],
            [x, 0, 0],
          ],
          ball(0),
          ball(1),
        ),
      ),
    );
    const eulerNumber = ({ scene: { meshes } }) => meshes[0].positions.length / 3 - meshes[0].elements.length / 2;
    expect([eulerNumber(near), eulerNumber(far)]).toEqual([2, 4]);
    expectNear(totals(far).area, 2 * Math.PI);
  });

  it('keeps the edges of a cube sharp, and smooths a gentle fold', async () => {
    const fold = async (height) =>
      (
        await drawn(
          [
            [0, 0, 0],
            [0, 1, 0],
            [1, 0, height],
            [-1, 0, height],
          ],
          polygon(0, 1, 2),
          polygon(0, 3, 1),
        )
      ).scene.meshes[0];
    expect((await fold(1)).positions.length / 3).toBe(6);
    expectClose((await fold(0.25)).normals, [0, 0, 1, 0, 0, 1], 6);
  });

  it('spreads the colours of control points over a surface', async () => {
    const points = sheet(2, 2).map(([x, y, z], i) => [x, y + (i === 3 ? 2 : 0), z, 1, floats(x / 4)]);
    const surface = [key('BezierMesh'), grid(2, 2, 'open'), bezier(2), bezier(2), vertices(0, 1, 2, 3), NO_PROFILES];
    const document = await open(
      asText(
        classicFile({ points, pointAttributes: [definition('Alpha', 1, 'float', floats(1))], primitives: [surface] }),
      ),
    );
    const { positions, colors } = document.scene.meshes[0];
    expect(colors.length).toBeGreaterThan(16);
    for (let i = 0; i < colors.length / 4; i++)
      expect(Math.abs(colors[4 * i + 3] - (255 * positions[3 * i]) / 4)).toBeLessThan(0.51);
  });
});

describe('the habits of classic writers', () => {
  it.each(Object.entries(WAYS_TO_SAVE))('reads text %s', async (_, save) => {
    expect(tablesText(await open(save(asText(EVERYTHING))))).toBe(tablesText(await open(asBinary(EVERYTHING))));
  });

  it('reads version 0, comments, curly brackets and a group with no type', async () => {
    const text = asText(EVERYTHING)
      .replace(' V5', '')
      .replace('unordered', '')
      .replaceAll(/\( | \)/g, (bracket) => (bracket === '( ' ? '{' : '} # a comment\n'));
    expect(tablesText(await open(text))).toBe(tablesText(await open(asBinary(EVERYTHING))));
  });

  it('reads a group name as the document has it, and a length with the -1 escape', async () => {
    const long = either('', short(0xffff), int(2), raw(0x69, 0x64));
    const file = classicFile({
      pointAttributes: [[long, short(1), int(1), int(0)]],
      points: [[0, 0, 0, 1, int(9)]],
      pointGroups: [[raw(...Buffer.from('all\0')), int(1), int(1)]],
    });
    expect(columnsOf(await open(asBinary(file)), 'points')).toMatchObject({ id: [9], 'group:all': [1] });
  });

  it('only warns of an extra section that it does not know', async () => {
    for (const encode of [asText, asBinary]) {
      const { problems } = await open(
        encode(classicFile({ points: [[0, 0, 0]], extra: [either('metaexpression 1\n', raw(7, 7, 7))] })),
      );
      expect(problems).toMatchObject([{ severity: 'warning' }]);
    }
  });
});
