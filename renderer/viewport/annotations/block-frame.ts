import type { DrawingBlock } from '../../../shared/document/annotation';
import type { Matrix, Vec3 } from '../../../shared/document/scene';
import { fromAxes, IDENTITY, invert, multiply, transformPoint } from '../../../shared/matrix';
import { normalize, scale, vectorAt } from '../../../shared/vector';
import { pixelSize, rightOf, type Pane } from '../camera/camera';
import { largestScale } from '../meshes/extent';

/** The matrix of a block that depends on the camera. `motion` is applied after it, and so is undone here. */
export function blockFrame({ mode, anchor }: DrawingBlock, matrix: Matrix, motion: Matrix, pane: Pane): Matrix {
  const placed = multiply(motion, matrix);
  const origin = transformPoint(placed, anchor);
  const { camera } = pane;
  const size = mode === 'billboard' ? largestScale(placed) : Math.max(pixelSize(pane, origin), 0);
  const axes: Vec3[] =
    mode === 'fixed-size'
      ? [0, 4, 8].map((at) => normalize(vectorAt(placed, at)))
      : [rightOf(camera), camera.up, camera.back];
  const [x, y, z] = axes.map((axis) => scale(axis, size));
  return multiply(invert(motion) ?? IDENTITY, fromAxes(x, y, z, origin));
}
