import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { ReadError } from '../../../shared/document/problem';
import { upTo } from '../../fixtures/houdini-classic';
import {
  asBinaryJson,
  asJson,
  ASSORTED,
  attribute,
  embedded,
  MODERN_ENCODINGS,
  modernFile,
  numeric,
  packed,
  pairs,
  reals,
  single,
  SQUARE,
  SQUARE_POINTS,
  strings,
  tiled,
  UNIT,
  volume,
} from '../../fixtures/houdini-modern';
import { WAYS_TO_SAVE } from '../../support/saved-text';
import {
  bytesOf,
  columnsOf,
  expectNear,
  expectSoundOutline,
  lineLength,
  messages,
  nodeNamed,
  open,
  tablesText,
  totals,
  windingOf,
} from './support';

const origins = (count) => upTo(count).map(() => [0, 0, 0]);
const expectBounds = (document, bounds) =>
  bounds.forEach((value, i) => expect(totals(document).bounds[i]).toBeCloseTo(value, 5));

describe.each(Object.entries(MODERN_ENCODINGS))('modern %s', (_, encode) => {
  const read = (fields, options) => open(encode(modernFile(fields)), options);

  it('draws an assortment of primitives', async () => {
    const document = await open(encode(ASSORTED));
    expect(document.checkFormat()).toEqual([]);
    expect(totals(document).area).toBeCloseTo(10 + (3 + Math.sqrt(3)) / 2, 5);
    expect(document.details.groupSizes).toMatchObject({ primitive: { some: 2 }, edge: { rim: 1 } });
    expect([...nodeNamed(document, 'Groups', 'Edge groups', 'rim').footprint().segments]).toEqual([0, 0, 0, 0, 1, 0]);
    expect(nodeNamed(document, 'Groups', 'Primitive groups', 'some').footprint().instances).toEqual([
      { instance: 2, elements: Uint32Array.of(2) },
      { instance: 5 },
    ]);
    expectSoundOutline(document);
  });

  it('decodes pages, packing and constant pages', async () => {
    // Pages of two elements, each as a slice of two components and then a slice of one.
    const rawpagedata = Float32Array.of(1, 2, 3, 4, 9, 5, 6, 7, 8, 0, 1, 2);
    const paged = numeric('a', 3, 'fpreal32', {
      pagesize: 2,
      packing: [2, 1],
      constantpageflags: [
        [false, true, false],
        [true, false, false],
      ],
      rawpagedata,
    });
    const plain = numeric('b', 1, 'int16', {
      pagesize: 1024,
      constantpageflags: [[]],
      rawpagedata: Int8Array.of(1, 2, 3, 4, -5),
    });
    const document = await read({ points: origins(5), indices: [], attributes: { point: [paged, plain] } });
    expect(columnsOf(document, 'points')).toMatchObject({
      a: [1, 2, 9, 3, 4, 9, 5, 6, 7, 5, 6, 8, 0, 1, 2],
      b: [1, 2, 3, 4, -5],
    });
  });

  it('keeps each storage at its own precision', async () => {
    const big = [2n ** 63n - 1n, -(2n ** 60n) - 1n];
    const point = [
      numeric('half', 1, 'fpreal16', { arrays: [[0.1, 65504]] }),
      numeric('single', 1, 'fpreal32', { arrays: [[0.1, 1]] }),
      numeric('double', 1, 'fpreal64', { arrays: [[0.1, 1]] }),
      numeric('long', 1, 'int64', { arrays: [BigInt64Array.from(big)] }),
      numeric('longs', 2, 'int64', { tuples: [big, [5n, -5n]] }),
      numeric('byte', 2, 'uint8', {
        arrays: [
          [1, 2],
          [255, 254],
        ],
      }),
    ];
    expect(columnsOf(await read({ points: origins(2), indices: [], attributes: { point } }), 'points')).toMatchObject({
      half: [1638 / 16384, 65504],
      single: [Math.fround(0.1), 1],
      double: [0.1, 1],
      long: big,
      longs: [...big, 5n, -5n],
      byte: [1, 255, 2, 254],
    });
  });

  it('reads strings, dictionaries, arrays and index pairs', async () => {
    const block = (storage, tuples) => pairs({ size: tuples[0].length, storage, tuples });
    const point = [
      strings('s', ['tab\t"é"'], [-1, 0]),
      attribute('d', 'dict', {
        size: 1,
        storage: 'int32',
        dicts: [{ rate: { type: 'int', value: 24 } }],
        indices: block('int32', [[0], [-1]]),
      }),
      attribute('a', 'arraydata', { size: 2, storage: 'fpreal32', values: [[], Float32Array.of(0.1, 2)] }),
      attribute('sa', 'stringarray', { size: 1, strings: ['x', 'y'], indices: [[1, 0], []] }),
      attribute('c', 'indexpair', {
        entries: 2,
        index: block('int32', [
          [3, -1],
          [0, 1],
        ]),
        value: [block('fpreal32', [[1], [0.25]]), block('fpreal32', [[-1], [0.75]])],
      }),
    ];
    expect(columnsOf(await read({ points: origins(2), indices: [], attributes: { point } }), 'points')).toMatchObject({
      s: ['', 'tab\t"é"'],
      d: ['{"rate": 24}', ''],
      a: ['[]', '[0.1, 2]'],
      sa: ['["y", "x"]', '[]'],
      c: [3, 1, -1, -1, 0, 0.25, 1, 0.75],
    });
  });

  it('numbers primitives through every form of run, and past types that it cannot draw', async () => {
    const document = await read({
      points: SQUARE_POINTS,
      indices: [0, 1, 2, 0, 0, 0, 2, 3, 0, 1, 2, 3, 0, 1, 0, 1, 2],
      count: 7,
      primitives: [
        [
          ['type', 'run', 'runtype', 'Poly', 'varyingfields', ['vertex'], 'uniformfields', { closed: true }],
          [[Int16Array.of(0, 1, 2)]],
        ],
        [
          ['type', 'run', 'runtype', 'VDB', 'varyingfields', ['vertex']],
          [Int8Array.of(3), [4]],
        ],
        [
          ['type', 'Polygon_run'],
          ['startvertex', 5, 'nprimitives', 1, 'nvertices', [3]],
        ],
        [
          ['type', 'c_r'],
          ['s_v', 8, 'n_p', 2, 'r_v', [4, 1, 2, 1]],
        ],
        single('Poly', { vertex: [14, 15, 16], closed: false }),
      ],
    });
    expect(document.details.primitiveKinds).toEqual({ Poly: 5, VDB: 2 });
    expect(document.problems).toMatchObject([
      { severity: 'warning', message: '2 primitives of type VDB cannot be drawn' },
    ]);
    expect(document.scene.meshes.map(({ elements }) => [...elements])).toEqual([
      [0, 3],
      [4, 4, 4, 5, 6, 6],
    ]);
    expect([totals(document).area, lineLength(document)]).toEqual([1, 6]);
    expectSoundOutline(document);
  });

  it('reads groups of every class and form', async () => {
    const group = (name, selection) => [
      ['name', name],
      ['selection', selection],
    ];
    const document = await read({
      points: SQUARE_POINTS,
      pointgroups: [group('a', ['unordered', ['boolRLE', [1, false, 3, true]]]), group('b', ['ordered', [3, 0]])],
      vertexgroups: [group('c', ['unordered', ['i8', Int8Array.of(0, 0, 1, 0)]])],
    });
    expect(columnsOf(document, 'points')).toMatchObject({ 'group:a': [0, 1, 1, 1], 'group:b': [1, 0, 0, 1] });
    expect(columnsOf(document, 'vertices')).toEqual({ 'group:c': [0, 0, 1, 0] });
  });

  it('puts tiles in their places', async () => {
    const tiles = [
      { compression: 1, data: Float32Array.from(upTo(256)) },
      { compression: 0, data: -1 },
      { compression: 2, data: upTo(16, 1000) },
      { compression: 0, data: -2 },
    ];
    const { scene } = await read({
      points: origins(2),
      primitives: [
        volume(0, [18, 17, 1], { voxels: tiled(tiles) }),
        volume(1, [2, 2, 2], { voxels: ['constantarray', 3] }),
      ],
    });
    const expected = upTo(17).flatMap((y) => (y < 16 ? [...upTo(16, 16 * y), -1, -1] : [...upTo(16, 1000), -2, -2]));
    expect(scene.volumes.map(({ values }) => [...values])).toEqual([expected, Array(8).fill(3)]);
  });
});

