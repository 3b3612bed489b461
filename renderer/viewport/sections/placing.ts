import { boundsOf, centerOf } from '../../../shared/bounds';
import type { Bounds, Vec3 } from '../../../shared/document/scene';
import type { SectionPlane } from '../../../shared/document/view';
import { IDENTITY, invert, transformPoint, transformPoints } from '../../../shared/matrix';
import { dot, subtract, vectorAt } from '../../../shared/vector';
import type { Ray } from '../camera/camera';
import { cornersOf } from '../meshes/extent';
import { planeFrame } from './caps';

export const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The offsets along an axis between which a plane meets the box. */
export function travelOf(axis: Vec3, bounds: Bounds): [number, number] {
  const corners = cornersOf(bounds);
  const offsets = Array.from({ length: 8 }, (_, corner) => dot(axis, vectorAt(corners, corner * 3)));
  return [Math.min(...offsets), Math.max(...offsets)];
}

/** The corners of a rectangle in the plane, a little larger than the box as seen through it. */
export function frameAround(plane: SectionPlane, bounds: Bounds): Vec3[] {
  const toModel = planeFrame(plane);
  const flat = boundsOf(transformPoints(invert(toModel) ?? IDENTITY, cornersOf(bounds))) ?? bounds;
  const [x, y] = centerOf(flat);
  const margin = Math.max(flat[3] - x, flat[4] - y) * 0.08;
  const [across, upward] = [flat[3] - x + margin, flat[4] - y + margin];
  return [-1, 1, 1, -1].map((side, i) =>
    transformPoint(toModel, [x + side * across, y + (i < 2 ? -upward : upward), 0]),
  );
}

/** How far from `start` along the unit `axis` the ray passes nearest; undefined if it runs along the axis. */
export function slideAlong(start: Vec3, axis: Vec3, { origin, direction }: Ray): number | undefined {
  const cosine = dot(axis, direction);
  const offset = subtract(origin, start);
  return Math.abs(cosine) > 0.99
    ? undefined
    : (dot(offset, axis) - cosine * dot(offset, direction)) / (1 - cosine * cosine);
}
