import { describe, expect, it } from 'vitest';
import { bgeoWriter } from '../../../main/formats/houdini/write/writer';
import {
  asBinary,
  asText,
  classicFile,
  definition,
  diagonal,
  either,
  ENCODINGS,
  EVERYTHING,
  floats,
  grid,
  group,
  int,
  key,
  KINDS,
  nurbs,
  OPEN,
  polygon,
  sheet,
  SHEET_WITH_HOLE,
  short,
  string,
  trimmedSheet,
  upTo,
  vertices,
} from '../../fixtures/houdini-classic';
import {
  asBinaryJson,
  asJson,
  ASSORTED,
  attribute,
  embedded,
  modernFile,
  numeric,
  packed,
  single,
  SQUARE,
  SQUARE_POINTS,
  volume,
} from '../../fixtures/houdini-modern';
import { seededRandom } from '../../support/random';
import { bytesOf, firstError, messages, open, sampleNodes, tablesText, totals, written } from './support';

const points = SQUARE_POINTS;
const WHERE = { text: /^line \d+$/, binary: /^offset \d+$/ };
const MODERN = { text: asJson, binary: (value) => asBinaryJson(value) };
const curve = (basis, ...list) => [key('NURBCurve'), int(list.length), OPEN, basis, vertices(...list)];

describe.each(Object.entries(ENCODINGS))('a faulty classic file in %s', (encoding, encode) => {
  it.each([
    ['a point number out of range', { primitives: [polygon(0, 1, 77)] }, /Primitive 0 uses point 77/],
    ['a vertex count that the file cannot hold', { primitives: [[key('Part'), int(2e9), short(0)]] }, /2000000000/],
    ['a negative count', { primitives: [[key('Poly'), int(-3)]] }, /-3/],
    [
      'a mesh that the file cannot hold',
      { primitives: [[key('Mesh'), grid(9, 9, 'open'), vertices(...upTo(20).fill(0))]] },
      /81/,
    ],
    ['a huge degree', { primitives: [[key('TriBezier'), int(100001), short(0)]] }, /100001.*limit of 64/],
    ['an unknown type', { primitives: [either('Blob 1', int(0x77), int(1))] }, /Blob|0x77/],
    ['a run longer than the count', { primitives: [[key('Run'), short(9), key('Poly')]] }, /length of 9/],
    ['too few primitives', { count: 2, primitives: [polygon(0, 1, 2)] }, /primitive 1 of the 2/],
    ['decreasing knots', { primitives: [curve(nurbs(2, 'end', [0, 2, 1]), 0, 1, 2)] }, /1 follows 2/],
    [
      'too few control points',
      { primitives: [curve(nurbs(4, 'end', [0]), 0, 1, 2)] },
      /at least 4 vertices, but has 3/,
    ],
    ['a group of the wrong size', { pointGroups: [group('g', '01101')] }, /5 bits/],
    ['a group member out of range', { pointGroups: [group('g', '0110', [int(9)])] }, /number 9/],
  ])('reports %s with its place, and keeps the points', async (_, fields, message) => {
    const document = await open(encode(classicFile({ points, ...fields })));
    expect(document.problems[0]).toMatchObject({
      severity: 'error',
      message: expect.stringMatching(message),
      where: expect.stringMatching(WHERE[encoding]),
    });
    expect(document.problems[0].place).toBeDefined();
    expect(document.details.points).toBe(4);
  });

  it('reports a trim by a profile that is not there', async () => {
    expect(
      (await firstError(encode(trimmedSheet({ points: [], curves: [], regions: [[[5, 0, 1]]] })))).message,
    ).toMatch(/profile 5/);
  });

  it.each([
    [
      'a string index out of range',
      { pointAttributes: [definition('s', 1, 'index', int(1), string('a'))], points: [[0, 0, 0, 1, int(3)]] },
      /index 3 for point 0/,
    ],
    ['two groups of one name', { points, pointGroups: [group('g', '0110'), group('g', '0110')] }, /Two point groups/],
    [
      'an order that contradicts its mask',
      { points, pointGroups: [group('g', '0110', [int(1)])] },
      /has 2 in its mask/,
    ],
    [
      'a transform that is not finite',
      { points, primitives: [[key('Sphere'), short(0), diagonal(NaN)]] },
      /NaN in its transform/,
    ],
    [
      'a pasted polygon',
      {
        points,
        primitives: [
          polygon(0, 1, 2),
          [
            key('PasteSurf'),
            int(1),
            'Feature',
            int(0),
            floats(0),
            int(1),
            either('Bilinear', int(2)),
            floats(...upTo(16)),
          ],
        ],
      },
      /pastes primitive 0/,
    ],
  ])('finds %s only when checked', async (_, fields, message) => {
    const document = await open(encode(classicFile(fields)));
    expect(messages(document.problems, 'error')).toEqual([]);
    expect(document.checkFormat().filter(({ severity }) => severity === 'error')).toMatchObject([
      { message: expect.stringMatching(message), where: expect.stringMatching(WHERE[encoding]) },
    ]);
  });

  it('sums up a flood of like problems', async () => {
    const { problems } = await open(
      encode(classicFile({ points, primitives: upTo(1000).map(() => polygon(0, 1, 9)) })),
    );
    expect(problems).toHaveLength(6);
    expect(problems[5].message).toMatch(/^995 more/);
  });
});

