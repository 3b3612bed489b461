import { describe, expect, test } from 'vitest';
import { BitWriter } from '../../../main/formats/prc/write/bit-writer';
import { ReadError } from '../../../shared/document/problem';
import { onePart, prcFile, RICH_ASSEMBLY, SQUARE, TRIANGLE } from '../../fixtures/prc';
import { seededRandom } from '../../support/random';
import { errorsOf, nodesOf, open, openBytes } from './support';

const [GLOBALS, TREE, TESSELLATION, GEOMETRY, , MODEL_FILE] = [0, 1, 2, 3, 4, 5];
const replacing = (section, replace) => ({ edit: (bytes, at) => (at === section ? replace(bytes) : bytes) });
const withOccurrences = (occurrences, more) => open(onePart([TRIANGLE], { occurrences, ...more }));

/** The errors of a file, whether or not anything of it can be read. Any other exception fails the test. */
async function errorsOnOpening(bytes, inspect = () => {}) {
  let document;
  try {
    document = await openBytes(bytes);
  } catch (error) {
    if (error instanceof ReadError) return [error.message];
    throw error;
  }
  inspect(document);
  return errorsOf(document.problems);
}

describe('a cut-off file', () => {
  const bytes = prcFile(RICH_ASSEMBLY);

  test('says so first, wherever it is cut', async () => {
    for (let length = 3; length < bytes.length; length += 3) {
      expect((await errorsOnOpening(bytes.slice(0, length)))[0], `${length} bytes`).toMatch(/cut off/);
    }
  }, 60_000);

  test('shows the meshes before the cut, although its model file is lost', async () => {
    const random = seededRandom(3);
    const noise = { ...TRIANGLE, points: Array.from({ length: 3000 }, random) };
    const whole = prcFile(onePart([SQUARE, noise]));
    const document = await openBytes(whole.slice(0, whole.length / 2));
    expect(document.scene.instances).toHaveLength(1);
    expect(document.details.world.area).toBe(1);
  });
});

describe('sections are independent', () => {
  test.each([GLOBALS, TREE, GEOMETRY, MODEL_FILE])(
    'with section %i spoilt, the mesh is still shown',
    async (section) => {
      const document = await open(
        onePart([SQUARE]),
        replacing(section, (bytes) => bytes.slice(0, 2)),
      );
      expect(errorsOf(document.problems)).toHaveLength(1);
      expect(document.details.world.area).toBe(1);
    },
  );

  test('a fault names its section, its bit and the last good entity', async () => {
    const { problems, scene } = await open(
      onePart([SQUARE, SQUARE]),
      replacing(TESSELLATION, (bytes) => bytes.slice(0, -5)),
    );
    expect(problems).toHaveLength(1);
    expect(problems[0].where).toMatch(/^structure 1, tessellation section, bit \d+; last good entity: TESS_/);
    expect(scene.instances).toHaveLength(1);
  });

  test('zeros may follow a section, but nothing else', async () => {
    const followedBy = (last) =>
      open(
        onePart([SQUARE]),
        replacing(TREE, (bytes) => Uint8Array.of(...bytes, 0, 0, 0, 0, last)),
      );
    expect((await followedBy(0)).problems).toEqual([]);
    expect(errorsOf((await followedBy(1)).problems)).toEqual([expect.stringContaining('follows the last entity')]);
  });

  test('a wrong checksum is an error, and the data is still used', async () => {
    const bytes = prcFile(onePart([SQUARE]), { unit: 10 });
    bytes[bytes.length - 1] ^= 1;
    const document = await openBytes(bytes);
    expect(errorsOf(document.problems)).toEqual([expect.stringContaining('is damaged')]);
    expect(document.unit).toBe(10);
  });
});

