import { describe, expect, test } from 'vitest';
import { cross, normalize, subtract, vectorAt } from '../../../shared/vector';
import { onePart, SQUARE, TRIANGLE } from '../../fixtures/prc';
import { errorsOf, open } from './support';

const SINGLE = 0x40000000;
const RED = [255, 0, 0];
const GREEN = [0, 255, 0];

async function meshOf(tessellation, more) {
  const { scene, problems } = await open(onePart([tessellation], more));
  expect(problems).toEqual([]);
  return { ...scene.meshes[0], materials: scene.instances[0].materials.map((index) => scene.materials[index]) };
}

const byCorner = (mesh, values, size) =>
  Array.from(mesh.indices, (vertex) => [...values.slice(size * vertex, size * (vertex + 1))]);

function windings({ positions, indices }) {
  return Array.from({ length: indices.length / 3 }, (_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((side) => vectorAt(positions, 3 * indices[3 * triangle + side]));
    return normalize(cross(subtract(b, a), subtract(c, a)))[2];
  });
}

describe('every kind of primitive gives the unit square, counter-clockwise, with its normal and coordinates', () => {
  const shapes = { 1: [0, 1, 2, 0, 2, 3], 2: [0, 1, 2, 3], 3: [0, 1, 3, 2] };
  const cases = [1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15].flatMap((bit) =>
    bit & 4 && bit & 2
      ? [
          [bit, false],
          [bit, true],
        ]
      : [[bit, false]],
  );

  test.each(cases)('bit %i, single normal %s', async (bit, isSingle) => {
    const points = shapes[bit & 3];
    const hasNormal = (at) => (isSingle ? at === 0 : bit % 8 !== 5 || at % 3 === 0);
    const indices = points.flatMap((point, at) => [
      ...(hasNormal(at) ? [3] : []),
      ...(bit & 8 ? [2 * point, 0] : []),
      3 * point,
    ]);
    const sizes = bit % 4 === 1 ? [2] : [1, 4 + (isSingle ? SINGLE : 0)];
    const faces = [{ kinds: 1 << bit, sizes, textures: 2 }];
    const mesh = await meshOf({
      ...SQUARE,
      normals: [1, 0, 0, 0, 3, 4],
      uvs: [0, 0, 1, 0, 1, 1, 0, 1],
      indices,
      faces,
    });
    expect(windings(mesh)).toEqual([1, 1]);
    expect(new Set(mesh.indices).size).toBe(4);
    expect(byCorner(mesh, mesh.normals, 3)).toEqual(Array(6).fill([0, 0.6, 0.8].map(Math.fround)));
    if (bit & 8) expect(byCorner(mesh, mesh.uvs, 2)).toEqual(byCorner(mesh, mesh.positions, 3).map(([x, y]) => [x, y]));
  });
});

test('faces begin at their stored start, in any order', async () => {
  const mesh = await meshOf({ ...SQUARE, faces: [SQUARE.faces[1], SQUARE.faces[0]] });
  expect([...mesh.indices]).toEqual([0, 2, 3, 0, 1, 2]);
  expect([...mesh.elements]).toEqual([0, 1]);
});

describe('recomputed normals', () => {
  // Two faces that meet in a ridge along Y at 90 degrees; one is cut into two triangles at the origin.
  const roof = (crease) => ({
    points: [0, 0, 0, 0, 1, 0, -1, 0, -1, 1, 0, -1, 1, 1, -1],
    crease,
    indices: [0, 3, 6, 0, 9, 12, 0, 12, 3],
    // The second start counts the normal indices that are left out.
    faces: [
      { kinds: 2, sizes: [1] },
      { kinds: 2, sizes: [2], start: 6 },
    ],
  });
  const HALF = Math.SQRT1_2;

  test('stay apart across an edge that bends more than the crease angle, in degrees', async () => {
    const mesh = await meshOf(roof(85));
    const expected = [...Array(3).fill([-HALF, 0, HALF]), ...Array(6).fill([HALF, 0, HALF])];
    byCorner(mesh, mesh.normals, 3)
      .flat()
      .forEach((value, at) => expect(value).toBeCloseTo(expected.flat()[at], 6));
  });

  test('are shared across a flatter edge, however the faces are cut up', async () => {
    const mesh = await meshOf(roof(95));
    const normals = byCorner(mesh, mesh.normals, 3);
    for (const corner of [0, 3, 6]) expect(normals[corner][2]).toBeCloseTo(1, 3);
    expect(mesh.positions).toHaveLength(15);
  });
});

test('a normal of no length, and a texture index out of range, are made up for', async () => {
  const indices = [0, 0xfffffffe, 0, 0, 0, 3, 0, 0, 6];
  const faces = [{ kinds: 0x200, sizes: [1], textures: 1 }];
  const mesh = await meshOf({ ...TRIANGLE, normals: [0, 0, 0], uvs: [0.5, 0.25], indices, faces });
  expect([...mesh.normals]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1]);
  expect([...mesh.uvs]).toEqual([0, 0, 0.5, 0.25, 0.5, 0.25]);
});

