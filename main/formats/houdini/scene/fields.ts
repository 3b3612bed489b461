/** Surfaces of fields: blended metaballs, height fields and the level surfaces of volumes. */
import type { Matrix, Mesh } from '../../../../shared/document/scene';
import { determinant, fromAxes, multiply, normalMatrix, transformPoints } from '../../../../shared/matrix';
import { cross, dot, normalize, scale, vectorAt } from '../../../../shared/vector';
import { contour } from '../../../geometry/implicit/contour';
import { kernelNamed } from '../../../geometry/implicit/kernels';
import { blendMetaballs } from '../../../geometry/implicit/metaballs';
import { OVER_BUDGET } from '../../../geometry/tessellation/accuracy';
import type { MetaShape, VolumeShape } from '../model/shapes';
import { setUnit } from './corner-normals';
import { anchorRows, lookUp, placementOf, type DrawContext, type Drawn } from './drawn';
import type { Model, Tint } from './model';
import { SURFACE_COLOR } from './shading';

const MASK_COLOR: Tint = [0.85, 0.2, 0.18, 1];

export function metaballMesh(primitives: Uint32Array, context: DrawContext): Drawn | undefined {
  const { geometry, shading } = context;
  const balls = Array.from(primitives, (primitive) => {
    const { transform, weight, kernel, exponents } = geometry.primitives.shapeOf(primitive) as MetaShape;
    return { matrix: placementOf(geometry, primitive, transform), weight, kernel: kernelNamed(kernel), exponents };
  });
  const blend = blendMetaballs(balls, context.deviation(), context.budget);
  if (!blend) return void context.report(primitives[0], 'error', 'metaballs not drawn', `is not drawn: ${OVER_BUDGET}`);
  if (blend.isCoarse) {
    context.report(
      primitives[0],
      'warning',
      'coarse metaballs',
      'and the other metaballs are too many or too unequal to sample finely, so small ones may be missing',
    );
  }
  const { positions, normals, indices } = blend;
  const rows = anchorRows(geometry, lookUp(primitives, blend.owners));
  const elements = Uint32Array.from({ length: indices.length / 3 }, (_, i) => rows.primitive[indices[3 * i]]);
  const mesh: Mesh = {
    name: 'Metaballs',
    kind: 'triangles',
    positions,
    normals,
    indices,
    elements,
    edges: new Uint32Array(0),
  };
  return { mesh: shading.apply(mesh, rows), rows };
}

export function isHeightField({ display, resolution }: VolumeShape): boolean {
  return display.mode === 'heightfield' && resolution[2] === 1 && resolution[0] > 1 && resolution[1] > 1;
}

/** The volumes that are one voxel deep, by their name (or "height field"), resolution and placement. */
export function flatVolumes({ geometry, kinds }: Model): Map<string, VolumeShape> {
  const layers = new Map<string, VolumeShape>();
  for (const primitive of kinds.find(({ name }) => name === 'Volume')?.primitives ?? []) {
    const shape = geometry.primitives.shapeOf(primitive);
    if (shape?.type !== 'volume' || shape.resolution[2] !== 1) continue;
    const name = isHeightField(shape) ? 'height field' : geometry.string('primitive', 'name', primitive);
    layers.set(`${name} ${shape.resolution} ${placementOf(geometry, primitive, shape.transform)}`, shape);
  }
  return layers;
}

/** Reddens the terrain where its mask is set, as Houdini does. */
export function maskColors(mask: Float32Array, tint: Tint = [...SURFACE_COLOR, 1]): Uint8Array {
  const colors = new Uint8Array(4 * mask.length);
  for (let i = 0; i < mask.length; i++) {
    const share = mask[i] > 0 ? Math.min(mask[i], 1) : 0;
    for (let k = 0; k < 4; k++) colors[4 * i + k] = 255 * (tint[k] + share * (MASK_COLOR[k] - tint[k])) + 0.5;
  }
  return colors;
}