describe.each(Object.entries(MODERN))('a faulty modern file in %s', (encoding, encode) => {
  const run = (body) => [['type', 'p_r'], body];
  const selection = (value) => [
    [
      ['name', 'g'],
      ['selection', value],
    ],
  ];

  it.each([
    [
      'a point number out of range',
      { indices: [0, 1, 77], primitives: [single('Poly', { vertex: [0, 1, 2] })] },
      /point 77/,
    ],
    ['a vertex number out of range', { primitives: [single('Poly', { vertex: [0, 1, 77] })] }, /vertex number 77/],
    ['a run past the last vertex', { primitives: [run(['s_v', 2, 'n_p', 1, 'n_v', [4]])] }, /4 vertices from number 2/],
    ['a repeat count of two billion', { primitives: [run(['s_v', 0, 'n_p', 1, 'r_v', [4, 2e9]])] }, /2000000000/],
    [
      'a flood of empty polygons',
      { count: 2e8, primitives: [run(['s_v', 0, 'n_p', 2e8, 'r_v', [0, 2e8]])] },
      /200000000/,
    ],
    ['too few primitives', { count: 3 }, /primitivecount is 3/],
    [
      'too few values',
      { attributes: { point: [numeric('a', 1, 'int32', { arrays: [[1, 2]] })] } },
      /list of 4.*list of 2/,
    ],
    [
      'paged values left over',
      { attributes: { point: [numeric('a', 1, 'int32', { pagesize: 8, rawpagedata: upTo(5) })] } },
      /list of 4.*list of 5/,
    ],
    [
      'a vertex count with no repeat count',
      { primitives: [run(['s_v', 0, 'n_p', 1, 'r_v', [4]])] },
      /pairs of a vertex count and a repeat count.*list of 1/,
    ],
    [
      'a group run with no flag',
      { pointgroups: selection(['unordered', ['boolRLE', [4, true, 1]]]) },
      /pairs of a length and a flag.*list of 3/,
    ],
    ['a group run of two billion', { pointgroups: selection(['unordered', ['boolRLE', [2e9, true]]]) }, /2000000000/],
    ['a group member out of range', { pointgroups: selection(['ordered', [77]]) }, /77/],
    [
      'a constant volume without end',
      { primitives: [volume(0, [2000, 2000, 2000], { voxels: ['constantarray', 1] })] },
      /limit/,
    ],
    [
      'a huge degree',
      { primitives: [single('NURBCurve', { vertex: [0, 1], basis: ['order', 100001, 'knots', []] })] },
      /limit of 65.*100001/,
    ],
    [
      'too few knots',
      {
        primitives: [
          single('NURBCurve', { vertex: [0, 1, 2], closed: false, basis: ['order', 2, 'knots', [0, 0, 1, 1]] }),
        ],
      },
      /4 knots do not fit 3/,
    ],
    ['missing shared data', { primitives: [packed('PackedGeometry', 0, { embedded: 'lost' })] }, /"lost"/],
  ])('reports %s with its place, and keeps the points', async (_, fields, message) => {
    const document = await open(encode(modernFile({ points, ...fields })));
    expect(document.problems[0]).toMatchObject({
      severity: 'error',
      message: expect.stringMatching(message),
      where: expect.stringMatching(WHERE[encoding]),
    });
    expect(document.details.points).toBe(4);
  });

  it.each([
    [
      'a vertex in two primitives',
      { primitives: [single('Poly', { vertex: [0, 1] }), single('Poly', { vertex: [1, 2] })] },
      /Vertex 1 is used twice/,
    ],
    [
      'a ragged array',
      { attributes: { detail: [attribute('a', 'arraydata', { size: 2, storage: 'int32', values: [[1, 2, 3]] })] } },
      /tuples of 2/,
    ],
  ])('finds %s only when checked', async (_, fields, message) => {
    const document = await open(encode(modernFile({ points, ...fields })));
    expect([messages(document.problems, 'error'), messages(document.checkFormat(), 'error')]).toEqual([
      [],
      [expect.stringMatching(message)],
    ]);
  });
});

