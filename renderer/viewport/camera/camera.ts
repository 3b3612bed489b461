import type { Matrix, Vec3 } from '../../../shared/document/scene';
import { fromAxes } from '../../../shared/matrix';
import { add, cross, dot, normalize, perpendicular, scale, subtract } from '../../../shared/vector';

export type Projection = 'perspective' | 'orthographic';

/** In model coordinates and double precision. Never changed in place. */
export interface Camera {
  target: Vec3;
  /** Unit vectors: from the target to the eye, and up the screen. */
  back: Vec3;
  up: Vec3;
  /** The length at the target, and the angle, that the shorter side of the view covers. */
  span: number;
  fieldOfView: number;
  projection: Projection;
}

/** A rectangle of the view, in CSS pixels from its top left, with the camera that it shows. */
export interface Pane {
  x: number;
  y: number;
  width: number;
  height: number;
  camera: Camera;
  /** Set on the panes of the three-view layout that cannot be turned. */
  label?: string;
}

export interface Sphere {
  center: Vec3;
  radius: number;
}

/** A pixel at distance t along the ray is `pixel + spread * t` model units wide. */
export interface Ray {
  origin: Vec3;
  direction: Vec3;
  near: number;
  pixel: number;
  spread: number;
}

export const DEFAULT_FIELD_OF_VIEW = Math.PI / 7;

export function rightOf(camera: Camera): Vec3 {
  return cross(camera.up, camera.back);
}

export function eyeDistance(camera: Camera): number {
  return camera.span / 2 / Math.tan(camera.fieldOfView / 2);
}

export function eyeOf(camera: Camera): Vec3 {
  return add(camera.target, scale(camera.back, eyeDistance(camera)));
}

/** Unit vectors at right angles, from a direction and a hint of what is up. */
export function orientation(towardsEye: Vec3, upHint: Vec3): Pick<Camera, 'back' | 'up'> {
  const back = normalize(towardsEye);
  const right = cross(normalize(upHint), back);
  return { back, up: dot(right, right) > 1e-12 ? normalize(cross(back, right)) : perpendicular(back) };
}

/** Right, up and back of the eye. */
export function toViewSpace(camera: Camera, point: Vec3): Vec3 {
  const [x, y, z] = toViewDirection(camera, subtract(point, camera.target));
  return [x, y, z - eyeDistance(camera)];
}

export function toViewDirection(camera: Camera, direction: Vec3): Vec3 {
  return [dot(direction, rightOf(camera)), dot(direction, camera.up), dot(direction, camera.back)];
}

/** From coordinates around `origin` to view space. */
export function viewMatrix(camera: Camera, origin: Vec3): Matrix {
  const turn = (axis: Vec3): Vec3 => toViewDirection(camera, axis);
  return fromAxes(turn([1, 0, 0]), turn([0, 1, 0]), turn([0, 0, 1]), toViewSpace(camera, origin));
}

/** Model units for one pixel at a point, by default the target. */
export function pixelSize({ camera, width, height }: Pane, point: Vec3 = camera.target): number {
  const atTarget = camera.span / Math.min(width, height);
  if (camera.projection === 'orthographic') return atTarget;
  return (atTarget * -toViewSpace(camera, point)[2]) / eyeDistance(camera);
}

/** Where a point is in the view, or undefined if it is behind the eye. */
export function project(pane: Pane, point: Vec3): [number, number] | undefined {
  const pixel = pixelSize(pane, point);
  if (!(pixel > 0)) return undefined;
  const [x, y] = toViewSpace(pane.camera, point);
  return [pane.x + pane.width / 2 + x / pixel, pane.y + pane.height / 2 - y / pixel];
}

/** The point under a pixel that is as deep as the target. */
export function unproject(pane: Pane, x: number, y: number): Vec3 {
  const pixel = pixelSize(pane);
  const across = scale(rightOf(pane.camera), (x - pane.x - pane.width / 2) * pixel);
  const upward = scale(pane.camera.up, (pane.y + pane.height / 2 - y) * pixel);
  return add(pane.camera.target, add(across, upward));
}

export function rayThrough(pane: Pane, x: number, y: number): Ray {
  const { camera } = pane;
  const through = unproject(pane, x, y);
  if (camera.projection === 'orthographic') {
    return { origin: through, direction: scale(camera.back, -1), near: -Infinity, pixel: pixelSize(pane), spread: 0 };
  }
  const origin = eyeOf(camera);
  const spread = pixelSize(pane) / eyeDistance(camera);
  return { origin, direction: normalize(subtract(through, origin)), near: 0, pixel: 0, spread };
}

/** The tightest near and far distances that hold `reach`, so that depth keeps its precision. */
export function depthRange(camera: Camera, reach: Sphere): [number, number] {
  const depth = -toViewSpace(camera, reach.center)[2];
  const radius = reach.radius * 1.2 + camera.span * 0.25;
  if (camera.projection === 'orthographic') return [depth - radius, depth + radius];
  const far = Math.max(depth + radius, eyeDistance(camera) * 2);
  return [Math.max(depth - radius, eyeDistance(camera) / 100), far];
}