describe('modern shapes', () => {
  const read = (fields, options) => open(asJson(modernFile(fields)), options);

  it('shows only the outer faces of tetrahedra, whichever way they are listed', async () => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, -1],
    ];
    const document = await read({
      points,
      indices: [0, 1, 2, 3, 0, 1, 2, 4],
      count: 2,
      primitives: [
        [
          ['type', 't_r'],
          ['s_v', 0, 'n_p', 2],
        ],
      ],
    });
    expect(totals(document).triangles).toBe(6);
    expect(windingOf(document)).toMatchObject({ volume: expect.closeTo(1 / 3, 9), opposedNormals: 0 });
  });

  it('raises a height field into terrain, reddened by its mask', async () => {
    const layer = (vertex, mode, data) =>
      volume(vertex, [3, 2, 1], {
        transform: [0, 0, 3, 2, 0, 0, 0, 5, 0],
        visualization: { mode },
        voxels: tiled([{ compression: 1, data }]),
      });
    const primitives = [layer(0, 'heightfield', [0, 1.5, 3, 0, 1.5, 3]), layer(1, 'smoke', [1, 0, 0, 0, 0, 0])];
    const document = await read({
      points: origins(2),
      primitives,
      attributes: { primitive: [strings('name', ['height', 'mask'], [0, 1])] },
    });
    // A ramp that rises 3 over a run of 4, and is 2 wide.
    expect(totals(document)).toEqual({ triangles: 4, area: 10, bounds: [-1, 0, -2, 1, 3, 2] });
    expect(windingOf(document)).toMatchObject({ facing: [0, 8, -6], opposedNormals: 0 });
    const { colors, normals } = document.scene.meshes[0];
    expect([...normals.subarray(0, 3)]).toEqual([0, 0.8, -0.6].map((value) => expect.closeTo(value, 6)));
    expect(colors[1]).toBeLessThan(colors[5] / 2);
    expect(document.scene.volumes).toMatchObject([{ name: 'mask', visible: false }]);
  });

  it('draws the level surface of a volume in iso mode', async () => {
    const distances = upTo(4096).map((i) =>
      Math.hypot(...[i % 16, (i >> 4) % 16, i >> 8].map((n) => (n + 0.5) / 8 - 1)),
    );
    const document = await read({
      points: origins(1),
      primitives: [
        volume(0, [16, 16, 16], {
          visualization: { mode: 'iso', iso: 0.8 },
          voxels: tiled([{ compression: 1, data: distances }]),
        }),
      ],
    });
    expectNear(totals(document).area, 4 * Math.PI * 0.64);
    expect(windingOf(document).volume).toBeGreaterThan(2);
  });

  it('sizes particles by pscale, or else by their settings', async () => {
    const primitives = [single('Part', { vertex: [0, 1], renderproperties: { size: 0.5 } })];
    expect((await read({ points: origins(2), primitives })).scene.meshes[0].radii).toBe(0.5);
    expect(
      (await read({ points: origins(2), primitives, attributes: { point: [reals('pscale', [[2], [3]])] } })).scene
        .meshes[0].radii,
    ).toEqual(Float32Array.of(2, 3));
  });

  it('takes weights from Pw or from a fourth component', async () => {
    const primitives = [
      single('BezierCurve', {
        vertex: [0, 1, 2],
        closed: false,
        basis: pairs({ type: 'Bezier', order: 3, knots: [0, 1] }),
      }),
    ];
    const [points, weights] = [
      [
        [1, 0, 0],
        [1, 1, 0],
        [0, 1, 0],
      ],
      [[1], [Math.SQRT1_2], [1]],
    ];
    expectNear(
      lineLength(await read({ points, primitives, attributes: { point: [reals('Pw', weights)] } })),
      Math.PI / 2,
      0.005,
    );
    const document = await read({ points: points.map((point, i) => [...point, ...weights[i]]), primitives });
    expectNear(lineLength(document), Math.PI / 2, 0.005);
    expect(columnsOf(document, 'points').P[7]).toBe(Math.fround(Math.SQRT1_2));
  });

  it('accepts bare options, objects for pair lists and keys in any order', async () => {
    const fields = Object.fromEntries(
      upTo(SQUARE.length / 2)
        .map((i) => SQUARE.slice(2 * i, 2 * i + 2))
        .reverse(),
    );
    fields.attributes = {
      pointattributes: [numeric('P', 3, 'fpreal32', { tuples: SQUARE_POINTS }, { type: 'point' })],
    };
    for (const root of [fields, pairs(fields)]) expect(totals(await open(asJson(root))).area).toBe(1);
  });

  it.each(Object.entries(WAYS_TO_SAVE))('reads text %s', async (_, save) => {
    expect(tablesText(await open(save(asJson(ASSORTED))))).toBe(tablesText(await open(asBinaryJson(ASSORTED))));
  });
});

