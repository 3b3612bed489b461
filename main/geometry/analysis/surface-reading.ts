import type { ExactShapes, Surface } from '../../../shared/document/exact';
import type { Scene, Vec3 } from '../../../shared/document/scene';
import type { Hit, SurfaceReading } from '../../../shared/ipc/decoder-requests';
import { determinant, transformPoint } from '../../../shared/matrix';
import { cross, distance, dot, subtract, vectorAt } from '../../../shared/vector';
import { Projector } from '../surfaces/projection';
import { transformSurface } from '../surfaces/wrappers';
import { middleParameter, parameterArea, vertexAt } from './elements';
import { LocalShape } from './local-shape';

const KINDS = ['gaussian', 'mean', 'minimum', 'maximum'] as const;

/** The share of each corner in the point of the triangle that is about nearest. */
function cornerShares(corners: Vec3[], point: Vec3): number[] {
  const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
  const areas = corners.map((_, k) => {
    const across = cross(subtract(corners[(k + 1) % 3], point), subtract(corners[(k + 2) % 3], point));
    return Math.max(0, dot(across, normal));
  });
  const total = areas[0] + areas[1] + areas[2];
  return areas.map((area) => (total > 0 ? area / total : 1 / 3));
}

function pointAt(surface: Surface, [u, v]: [number, number]): Vec3 {
  const out = new Float64Array(18);
  surface.evaluate(u, v, 0, out);
  return vectorAt(out, 0);
}

/** The exact surface where it passes the point that was hit on its mesh; null if there is none. */
export function surfaceReading(scene: Scene, exact: ExactShapes, hit: Hit): SurfaceReading | null {
  const { mesh: index, matrix } = scene.instances[hit.instance];
  const mesh = scene.meshes[index];
  const found = mesh.kind === 'triangles' && exact.surface(index, mesh.elements?.[hit.piece] ?? hit.piece);
  const { parameters } = mesh;
  if (!found || !parameters) return null;
  const surface = transformSurface(found.surface, matrix);
  const vertices = [0, 1, 2].map((k) => vertexAt(mesh, 3 * hit.piece + k));
  const corners = vertices.map((vertex) => transformPoint(matrix, vectorAt(mesh.positions, 3 * vertex)));
  const shares = cornerShares(corners, hit.point);
  const blend = (axis: number): number =>
    vertices.reduce((sum, vertex, k) => sum + shares[k] * parameters[2 * vertex + axis], 0);
  const seed: [number, number] = [blend(0), blend(1)];
  const { u, v } = new Projector(surface).descend(hit.point, ...seed);
  const isOutside = surface.form.type === 'bezier-triangle' && u + v > 1;
  const isNearer = distance(pointAt(surface, [u, v]), hit.point) <= distance(pointAt(surface, seed), hit.point);
  const at: [number, number] = isNearer && !isOutside ? [u, v] : seed;
  const side = parameterArea(mesh, parameters, hit.piece) < 0 !== determinant(matrix) < 0 ? -1 : 1;
  const [insideU, insideV] = [0, 1].map((axis) => middleParameter(mesh, parameters, hit.piece, axis));
  const shape = new LocalShape();
  if (!shape.loadNear(surface, ...at, side, insideU, insideV)) return null;
  const [gaussian, mean, minimum, maximum] = KINDS.map((kind) => shape.curvature(kind));
  const curvature = { gaussian, mean, minimum, maximum };
  return { position: pointAt(surface, at), parameters: at, normal: vectorAt(shape.normal, 0), curvature };
}
