/** Arrows for the directions and coordinate systems (8.6.6, 8.6.12) that store no drawing of their own. */
import type { Drawing } from '../../../../shared/document/annotation';
import type { Matrix, Rgb, Vec3 } from '../../../../shared/document/scene';
import { lazy } from '../../../../shared/lazy';
import { fromAxes, IDENTITY, multiply, translation } from '../../../../shared/matrix';
import { cross, length, normalize, perpendicular } from '../../../../shared/vector';
import type { Assembly } from '../assembly/assembly';
import { colorOf } from '../assembly/materials';
import { TYPE } from '../stream/entity-types';
import { Canvas, frustum, VertexBudget } from './canvas';

/** In pixels. */
const [SHAFT, HEAD, HEAD_RADIUS] = [32, 10, 3];

function alongZ(direction: Vec3, origin: Vec3): Matrix {
  const z = normalize(direction);
  const x = perpendicular(z);
  return fromAxes(x, cross(z, x), z, origin);
}

function arrows(axes: [Vec3, Rgb?][]): Drawing {
  const canvas = new Canvas(new VertexBudget());
  const { block } = canvas.newFrame('fixed-size', [0, 0, 0], IDENTITY);
  for (const [direction, color] of axes) {
    const matrix = alongZ(direction, [0, 0, 0]);
    canvas.polyline({ block, matrix }, { color, lineWidth: 1.5 }, Float64Array.of(0, 0, 0, 0, 0, SHAFT));
    canvas.draw(
      { block, matrix: multiply(matrix, translation([0, 0, SHAFT])) },
      { color },
      'triangles',
      frustum(HEAD_RADIUS, 0, HEAD),
    );
  }
  return canvas.finish();
}

export function addConstructionGlyphs(assembly: Assembly): void {
  const { scene } = assembly;
  const arrow = lazy(() => scene.drawings.push(arrows([[[0, 0, 1]]])) - 1);
  // prettier-ignore
  const triad = lazy(() => scene.drawings.push(arrows([
    [[1, 0, 0], [0.86, 0.24, 0.24]],
    [[0, 1, 0], [0.24, 0.66, 0.3]],
    [[0, 0, 1], [0.24, 0.45, 0.9]],
  ])) - 1);
  for (const node of assembly.nodes) {
    if (node.kind !== 'item' || node.instances.length > 0) continue;
    const { type, origin = [0, 0, 0], direction, matrix } = node.entity;
    const local = direction && length(direction) > 0 ? alongZ(direction, origin) : matrix;
    if (!local) continue;
    scene.annotations.push({
      drawing: type === TYPE.direction ? arrow() : triad(),
      node: node.id,
      matrix: multiply(node.matrix, local),
      color: colorOf(node.appearance.color),
      visible: node.isVisible,
      role: 'construction',
      layer: assembly.layerIndex(node.appearance.layer),
    });
  }
}