describe('packed primitives', () => {
  const read = (fields, options) => open(asJson(modernFile(fields)), options);
  const sharedprimitivedata = embedded('k', SQUARE);

  it('place one mesh by pivot, transform and point, in their own colours', async () => {
    const turned = { pivot: [1, 0, 0], transform: [0, 2, 0, -2, 0, 0, 0, 0, 2] };
    const primitives = [
      packed('PackedGeometry', 0, { embedded: 'k' }, turned),
      packed('PackedGeometry', 1, { embedded: 'k' }, { viewportlod: 'hidden' }),
    ];
    const document = await read({
      points: [
        [10, 0, 0],
        [0, 0, 0],
      ],
      primitives,
      sharedprimitivedata,
      attributes: {
        primitive: [
          reals('Cd', [
            [1, 0, 0],
            [0, 1, 0],
          ]),
        ],
      },
    });
    const { meshes, instances, materials } = document.scene;
    expect([meshes.length, instances.length]).toEqual([1, 2]);
    expect(totals(document)).toEqual({ triangles: 2, area: 4, bounds: [8, -2, 0, 10, 0, 0] });
    expect(materials[instances[0].materials[0]].color).toEqual([1, 0, 0]);
    expect(document.outline.nodeOfElement(1, 0)).toBe(
      nodeNamed(document, 'Primitives', 'PackedGeometry', 'Primitive 1', 'Primitives', 'Poly', 'Primitive 0').id,
    );
  });

  it('follow the instancing attributes of their point when told to', async () => {
    const point = [reals('orient', [[0, 0, Math.SQRT1_2, Math.SQRT1_2]]), reals('pscale', [[3]])];
    const primitives = [packed('PackedGeometry', 0, { embedded: 'k', pointinstancetransform: true })];
    expectBounds(
      await read({ points: [[0, 0, 5]], primitives, sharedprimitivedata, attributes: { point } }),
      [-3, 0, 5, 0, 3, 5],
    );
  });

  it('show only their own fragment', async () => {
    const halves = modernFile({
      points: [...SQUARE_POINTS, [3, 0, 0]],
      indices: [0, 1, 2, 3, 3, 2, 4],
      count: 2,
      primitives: [
        [
          ['type', 'p_r'],
          ['s_v', 0, 'n_p', 2, 'n_v', [4, 3]],
        ],
      ],
      attributes: { primitive: [strings('name', ['square', 'wedge'], [0, 1])] },
    });
    const primitives = [packed('PackedFragment', 0, { embedded: 'k', attribute: 'name', name: 'wedge' })];
    const document = await read({ points: origins(1), primitives, sharedprimitivedata: embedded('k', halves) });
    expect(totals(document)).toEqual({ triangles: 1, area: 1, bounds: [1, 0, 0, 3, 1, 0] });
    expectSoundOutline(document);
  });

  it('read each disk file once, wrapped or not, and from the folder of the file that names it', async () => {
    const disk = (...names) =>
      modernFile({
        points: origins(names.length),
        primitives: names.map((filename, i) =>
          packed('PackedDisk', i, { filename, expandfilename: true, expandframe: 7 }),
        ),
      });
    const files = {
      'parts/a.0007.geo': bytesOf(asJson(disk('b.bgeo.gz'))),
      'parts/b.bgeo.gz': gzipSync(asBinaryJson(SQUARE)),
    };
    const asked = [];
    const readLinkedFile = (name) => (asked.push(name), files[name]);
    const document = await open(asJson(disk('parts/a.$F4.geo', 'parts/b.bgeo.gz')), { readLinkedFile });
    expect([document.problems, totals(document).area, asked]).toEqual([[], 2, Object.keys(files)]);
  });

  it('are drawn as their box, with a warning, where the contents cannot be had', async () => {
    const readLinkedFile = () => {
      throw new ReadError('No such file');
    };
    const cachedbounds = [0, 1, 0, 2, 0, 3];
    const primitives = [
      packed('PackedDisk', 0, { filename: 'gone.bgeo', cachedbounds }),
      single('AlembicRef', { vertex: 1, pivot: [0, 0, 0], transform: UNIT, parameters: { cachedbounds } }),
    ];
    const document = await read({ points: origins(2), primitives }, { readLinkedFile });
    expect(messages(document.problems, 'warning')).toEqual([
      expect.stringMatching(/gone.bgeo.*No such file/),
      expect.stringContaining('AlembicRef'),
    ]);
    expect([lineLength(document), totals(document).bounds]).toEqual([24, [0, 0, 0, 1, 2, 3]]);
  });
});
