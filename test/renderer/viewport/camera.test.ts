import { describe, expect, it } from 'vitest';
import {
  depthRange,
  eyeOf,
  orientation,
  project,
  rayThrough,
  rightOf,
  unproject,
} from '../../../renderer/viewport/camera/camera';
import { fit, fromStored, sees } from '../../../renderer/viewport/camera/framing';
import { between, focusOn, orbit, pan, turntableAxis, zoom } from '../../../renderer/viewport/camera/moves';
import { lookFrom, STANDARD_VIEWS, upAxisOf } from '../../../renderer/viewport/camera/standard-views';
import { cornersOf } from '../../../renderer/viewport/meshes/extent';
import { add, distance, scale, vectorAt } from '../../../shared/vector';
import { near } from './shapes';

const paneOf = (camera) => ({ x: 0, y: 0, width: 800, height: 600, camera });

describe.each(['perspective', 'orthographic'])('a camera in %s', (projection) => {
  const camera = { target: [1, 2, 3], ...orientation([1, -2, 1], [0, 0, 1]), span: 6, fieldOfView: 0.5, projection };
  const pane = paneOf(camera);

  it('shows its span across the shorter side', () => {
    expect(project(pane, add(camera.target, scale(camera.up, 3)))).toEqual(near([400, 0]));
  });

  it('casts the ray whose points all fall on its pixel', () => {
    const { origin, direction } = rayThrough(pane, 123, 456);
    expect(project(pane, add(origin, scale(direction, 5)))).toEqual(near([123, 456]));
  });

  it('keeps the point under the cursor there while zooming', () => {
    const { origin, direction } = rayThrough(pane, 100, 50);
    const anchor = add(origin, scale(direction, 4));
    const other = add(anchor, scale(rightOf(camera), 0.1));
    const zoomed = paneOf(zoom(focusOn(camera, anchor), anchor, 0.5));
    expect(project(zoomed, anchor)).toEqual(near([100, 50]));
    expect(project(zoomed, other)[0] - 100).toBeCloseTo(2 * (project(pane, other)[0] - 100));
  });

  it('pans by the pixels that it is given', () => {
    expect(project(paneOf(pan(pane, 30, -20)), unproject(pane, 10, 50))).toEqual(near([40, 30]));
  });

  it('orbits about a pivot with a level horizon', () => {
    const pivot = [2, 2, 2];
    const turned = orbit(camera, pivot, turntableAxis(camera, [0, 0, 1]), 1, 0.3);
    expect(project(paneOf(turned), pivot)).toEqual(near(project(pane, pivot)));
    expect(rightOf(turned)[2]).toBeCloseTo(0);
  });

  it('fits a box far from the origin, tightly', () => {
    const corners = cornersOf([1e9, 0, 0, 1e9 + 8, 2, 1]);
    const fitted = paneOf(fit(pane, corners));
    const pixels = Array.from({ length: 8 }, (_, corner) => project(fitted, vectorAt(corners, corner * 3)));
    const reach = Math.max(...pixels.flatMap(([x, y]) => [Math.abs(x - 400) / 400, Math.abs(y - 300) / 300]));
    expect(reach).toBeGreaterThan(0.8);
    expect(reach).toBeLessThan(0.9);
  });

  it('only aims at a single point, and stays put for none', () => {
    expect(fit(pane, Float64Array.of(5, 5, 5))).toEqual({ ...camera, target: [5, 5, 5] });
    expect(fit(pane, Float64Array.of(NaN, 0, 0))).toBe(camera);
  });

  it('has the whole model between its depth limits', () => {
    const [nearest, furthest] = depthRange(camera, { center: camera.target, radius: 2 });
    const depth = distance(eyeOf(camera), camera.target);
    expect(nearest).toBeLessThan(depth - 2);
    expect(furthest).toBeGreaterThan(depth + 2);
  });

  it('moves to another camera from where it is', () => {
    const to = { ...camera, ...orientation([0, 1, 0], [0, 0, 1]), span: 1.5 };
    expect(between(camera, to, 0).back).toEqual(near(camera.back));
    expect(between(camera, to, 0.5).span).toBeCloseTo(3);
  });
});

describe('standard views', () => {
  it.each([
    ['front', 'z', [0, -1, 0], [1, 0, 0]],
    ['front', 'y', [0, 0, 1], [1, 0, 0]],
    ['top', 'z', [0, 0, 1], [1, 0, 0]],
    ['top', 'y', [0, 1, 0], [1, 0, 0]],
    ['right', 'z', [1, 0, 0], [0, 1, 0]],
  ])('%s with %s up', (name, upAxis, back, right) => {
    const turned = orientation(...lookFrom(STANDARD_VIEWS[name], upAxis));
    expect([...turned.back, ...rightOf(turned)]).toEqual(near([...back, ...right]));
  });

  it.each([
    ['y', [3, 2, 5], [0, 1, 0]],
    ['z', [3, 2, 5], [0, 0, 1]],
    ['y', [1, 0, 0], [0, 1, 0]],
    [undefined, [0, 0, 1], [0, 1, 0]],
    [undefined, [0, 0, 0], [0, 1, 0]],
  ])('takes %s to be up for a camera at %j that holds %j upright', (axis, eye, up) => {
    expect(upAxisOf([{ eye, target: [0, 0, 0], up }])).toBe(axis);
  });

  it('turns about Y when a stored view holds Y upright in a Z-up model', () => {
    expect(turntableAxis(orientation([1, 1, 1], [0, 1, 0]), [0, 0, 1])).toEqual([0, 1, 0]);
  });
});

describe('a stored camera', () => {
  const stored = {
    eye: [0, 0, 10],
    target: [0, 0, 0],
    up: [0, 1, 0],
    projection: 'perspective',
    extent: Math.PI / 2,
    side: 'width',
  };

  it('keeps its eye, and spans its angle over the side that it names', () => {
    const camera = fromStored(stored, 800, 600);
    expect(eyeOf(camera)).toEqual(near([0, 0, 10]));
    expect(project(paneOf(camera), [10, 0, 0])).toEqual(near([800, 300]));
  });

  it('shows all of a frame of another shape', () => {
    const camera = fromStored(
      { ...stored, projection: 'orthographic', extent: 4, side: 'height', aspect: 2 },
      800,
      600,
    );
    expect(project(paneOf(camera), [4, 2, 0])).toEqual(near([800, 100]));
  });

  it('is refused when its numbers make none', () => {
    expect(fromStored({ ...stored, eye: [0, 0, 0] }, 800, 600)).toBeUndefined();
    expect(fromStored({ ...stored, extent: NaN }, 800, 600)).toBeUndefined();
  });

  it.each([
    ['before it', [-2, -2, -2, 2, 2, 2], true],
    ['beside its view', [50, 0, 0, 52, 2, 2], false],
    ['behind it', [-2, -2, 20, 2, 2, 24], false],
    ['too small to see', [0, 0, 0, 0.01, 0.01, 0.01], false],
  ])('judges a model %s', (_, bounds, isSeen) => {
    expect(sees(paneOf(fromStored(stored, 800, 600)), cornersOf(bounds))).toBe(isSeen);
  });
});
