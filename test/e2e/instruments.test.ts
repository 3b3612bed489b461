import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cubeGeo, cylinderGeo, sphereGeo } from '../fixtures/measured-shapes';
import { launchApp, sample } from './support/app';
import { panesOf } from './support/panes';
import { isRed, viewOf } from './support/view';

let app, view, panes;

beforeAll(async () => {
  app = await launchApp();
  [view, panes] = [viewOf(app), panesOf(app)];
  // The cards and the view cube would otherwise cover a side of the model.
  await app.page.addStyleTag({
    content: 'section[aria-label="3D view"] :is(section, rect) { pointer-events: none !important }',
  });
  await app.page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });
  await view.open(panes.write('first.geo', cubeGeo()));
  await view.press('o');
});

afterAll(async () => {
  const { errors } = app;
  await app.close();
  if (errors.length > 0) throw new Error(errors.join('\n'));
});

async function seenFromTheFront(name, text) {
  await view.open(panes.write(name, text));
  await view.press('1');
  return view.picture();
}

/** The newest result, by the names of its figures. */
const newest = () =>
  view
    .card('Measure')
    .locator('dl')
    .first()
    .evaluate((list) =>
      Object.fromEntries(
        [...list.querySelectorAll('dt')].map((name) => [name.textContent, name.nextElementSibling.textContent]),
      ),
    );

async function expectMeasure(mode, pixels, figures) {
  await view.card('Measure').getByLabel('What to measure').selectOption(mode);
  for (const pixel of pixels) await view.click(pixel);
  await expect.poll(newest).toMatchObject(figures);
}

const sixDigits = (value) => String(Number(value.toPrecision(6)));

describe('measuring', () => {
  it('gives the closed forms of a cube, and copies them', async () => {
    const { within } = await seenFromTheFront('cube.geo', cubeGeo(2));
    await app.menu('measure');
    await expectMeasure('Position', [within(0.995, 0.005)], { Position: '2, 2, 2' });
    await expectMeasure('Distance', [within(0.005, 0.995), within(0.995, 0.005)], {
      Distance: sixDigits(Math.sqrt(8)),
      ΔX: '2',
      ΔY: '2',
      ΔZ: '0',
    });
    await expectMeasure('Angle', [within(0.995, 0.995), within(0.005, 0.995), within(0.5, 0.5)], { Angle: '45°' });
    await expectMeasure('Edge length', [within(0.7, 0.999)], { Length: '2' });
    await expectMeasure('Area and volume', [], { Area: '24', Volume: '8', Centroid: '1, 1, 1' });
    await app.menu('copyMeasurements');
    await expect.poll(panes.clipboard).toBe('Area\t24\nVolume\t8\nCentroid\t1, 1, 1');
  });

  it('gives those of a cylinder', async () => {
    const { within } = await seenFromTheFront('cylinder.geo', cylinderGeo(1.5, 4));
    await app.menu('measure');
    await expectMeasure('Radius', [within(0.7, 0.6)], { Radius: '1.5', Diameter: '3' });
    await expectMeasure('Area and volume', [], {
      Area: sixDigits(2 * Math.PI * 1.5 * (1.5 + 4)),
      Volume: sixDigits(Math.PI * 1.5 ** 2 * 4),
    });
  });

  it('gives those of a sphere', async () => {
    const { within } = await seenFromTheFront('sphere.geo', sphereGeo(3, [1, 2, 5]));
    await app.menu('measure');
    await expectMeasure('Radius', [within(0.7, 0.6)], { Radius: '3', Centre: '1, 2, 5' });
    await expectMeasure('Area and volume', [], {
      Area: sixDigits(36 * Math.PI),
      Volume: sixDigits(36 * Math.PI),
      Centroid: '1, 2, 5',
    });
  });

  it('converts to a chosen unit', async () => {
    await view.open(sample('gearbox.prc'));
    await app.menu('measure');
    await expectMeasure('Area and volume', [], { Area: expect.stringMatching(/ mm²$/) });
    const inMillimetres = parseFloat((await newest()).Area);
    await view.card('Measure').getByLabel('Unit').selectOption('in');
    expect(parseFloat((await newest()).Area)).toBeCloseTo(inMillimetres / 25.4 ** 2, 1);
  });
});

