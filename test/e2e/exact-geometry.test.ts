import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { exactFile } from '../fixtures/prc-exact-file';
import { brepBody, face, plainCan, shell, sphere } from '../fixtures/prc-plain-bodies';
import { launchApp, screenshot } from './support/app';
import { panesOf } from './support/panes';
import { isRed, viewOf } from './support/view';

let app, view, panes;

beforeAll(async () => {
  app = await launchApp();
  [view, panes] = [viewOf(app), panesOf(app)];
  await app.page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });
});

afterAll(async () => {
  const { errors } = app;
  await app.close();
  if (errors.length > 0) throw new Error(errors.join('\n'));
});

const can = () => brepBody(shell(plainCan(2, 5)));
const ball = () => brepBody(shell([face(sphere(2))]));
const properties = async () => (await panes.properties.innerText()).replace(/\s+/g, ' ');
const triangles = async () =>
  Number((await panes.status.innerText()).match(/([\d,]+) triangle/)?.[1].replaceAll(',', ''));
const cancelButton = () => panes.button('Cancel', panes.status);

async function askForDeviation(deviation) {
  await app.menu('deviation');
  const field = view.card('Mesh detail').getByLabel('Deviation', { exact: true });
  await field.fill(String(deviation));
  await field.press('Enter');
}

describe('picking', () => {
  let picture;

  // From the front, the can is a rectangle with its rims at the top and the bottom, and its vertices on the right.
  beforeAll(async () => {
    await view.open(panes.write('can.prc', exactFile([can()])));
    await view.press('o', '1', '-');
    picture = await view.picture();
    // In an assembly, the first click takes the whole body.
    await view.click(picture.within(0.6, 0.5));
    await panes.properties.getByText('body 0').first().waitFor();
  });

  it.each([
    ['face', [0.4, 0.5], 'Face 0', /Type cylinder Radius 2 Axis 0, 0, 1/],
    ['edge', [0.4, 0], 'Edge 1', /Type circle .* Radius 2 Centre 0, 0, 5 Axis 0, 0, 1/],
    ['vertex', [1, 1], 'Vertex 0', /Position 2, 0, 0/],
  ])('leads from the %s under the cursor to its node and exact definition', async (kind, place, name, definition) => {
    await view.click(picture.within(...place));
    await expect.poll(panes.selectedNodes).toEqual([name]);
    await expect.poll(properties).toMatch(definition);
    await view.still();
    await screenshot(app.page, `exact-${kind}`);
  });
});

describe('the View menu', () => {
  beforeAll(() =>
    view.open(panes.write('stored.prc', exactFile(Array.from({ length: 8 }, ball), { hasMeshes: true }))),
  );

  it('replaces stored meshes with Remesh, as finely as Deviation says', async () => {
    expect(await triangles()).toBe(8);
    await view.replaceModel(() => app.menu('remesh'));
    await expect.poll(triangles).toBeGreaterThan(8 * 1000);
    const byDefault = await triangles();
    await view.replaceModel(() => askForDeviation(0.1));
    await expect.poll(triangles).toBeLessThan(byDefault / 2);
  });

  it('keeps the model and its deviation when meshing again is cancelled', async () => {
    const before = await triangles();
    await askForDeviation(0.00002);
    await panes.status.getByText('Meshing exact geometry').waitFor();
    await cancelButton().click();
    await expect.poll(app.decoderIds).toHaveLength(1);
    expect(await triangles()).toBe(before);
    const field = view.card('Mesh detail').getByLabel('Deviation', { exact: true });
    expect(await field.inputValue()).toBe('0.1');

    await view.replaceModel(() => app.menu('remesh'));
    await expect.poll(triangles).toBe(8);
    expect(await field.inputValue()).toBe('0.1');
  });
});

it('shows bodies as they are meshed, until Cancel ends the work', async () => {
  const crowd = brepBody(...Array.from({ length: 12_000 }, (_, i) => shell(plainCan(1, 2, 3 * i))));
  await app.open(panes.write('slow.prc', exactFile([can(), crowd], { colors: [[1, 0, 0]], faceStyles: [0, 0, 0] })));
  await panes.status.getByText('Meshing exact geometry').waitFor();
  await expect.poll(() => panes.shareOfView(isRed)).toBeGreaterThan(0.1);
  await screenshot(app.page, 'exact-meshing');
  await cancelButton().click();
  await app.page.getByRole('heading', { name: 'Shapescope' }).waitFor();
  await expect.poll(app.decoderIds).toEqual([]);
});
