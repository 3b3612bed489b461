import { encode } from 'fast-png';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { IDENTITY, scaling, translation } from '../../shared/matrix';
import { asJson, embedded, modernFile, packed, SQUARE, volume } from '../fixtures/houdini-modern';
import { cubeGeo } from '../fixtures/measured-shapes';
import { corpusFile, hasCorpus } from '../support/corpus';
import { seededRandom } from '../support/random';
import { launchApp, sample } from './support/app';
import { panesOf } from './support/panes';
import { isBlue, isGreen, isRed, viewOf } from './support/view';

let app, view, panes;

async function start(options) {
  app = await launchApp([], options);
  [view, panes] = [viewOf(app), panesOf(app)];
  await app.page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });
}

async function stop() {
  const { errors } = app;
  await app.close();
  if (errors.length > 0) throw new Error(errors.join('\n'));
}

describe('the view of a file', () => {
  beforeAll(() => start());
  afterAll(stop);

  it('is filled by the model, with no black face, and is not drawn again while nothing changes', async () => {
    await view.open(panes.write('cube.geo', cubeGeo()));
    const picture = await view.picture();
    expect(picture.share(isRed)).toBeGreaterThan(0.3);
    expect(picture.share(isRed) / picture.covered).toBeGreaterThan(0.97);
    const { frames } = await view.facts();
    await view.hover([300, 300]);
    // Each of these sends the page the application's state.
    for (const command of ['watch', 'watch']) await app.menu(command);
    await app.page.evaluate(() => window.shapescope.call('ready'));
    await view.still();
    expect((await view.facts()).frames).toBe(frames);
  });

  it('zooms to the cursor, pans, orbits and fits', async () => {
    await view.press('1');
    const fitted = await view.picture();
    const corner = fitted.within(0.99, 0.99);
    await view.hover(corner);
    await app.page.mouse.wheel(0, 300);
    await expect.poll(async () => (await view.picture()).covered).toBeLessThan(fitted.covered / 2);
    const small = await view.picture();
    expect(Math.abs(small.box.right - corner[0])).toBeLessThan(6);

    const middle = small.within(0.5, 0.5);
    await view.drag(middle, [middle[0] - 100, middle[1]], { button: 'right' });
    expect(Math.abs((await view.picture()).box.right - (small.box.right - 100))).toBeLessThan(3);
    await view.drag(middle, [middle[0] + 90, middle[1] + 60]);
    await view.press('f');
    const turned = await view.picture();
    expect(isRed(...turned.colorAt(0.02, 0.02))).toBe(false);
    await app.page.locator('[data-side=top]').click();
    await expect.poll(async () => (await view.picture()).box).toEqual(fitted.box);
  });

  it('highlights a clicked face, and hides just that', async () => {
    await view.press('7');
    const { within } = await view.picture();
    const colorAt = async (...place) => (await view.picture()).at(...within(...place));
    await view.click(within(0.5, 0.2));
    await expect.poll(async () => isBlue(...(await colorAt(0.5, 0.2)))).toBe(true);
    expect(isRed(...(await colorAt(0.7, 0.7)))).toBe(true);
    await view.press('i');
    await expect.poll(async () => isRed(...(await colorAt(0.7, 0.7)))).toBe(false);
    await view.press('Shift+H', 'Escape');
    await expect.poll(async () => isRed(...(await colorAt(0.7, 0.7)))).toBe(true);
  });

  it('draws each style, and three views', async () => {
    const isInk = (red, green, blue) => red + green + blue < 450;
    await view.press('w', 'w');
    const wireframe = await view.picture();
    await view.press('w');
    const hiddenLine = await view.picture();
    expect(wireframe.share(isRed) + hiddenLine.share(isRed)).toBe(0);
    // Three of the twelve edges are behind the cube.
    expect(hiddenLine.share(isInk) / wireframe.share(isInk)).toBeCloseTo(0.78, 1);
    await view.press('w', 't');
    const { at, width, height } = await view.picture();
    expect([1, 3].flatMap((x) => [1, 3].map((y) => isRed(...at((x * width) / 4, (y * height) / 4))))).toEqual([
      true,
      true,
      true,
      true,
    ]);
    await view.press('t');
  });

  it('recovers from a lost context', async () => {
    const before = await view.picture();
    await view.canvas.evaluate((canvas) => {
      window.contextSwitch = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      window.contextSwitch.loseContext();
    });
    await app.page.getByText('Restoring the view').waitFor();
    await app.page.evaluate(() => window.contextSwitch.restoreContext());
    await expect.poll(async () => (await view.picture()).share(isRed)).toBeCloseTo(before.share(isRed), 3);
  });

  it('gives a model up when the context is lost again, and draws the next', async () => {
    const switchContext = async (method, event) =>
      view.canvas.evaluate(
        (canvas, [method, event]) =>
          new Promise((resolve) => {
            canvas.addEventListener(event, () => setTimeout(resolve), { once: true });
            (window.contextSwitch ??= canvas.getContext('webgl2').getExtension('WEBGL_lose_context'))[method]();
          }),
        [method, event],
      );
    await view.open(panes.write('first.geo', cubeGeo()));
    const message = app.page.getByText('was reset twice');
    for (const isGivenUp of [false, true]) {
      await switchContext('loseContext', 'webglcontextlost');
      await switchContext('restoreContext', 'webglcontextrestored');
      expect(await message.isVisible()).toBe(isGivenUp);
    }
    expect((await view.picture()).share(isRed)).toBe(0);
    await view.open(panes.write('next.geo', cubeGeo()));
    expect((await view.picture()).share(isRed)).toBeGreaterThan(0.3);
    expect(await message.isVisible()).toBe(false);
  });

  it.skipIf(!hasCorpus)('draws 10,924 placed items in ten calls, and picks and hides one', async () => {
    await view.open(corpusFile('prc', 'davidgbarnes-submitted-version.stream-90.prc'));
    expect(Number((await view.facts()).drawCalls)).toBeLessThanOrEqual(10);
    // On the plinth, clear of its lettering, whose strokes are too short to fill a pixel.
    const spot = (await view.picture()).within(0.55, 0.88);
    await view.click(spot);
    await expect.poll(async () => isBlue(...(await view.picture()).at(...spot))).toBe(true);
    const first = await panes.properties.textContent();
    await view.press('h');
    await view.click(spot);
    await expect.poll(() => panes.properties.textContent()).not.toBe(first);
    expect(Number((await view.facts()).drawCalls)).toBeLessThanOrEqual(20);
  });

  it('holds nothing on the GPU after fifty files', async () => {
    const files = ['gearbox.pdf', 'glider.wgs', 'vase.bv', 'island.bgeo'].map(sample);
    const cubes = ['this.geo', 'that.geo'].map((name) => panes.write(name, cubeGeo()));
    for (let count = 0; count < 50; count++) await view.open(files[count] ?? cubes[count % 2]);
    await view.press('s');
    await app.menu('closeFile');
    await expect.poll(view.facts).toMatchObject({ drawn: 'nothing', geometries: '0', textures: '0', programs: '0' });
  }, 600_000);
});