describe('a section', () => {
  /** Only hatching changes shade every few pixels on a flat face. */
  function stripesAcross({ at, within }) {
    const [x, y] = within(0.4, 0.5);
    const greens = Array.from({ length: 45 }, (_, step) => at(x + step, y)[1]);
    const middle = (Math.min(...greens) + Math.max(...greens)) / 2;
    return Math.max(...greens) - Math.min(...greens) < 15
      ? 0
      : greens.filter((green, i) => green < middle && greens[i - 1] >= middle).length;
  }

  it('caps a closed part, and measuring meets the cap', async () => {
    const whole = await seenFromTheFront('ball.geo', sphereGeo(5, [0, 0, 0]));
    expect(stripesAcross(whole)).toBeLessThan(2);
    await app.menu('sectionZ');
    await view.card('Section').getByLabel('Offset').fill('-3');
    await app.page.keyboard.press('Enter');
    await app.menu('measure');
    await expectMeasure('Radius', [whole.within(0.9, 0.5)], { Centre: expect.stringMatching(/, -3$/) });
    expect(parseFloat((await newest()).Radius)).toBeCloseTo(4, 1);
    expect(stripesAcross(await view.picture())).toBeGreaterThanOrEqual(4);
    await view.card('Section').getByLabel('Fill closed parts').press('Space');
    expect(stripesAcross(await view.picture())).toBeLessThan(2);
    await view.card('Section').getByLabel('Fill closed parts').press('Space');
  });

  it('follows its handle, and takes up to three planes, one from a face', async () => {
    const whole = await seenFromTheFront('block.geo', cubeGeo(2));
    await app.menu('sectionX');
    const handle = await app.page.locator('[data-section-handle]').boundingBox();
    const [left, top] = await view.inWindow([0, 0]);
    const grip = [handle.x + handle.width / 2 - left, handle.y + handle.height / 2 - top];
    await view.drag(grip, [grip[0] + (whole.box.right - whole.box.left) / 4, grip[1]]);
    expect(Number(await view.card('Section').getByLabel('Offset').inputValue())).toBeCloseTo(1.5, 1);
    await app.menu('sectionY');
    await expect.poll(async () => (await view.picture()).share(isRed) / whole.share(isRed)).toBeCloseTo(0.75 * 0.5, 1);

    await app.menu('sectionFace');
    await view.card('Section').getByText('Click the face').waitFor();
    await view.click(whole.within(0.3, 0.8));
    expect(await view.card('Section').getByLabel('Offset').nth(2).inputValue()).toBe('2');
    expect(await panes.button('Add a Plane').isDisabled()).toBe(true);
  });

  it('comes with a stored view', async () => {
    await view.open(sample('gearbox.pdf'));
    await app.menu('storedViews');
    await app.page.getByRole('menuitemcheckbox', { name: 'Section A-A' }).click();
    await app.menu('section');
    await expect.poll(() => view.card('Section').getByLabel('Offset').count()).toBe(1);
  });
});

describe('on an assembly', () => {
  it('explodes and comes back together', async () => {
    await view.open(sample('gearbox.prc'));
    const whole = await view.picture();
    await view.press('x');
    await expect.poll(async () => (await view.picture()).covered).toBeLessThan(whole.covered * 0.8);
    await view.press('x');
    await expect.poll(async () => (await view.picture()).covered).toBeCloseTo(whole.covered, 2);
  });

  it('ghosts all but the selection', async () => {
    const before = (await view.picture()).share(isRed);
    await panes.node('Ring').click();
    await view.press('g');
    await expect.poll(async () => (await view.picture()).share(isRed)).toBeLessThan(before / 20);
    await panes.node('Carrier').click();
    await expect.poll(async () => (await view.picture()).share(isRed)).toBeGreaterThan(before);
  });
});