/** From the numbers of voxels to the model. A value belongs to the centre of its voxel. */
function voxelMatrix(placement: Matrix, [x, y, z]: VolumeShape['resolution']): Matrix {
  return multiply(placement, fromAxes([2 / x, 0, 0], [0, 2 / y, 0], [0, 0, 2 / z], [1 / x - 1, 1 / y - 1, 1 / z - 1]));
}

/** A height field or a level surface; undefined if there are too many triangles. */
export function volumeSurface(
  name: string,
  volume: VolumeShape,
  placement: Matrix,
  { budget }: DrawContext,
): Mesh | undefined {
  const matrix = voxelMatrix(placement, volume.resolution);
  const [width, height] = volume.resolution;
  let surface: Pick<Mesh, 'positions' | 'normals'> & { indices: Uint32Array };
  if (isHeightField(volume)) {
    if (2 * width * height > budget.remaining) return undefined;
    surface = terrain(volume, matrix);
    budget.remaining -= surface.indices.length / 3;
  } else {
    // As in a distance field, values below the level are inside.
    const net = contour(
      { values: volume.voxels, resolution: volume.resolution, level: volume.display.iso, sign: -1 },
      budget,
    );
    if (!net) return undefined;
    const turned = transformPoints(normalMatrix(matrix), net.normals);
    const normals = new Float32Array(turned.length);
    for (let i = 0; i < turned.length; i += 3) setUnit(normals, i / 3, turned[i], turned[i + 1], turned[i + 2]);
    const indices = determinant(matrix) < 0 ? net.indices.reverse() : net.indices;
    surface = { positions: transformPoints(matrix, net.positions), normals, indices };
  }
  const triangles = surface.indices.length / 3;
  return { name, kind: 'triangles', ...surface, elements: new Uint32Array(triangles), edges: new Uint32Array(0) };
}

/** Heights are in model units, along the volume's z axis. */
function terrain({ voxels, resolution: [width, height] }: VolumeShape, m: Matrix): ReturnType<typeof surfaceArrays> {
  const [alongX, alongY] = [vectorAt(m, 0), vectorAt(m, 4)];
  const flat = cross(alongX, alongY);
  const up = normalize(dot(flat, vectorAt(m, 8)) === 0 ? flat : vectorAt(m, 8));
  const side = dot(flat, up) < 0 ? -1 : 1;
  const [level, perX, perY] = [flat, cross(up, alongY), cross(alongX, up)].map((vector) => scale(vector, side));
  const { positions, normals, indices } = surfaceArrays(width, height);
  for (let y = 0, at = 0, end = 0; y < height; y++) {
    const [back, ahead] = [y > 0 ? 1 : 0, y + 1 < height ? 1 : 0];
    for (let x = 0; x < width; x++, at++) {
      const left = x > 0 ? 1 : 0;
      const right = x + 1 < width ? 1 : 0;
      const dx = (voxels[at + right] - voxels[at - left]) / (left + right);
      const dy = (voxels[at + ahead * width] - voxels[at - back * width]) / (back + ahead);
      for (let k = 0; k < 3; k++)
        positions[3 * at + k] = m[12 + k] + x * alongX[k] + y * alongY[k] + voxels[at] * up[k];
      const nx = level[0] + dx * perX[0] + dy * perY[0];
      setUnit(normals, at, nx, level[1] + dx * perX[1] + dy * perY[1], level[2] + dx * perX[2] + dy * perY[2]);
      if (!right || !ahead) continue;
      indices[end] = indices[end + 3] = at;
      indices[end + 2] = indices[end + 4] = at + width + 1;
      indices[end + 1] = side > 0 ? at + 1 : at + width;
      indices[end + 5] = side > 0 ? at + width : at + 1;
      end += 6;
    }
  }
  return { positions, normals, indices };
}

function surfaceArrays(
  width: number,
  height: number,
): { positions: Float32Array; normals: Float32Array; indices: Uint32Array } {
  const indices = new Uint32Array(6 * (width - 1) * (height - 1));
  return { positions: new Float32Array(3 * width * height), normals: new Float32Array(3 * width * height), indices };
}