describe('files that ask for too much', () => {
  const twoBillion = asBinary(EVERYTHING);
  twoBillion.writeInt32BE(2e9, 9);
  const holder = (keys, shared) =>
    modernFile({
      points: keys.map(() => [0, 0, 0]),
      primitives: keys.map((name, i) => packed('PackedGeometry', i, { embedded: name })),
      sharedprimitivedata: shared,
    });

  it.each([
    [asText(EVERYTHING).replace('NPoints 5', 'NPoints 2000000000'), /2000000000.*limit/],
    [twoBillion, /2000000000.*limit/],
    [asJson(SQUARE).replace('"pointcount",\n4', '"pointcount",2000000000'), /limit.*2000000000/],
    ['['.repeat(1e6), /limit of 256/],
    [Buffer.from(`\x7fNSJb${'['.repeat(1e6)}`, 'latin1'), /limit of 256/],
  ])('refuses case %#', async (content, message) => {
    expect(await firstError(content)).toMatchObject({ isRefused: true, message: expect.stringMatching(message) });
  });

  it('shows the points that are there when more are declared', async () => {
    const bytes = asBinary(classicFile({ points: sheet(3, 3) }));
    bytes.writeInt32BE(5000, 9);
    const document = await open(bytes);
    expect([document.details.points, document.problems[0].message]).toEqual([9, expect.stringContaining('5000')]);
  });

  it('stops packed geometry that doubles without end, or contains itself', async () => {
    const levels = upTo(40).flatMap((i) => embedded(`k${i}`, i < 39 ? holder([`k${i + 1}`, `k${i + 1}`]) : SQUARE));
    expect((await firstError(asJson(holder(['k0'], levels)))).message).toMatch(/limit of 2,000,000 placements/);
    expect((await firstError(asJson(holder(['k'], embedded('k', holder(['k'])))))).message).toMatch(/contains itself/);
  });

  it('stops disk files that name one another', async () => {
    const naming = (filename) =>
      bytesOf(asJson(modernFile({ points: [[0, 0, 0]], primitives: [packed('PackedDisk', 0, { filename })] })));
    expect((await firstError(naming('a'), { readLinkedFile: () => naming('a') })).message).toMatch(/contains itself/);
    expect((await firstError(naming('a'), { readLinkedFile: (name) => naming(`${name}a`) })).message).toMatch(
      /limit of 8 files/,
    );
  });
});

describe('damage', () => {
  const classics = [
    EVERYTHING,
    SHEET_WITH_HOLE,
    ...['PasteSurf', 'Volume', 'Tube', 'TriBezier', 'BezierCurve'].map((kind) => KINDS[kind].file),
  ];
  const files = [
    ...classics.flatMap((file) => [asText(file), asBinary(file)]),
    asJson(ASSORTED),
    asBinaryJson(ASSORTED),
  ].map(bytesOf);

  it.each([0, 1, files.length - 2, files.length - 1])(
    'never lets file %i pass as whole when it is cut off',
    async (number) => {
      const file = files[number];
      for (let length = 20; length < file.length - 1; length += length < file.length - 150 ? 7 : 1) {
        const cut = file.subarray(0, length);
        const error = await firstError(cut);
        if (error) expect(error.message, `${length}`).toMatch(/cut off/);
        if (error) continue;
        // Only a classic file that lacks all of its extra section and nothing else gets away with a warning.
        const document = await open(cut);
        expect(messages(document.problems, 'warning'), `${length}`).toEqual([
          expect.stringContaining('may be cut off'),
        ]);
        expect(tablesText(document)).toBe(tablesText(await open(file)));
      }
    },
  );

  it('gives a result or a clear error for seeded mutations', async () => {
    const random = seededRandom(3);
    const pick = (list) => list[Math.floor(random() * list.length)];
    let results = 0;
    for (let trial = 0; trial < 600; trial++) {
      const bytes = Uint8Array.from(pick([...files, ...files.slice(-2), ...files.slice(-2)]));
      for (let n = 0; n < 2; n++)
        bytes[Math.floor(random() * bytes.length)] = pick([0, 1, 2, 0x2d, 0x30, 0x31, 0x39, 0x5d, 0x7f, 0xff]);
      const document = await open(bytes).catch(
        (error) => void expect(error.name, `trial ${trial}: ${error.stack}`).toBe('ReadError'),
      );
      if (!document) continue;
      results++;
      totals(document);
      tablesText(document);
      document.checkFormat();
      for (const { node } of sampleNodes(document.outline.model, 'model'))
        for (const ask of ['properties', 'footprint', 'place']) node[ask]?.();
      if (trial % 4 === 0) expect((await open(await written(bgeoWriter, document))).format).toBe('houdini');
    }
    expect(results).toBeGreaterThan(200);
  });
});
