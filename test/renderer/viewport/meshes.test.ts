import { describe, expect, it } from 'vitest';
import { faceNormals } from '../../../renderer/viewport/analysis/face-normals';
import { blockFrame } from '../../../renderer/viewport/annotations/block-frame';
import { letteringOf } from '../../../renderer/viewport/annotations/lettering';
import { orientation, project } from '../../../renderer/viewport/camera/camera';
import { edgesOf } from '../../../renderer/viewport/meshes/edges';
import { meshBounds } from '../../../renderer/viewport/meshes/extent';
import { piecesOfElements, submesh, withValues } from '../../../renderer/viewport/meshes/submesh';
import { explosionOffsets } from '../../../renderer/viewport/model/explosion';
import { viewChanges } from '../../../renderer/viewport/model/poses';
import { pieceCount } from '../../../shared/document/scene';
import { IDENTITY, scaling, transformPoint, translation } from '../../../shared/matrix';
import { cube, cylinder, near } from './shapes';

describe('edges', () => {
  it('are the borders of elements, also where no vertex is shared', () => {
    expect(pieceCount(edgesOf(cube()))).toBe(12);
    expect(pieceCount(edgesOf(cylinder(1, 2, 32)))).toBe(64);
  });

  it('include the creases inside one element', () => {
    expect(pieceCount(edgesOf({ ...cube(), elements: new Uint32Array(12) }))).toBe(12);
  });

  it('are all sides where each triangle is its own element', () => {
    expect(pieceCount(edgesOf({ ...cube(), elements: undefined }))).toBe(18);
  });
});

describe('a part of a mesh', () => {
  it('holds the chosen elements, and knows the pieces that they were', () => {
    const top = submesh(cube(), piecesOfElements(cube(), Uint32Array.of(5)));
    expect(meshBounds(top)).toEqual([-1, -1, 1, 1, 1, 1]);
    expect([...top.sourcePieces]).toEqual([10, 11]);
    expect([...piecesOfElements(cube(), Uint32Array.of(0, 1, 2, 3, 5), false)]).toEqual([8, 9]);
  });

  it('has its own corners when it is coloured by piece', () => {
    const colored = withValues(
      cube(),
      'piece',
      Float32Array.from({ length: 12 }, (_, piece) => piece),
    );
    expect([...colored.values.subarray(33)]).toEqual([11, 11, 11]);
    expect(colored.positions).toHaveLength(12 * 9);
  });

  it('is bounded by the vertices that it uses, with their radius', () => {
    const positions = Float32Array.of(0, 0, 0, 9, 9, 9);
    expect(meshBounds({ kind: 'points', positions, indices: Uint32Array.of(1), radii: 1 })).toEqual([
      8, 8, 8, 10, 10, 10,
    ]);
  });
});

it('draws a normal out of the middle of each face', () => {
  const [x, y, z, tipX, tipY, tipZ] = faceNormals(cube()).positions.subarray(30);
  expect([x, y, z, tipX, tipY]).toEqual(near([0, 0, 1, 0, 0]));
  expect(tipZ).toBeGreaterThan(1);
});

it('explodes parts from the middle, with edges following their body', () => {
  const instances = [
    { node: 'model/0', role: 'model', visible: true, bounds: [0, 0, 0, 2, 2, 2] },
    { node: 'model/1', role: 'model', visible: true, bounds: [8, 0, 0, 10, 2, 2] },
    { node: 'model/1/3', role: 'edges', visible: true, bounds: [8, 0, 0, 9, 1, 1] },
  ];
  expect(explosionOffsets({ scene: { instances }, restingBounds: (i) => instances[i].bounds })).toEqual([
    [-4, 0, 0],
    [4, 0, 0],
    [4, 0, 0],
  ]);
});

it('applies the deepest motion and opacity of a stored view', () => {
  const [outer, inner] = [translation([1, 0, 0]), translation([0, 1, 0])];
  const changesOf = viewChanges({
    overrides: [
      { node: 'model/1/2', motion: inner },
      { node: 'model/1', motion: outer, opacity: 0.5 },
    ],
  });
  expect(changesOf('model/1/2/0')).toEqual({ motion: inner, opacity: 0.5 });
  expect(changesOf('model/1/20')).toEqual({ motion: outer, opacity: 0.5 });
  expect(changesOf('model/10')).toEqual({ motion: IDENTITY, opacity: 1 });
});

describe('markups', () => {
  const camera = {
    target: [0, 0, 0],
    ...orientation([1, 1, 1], [0, 0, 1]),
    span: 10,
    fieldOfView: 0.5,
    projection: 'orthographic',
  };
  const pane = { x: 0, y: 0, width: 500, height: 500, camera };
  const pixelOf = (mode, point) =>
    project(pane, transformPoint(blockFrame({ mode, anchor: [0, 0, 0] }, scaling(2), IDENTITY, pane), point));

  it('face the viewer in pixels, or in model units', () => {
    expect(pixelOf('screen', [30, 40, 0])).toEqual(near([280, 210]));
    expect(pixelOf('billboard', [1, 0, 0])).toEqual(near([350, 250]));
  });

  it('keep their direction at a fixed size', () => {
    expect(pixelOf('fixed-size', [0, 0, 30])).toEqual(near([250, 250 - 30 * Math.sqrt(2 / 3)]));
  });

  it('stretch lettering to its box', () => {
    const glyph = { page: 0, x: 0, y: 0, width: 50, inset: 0, advance: 50 };
    const bounds = meshBounds(
      letteringOf({ matrix: translation([5, 0, 0]), width: 12, height: 3 }, [glyph, glyph]).get(0),
    );
    expect([bounds[0], bounds[3]]).toEqual(near([5, 17]));
  });
});