describe('colours', () => {
  const palette = {
    colors: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    styles: [{ color: 0 }, { color: 1 }, { color: 2 }],
  };
  const inBlue = { ...palette, occurrences: [{ part: 0, style: 2 }] };
  const colorsOf = ({ materials, slots }) => Array.from(slots, (slot) => materials[slot].color);

  test('of a face apply to it alone, and "none" inherits', async () => {
    const faces = [
      { ...SQUARE.faces[0], styles: [1] },
      { ...SQUARE.faces[1], styles: [-1] },
    ];
    expect(colorsOf(await meshOf({ ...SQUARE, faces }, inBlue))).toEqual([
      [0, 1, 0],
      [0, 0, 1],
    ]);
  });

  test('may be given for each triangle and each fan', async () => {
    const faces = [{ kinds: 0x6, sizes: [2, 1, 4], styles: [0, 1, 2] }];
    const mesh = await meshOf({ ...SQUARE, indices: [...SQUARE.indices, 0, 0, 0, 3, 0, 6, 0, 9], faces }, palette);
    expect(colorsOf(mesh)).toEqual([
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, 1],
    ]);
  });

  test('of vertices are for each corner, and a face without them keeps its material', async () => {
    const faces = [{ ...SQUARE.faces[0], colors: [RED, RED, GREEN] }, SQUARE.faces[1]];
    const mesh = await meshOf({ ...SQUARE, faces }, inBlue);
    const expected = [RED, RED, GREEN, ...Array(3).fill([0, 0, 255])];
    expect(byCorner(mesh, mesh.colors, 4)).toEqual(expected.map((color) => [...color, 255]));
  });
});

test('stored outlines become edges, without those that are not to be drawn', async () => {
  const faces = [{ ...SQUARE.faces[0], wireSizes: [3, 0xc002] }, SQUARE.faces[1]];
  const mesh = await meshOf({ ...SQUARE, wireIndices: [0, 3, 6, 6, 0], faces });
  expect([...mesh.edges]).toEqual([0, 1, 1, 2]);
});

describe('wires', () => {
  const { points } = SQUARE;

  test('without indices run through all points', async () => {
    expect([...(await meshOf({ points, wire: [] })).indices]).toEqual([0, 1, 1, 2, 2, 3]);
  });

  test('close and continue', async () => {
    const mesh = await meshOf({ points, wire: [0x10000003, 0, 3, 6, 0x20000001, 9] });
    expect([...mesh.indices]).toEqual([0, 1, 1, 2, 2, 0, 2, 3]);
    expect([...mesh.elements]).toEqual([0, 0, 0, 1]);
  });

  test.each([
    [false, [RED, GREEN, RED], [RED, GREEN, GREEN, RED]],
    [true, [RED, GREEN], [RED, RED, GREEN, GREEN]],
  ])('have colours, by segment: %s', async (bySegment, colors, expected) => {
    const mesh = await meshOf({ points, wire: [3, 0, 3, 6], colors, bySegment });
    expect(byCorner(mesh, mesh.colors, 4)).toEqual(expected.map((color) => [...color, 255]));
    expect(byCorner(mesh, mesh.positions, 3)).toEqual([0, 3, 3, 6].map((at) => vectorAt(points, at)));
  });

  test('are thin where the width is exactly 1, which some writers give every style', async () => {
    const style = { styles: [{ width: 1 }], occurrences: [{ part: 0, style: 0 }] };
    expect((await meshOf({ points, wire: [] }, style)).materials[0].lineWidth).toBeUndefined();
  });

  test('take width and pattern from their style', async () => {
    const style = {
      patterns: [[3, 1]],
      styles: [{ width: 25.4 / 48, pattern: 0 }],
      occurrences: [{ part: 0, style: 0 }],
    };
    const [{ lineWidth, linePattern }] = (await meshOf({ points, wire: [] }, style)).materials;
    expect(lineWidth).toBeCloseTo(2);
    expect(linePattern[0] / linePattern[1]).toBeCloseTo(3);
  });
});

test.each([
  [{ ...TRIANGLE, indices: [0, 0, 0, 3, 0, 9] }, 'coordinate index 9'],
  [{ ...TRIANGLE, indices: [0, 0, 0, 3, 0, 4] }, 'coordinate index 4'],
  [{ ...TRIANGLE, faces: [{ kinds: 2, sizes: [1], start: 2 }] }, 'runs past the end'],
  [{ ...TRIANGLE, faces: [{ kinds: 2, sizes: [1e9] }] }, 'claim 3000000000 vertices'],
  [{ points: TRIANGLE.points, wire: [2, 0, 30] }, 'coordinate index 30'],
])('a bad tessellation is an error that spares the next: %#', async (bad, message) => {
  const { problems, scene } = await open(onePart([bad, SQUARE]));
  expect(errorsOf(problems)).toEqual([expect.stringContaining(message)]);
  expect(scene.meshes.map(({ indices }) => indices.length)).toEqual([6]);
});
