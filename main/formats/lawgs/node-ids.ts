/** Under an object stand its mirrored copies, then its contours in one folder and its panels in another. */
import { childId } from '../../../shared/document/node-id';
import { MODEL_ROOT, type NodeId } from '../../../shared/document/outline';
import type { PlacedObject } from './scene';

export function objectId(object: PlacedObject): NodeId {
  return childId(MODEL_ROOT, object.position);
}

export function contourId(object: PlacedObject, contour: number): NodeId {
  return childId(objectId(object), object.copies.length - 1, contour);
}

export function pointId(object: PlacedObject, point: number): NodeId {
  const across = object.header.pointsPerContour;
  return childId(contourId(object, Math.floor(point / across)), point % across);
}

export function panelId(object: PlacedObject, copy: number, panel: number): NodeId {
  return childId(objectId(object), copy === 0 ? object.copies.length : copy - 1, panel);
}
