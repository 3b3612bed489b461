import { describe, expect, it } from 'vitest';
import { orientation, project } from '../../../renderer/viewport/camera/camera';
import { formatFigure, measure } from '../../../renderer/viewport/measure/measurement';
import { snapAt } from '../../../renderer/viewport/measure/snap';
import { capsOf } from '../../../renderer/viewport/sections/caps';
import { translation } from '../../../shared/matrix';
import { cube, cylinder, near, place, revolved } from './shapes';

/** Looks at a mesh from above one corner, and snaps where the pointer is a little off a point of the model. */
function pointerOn(mesh, { planes = [], motion } = {}) {
  const camera = {
    target: [0, 0, 0],
    ...orientation([2, -3, 2], [0, 0, 1]),
    span: 10,
    fieldOfView: 0.5,
    projection: 'perspective',
  };
  const pane = { x: 0, y: 0, width: 1000, height: 1000, camera };
  const drawn = [place(mesh, undefined, { instance: 0 })];
  if (motion) drawn[0].pose.motion = motion;
  const model = {
    drawn,
    caps: capsOf(drawn, planes),
    stage: { look: { planes, surfaces: 'shaded' } },
    isOutlineSwitchedOn: () => false,
  };
  let offered = [];
  return (point, wantsPoints = true) => {
    const [x, y] = project(pane, point);
    const found = snapAt({ model, paneAt: () => pane }, [x + 2, y - 3], offered, wantsPoints);
    offered = found.offered;
    return found.snap;
  };
}

const valuesOf = (mode, ...snaps) =>
  Object.fromEntries(measure(mode, snaps).figures.map(({ name, values }) => [name, values]));

describe('on a cube of side 2', () => {
  const at = pointerOn(cube());

  it('snaps to vertices, midpoints and the centres of faces', () => {
    expect(at([-1, 1, 1])).toMatchObject({ kind: 'vertex', point: [-1, 1, 1] });
    expect(at([1, 0, 1])).toMatchObject({ kind: 'midpoint', point: [1, 0, 1] });
    expect(at([0, 0, 1])).toMatchObject({ kind: 'centre', point: near([0, 0, 1]) });
  });

  it('does not snap to the hidden corner', () => {
    expect(at([-1, 1, -1]).point[2]).toBeGreaterThan(-1);
  });

  it('measures the diagonal with its parts', () => {
    expect(valuesOf('distance', at([-1, 1, 1]), at([1, -1, -1]))).toEqual({
      Distance: near([Math.sqrt(12)]),
      ΔX: [2],
      ΔY: [-2],
      ΔZ: [-2],
    });
  });

  it('measures angles of three points, of two faces and of two edges', () => {
    expect(valuesOf('angle', at([-1, -1, 1]), at([1, 1, 1]), at([1, -1, -1])).Angle).toEqual(near([60]));
    expect(valuesOf('angle', at([0.5, 0.4, 1]), at([1, 0.5, 0.4])).Angle).toEqual(near([90]));
    expect(valuesOf('angle', at([1, 0.5, 1]), at([1, 0.5, -1])).Angle).toEqual(near([0]));
  });

  it('measures an edge, and finds nothing round', () => {
    expect(valuesOf('length', at([1, 0.5, 1], false)).Length).toEqual([2]);
    expect(measure('radius', [at([1, 0.5, 1], false)])).toMatch(/not round/);
  });

  it('measures the part at rest when it is exploded', () => {
    expect(pointerOn(cube(), { motion: translation([2, 0, 0]) })([3, 1, 1]).point).toEqual([1, 1, 1]);
  });

  it('snaps to the corners of a section, not to those that it cut away', () => {
    const cut = pointerOn(cube(), { planes: [{ point: [0, 0, 0.25], normal: [0, 0, 1] }] });
    expect(cut([1, -1, 0.25])).toMatchObject({ kind: 'vertex', point: near([1, -1, 0.25]) });
    expect(cut([-1, 1, 1])).toBeUndefined();
  });
});

describe('on meshes with no exact shape', () => {
  it('fits the rim and the wall of a cylinder', () => {
    const at = pointerOn(cylinder(1.5, 2, 48));
    expect(valuesOf('radius', at([1.5, 0, 2], false))).toMatchObject({ Radius: near([1.5]), Centre: near([0, 0, 2]) });
    expect(valuesOf('radius', at([0, -1.5, 1], false)).Radius).toEqual(near([1.5]));
    expect(valuesOf('length', at([1.5, 0, 2], false)).Length).toEqual(near([48 * 3 * Math.sin(Math.PI / 48)]));
  });

  it('offers the centre of a hole once the pointer has crossed its rim', () => {
    // prettier-ignore
    const at = pointerOn(revolved([[2, 0], [1, 0]], 48));
    expect(at([0, 0, 0])).toBeUndefined();
    at([1, 0, 0]);
    expect(at([0, 0, 0])).toMatchObject({ kind: 'centre', point: near([0, 0, 0]) });
  });

  it('fits a sphere, but takes no cone for one', () => {
    const profile = Array.from({ length: 17 }, (_, i) => [
      i % 16 ? 2 * Math.sin((i * Math.PI) / 16) : 0,
      -2 * Math.cos((i * Math.PI) / 16),
    ]);
    const ball = revolved(profile, 32);
    ball.elements.fill(0);
    expect(valuesOf('radius', pointerOn(ball)([0, -2, 0], false)).Radius).toEqual(near([2]));
    // prettier-ignore
    expect(measure('radius', [pointerOn(revolved([[2, 0], [1, 2]], 32))([0, -1.5, 1], false)])).toMatch(/not round/);
  });
});

it('prefers the exact shape to the fitted one', () => {
  const snap = {
    point: [3, 0, 7],
    round: { center: [0, 0, 0], radius: 2.9 },
    form: { type: 'cylinder', point: [0, 0, 0], axis: [0, 0, 1], radius: 3 },
  };
  expect(valuesOf('radius', snap)).toEqual({ Radius: [3], Diameter: [6], Centre: [0, 0, 7] });
});

it('converts figures by their power, and only where the file has a unit', () => {
  expect(formatFigure({ values: [2], power: 2 }, 25.4, 1)).toBe('1290.32 mm²');
  expect(formatFigure({ values: [1, 2, 3], power: 1 }, 10, null)).toBe('1, 2, 3 cm');
  expect(formatFigure({ values: [2], power: 3 }, null, 1)).toBe('2');
});
