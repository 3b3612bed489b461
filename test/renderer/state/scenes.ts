import { emptyScene } from '../../../shared/document/scene';

/** Four instances of a mesh of four elements. The file hides the third, and the fourth is on a layer. */
export function smallAssembly() {
  const mesh = { kind: 'points', positions: new Float32Array(15), elements: Uint32Array.of(7, 2, 2, 0, 5) };
  const placed = (node, extras = {}) => ({ mesh: 0, node, visible: true, role: 'model', ...extras });
  return {
    ...emptyScene(),
    meshes: [mesh],
    layers: [{ name: 'Copies', visible: true }],
    instances: [
      placed('model/0/0'),
      placed('model/0/1'),
      placed('model/0/2', { visible: false }),
      placed('model/1', { layer: 0 }),
    ],
    annotations: [placed('model/2/0', { role: 'markup' }), placed('model/2/1', { role: 'markup', visible: false })],
  };
}

export const whole = (action, ...instances) => ({
  action,
  footprint: { instances: instances.map((instance) => ({ instance })) },
});

export const part = (action, instance, ...elements) => ({
  action,
  footprint: { instances: [{ instance, elements: Uint32Array.from(elements) }] },
});
