import { pieceCount, type Vec3 } from '../../../shared/document/scene';
import type { Hit } from '../../../shared/ipc/decoder-requests';
import { multiply, transformPoint } from '../../../shared/matrix';
import { add, cross, distance, dot, length, normalize, scale, subtract } from '../../../shared/vector';
import { project, type Ray } from '../camera/camera';
import type { Pixel } from '../camera/navigation';
import { displayedMatrix, isShown, type Placement, type Pose } from '../drawing/placement';
import { edgesOf } from '../meshes/edges';
import { meshBounds } from '../meshes/extent';
import { piecesWhere } from '../meshes/submesh';
import type { Model } from '../model/model';
import { isCutAway, pickThin, restingPoint, type Picked } from '../picking/pick';
import { cornerOf, faceOn, facetNormal, hitOf, rayAt } from '../picking/pick-model';
import { rayFrame, reachBox } from '../picking/ray-tests';
import type { Viewer } from '../viewer';
import { edgeThrough } from './edge-chain';
import { fitCircle, fitCurvedFace, isStraight, meanOf, type Round } from './fitting';

/** What the pointer means when measuring. Positions are in model coordinates at rest. */
export interface Snap {
  kind: 'vertex' | 'midpoint' | 'centre' | 'edge' | 'face';
  point: Vec3;
  pose: Pose;
  /** Where to ask for the exact shape. Caps and the edges that the view finds have none. */
  hit?: Hit;
  edge?: Vec3[];
  /** The normal of a flat face, or the direction of a straight edge. */
  normal?: Vec3;
  direction?: Vec3;
  /** The circle, cylinder or sphere that fits the mesh here. */
  round?: Round;
}

const EDGE_PIXELS = 7;
const POINT_PIXELS = 10;
/** A face with more triangles than this is not examined for its shape. */
const MOST_FACE_PIECES = 20_000;

/** The edges and points of the parts near a ray, whether or not the style draws them. */
function edgesNear(model: Model, ray: Ray): Placement[] {
  const frame = rayFrame(ray);
  const near = [...model.drawn, ...model.caps.filter(({ mesh }) => mesh.kind === 'lines')].filter(
    (placement) =>
      reachBox(meshBounds(placement.mesh), multiply(frame, displayedMatrix(placement)), ray, POINT_PIXELS, 0) <
      Infinity,
  );
  return near.flatMap((placement): Placement[] => {
    const { mesh, pose, instance = 0 } = placement;
    if (mesh.kind === 'triangles')
      return isShown(placement) ? [{ ...placement, mesh: edgesOf(mesh), instance: undefined }] : [];
    if (model.isOutlineSwitchedOn(instance)) return [{ ...placement, pose: { ...pose, visible: true } }];
    return [placement];
  });
}

function exactHit(model: Model, picked: Picked): Hit | undefined {
  const { placement } = picked;
  return placement.instance === undefined || model.caps.includes(placement) ? undefined : hitOf(picked);
}

function onEdge(model: Model, picked: Picked): Snap[] {
  const { mesh, matrix, pose } = picked.placement;
  const trace = (crossesJunctions: boolean): Vec3[] =>
    edgeThrough(mesh, picked.piece, crossesJunctions).map((point) => transformPoint(matrix, point));
  const edge = trace(false);
  const ends = [edge[0], edge[edge.length - 1]];
  const isClosed = distance(ends[0], ends[1]) === 0;
  const direction = isStraight(edge) ? normalize(subtract(ends[1], ends[0])) : undefined;
  const round = fitCircle(edge.length === 2 ? trace(true) : edge);
  const snap: Snap = {
    kind: 'edge',
    point: restingPoint(picked),
    pose,
    hit: exactHit(model, picked),
    edge,
    direction,
    round,
  };
  return [
    snap,
    ...(isClosed ? [] : ends.map((point): Snap => ({ ...snap, kind: 'vertex', point }))),
    ...(direction ? [{ ...snap, kind: 'midpoint', point: meanOf(ends) } as const] : []),
    ...(round ? [{ ...snap, kind: 'centre', point: round.center } as const] : []),
  ];
}

function onFace(model: Model, picked: Picked): Snap[] {
  const { placement, piece } = picked;
  const { mesh, pose } = placement;
  const snap: Snap = { kind: 'face', point: restingPoint(picked), pose, hit: exactHit(model, picked) };
  const { elements } = mesh;
  const isWhole = model.caps.includes(placement);
  const pieces = elements || isWhole ? piecesWhere(mesh, (other) => elements?.[other] === elements?.[piece]) : [piece];
  if (pieces.length > Math.min(MOST_FACE_PIECES, pieceCount(mesh))) return [snap];

  const triangles = Array.from(pieces, (other) => [0, 1, 2].map((corner) => cornerOf(placement, other * 3 + corner)));
  const areas = triangles.map(([a, b, c]) => cross(subtract(b, a), subtract(c, a)));
  const total = areas.reduce((sum, area) => sum + length(area), 0);
  if (length(areas.reduce(add)) < total * (1 - 1e-5)) {
    const normals = areas.filter((area) => length(area) > (total / areas.length) * 1e-3).map(normalize);
    return [{ ...snap, round: fitCurvedFace(triangles.flat(), normals) }];
  }
  const normal = normalize(areas.reduce(add));
  const flat = { ...snap, normal: scale(normal, Math.sign(dot(normal, facetNormal(picked)))) };
  const centroid = triangles.map((corners, i) => scale(meanOf(corners), length(areas[i]) / total)).reduce(add);
  return [flat, { ...flat, kind: 'centre', point: centroid }];
}

/**
 * What a pixel snaps to, and the centres on offer there. The centre of a hole is in empty space, so
 * the caller hands back the `offered` ones, which stay in reach after the pointer has left the rim.
 */
export function snapAt(
  viewer: Viewer,
  pixel: Pixel,
  offered: Snap[],
  wantsPoints: boolean,
): { snap?: Snap; offered: Snap[] } {
  const { model } = viewer;
  if (!model) return { offered: [] };
  const ray = rayAt(viewer, pixel);
  const { planes, surfaces } = model.stage.look;
  const face = faceOn(model, ray);
  const thin = pickThin(
    edgesNear(model, ray),
    ray,
    planes,
    EDGE_PIXELS,
    surfaces === 'none' ? undefined : face,
    wantsPoints ? undefined : 'lines',
  );
  if (thin?.placement.mesh.kind === 'points') {
    return {
      snap: { kind: 'vertex', point: cornerOf(thin.placement, thin.piece), pose: thin.placement.pose },
      offered,
    };
  }
  const [plain, ...points] = thin ? onEdge(model, thin) : face ? onFace(model, face) : [];
  if (!wantsPoints) return { snap: plain, offered: [] };

  const centres = points.filter(({ kind, round }) => kind === 'centre' && round);
  const kept = centres.length > 0 ? centres : offered;
  const pane = viewer.paneAt(...pixel);
  const gapOf = ({ point, pose }: Snap): number => {
    const shown = transformPoint(pose.motion, point);
    const at = isCutAway(shown, planes, pane.camera.span * 1e-6) ? undefined : project(pane, shown);
    return at ? Math.hypot(at[0] - pixel[0], at[1] - pixel[1]) : Infinity;
  };
  const [nearest] = [...kept, ...points]
    .filter((snap) => gapOf(snap) <= POINT_PIXELS)
    .sort((a, b) => Math.round(gapOf(a) - gapOf(b)));
  return { snap: nearest ?? plain, offered: kept };
}
