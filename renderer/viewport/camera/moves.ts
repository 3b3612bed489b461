import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Vec3 } from '../../../shared/document/scene';
import { add, cross, dot, length, scale, subtract } from '../../../shared/vector';
import { eyeDistance, orientation, pixelSize, rightOf, type Camera, type Pane } from './camera';

function rotate(vector: Vec3, axis: Vec3, angle: number): Vec3 {
  const along = scale(axis, dot(axis, vector) * (1 - Math.cos(angle)));
  return add(add(scale(vector, Math.cos(angle)), scale(cross(axis, vector), Math.sin(angle))), along);
}

function turn(camera: Camera, pivot: Vec3, axis: Vec3, angle: number): Camera {
  return {
    ...camera,
    ...orientation(rotate(camera.back, axis, angle), rotate(camera.up, axis, angle)),
    target: add(pivot, rotate(subtract(camera.target, pivot), axis, angle)),
  };
}

/**
 * The axis of the turntable: the model's up axis while the horizon is level. A stored view may hold
 * another axis upright, and turning about that one keeps it so.
 */
export function turntableAxis(camera: Camera, modelUp: Vec3): Vec3 {
  const right = rightOf(camera);
  const axes: Vec3[] = [modelUp, [0, 0, 1], [0, 1, 0], [1, 0, 0]];
  const axis = axes.find((candidate) => Math.abs(dot(candidate, right)) < 0.02) ?? camera.up;
  return dot(axis, camera.up) < -1e-6 ? scale(axis, -1) : axis;
}

export function orbit(camera: Camera, pivot: Vec3, axis: Vec3, yaw: number, pitch: number): Camera {
  return turn(turn(camera, pivot, rightOf(camera), pitch), pivot, axis, yaw);
}

/** Moves the model by so many pixels at the depth of the target. */
export function pan(pane: Pane, dx: number, dy: number): Camera {
  const { camera } = pane;
  const pixel = pixelSize(pane);
  return {
    ...camera,
    target: add(camera.target, add(scale(rightOf(camera), -dx * pixel), scale(camera.up, dy * pixel))),
  };
}

/** The same picture, with the target as deep as `point`. */
export function focusOn(camera: Camera, point: Vec3): Camera {
  const nearer = dot(subtract(point, camera.target), camera.back);
  const factor = camera.projection === 'perspective' ? 1 - nearer / eyeDistance(camera) : 1;
  if (!(factor > 0)) return camera;
  return { ...camera, target: add(camera.target, scale(camera.back, nearer)), span: camera.span * factor };
}

/** Multiplies the span, while `anchor` stays under its pixel. */
export function zoom(camera: Camera, anchor: Vec3, factor: number): Camera {
  return { ...camera, target: add(anchor, scale(subtract(camera.target, anchor), factor)), span: camera.span * factor };
}

function rotationOf(camera: Camera): Quaternion {
  const [right, up, back] = [rightOf(camera), camera.up, camera.back].map((axis) => new Vector3(...axis));
  return new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(right, up, back));
}

export function between(from: Camera, to: Camera, fraction: number): Camera {
  if (fraction >= 1) return to;
  const rotation = rotationOf(from).slerp(rotationOf(to), fraction);
  const travel = subtract(to.target, from.target);
  const span = from.span * (to.span / from.span) ** fraction;
  // Travelling in step with the span keeps the destination in view during a deep zoom.
  const isZoom = Math.abs(to.span - from.span) > length(travel) * 0.1;
  const travelled = isZoom ? (span - from.span) / (to.span - from.span) : fraction;
  return {
    target: add(from.target, scale(travel, travelled)),
    back: new Vector3(0, 0, 1).applyQuaternion(rotation).toArray(),
    up: new Vector3(0, 1, 0).applyQuaternion(rotation).toArray(),
    span,
    fieldOfView: from.fieldOfView + (to.fieldOfView - from.fieldOfView) * fraction,
    projection: to.projection,
  };
}
