import { expect } from 'vitest';
import { BatchSet } from '../../../renderer/viewport/drawing/batch-set';
import { Pictures } from '../../../renderer/viewport/drawing/pictures';
import { restingPose } from '../../../renderer/viewport/drawing/placement';
import { PLAIN_LOOK } from '../../../renderer/viewport/drawing/uniforms';
import { BOX_FACES } from '../../../renderer/viewport/volumes/volume-box';
import { IDENTITY } from '../../../shared/matrix';

export const GREY = { name: 'grey', color: [0.5, 0.5, 0.5], opacity: 1 };

/** From -half to half, with an element for each side, in the order -X, +X, -Y, +Y, -Z, +Z. */
export function cube(half = 1) {
  const elements = Uint32Array.from({ length: 12 }, (_, triangle) => triangle >> 1);
  return { ...BOX_FACES, positions: BOX_FACES.positions.map((value) => value * half), elements };
}

/** The profile's points are radius and height; each of its segments makes one element. */
export function revolved(profile, sides) {
  const positions = [];
  const elements = [];
  const at = ([radius, z], side) => {
    const angle = (2 * Math.PI * (side % sides)) / sides;
    return [radius * Math.cos(angle), radius * Math.sin(angle), z];
  };
  profile.slice(1).forEach((high, element) => {
    const low = profile[element];
    for (let side = 0; side < sides; side++) {
      if (low[0] > 0) positions.push(...at(low, side), ...at(low, side + 1), ...at(high, side + 1));
      if (high[0] > 0) positions.push(...at(low, side), ...at(high, side + 1), ...at(high, side));
    }
    while (elements.length < positions.length / 9) elements.push(element);
  });
  return { name: '', kind: 'triangles', positions: Float64Array.from(positions), elements: Uint32Array.from(elements) };
}

// prettier-ignore
export const cylinder = (radius, height, sides) => revolved([[0, 0], [radius, 0], [radius, height], [0, height]], sides);

export const place = (mesh, matrix = IDENTITY, more = {}) => ({
  mesh,
  matrix,
  paints: [GREY],
  pose: restingPose(),
  ...more,
});

/** Batches that are ready for a frame. */
export function prepared(placements, cloudShare = 1) {
  const set = new BatchSet(placements, { isModel: true }, {}, new Pictures([]));
  set.refresh([0, 0, 0], PLAIN_LOOK.palette);
  set.prepare(PLAIN_LOOK, { cloudShare });
  return set;
}

export const rayFrom = (origin, direction, pixel = 0.01) => ({ origin, direction, near: 0, pixel, spread: 0 });

export function areaOf({ positions: p, indices }) {
  let area = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [...indices.subarray(i, i + 3)].map((vertex) => vertex * 3);
    area += Math.abs((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a])) / 2;
  }
  return area;
}

export const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
