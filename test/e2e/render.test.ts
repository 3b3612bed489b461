import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { asJson, modernFile, volume } from '../fixtures/houdini-modern';
import { CUBE_POINTS, geo } from '../fixtures/simple-geo';
import { SAMPLES, shapescope, temporaryFolder } from '../support/documents';
import { pixelsOf } from './support/app';

const folder = temporaryFolder();
const picture = path.join(folder, 'picture.png');
const { DISPLAY: _display, WAYLAND_DISPLAY: _wayland, ...headless } = process.env;
const render = (file, flags, env = headless) => shapescope(['render', file, picture, '--force', ...flags], { env });

it.each(readdirSync(SAMPLES))('draws %s, with no display', (name) => {
  expect(render(path.join(SAMPLES, name), ['--size', '400x300', '--transparent']).status).toBe(0);
  const pixels = pixelsOf(readFileSync(picture));
  expect([pixels.width, pixels.height, pixels.at(0, 0)[3]]).toEqual([400, 300, 0]);
  expect(pixels.share((red, green, blue, alpha) => alpha === 255 && red + green + blue > 100)).toBeGreaterThan(0.03);
});

it('looks from the side that is asked for', () => {
  const box = path.join(folder, 'box.geo');
  writeFileSync(box, geo({ points: CUBE_POINTS.map(([x, y, z]) => [4 * x, y, 2 * z]) }));
  expect(render(box, ['--size', '400x400', '--view', 'top', '--transparent']).status).toBe(0);
  const pixels = pixelsOf(readFileSync(picture));
  const covered = (at) => Array.from({ length: 400 }, (_, i) => pixels.at(...at(i))[3] > 127).filter(Boolean).length;
  expect(covered((x) => [x, 200]) / covered((y) => [200, y])).toBeCloseTo(2, 1);
});

it('draws a picture that is larger than a canvas, with no seam', () => {
  const box = path.join(folder, 'flat.geo');
  writeFileSync(box, geo({ points: CUBE_POINTS }));
  expect(render(box, ['--size', '6000x6000', '--view', 'top', '--transparent']).status).toBe(0);
  const pixels = pixelsOf(readFileSync(picture));
  const covered = (at) => Array.from({ length: 6000 }, (_, i) => i).filter((i) => pixels.at(...at(i))[3] > 127);
  const rows = covered((y) => [3000, y]);
  expect(rows.length).toBeGreaterThan(4000);
  expect(rows).toEqual(covered((x) => [x, 3000]));
});

it('warns of what the picture leaves out', () => {
  const file = path.join(folder, 'long.geo');
  const primitives = [volume(0, [40_000, 2, 2], { voxels: ['constantarray', 1] })];
  writeFileSync(file, asJson(modernFile({ points: [[0, 0, 0]], primitives })));
  expect(render(file, ['--size', '100x100'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('long.geo: warning: This field is drawn coarser'),
  });
});

it('lists the views when one is unknown, and writes nothing', () => {
  const target = path.join(folder, 'none.png');
  const { status, stderr } = shapescope(['render', path.join(SAMPLES, 'gearbox.pdf'), target, '--view', 'sideways'], {
    env: headless,
  });
  expect([status, existsSync(target)]).toEqual([1, false]);
  expect(stderr).toMatch(/sideways.*Exploded/);
});

it('says why a file cannot be drawn', () => {
  expect(render(path.join(folder, 'missing.prc'), [])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no such file/),
  });
});

it.skipIf(process.platform !== 'linux')('says what to install when there is neither a display nor xvfb-run', () => {
  const { status, stderr } = render(path.join(SAMPLES, 'glider.wgs'), [], { ...headless, PATH: folder });
  expect([status, stderr]).toEqual([1, expect.stringContaining('install xvfb')]);
});