describe('the drawing of a scene', () => {
  beforeAll(() => start());
  afterAll(stop);

  const WHITE = { name: '', color: [1, 1, 1], opacity: 1, unlit: true };
  const square = (z = 0, repeats = 1) => ({
    name: '',
    kind: 'triangles',
    positions: Float64Array.of(-1, -1, z, 1, -1, z, 1, 1, z, -1, 1, z),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
    uvs: Float32Array.of(0, 0, repeats, 0, repeats, repeats, 0, repeats),
  });
  const placed = (mesh, material, matrix = IDENTITY) => ({
    mesh,
    node: 'model',
    matrix,
    materials: [material],
    visible: true,
    role: 'model',
  });

  /** Red and green above, blue and black below. */
  function quarters() {
    const colors = [
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
      [0, 0, 0],
    ];
    const texels = Array.from({ length: 256 }, (_, at) => [...colors[(at >> 7) * 2 + ((at >> 3) & 1)], 255]);
    return { name: 'quarters', encoding: 'rgba', width: 16, height: 16, bytes: Uint8Array.from(texels.flat()) };
  }

  const nameOf = (color) =>
    isRed(...color)
      ? 'red'
      : isGreen(...color)
        ? 'green'
        : isBlue(...color)
          ? 'blue'
          : color[0] < 60
            ? 'black'
            : 'other';

  async function corners() {
    const { colorAt } = await view.picture();
    return [0.12, 0.88].flatMap((down) => [0.12, 0.88].map((across) => nameOf(colorAt(across, down))));
  }

  it.each([
    ['upright', 1, {}, {}, ['red', 'green', 'blue', 'black']],
    ['repeated', 2, {}, {}, ['red', 'green', 'blue', 'black']],
    ['mirrored', 2, { wrapU: 'mirror' }, {}, ['red', 'red', 'blue', 'blue']],
    ['clamped', 2, { wrapV: 'clamp', transform: [1, 0, 0, 1, 0, 1] }, {}, ['red', 'green', 'red', 'green']],
    ['modulated', 1, { combine: 'modulate' }, { color: [1, 0, 1] }, ['red', 'black', 'blue', 'black']],
    [
      'blended',
      1,
      { combine: 'blend', blendColor: [0, 1, 0] },
      { color: [0, 0, 0] },
      ['black', 'green', 'black', 'black'],
    ],
  ])('shows a texture %s', async (_, repeats, texture, material, expected) => {
    await view.showScene({
      images: [quarters()],
      materials: [
        {
          ...WHITE,
          ...material,
          texture: { image: 0, wrapU: 'repeat', wrapV: 'repeat', combine: 'replace', ...texture },
        },
      ],
      meshes: [square(0, repeats)],
      instances: [placed(0, 0)],
    });
    await expect.poll(corners).toEqual(expected);
  });

  const textured = (texture, material) => ({
    ...WHITE,
    ...material,
    texture: { image: 0, wrapU: 'clamp', wrapV: 'clamp', combine: 'replace', ...texture },
  });

  it('shows the material through the clear part of a decal', async () => {
    const image = quarters();
    image.bytes.fill(0, image.bytes.length / 2);
    await view.showScene({
      images: [image],
      materials: [textured({ combine: 'decal' }, { color: [0, 0, 1] })],
      meshes: [square()],
      instances: [placed(0, 0)],
    });
    await expect.poll(corners).toEqual(['red', 'green', 'blue', 'blue']);
  });

  it('looks a reflection map up by the normals of a mesh that has no coordinates for it', async () => {
    const { positions, indices } = square();
    // Tilted inwards, as on a bowl, each corner mirrors the opposite quarter.
    const normals = Float32Array.from(positions, (value, at) => (at % 3 === 2 ? Math.SQRT1_2 : -value / 2));
    await view.showScene({
      images: [quarters()],
      materials: [textured({ isReflection: true })],
      meshes: [{ name: '', kind: 'triangles', positions, indices, normals }],
      instances: [placed(0, 0)],
    });
    await expect.poll(corners).toEqual(['black', 'blue', 'green', 'red']);
  });

  it('switches a layer, and construction geometry', async () => {
    await view.showScene({
      layers: [{ name: 'Paint', visible: true }],
      materials: [
        [0, 0, 1],
        [1, 0, 0],
        [0, 1, 0],
      ].map((color) => ({ ...WHITE, color })),
      meshes: [square(0), square(0.02), square(0.04)],
      instances: [placed(0, 0), { ...placed(1, 1), layer: 0 }, { ...placed(2, 2), role: 'construction' }],
    });
    const inFront = async () => nameOf((await view.picture()).colorAt(0.5, 0.5));
    expect(await inFront()).toBe('red');
    await app.menu('layers');
    await app.page.getByRole('menuitemcheckbox', { name: 'Paint' }).click();
    await app.page.keyboard.press('Escape');
    await expect.poll(inFront).toBe('blue');
    await app.menu('construction');
    await expect.poll(inFront).toBe('green');
    await app.menu('construction');
  });

  it('lets the nearest of two panes of glass dominate, whatever their order', async () => {
    const glass = (color) => ({ ...WHITE, color, opacity: 0.85 });
    await view.showScene({
      materials: [glass([1, 0, 0]), glass([0, 1, 0])],
      meshes: [square(0.1), square(0)],
      instances: [placed(0, 0), placed(1, 1)],
    });
    expect(nameOf((await view.picture()).colorAt(0.5, 0.5))).toBe('red');
  });

  it('warns of back faces, and takes a mirrored front for a front', async () => {
    await view.showScene({
      materials: [{ ...WHITE, color: [0, 0.8, 0] }],
      meshes: [square()],
      instances: [placed(0, 0, scaling(-1, 1, 1))],
    });
    await view.press('b');
    expect(nameOf((await view.picture()).colorAt(0.5, 0.5))).toBe('green');
    await view.press('2');
    expect(nameOf((await view.picture()).colorAt(0.5, 0.5))).toBe('red');
    await view.press('b');
  });

  it('draws a line at its width and with its pattern', async () => {
    await view.showScene({
      materials: [{ ...WHITE, color: [0.9, 0, 0], lineWidth: 6, linePattern: [10, 30] }],
      meshes: [{ name: '', kind: 'lines', positions: Float64Array.of(0, 0, 0, 1, 0, 0) }],
      instances: [placed(0, 0)],
    });
    const { box, at } = await view.picture();
    const middleRow = Array.from({ length: 400 }, (_, step) => at(box.left + 20 + step, (box.top + box.bottom) / 2));
    expect(Math.abs(box.bottom - box.top + 1 - 6)).toBeLessThanOrEqual(1);
    expect(middleRow.filter((color) => isRed(...color)).length / 400).toBeCloseTo(0.25, 1);
  });

  it('draws a textured model once, when its pictures are decoded', async () => {
    await view.canvas.evaluate((canvas) => {
      window.modelFrames = 0;
      const count = () => (window.modelFrames += Number(canvas.dataset.drawn === 'model'));
      new MutationObserver(count).observe(canvas, { attributeFilter: ['data-frames'] });
    });
    const noise = seededRandom(1);
    const large = { name: '', width: 1024, height: 1024 };
    const data = Uint8Array.from({ length: 3 * 1024 ** 2 }, () => 256 * noise());
    const image = { ...large, encoding: 'png', bytes: encode({ ...large, data, channels: 3 }, { zlib: { level: 0 } }) };
    const textured = (image) => ({ ...WHITE, texture: { image, wrapU: 'clamp', wrapV: 'clamp', combine: 'replace' } });
    await view.showScene({
      meshes: [square(0), square(1)],
      images: [quarters(), image],
      materials: [textured(0), textured(1)],
      instances: [placed(0, 0), placed(1, 1)],
    });
    await view.picture();
    expect(await app.page.evaluate(() => window.modelFrames)).toBe(1);
  });

  it('draws a picture that is longer than any texture, and says that it is coarser', async () => {
    const size = { width: 40_000, height: 2 };
    const data = Uint8Array.from({ length: 3 * 80_000 }, (_, at) => 255 * (at % 3 === (at % 120_000 < 60_000 ? 0 : 2)));
    await view.showScene({
      meshes: [square()],
      images: [{ name: '', encoding: 'png', ...size, bytes: encode({ ...size, data, channels: 3 }) }],
      materials: [textured()],
      instances: [placed(0, 0)],
    });
    const { colorAt } = await view.picture();
    expect([0.4, 0.6].map((across) => nameOf(colorAt(across, 0.5)))).toEqual(['red', 'blue']);
    expect(await app.page.getByRole('log').textContent()).toContain('Pictures are drawn coarser');
  });

  it('letters a markup the right way round, behind one switch', async () => {
    const font = { family: 'Arial', bold: true, italic: false, underline: false, strike: false };
    const texts = [{ text: 'L', matrix: IDENTITY, width: 1, height: 1, font }];
    await view.showScene({
      drawings: [{ blocks: [{ mode: 'model', anchor: [0, 0, 0], shapes: [], texts }] }],
      annotations: [{ drawing: 0, node: 'model', matrix: IDENTITY, color: [0.9, 0, 0], visible: true, role: 'markup' }],
    });
    const { colorAt } = await view.picture();
    expect([colorAt(0.1, 0.1), colorAt(0.9, 0.1), colorAt(0.9, 0.93)].map(nameOf)).toEqual(['red', 'other', 'red']);
    await view.press('a');
    expect((await view.picture()).covered).toBe(0);
  });

  it('says so when there are more letters than it can hold', async () => {
    const font = { family: 'Arial', bold: false, italic: false, underline: false, strike: false };
    // With a combining mark, a text is one glyph; these take a row each, and 32 pages have 448 rows.
    const text = (row) => ({
      text: `e\u0301${row}${'\u2003'.repeat(13)}.`,
      matrix: IDENTITY,
      width: 1,
      height: 1,
      font,
    });
    await view.showScene({
      drawings: [
        {
          blocks: [
            { mode: 'model', anchor: [0, 0, 0], shapes: [], texts: Array.from({ length: 449 }, (_, row) => text(row)) },
          ],
        },
      ],
      annotations: [{ drawing: 0, node: 'model', matrix: IDENTITY, visible: false, role: 'markup' }],
    });
    expect(await app.page.getByRole('log').textContent()).toContain('some texts are not drawn');
  });

  it.each([1e35, 1e308])('frames the rest, and warns, when a part is %d from the origin', async (far) => {
    const points = [0, far].map((x) => [x, 0, 0]);
    const primitives = points.map((_, vertex) => packed('PackedGeometry', vertex, { embedded: 'square' }));
    const file = modernFile({ points, primitives, sharedprimitivedata: embedded('square', SQUARE) });
    await view.open(panes.write(`${far}.geo`, asJson(file).replace('fpreal32', 'fpreal64')));
    expect((await view.picture()).covered).toBeGreaterThan(0.1);
    expect(await app.page.getByRole('log').textContent()).toContain('too far out for the view to show');
  });

  it.each(['volume', 'markup'])('warns of a %s that is too far out', async (kind) => {
    await app.page
      .getByRole('log')
      .getByRole('button')
      .evaluateAll((buttons) => buttons.forEach((button) => button.click()));
    await expect.poll(() => app.page.getByRole('log').textContent()).not.toContain('too far out');
    const far = { node: 'model', matrix: translation([1e35, 0, 0]), visible: true };
    const shapes = [{ kind: 'lines', positions: Float64Array.of(0, 0, 0, 1, 1, 1) }];
    await view.showScene({
      ...{ meshes: [square()], materials: [WHITE], instances: [placed(0, 0)] },
      drawings: [{ blocks: [{ mode: 'model', anchor: [0, 0, 0], shapes, texts: [] }] }],
      annotations: kind === 'markup' ? [{ ...far, drawing: 0, role: 'markup' }] : [],
      volumes: kind === 'volume' ? [{ ...far, name: '', resolution: [1, 1, 1], values: Float32Array.of(1) }] : [],
    });
    expect(await app.page.getByRole('log').textContent()).toContain('too far out for the view to show');
  });

  it('says so when a view has more lights than it can apply', async () => {
    const light = (kind) => ({ kind, color: [1, 1, 1], intensity: 0.1, direction: [0, 0, -1] });
    const lights = [light('ambient'), ...Array.from({ length: 9 }, () => light('directional'))];
    await view.showScene({
      ...{ meshes: [square()], materials: [WHITE], instances: [placed(0, 0)] },
      views: [{ name: 'bright', isDefault: true, overrides: [], lights }],
    });
    expect(await app.page.getByRole('log').textContent()).toContain('Only 8 of this view’s 9 lights');
  });

  it('keeps one texture for all placements of a volume, and draws a thousand of them', async () => {
    const cloud = modernFile({
      points: [[0, 0, 0]],
      primitives: [volume(0, [2, 2, 2], { voxels: ['constantarray', 1] })],
    });
    const openClouds = (count) => {
      const points = Array.from({ length: count }, (_, x) => [3 * x, 0, 0]);
      const primitives = points.map((_, vertex) => packed('PackedGeometry', vertex, { embedded: 'cloud' }));
      const file = modernFile({ points, primitives, sharedprimitivedata: embedded('cloud', cloud) });
      return view.open(panes.write(`${count} clouds.geo`, asJson(file)));
    };
    await openClouds(1);
    const { textures } = await view.facts();
    await openClouds(1001);
    // One more call draws their boxes, and one shows the finished picture.
    expect(await view.facts()).toMatchObject({ textures, drawCalls: String(1000 + 2) });
    expect(await app.page.getByRole('log').textContent()).toContain('Only 1,000 of this field’s 1,001 volumes');
  });

  it('draws the chosen field of a volume as smoke, or as a slice', async () => {
    const resolution = [8, 8, 8];
    const field = (name, holds) => {
      const values = Float32Array.from({ length: 512 }, (_, voxel) => Number(holds(voxel % 8)));
      return { name, node: 'model', matrix: IDENTITY, resolution, values, visible: true };
    };
    await view.showScene({ volumes: [field('heat', (x) => x > 5), field('density', (x) => x < 2)] });
    await view.press('1');
    const sides = async (test) => {
      const { colorAt } = await view.picture();
      return [0.16, 0.84].map((across) => test(...colorAt(across, 0.55)));
    };
    expect(await sides((red) => red < 190)).toEqual([true, false]);
    await view.card('Volume').getByLabel('Field').selectOption('heat');
    await app.menu('volumeSlice');
    await expect.poll(() => sides((red, _, blue) => red > blue + 50)).toEqual([false, true]);
  });

  it('draws a volume that is longer than any 3D texture, and says that it is coarser', async () => {
    const length = 40_000;
    const values = Float32Array.from({ length: length * 4 }, (_, voxel) => Number(voxel % length < length / 4));
    const density = { name: 'density', node: 'model', matrix: IDENTITY, values, visible: true };
    await view.showScene({ volumes: [{ ...density, resolution: [length, 2, 2] }] });
    await view.press('1');
    const { colorAt } = await view.picture();
    expect([0.16, 0.84].map((across) => colorAt(across, 0.55)[0] < 190)).toEqual([true, false]);
    expect(await app.page.getByRole('log').textContent()).toContain('is drawn coarser');
  });

  it('opens a file whose voxels come in parcels and pass the budget of the view', async () => {
    const primitives = [volume(0, [300, 300, 300], { voxels: ['constantarray', 1] })];
    await view.open(panes.write('large.geo', asJson(modernFile({ points: [[0, 0, 0]], primitives }))));
    await view.press('3');
    const { colorAt } = await view.picture();
    expect([0.2, 0.8].map((across) => colorAt(across, 0.55)[0] < 190)).toEqual([true, true]);
    expect(await app.page.getByRole('log').textContent()).toContain('room for 256 voxels a side');
  });
});

describe('with no WebGL', () => {
  beforeAll(() => start({ switches: ['--disable-gpu', '--disable-3d-apis', '--disable-software-rasterizer'] }));
  afterAll(stop);

  it('says why there is no picture, and the tree and the table still work', async () => {
    await app.open(panes.write('cube.geo', cubeGeo()));
    await panes.node('cube.geo').waitFor();
    await app.menu('showTable');
    await expect.poll(() => panes.dataRows.count()).toBeGreaterThanOrEqual(8);
    expect(await app.page.locator('section[aria-label="3D view"]').textContent()).toContain('WebGL 2 is not available');
  });
});