describe('limits', () => {
  test('a cycle of children or prototypes is cut, and the rest is shown', async () => {
    for (const occurrences of [
      [{ children: [1] }, { part: 0, children: [0] }],
      [{ prototype: 1, part: 0 }, { prototype: 0 }],
    ]) {
      const { problems, scene } = await withOccurrences(occurrences);
      expect(errorsOf(problems)).toEqual([expect.stringContaining('cycle')]);
      expect(scene.instances).toHaveLength(1);
    }
  });

  test('an assembly that doubles sixty times is refused', async () => {
    const levels = Array.from({ length: 60 }, (_, below) => ({ children: [below, below] }));
    await expect(withOccurrences([{ part: 0 }, ...levels])).rejects.toThrow('limit of 2,000,000 placements');
  });

  test.each([
    ['children', (below) => ({ children: [below] })],
    ['prototypes', (below) => ({ prototype: below })],
  ])('%s nested without end are refused', async (_, level) => {
    const levels = Array.from({ length: 5000 }, (_, below) => level(below));
    await expect(withOccurrences([{ part: 0 }, ...levels])).rejects.toThrow('limit of 256');
  });

  test('a large mesh that is placed very often is refused', async () => {
    const points = { type: 236, points: Array(3 * 20_000).fill(0) };
    const levels = Array.from({ length: 15 }, (_, below) => ({ children: [below, below] }));
    await expect(withOccurrences([{ part: 0 }, ...levels], { parts: [{ items: [points] }] })).rejects.toThrow(
      'limit of 500,000,000',
    );
  }, 60_000);

  test('sets nested without end are an error', async () => {
    let item = { tessellation: 0 };
    for (let level = 0; level < 300; level++) item = { members: [item] };
    const { problems } = await withOccurrences([{ part: 0 }], { parts: [{ items: [item] }] });
    expect(errorsOf(problems)).toEqual([expect.stringContaining('limit of 256')]);
  });

  test('a claim of two billion coordinates is refused before anything is allocated', async () => {
    const claim = new BitWriter()
      .unsigned(305)
      .unsigned(0)
      .boolean(true)
      .unsigned(1)
      .unsigned(172)
      .boolean(false)
      .unsigned(2e9);
    const { problems } = await open(
      onePart([SQUARE]),
      replacing(TESSELLATION, () => claim.finish()),
    );
    expect(errorsOf(problems)).toEqual([expect.stringContaining('claims 2,000,000,000')]);
  });

  test('a list of one-bit entries that would fill the memory is refused', async () => {
    const start = new BitWriter()
      .unsigned(0)
      .unsigned(301)
      .unsigned(0)
      .boolean(true)
      .boolean(false)
      .double(1)
      .unsigned(3e7);
    const { problems } = await open(
      onePart([SQUARE]),
      replacing(MODEL_FILE, () => Buffer.concat([start.finish()], 4e6)),
    );
    expect(errorsOf(problems)).toEqual([expect.stringContaining('limit of 10,000,000 entries')]);
  });

  test('a compression bomb is refused', async () => {
    await expect(
      open(
        onePart([SQUARE]),
        replacing(TREE, () => new Uint8Array(2 ** 28)),
      ),
    ).rejects.toThrow('limit of 256 MiB');
  }, 60_000);

  test('a flood of like problems is summed up', async () => {
    const { problems } = await open(onePart(Array(500).fill({ ...TRIANGLE, indices: [0, 0, 0, 3, 0, 99] })));
    expect(problems).toHaveLength(21);
    expect(problems.at(-1).message).toMatch(/^480 more problems/);
  });

  test('a version that needs a newer reader is named', async () => {
    const bytes = prcFile(onePart([SQUARE]));
    new DataView(bytes.buffer).setUint32(3, 22000, true);
    await expect(openBytes(bytes)).rejects.toThrow('version 22000');
  });
});

describe('checkFormat', () => {
  const item = (fields) => ({ parts: [{ items: [{ tessellation: 0, ...fields }] }] });

  test('finds nothing in a sound file', async () => {
    expect((await open(RICH_ASSEMBLY)).checkFormat()).toEqual([]);
  });

  test.each([
    ['index_of_line_style is 4', item({ style: 4 })],
    ['index_local_coordinate_system is 2', item({ coordinateSystem: 2 })],
    ['index_tessellation is 3', item({ tessellation: 3 })],
    ['index_topological_context is 0', item({ type: 232, body: [0, 0] })],
    ['index_body is 5', { ...item({ type: 232, body: [0, 5] }), contexts: 1 }],
    ['color_index is 6', { colors: [[0, 0, 0]], styles: [{ color: 2 }] }],
    ['material_index is 1', { styles: [{ material: 1 }] }],
    ['The style of a face is 7', { tessellations: [{ ...TRIANGLE, faces: [{ ...TRIANGLE.faces[0], styles: [7] }] }] }],
    ['uncompressed file 2', { pictureFiles: [2] }],
    ['has the part 8', { occurrences: [{ part: 8 }] }],
    ['has the child 9', { occurrences: [{ part: 0, children: [9] }] }],
    ['which the file lacks', { occurrences: [{ part: 0, prototype: [4, 0] }] }],
    ['holds NaN', { occurrences: [{ part: 0, location: { origin: [NaN, 0, 0] } }] }],
    ['describes 2 contexts', { contexts: 1, extraContexts: 2 }],
    ['calls itself', { headerId: 3 }],
    ['unit of -1 mm', {}, { unit: -1 }],
    ['occurrence 6 of structure', {}, { roots: [[0, 6]] }],
  ])('finds, with its place: %s', async (message, fault, options) => {
    const errors = (await open(onePart([TRIANGLE], fault), options))
      .checkFormat()
      .filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ message: expect.stringContaining(message), place: expect.anything() }]);
  });

  test('only warns of a reference to something that the writer left out', async () => {
    const document = await withOccurrences([{ part: 0, references: [{ target: { id: 99 } }] }]);
    expect(document.checkFormat()).toMatchObject([{ severity: 'warning', message: expect.stringContaining('99') }]);
  });
});

test('mutated sections and headers give a result or a clear error, and the result can be inspected', async () => {
  const random = seededRandom(7);
  const below = (limit) => Math.floor(random() * limit);
  const mutate = (bytes) => {
    const copy = bytes.slice();
    for (let flips = 1 + below(3); flips > 0; flips--) copy[below(copy.length)] ^= 1 << below(8);
    return copy;
  };
  const inspect = (document) => {
    document.checkFormat();
    for (const table of Object.values(document.tables)) table();
    for (const root of ['model', 'file'])
      for (const [node] of nodesOf(document.outline[root], root, 3)) node.properties();
  };
  let faulty = 0;
  for (let round = 0; round < 200; round++) {
    const section = [0, 1, 1, 2, 2, 3, 6, 10, -1][below(9)];
    const bytes = prcFile(RICH_ASSEMBLY, replacing(section, mutate));
    if ((await errorsOnOpening(section < 0 ? mutate(bytes) : bytes, inspect)).length > 0) faulty++;
  }
  expect(faulty).toBeGreaterThan(100);
}, 120_000);