describe('analysis', () => {
  it('colours by an attribute within an adjustable range, with arrows and numbers', async () => {
    const plain = await seenFromTheFront('field.geo', cubeGeo(2));
    const shades = async () => {
      const { at } = await view.picture();
      return [0.03, 0.97]
        .map((across) => at(...plain.within(across, 0.5)))
        .map(([red, , blue]) => (red > blue ? 'high' : 'low'));
    };
    await app.menu('colorAttribute');
    await view.card('Colour by attribute').getByLabel('Attribute', { exact: true }).selectOption({ label: 'P.x' });
    await expect.poll(shades).toEqual(['low', 'high']);
    await view.card('Colour by attribute').getByLabel('Highest value').fill('20');
    await app.page.keyboard.press('Enter');
    await expect.poll(shades).toEqual(['low', 'low']);

    await app.menu('arrows');
    await expect.poll(() => view.card('Arrows').textContent()).toContain('8 vectors');
    await app.menu('pointNumbers');
    await view.hover(plain.within(0.9, 0.1));
    await expect
      .poll(() => app.page.getByLabel('Numbers of points').locator('text').allTextContents())
      .toEqual(expect.arrayContaining(['4', '5', '6', '7']));
  });

  it('reads curvature under the pointer, and draws reflection lines', async () => {
    const { within } = await seenFromTheFront('round.geo', sphereGeo(2, [0, 0, 0]));
    await app.menu('surfaceReadout');
    await view.card('Surface under the pointer').waitFor();
    await view.hover(within(0.6, 0.4));
    await expect.poll(() => view.card('Surface under the pointer').textContent()).toMatch(/Gaussian\s*0\.25/);
    await app.menu('colorGaussian');
    await expect.poll(() => view.card('Curvature').textContent()).toMatch(/0\.25 to 0\.25/);
    await view.press('r');
    const striped = await view.picture();
    expect(striped.share((red, green, blue) => red + green + blue < 180) / (Math.PI / 4)).toBeGreaterThan(0.2);
  });

  it('draws highlight lines as the parallels of that sphere', async () => {
    await view.press('Shift+R');
    const { colorAt } = await view.picture();
    const isDark = (across, down) => colorAt(across, down).reduce((sum, value, at) => sum + (at < 3 ? value : 0)) < 180;
    const downwards = (across) => Array.from({ length: 100 }, (_, step) => isDark(across, 0.25 + step / 200));
    const [middle, aside] = [0.5, 0.25].map(downwards);
    expect(middle.filter((dark, step) => step > 0 && dark !== middle[step - 1]).length).toBeGreaterThan(3);
    // Reflection lines would curve away here.
    expect(middle.filter((dark, step) => dark === aside[step]).length).toBeGreaterThan(90);
  });

  it('meshes more finely on request, and keeps the camera', async () => {
    await seenFromTheFront('detail.geo', sphereGeo(2, [0, 0, 0]));
    await view.press('-');
    const before = await view.picture();
    await app.menu('deviation');
    const triangles = async () =>
      Number((await view.card('Mesh detail').textContent()).match(/([\d,]+) triangles/)?.[1].replaceAll(',', ''));
    const coarse = await triangles();
    await view.replaceModel(() => app.menu('finerMesh'));
    await expect.poll(triangles).toBeGreaterThan(coarse * 1.5);
    expect(Math.abs((await view.picture()).box.left - before.box.left)).toBeLessThanOrEqual(2);
  });

  it('overlays a compared file, and colours by the distance to it', async () => {
    await seenFromTheFront('small.geo', cubeGeo(2));
    await view.press('-', '-');
    const alone = await view.picture();
    await app.answerDialogsWith(panes.write('large.geo', cubeGeo(2.5)));
    await app.menu('compare');
    await expect.poll(() => view.card('Distance').textContent()).toMatch(/0 to 0\.5/);
    const { box, share } = await view.picture();
    expect((box.right - box.left) / (alone.box.right - alone.box.left)).toBeGreaterThan(0.8);
    expect(share((red, green, blue) => red > 200 && red > blue + 30 && green > 150)).toBeGreaterThan(0.005);
  });
});
