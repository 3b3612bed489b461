import type { NodeId } from '../../../shared/document/outline';
import type { Material, Scene } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';

function colorText({ color, opacity }: Material): string {
  const channels = opacity < 1 ? [...color, opacity] : color;
  return `#${channels
    .map((value) =>
      Math.round(value * 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** For each node that places something: what can change about it and leave names and shape as they were. */
export function appearanceByNode(scene: Scene): Map<NodeId, [string, string][]> {
  const appearances = new Map<NodeId, [string, string][]>();
  const of = (node: NodeId): [string, string][] => cached(appearances, node, () => []);
  for (const { node, materials, visible, role } of scene.instances) {
    if (role === 'edges') continue;
    const colors = new Set(materials.map((material) => colorText(scene.materials[material])));
    of(node).push(['colour', [...colors].join(' ')], ['visibility', visible ? 'shown' : 'hidden']);
  }
  for (const { node, drawing } of scene.annotations) {
    const texts = scene.drawings[drawing].blocks.flatMap((block) => block.texts.map(({ text }) => text));
    if (texts.length > 0) of(node).push(['text', texts.join(' ')]);
  }
  return appearances;
}
