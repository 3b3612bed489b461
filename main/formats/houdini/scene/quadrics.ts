/** Circles, spheres and tubes. */
import type { Surface } from '../../../../shared/document/exact';
import type { Matrix, Mesh } from '../../../../shared/document/scene';
import { determinant, fromAxes } from '../../../../shared/matrix';
import { cross, distance, length, normalize, scale, vectorAt } from '../../../../shared/vector';
import { FULL_TURN } from '../../../geometry/intervals';
import { cone, disc, sphere } from '../../../geometry/surfaces/analytic';
import { reparameteriseSurface, transformSurface } from '../../../geometry/surfaces/wrappers';
import { tessellatePatch } from '../../../geometry/tessellation/patch';
import { SurfaceMesh } from '../../../geometry/tessellation/surface-mesh';
import type { Geometry } from '../model/geometry';
import type { QuadricShape } from '../model/shapes';
import { anchorRows, placementOf, type DrawContext, type Drawn } from './drawn';

/** The kernel turns shapes about z; Houdini's tube stands along y. */
const Z_TO_Y = fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0], [0, 0, 0]);

/** Without a tube's caps. */
export function unitQuadric({ type, taper }: QuadricShape): Surface {
  if (type === 'circle') return disc(1);
  if (type === 'sphere') return transformSurface(sphere(1), Z_TO_Y);
  const side = cone((1 + taper) / 2, Math.atan(taper - 1));
  return transformSurface(reparameteriseSurface(side, { domainU: [0, FULL_TURN], domainV: [-0.5, 0.5] }), Z_TO_Y);
}

function unitCaps({ type, taper, hasCaps }: QuadricShape): Surface[] {
  if (type !== 'tube' || !hasCaps) return [];
  const bottom = transformSurface(disc(1), fromAxes([1, 0, 0], [0, 0, 1], [0, -1, 0], [0, -0.5, 0]));
  const top = transformSurface(disc(Math.abs(taper)), fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0], [0, 0.5, 0]));
  return taper === 0 ? [bottom] : [bottom, top];
}

/** A rotation stored in 32 bits is not quite one. Making it so lets a sphere be measured as a sphere. */
export function quadricMatrix(geometry: Geometry, primitive: number, shape: QuadricShape): Matrix {
  const matrix = placementOf(geometry, primitive, shape.transform);
  const axes = [0, 4, 8].map((offset) => vectorAt(matrix, offset));
  const size = length(axes[0]);
  const up = normalize(cross(axes[0], axes[1]));
  const exact = [axes[0], cross(up, axes[0]), scale(up, determinant(matrix) < 0 ? -size : size)];
  const isRound = exact.every((axis, k) => distance(axis, axes[k]) <= 2e-6 * size);
  return isRound ? fromAxes(exact[0], exact[1], exact[2], vectorAt(matrix, 12)) : matrix;
}

/** An element has one exact surface, so the bottoms and the tops of tubes each get a mesh of their own. */
export function quadricMeshes(name: string, primitives: Uint32Array, context: DrawContext): Drawn[] {
  const { geometry, shading } = context;
  return [name, `${name} bottoms`, `${name} tops`].map((meshName, side) => {
    const placed = (primitive: number): { surface?: Surface; matrix: Matrix } => {
      const shape = geometry.primitives.shapeOf(primitive) as QuadricShape;
      const matrix = quadricMatrix(geometry, primitive, shape);
      const unit = side === 0 ? unitQuadric(shape) : unitCaps(shape).at(side - 1);
      return { surface: unit && transformSurface(unit, matrix), matrix };
    };
    const into = new SurfaceMesh(context.budget);
    for (const primitive of primitives) {
      const { surface, matrix } = placed(primitive);
      into.element = primitive;
      into.flipped = determinant(matrix) < 0;
      const fault = surface && tessellatePatch(into, surface, context.deviation());
      if (fault) context.report(primitive, 'warning', 'quadrics that cannot be meshed', `is not drawn: ${fault}`);
    }
    const mesh = into.toMesh(meshName);
    const owners = new Uint32Array(into.vertexCount).fill(primitives[0]);
    mesh.indices!.forEach((vertex, corner) => (owners[vertex] = mesh.elements![Math.floor(corner / 3)]));
    const rows = anchorRows(geometry, owners);
    return { mesh: shading.apply(mesh, rows), rows, exact: (primitive) => placed(primitive).surface };
  });
}

/** The shape at unit size, caps included, for many primitives to place. A string says why there is none. */
export function unitQuadricMesh(
  name: string,
  shape: QuadricShape,
  deviation: number,
  context: DrawContext,
): Mesh | string {
  const into = new SurfaceMesh(context.budget);
  const caps = unitCaps(shape);
  const fault = [unitQuadric(shape), ...caps].map((surface) => tessellatePatch(into, surface, deviation)).find(Boolean);
  const mesh = into.toMesh(name);
  return fault ?? (caps.length > 0 ? { ...mesh, parameters: undefined } : mesh);
}
