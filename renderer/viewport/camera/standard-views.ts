import type { Vec3 } from '../../../shared/document/scene';
import type { StoredCamera } from '../../../shared/document/view';
import { cross, normalize, subtract } from '../../../shared/vector';

export type UpAxis = 'y' | 'z';

/** From the model to the eye, as right, up and front of the upright model. */
export const STANDARD_VIEWS = {
  front: [0, 0, 1],
  back: [0, 0, -1],
  left: [-1, 0, 0],
  right: [1, 0, 0],
  top: [0, 1, 0],
  bottom: [0, -1, 0],
  iso: [1, 1, 1],
} satisfies Record<string, Vec3>;

export type StandardView = keyof typeof STANDARD_VIEWS;

/** Off the diagonal, so that the edges of a box do not line up and each side gets its own shade. */
export const OPENING_DIRECTION: Vec3 = [0.62, 0.52, 0.92];

const LEAST_LEAN = 0.25;

export function isStandardView(name: string): name is StandardView {
  return Object.hasOwn(STANDARD_VIEWS, name);
}

/** A level camera has its right-hand side at a right angle to the up axis. A view along Z fits both axes. */
export function upAxisOf(cameras: StoredCamera[]): UpAxis | undefined {
  const lean = cameras.reduce((sum, { eye, target, up }) => {
    const [, y, z] = normalize(cross(subtract(target, eye), up));
    return sum + (Math.abs(z) - Math.abs(y) || 0);
  }, 0);
  return Math.abs(lean) < LEAST_LEAN ? undefined : lean > 0 ? 'y' : 'z';
}

/** With Z up the front faces -Y, as in CAD systems; with Y up it faces +Z. */
export function inModel([right, up, front]: Vec3, upAxis: UpAxis): Vec3 {
  return upAxis === 'y' ? [right, up, front] : [right, -front, up];
}

/** The direction to the eye and the hint of what is up, for looking from a side, an edge or a corner. */
export function lookFrom(side: Vec3, upAxis: UpAxis): [back: Vec3, up: Vec3] {
  const isVertical = side[0] === 0 && side[2] === 0;
  return [inModel(side, upAxis), inModel(isVertical ? [0, 0, -Math.sign(side[1])] : [0, 1, 0], upAxis)];
}
