import { centerOf, diagonalOf } from '../../../../shared/bounds';
import type { Bounds, Vec3 } from '../../../../shared/document/scene';
import type { StoredCamera } from '../../../../shared/document/view';
import { add, cross, dot, normalize, scale, subtract } from '../../../../shared/vector';

const FIELD_OF_VIEW = (25 * Math.PI) / 180;
const MARGIN = 1.06;

/** The screen's right and up, and the direction of sight. */
export function cameraAxes({ eye, target, up }: StoredCamera): [Vec3, Vec3, Vec3] {
  const forward = normalize(subtract(target, eye));
  const right = normalize(cross(forward, up));
  return [right, cross(right, forward), forward];
}

/** From the front, right and above, as near as lets the box fit a frame of this width over height. */
export function overviewCamera(bounds: Bounds, upAxis: 'y' | 'z', aspect: number): StoredCamera {
  const target = centerOf(bounds);
  const back = normalize(upAxis === 'z' ? [0.8, -1, 0.65] : [0.8, 0.65, 1]);
  const up: Vec3 = upAxis === 'z' ? [0, 0, 1] : [0, 1, 0];
  const right = normalize(cross(up, back));
  const above = cross(back, right);
  const slope = Math.tan(FIELD_OF_VIEW / 2) / MARGIN;
  let distance = diagonalOf(bounds) || 1;
  for (let corner = 0; corner < 8; corner++) {
    const offset = subtract(
      [bounds[corner & 1 ? 3 : 0], bounds[corner & 2 ? 4 : 1], bounds[corner & 4 ? 5 : 2]],
      target,
    );
    const reach = Math.max(Math.abs(dot(offset, right)) / aspect, Math.abs(dot(offset, above)));
    distance = Math.max(distance, dot(offset, back) + reach / slope);
  }
  return {
    eye: add(target, scale(back, distance)),
    target,
    up,
    projection: 'perspective',
    extent: FIELD_OF_VIEW,
    side: 'height',
  };
}
