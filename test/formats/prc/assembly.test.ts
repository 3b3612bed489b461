import { describe, expect, test } from 'vitest';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { determinant } from '../../../shared/matrix';
import { onePart, prcFile, RICH_ASSEMBLY, SQUARE, TRIANGLE } from '../../fixtures/prc';
import { open, openBytes } from './support';

const [RED, GREEN, BLUE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const PALETTE = { colors: [RED, GREEN, BLUE], styles: [{ color: 0 }, { color: 1 }, { color: 2 }] };

const at = (...origin) => ({ origin });
const origins = ({ scene }) => scene.instances.map(({ matrix }) => [...matrix.slice(12, 15)]);
const materialsOf = ({ scene }) => scene.instances.map(({ materials }) => scene.materials[materials[0]]);
const colorsOf = (document) => materialsOf(document).map(({ color }) => color);
const shown = ({ scene }) => scene.instances.map(({ visible }) => visible);
const withOccurrences = (occurrences, more) => open(onePart([TRIANGLE], { occurrences, ...more }));

describe('placement', () => {
  test("an occurrence's location replaces its prototype's, or else is taken from it", async () => {
    const prototype = { part: 0, location: at(1, 0, 0) };
    const document = await withOccurrences([
      prototype,
      { prototype: 0 },
      { prototype: 0, location: at(0, 5, 0) },
      { children: [1, 2] },
    ]);
    expect(origins(document)).toEqual([
      [1, 0, 0],
      [0, 5, 0],
    ]);
    expect(document.scene.meshes).toHaveLength(1);
  });

  test("own children replace the prototype's, and external data is one more", async () => {
    const leaves = [1, 2, 3].map((x) => ({ part: 0, location: at(x, 0, 0) }));
    const users = [
      { children: [0], external: 2 },
      { prototype: 3 },
      { prototype: 3, children: [1] },
      { children: [4, 5] },
    ];
    expect(origins(await withOccurrences([...leaves, ...users])).map(([x]) => x)).toEqual([1, 3, 2, 3]);
  });

  test('locations and local systems apply from the inside out', async () => {
    const quarterTurn = { x: [0, 1, 0], y: [-1, 0, 0] };
    const document = await withOccurrences(
      [
        { part: 0, location: { scale: 2 } },
        { children: [0], location: at(0, 0, 7) },
      ],
      {
        coordinateSystems: [quarterTurn, at(3, 0, 0)],
        parts: [{ items: [{ coordinateSystem: 0, members: [{ tessellation: 0, coordinateSystem: 1 }] }] }],
      },
    );
    expect(sceneTotals(document.scene)).toEqual({ triangles: 1, area: 2, bounds: [-2, 6, 7, 0, 8, 7] });
  });

  test('a general transformation may mirror, and the noise in its last row is dropped', async () => {
    const { scene } = await withOccurrences([
      { part: 0, location: [-1, 0, 0, 1e-19, 0, 1, 0, 0, 0, 0, 1, 0, 4, 5, 6, 1] },
    ]);
    expect(determinant(scene.instances[0].matrix)).toBe(-1);
    expect(scene.instances[0].matrix[3]).toBe(0);
    expect(sceneTotals(scene).bounds).toEqual([3, 5, 6, 4, 6, 6]);
  });

  test('every root is drawn, and indices stay local to their structure', async () => {
    const red = onePart([TRIANGLE], { colors: [RED], styles: [{ color: 0 }], occurrences: [{ part: 0, style: 0 }] });
    const blue = {
      colors: [BLUE],
      styles: [{ color: 0 }],
      occurrences: [{ prototype: [0, 0] }, { prototype: [0, 0], style: 0 }],
    };
    expect(
      colorsOf(
        await open([red, blue], {
          roots: [
            [1, 0],
            [1, 1],
          ],
        }),
      ),
    ).toEqual([RED, BLUE]);
  });
});

test.each([
  [25.4, 10, 25.4],
  [undefined, 10, 10],
  [undefined, undefined, null],
])(
  'the unit of a model file with %s and an occurrence with %s is %s, and rescales nothing',
  async (model, unit, expected) => {
    const document = await open(onePart([TRIANGLE], { occurrences: [{ part: 0, unit }, { children: [0] }] }), {
      unit: model,
    });
    expect(document.unit).toBe(expected);
    expect(sceneTotals(document.scene).area).toBe(0.5);
  },
);

describe('inherited graphics', () => {
  test.each([
    ['the deepest plain style', 0x01, 0x01, 0x01, BLUE],
    ['a parent with either bit over plain ones', 0x09, 0x01, 0x01, RED],
    ['the highest with the parent bit', 0x11, 0x11, 0x11, RED],
    ['the lowest with the child bit', 0x09, 0x09, 0x01, GREEN],
    ['the child bit over the parent bit', 0x11, 0x01, 0x09, BLUE],
  ])('%s wins', async (_, top, middle, bottom, expected) => {
    const parts = [{ items: [{ tessellation: 0, style: 2, behaviour: bottom }] }];
    const occurrences = [
      { part: 0, style: 1, behaviour: middle },
      { children: [0], style: 0, behaviour: top },
    ];
    expect(colorsOf(await withOccurrences(occurrences, { ...PALETTE, parts }))).toEqual([expected]);
  });

  test('colour and transparency are resolved separately', async () => {
    const styles = [{ color: 0, opacity: 51, rendering: 3, rendering2: 1 }, { color: 1 }];
    const parts = [{ items: [{ tessellation: 0, style: 1 }] }];
    const document = await withOccurrences([{ part: 0, style: 0, behaviour: 0x81 }], { ...PALETTE, styles, parts });
    expect(materialsOf(document)).toMatchObject([{ color: GREEN, opacity: 0.2 }]);
  });

  test.each([
    [51, 0.2, 0.2],
    [undefined, 0, 1],
    [undefined, 0.5, 0.5],
  ])('an opacity byte of %s with a material alpha of %s gives %s', async (opacity, alpha, expected) => {
    const globals = {
      colors: [RED, [0, 1.96, 0]],
      materials: [{ diffuse: 1, specular: 0, alpha }],
      styles: [{ material: 0, opacity }],
    };
    const document = await withOccurrences([{ part: 0, style: 0 }], globals);
    expect(materialsOf(document)).toMatchObject([{ color: GREEN, specular: RED, opacity: expected }]);
  });

  test('"same graphics" starts as shown and then follows the order of the bytes, as "same name" does', async () => {
    const items = [
      { sameGraphics: true, name: true },
      { style: 1, name: 'Pin' },
      { sameGraphics: true, name: true },
    ];
    const parts = [{ sameGraphics: true, items: items.map((item) => ({ ...item, tessellation: 0 })) }];
    const document = await withOccurrences([{ part: 0, style: 0 }], { ...PALETTE, parts });
    expect(colorsOf(document)).toEqual([RED, GREEN, GREEN]);
    expect(shown(document)).toEqual([true, true, true]);
    const part = document.outline.model.child(0).child(0);
    expect([0, 1, 2].map((index) => part.child(index).name)).toEqual(['mesh', 'Pin', 'Pin']);
  });

  test('hidden, removed and suppressed things are kept but not shown, and count in the stored figures', async () => {
    const leaves = [{}, { behaviour: 0 }, { behaviour: 0x2001 }, { suppressed: true }].map((leaf) => ({
      ...leaf,
      part: 0,
    }));
    const document = await withOccurrences([...leaves, { children: [0, 1, 2, 3] }]);
    expect(shown(document)).toEqual([true, false, false, false]);
    expect(document.details.world).toMatchObject({ triangles: 4, instances: 4, hiddenInstances: 3 });
    expect(sceneTotals(document.scene).triangles).toBe(1);
  });

  test('layers are inherited, and planes are construction geometry', async () => {
    const parts = [{ items: [{ tessellation: 0 }, { type: 235, tessellation: 0, layer: 9 }] }];
    const { scene } = await withOccurrences([{ part: 0, layer: 4 }], { parts });
    const found = scene.instances.map(({ layer, role }) => [scene.layers[layer].name, role]);
    expect(found).toEqual([
      ['Layer 4', 'model'],
      ['Layer 9', 'construction'],
    ]);
  });
});

describe('entity references change one instance only', () => {
  const part = {
    colors: [RED],
    styles: [{ color: 0 }],
    contexts: 1,
    tessellations: [SQUARE],
    parts: [{ items: [{ type: 232, id: 5, tessellation: 0, style: 0, body: [0, 0] }] }],
    occurrences: [{ part: 0 }],
  };
  const withReference = (reference) => {
    const occurrences = [{ prototype: [0, 0] }, { prototype: [0, 0], references: [reference] }, { children: [0, 1] }];
    return open([part, { ...PALETTE, coordinateSystems: [at(0, 0, 9)], occurrences }]);
  };
  const target = { structure: 0, id: 5 };

  test('with a style of the structure that holds them', async () => {
    expect(colorsOf(await withReference({ target, style: 2 }))).toEqual([RED, BLUE]);
  });

  test('by removing an item', async () => {
    expect(shown(await withReference({ target, behaviour: 0x2001 }))).toEqual([true, false]);
  });

  test('by moving an item, which keeps its colour and its stored bounds', async () => {
    const document = await withReference({ target, coordinateSystem: 0 });
    expect(origins(document)).toEqual([
      [0, 0, 0],
      [0, 0, 9],
    ]);
    expect(colorsOf(document)).toEqual([RED, RED]);
    expect(document.details.world.bbox.max).toEqual([1, 1, 0]);
  });

  test('by painting a face of a stripped body', async () => {
    const { scene } = await withReference({ target: { structure: 0, context: 0, body: 0, face: 1 }, style: 1 });
    const faceColors = scene.instances.map(({ mesh, materials }) =>
      [0, 1].map((piece) => scene.materials[materials[scene.meshes[mesh].slots?.[piece] ?? 0]].color),
    );
    expect(faceColors).toEqual([
      [RED, RED],
      [RED, GREEN],
    ]);
    expect(scene.meshes[1].positions).toBe(scene.meshes[0].positions);
  });
});

test.each([
  [{ layers: [1] }, [false, true]],
  [{ layers: [1], inclusive: true }, [true, false]],
  [{ ids: [12] }, [true, false]],
  [{ ids: [12], inclusive: true }, [false, true]],
  [{ inclusive: true }, [true, true]],
])('the active filter %j', async (filter, expected) => {
  const parts = [{ items: [1, 2].map((layer) => ({ tessellation: 0, layer, id: 10 + layer })) }];
  expect(shown(await withOccurrences([{ part: 0, filters: [filter] }], { parts }))).toEqual(expected);
});

test('a schema adds fields after graphics and before user data', async () => {
  const document = await open(
    onePart([TRIANGLE], {
      schema: { 2: [19, 20, 15083, 17, 37, 26, 1, 4, 6, 802, 21, 21], 802: [3, 3], 303: [19, 20, 15083, 5, 21, 21] },
      afterGraphics: (writer) => writer.integer(1).unsigned(500).unsigned(600),
      afterGlobals: (writer) => writer.string('Steel'),
    }),
    { version: 15216 },
  );
  expect(document.problems).toEqual([]);
  expect(document.details).toMatchObject({ authoringVersion: 15216, storedArea: 0.5 });
});

test('the scene is offered after each mesh, and progress rises within a stage', async () => {
  const sizes = [];
  const fractions = [];
  await openBytes(prcFile(RICH_ASSEMBLY), {
    onSceneGrowth: (scene) => sizes.push(scene.instances.length),
    onProgress: (stage, fraction) => stage === 'Reading meshes' && fractions.push(fraction),
  });
  expect(sizes).toEqual([4, 6, 8]);
  expect(fractions[0] > 0 && fractions[0] < fractions[1] && fractions[2] <= 1).toBe(true);
});
