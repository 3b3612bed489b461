import { describe, expect, it } from 'vitest';
import { weighHeap } from '../../../renderer/viewport/drafts/overdraw';
import { restingPose } from '../../../renderer/viewport/drawing/placement';
import { scaling, translation } from '../../../shared/matrix';
import { gridSquare } from '../../fixtures/grid-square';
import { GREY, place, prepared } from './shapes';

/** Shows a `gridSquare`, exactly. */
const camera = { target: [0, 0, 0], back: [0, 0, 1], up: [0, 1, 0], span: 2, fieldOfView: 1 };
const PANE = { x: 30, y: 0, width: 500, height: 500, camera: { ...camera, projection: 'orthographic' } };

const layersOf = (placements, pane = PANE) => weighHeap(prepared(placements).batches, pane, [0, 0, 0]);
const heap = (count, mesh, matrix, more) => Array.from({ length: count }, () => place(mesh, matrix, more));
const near = (layers, expected) => expect(layers / expected).toBeCloseTo(1, 1);

describe('the layers of a heap', () => {
  it.each([1, 20])('are the number of squares that fill the pane, each of %i cells a side', (cells) => {
    near(layersOf(heap(100, gridSquare(cells))), 100);
  });

  it('go by the area on the screen, in perspective too', () => {
    near(layersOf(heap(400, gridSquare(4), scaling(0.5))), 100);
    const twiceAsFar = translation([0, 0, -1 / Math.tan(0.5)]);
    const perspective = { ...PANE, camera: { ...camera, projection: 'perspective' } };
    near(layersOf(heap(400, gridSquare(4), twiceAsFar), perspective), 100);
  });

  it('count glass three times', () => {
    near(layersOf(heap(100, gridSquare(1), undefined, { paints: [{ ...GREY, opacity: 0.5 }] })), 300);
  });

  it('count points by their radii, and wide lines by their width', () => {
    const positions = new Float32Array(3 * 5000);
    near(layersOf([place({ name: '', kind: 'points', positions, radii: 0.1 })]), 5000 * 0.1 ** 2);
    near(layersOf([place({ name: '', kind: 'points', positions, radii: new Float32Array(5000).fill(9) })]), 5000);
    const across = { name: '', kind: 'lines', positions: Float64Array.of(-1, 0, 0, 1, 0, 0) };
    near(layersOf(heap(5000, across, undefined, { paints: [{ ...GREY, lineWidth: 10 }] })), (5000 * 10) / 500);
  });

  it.each([
    ['a few layers', heap(20, gridSquare(1))],
    ['what lies beside the pane', heap(100, gridSquare(1), translation([3, 0, 0]))],
    ['what is hidden', heap(100, gridSquare(1), undefined, { pose: { ...restingPose(), visible: false } })],
    ['a fine mesh seen from close by', [place(gridSquare(100), scaling(1000))]],
    ['a floor under a fine mesh', [place(gridSquare(1)), place(gridSquare(200), scaling(0.1))]],
  ])('are none for %s', (_, placements) => {
    expect(layersOf(placements)).toBe(0);
  });
});
