/** Circular arcs in space, from the few points that compressed bodies store of them. */
import type { Curve } from '../../../../../shared/document/exact';
import type { Matrix, Vec3 } from '../../../../../shared/document/scene';
import { fromAxes } from '../../../../../shared/matrix';
import {
  add,
  cross,
  distance,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
} from '../../../../../shared/vector';
import { circle } from '../../../../geometry/curves/conics';
import { transformCurve } from '../../../../geometry/curves/wrappers';
import { FULL_TURN } from '../../../../geometry/intervals';
import { shareAlong } from '../../../../geometry/points';

export interface Axis {
  center: Vec3;
  /** Of unit length. */
  normal: Vec3;
}

/** Turns counter-clockwise about its normal. */
export interface Arc extends Axis {
  start: Vec3;
  sweep: number;
}

/** The way from the axis to the point, at right angles to the axis. */
export function radial({ center, normal }: Axis, point: Vec3): Vec3 {
  const offset = subtract(point, center);
  return subtract(offset, scale(normal, dot(offset, normal)));
}

export function footOnAxis(axis: Axis, point: Vec3): Vec3 {
  return subtract(point, radial(axis, point));
}

/** Puts z on the axis, and x towards the point. */
export function frameOf(axis: Axis, towards: Vec3): Matrix {
  const offset = radial(axis, towards);
  // Taken twice, because little but rounding is left of a point close to the axis.
  const y = normalize(cross(axis.normal, length(offset) > 0 ? offset : perpendicular(axis.normal)));
  return fromAxes(cross(y, axis.normal), y, axis.normal, axis.center);
}

export function turnDirection(direction: Vec3, normal: Vec3, angle: number): Vec3 {
  const along = scale(normal, dot(direction, normal));
  const across = subtract(direction, along);
  return add(along, add(scale(across, Math.cos(angle)), scale(cross(normal, across), Math.sin(angle))));
}

export function turnPoint(point: Vec3, axis: Axis, angle: number): Vec3 {
  return add(axis.center, turnDirection(subtract(point, axis.center), axis.normal, angle));
}

export function radiusOf(arc: Arc): number {
  return distance(arc.start, arc.center);
}

/** Of the arcs about the axis between the two points, the one whose sweep is nearest to `roughSweep`. */
export function arcAbout(axis: Axis, start: Vec3, end: Vec3, roughSweep: number): Arc {
  const from = radial(axis, start);
  const to = radial(axis, end);
  const angle = Math.atan2(dot(cross(from, to), axis.normal), dot(from, to));
  const sweep = angle + FULL_TURN * Math.round((roughSweep - angle) / FULL_TURN);
  return { center: subtract(start, from), normal: axis.normal, start, sweep };
}

/** The point nearest to `center` that is equally far from both ends. */
export function centerBetween(start: Vec3, end: Vec3, center: Vec3): Vec3 {
  const chord = subtract(end, start);
  return add(center, scale(chord, 0.5 - shareAlong(start, end, center)));
}

/** Undefined where the three points lie on a line. */
export function arcFromCenter(start: Vec3, end: Vec3, center: Vec3, isOverHalf: boolean): Arc | undefined {
  const across = cross(subtract(start, center), subtract(end, center));
  if (!(length(across) > 0)) return undefined;
  const normal = normalize(scale(across, isOverHalf ? -1 : 1));
  return arcAbout({ center, normal }, start, end, (isOverHalf ? 1.5 : 0.5) * Math.PI);
}

/** Undefined where the three points lie on a line. */
export function arcThrough(start: Vec3, middle: Vec3, end: Vec3): Arc | undefined {
  const a = subtract(start, middle);
  const b = subtract(end, middle);
  const across = cross(b, a);
  const square = dot(across, across);
  if (!(square > 1e-16 * dot(a, a) * dot(b, b))) return undefined;
  const center = add(middle, scale(cross(subtract(scale(a, dot(b, b)), scale(b, dot(a, a))), across), 0.5 / square));
  return arcAbout({ center, normal: normalize(across) }, start, end, Math.PI);
}

export function reverseArc(arc: Arc, end: Vec3): Arc {
  return { center: arc.center, normal: scale(arc.normal, -1), start: end, sweep: arc.sweep };
}

export function arcCurve(arc: Arc): Curve {
  return transformCurve(circle(radiusOf(arc), [0, arc.sweep]), frameOf(arc, arc.start));
}
