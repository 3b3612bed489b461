import { boundsOf, centerOf, diagonalOf } from '../../../shared/bounds';
import type { Vec3 } from '../../../shared/document/scene';
import type { StoredCamera } from '../../../shared/document/view';
import { fromAxes, transformPoint, transformPoints } from '../../../shared/matrix';
import { add, distance, length, scale, subtract, vectorAt } from '../../../shared/vector';
import { DEFAULT_FIELD_OF_VIEW, eyeDistance, orientation, project, rightOf, viewMatrix } from './camera';
import type { Camera, Pane } from './camera';

/** How much of the view a fitted model covers. */
const FILL = 0.84;

/** The least distance of the eye, and its offset along one axis, at which a wedge holds the points. */
function fitWedge(points: Float64Array, axis: number, slope: number): { low: number; high: number } {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 3) {
    const reach = points[i + 2] * slope;
    if (points[i + axis] - reach < low) low = points[i + axis] - reach;
    if (points[i + axis] + reach > high) high = points[i + axis] + reach;
  }
  return { low, high };
}

/** The pane's camera, moved without turning so that the points (x, y, z each) fill the pane. */
export function fit({ camera, width, height }: Pane, points: Float64Array): Camera {
  const bounds = boundsOf(points);
  if (!bounds) return camera;
  const center = centerOf(bounds);
  const size = diagonalOf(bounds);
  if (size <= length(center) * 1e-12) return { ...camera, target: center };

  const turned = transformPoints(viewMatrix({ ...camera, target: center, span: 0 }, [0, 0, 0]), points);
  const isPerspective = camera.projection === 'perspective';
  const [across, upward] = [width, height].map((side, axis) => {
    const share = (FILL * side) / Math.min(width, height);
    const { low, high } = fitWedge(turned, axis, isPerspective ? share * Math.tan(camera.fieldOfView / 2) : 0);
    return { middle: (low + high) / 2, span: (high - low) / share };
  });
  const frame = fromAxes(rightOf(camera), camera.up, camera.back, center);
  const span = Math.max(across.span, upward.span, size / 100);
  return { ...camera, target: transformPoint(frame, [across.middle, upward.middle, 0]), span };
}

/** Whether enough of the points are in the pane, and large enough there, for the view to be of use. */
export function sees(pane: Pane, points: Float64Array): boolean {
  const step = 3 * Math.ceil(points.length / 3 / 2000);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += step) {
    const at = project(pane, vectorAt(points, i));
    if (!at) continue;
    [left, right] = [Math.min(left, at[0]), Math.max(right, at[0])];
    [top, bottom] = [Math.min(top, at[1]), Math.max(bottom, at[1])];
  }
  const across = Math.min(right, pane.x + pane.width) - Math.max(left, pane.x);
  const down = Math.min(bottom, pane.y + pane.height) - Math.max(top, pane.y);
  return across >= 0 && down >= 0 && Math.max(across, down) > Math.min(pane.width, pane.height) * 0.04;
}

/** The length of the stored side, in units of the view's shorter side, when the stored frame just fits the view. */
function storedSide({ side, aspect }: StoredCamera, width: number, height: number): number {
  const frameHeight = aspect ? Math.min(height, width / aspect) : height;
  const frameWidth = aspect ? frameHeight * aspect : width;
  const sides = {
    width: frameWidth,
    height: frameHeight,
    shorter: Math.min(frameWidth, frameHeight),
    longer: Math.max(frameWidth, frameHeight),
  };
  return sides[side] / Math.min(width, height);
}

/** Undefined where the stored numbers make no camera. */
export function fromStored(stored: StoredCamera, width: number, height: number): Camera | undefined {
  const { eye, target, projection } = stored;
  const side = storedSide(stored, width, height);
  const reach = distance(eye, target);
  const slope = Math.tan(stored.extent / 2) / side;
  const isPerspective = projection === 'perspective';
  const camera: Camera = {
    ...orientation(subtract(eye, target), stored.up),
    target,
    projection,
    span: isPerspective ? 2 * slope * reach : stored.extent / side,
    fieldOfView: isPerspective ? 2 * Math.atan(slope) : DEFAULT_FIELD_OF_VIEW,
  };
  const check: Vec3 = add(scale(camera.back, eyeDistance(camera)), add(camera.up, target));
  return reach > 0 && camera.span > 0 && check.every(Number.isFinite) ? camera : undefined;
}
