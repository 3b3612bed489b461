import { describe, expect, it } from 'vitest';
import { TotalsBuilder } from '../../main/geometry/scene-totals';
import { fromAxes } from '../../shared/matrix';

/** A right triangle with legs 3 and 4, and a far vertex that it does not use. */
const triangle = () => ({
  kind: 'triangles',
  positions: Float64Array.of(0, 0, 0, 3, 0, 0, 0, 4, 0, 99, 99, 99),
  indices: Uint32Array.of(0, 1, 2),
});

function totalsUnder(...frames) {
  const totals = new TotalsBuilder();
  const mesh = triangle();
  for (const [x, y, z, origin = [0, 0, 0]] of frames) totals.add(mesh, fromAxes(x, y, z, origin));
  return totals.finish();
}

const near = (values) => values.map((value) => expect.closeTo(value, 12));

describe('the totals of placed meshes', () => {
  // prettier-ignore
  it.each([
    ['a mirror and a move', [[-1, 0, 0], [0, 1, 0], [0, 0, 1], [10, 0, 1]], 6, [7, 0, 1, 10, 4, 1]],
    ['a quarter turn and a scale', [[0, 2, 0], [0, 0, 2], [2, 0, 0]], 24, [0, 0, 0, 0, 6, 8]],
    ['a turn that the corners of its box overshoot', [[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]], 6, [-2.4, 0, 0, 2.4, 3.2, 0]],
    ['a stretch across it', [[1, 0, 0], [0, 1, 0], [0, 0, 5]], 6, [0, 0, 0, 3, 4, 0]],
    ['a shear out of its plane', [[1, 0, 0], [0, 1, 0.75], [0, 0, 1]], 7.5, [0, 0, 0, 3, 4, 3]],
  ])('follow %s', (_, frame, area, bounds) => {
    expect(totalsUnder(frame)).toEqual({ triangles: 1, area: expect.closeTo(area, 12), bounds: near(bounds) });
  });
});
