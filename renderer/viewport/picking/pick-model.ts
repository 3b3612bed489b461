import type { NodeId } from '../../../shared/document/outline';
import type { Vec3 } from '../../../shared/document/scene';
import type { Hit } from '../../../shared/ipc/decoder-requests';
import { transformDirection, normalMatrix, transformPoint } from '../../../shared/matrix';
import { cross, normalize, subtract, vectorAt } from '../../../shared/vector';
import { rayThrough, type Ray } from '../camera/camera';
import type { Pixel } from '../camera/navigation';
import type { Placement } from '../drawing/placement';
import type { Model } from '../model/model';
import type { Viewer } from '../viewer';
import { BOX_FACES } from '../volumes/volume-box';
import { pickFace, pickThin, restingPoint, type Picked } from './pick';

const REACH_PIXELS = 5;

export function rayAt(viewer: Viewer, pixel: Pixel): Ray {
  return rayThrough(viewer.paneAt(...pixel), ...pixel);
}

/** The face under a ray, caps included. */
export function faceOn(model: Model, ray: Ray): Picked | undefined {
  return pickFace([...model.drawn, ...model.caps], ray, model.stage.look.planes);
}

/** The point, line or face of the model that a pointer at a pixel means. */
export function pickModel(viewer: Viewer, pixel: Pixel): Picked | undefined {
  const { model } = viewer;
  if (!model) return undefined;
  const ray = rayAt(viewer, pixel);
  const { planes, surfaces } = model.stage.look;
  const face = faceOn(model, ray);
  const isSolid = surfaces !== 'none' && face?.placement.pose.ghost === false;
  return pickThin(model.drawn, ray, planes, REACH_PIXELS, isSolid ? face : undefined) ?? face;
}

export function hitOf(picked: Picked): Hit {
  const { mesh, instance = 0 } = picked.placement;
  return { instance, piece: mesh.sourcePieces?.[picked.piece] ?? picked.piece, point: restingPoint(picked) };
}

function pickAnnotation(model: Model, ray: Ray, behind?: Picked): Picked | undefined {
  const { placements } = model.annotations;
  const face = pickFace(placements, ray, []);
  const isInFront = face && (!behind || face.along <= behind.along + ray.pixel + ray.spread * behind.along);
  return isInFront ? face : pickThin(placements, ray, [], REACH_PIXELS, behind);
}

/** What a click selects: a hit on the model, or the node of a markup or of one of the listed volumes. */
export function pickSelectable(viewer: Viewer, pixel: Pixel, volumes: number[]): Hit | NodeId | undefined {
  const { model } = viewer;
  if (!model) return undefined;
  const ray = rayAt(viewer, pixel);
  const picked = pickModel(viewer, pixel);
  model.annotations.face(viewer.paneAt(...pixel));
  const annotation = pickAnnotation(model, ray, picked)?.placement.annotation;
  if (annotation !== undefined) return model.scene.annotations[annotation].node;
  if (picked) return hitOf(picked);
  const boxes = volumes.map((index): Placement => ({
    mesh: BOX_FACES,
    matrix: model.scene.volumes[index].matrix,
    paints: [],
    pose: model.volumePose(index),
  }));
  const box = pickFace(boxes, ray, []);
  return box && model.scene.volumes[volumes[boxes.indexOf(box.placement)]].node;
}

/** A vertex of a picked piece, in model coordinates at rest. */
export function cornerOf({ mesh, matrix }: Placement, corner: number): Vec3 {
  return transformPoint(matrix, vectorAt(mesh.positions, (mesh.indices?.[corner] ?? corner) * 3));
}

/** The front of a picked triangle, in model coordinates at rest. */
export function facetNormal({ placement: { mesh, matrix }, piece }: Picked): Vec3 {
  const [a, b, c] = [0, 1, 2].map((i) =>
    vectorAt(mesh.positions, (mesh.indices?.[piece * 3 + i] ?? piece * 3 + i) * 3),
  );
  return normalize(transformDirection(normalMatrix(matrix), cross(subtract(b, a), subtract(c, a))));
}
