import { expect, it } from 'vitest';
import { SceneSender } from '../../main/decoder/scene-sender';
import { emptyScene } from '../../shared/document/scene';

const mesh = (positions) => ({ name: '', kind: 'points', positions });

it('sends a large scene in pieces, each entry once and after the mesh that it places', () => {
  const pieces = [];
  const sender = new SceneSender((added) => pieces.push(added));
  const scene = emptyScene();
  for (const round of [0, 1]) {
    for (let i = 0; i < 3; i++) scene.meshes.push(mesh(new Float32Array(1_500_000)));
    for (const index of [0, 2, 1]) scene.instances.push({ mesh: 3 * round + index });
    sender.sendGrowth(scene);
    sender.sendGrowth(scene);
  }
  expect(pieces.map(({ meshes, instances }) => [meshes.length, instances.map(({ mesh }) => mesh)])).toEqual([
    [2, [0]],
    [1, [2, 1]],
    [2, [3]],
    [1, [5, 4]],
  ]);
});

it('sends many small meshes and instances in pieces too, and the views with the last', () => {
  const pieces = [];
  new SceneSender((added) => pieces.push(added)).sendGrowth({
    ...emptyScene(),
    meshes: Array(10_001).fill(mesh(new Float32Array(3))),
    instances: Array(25_000).fill({ mesh: 0 }),
    views: [{ name: 'Front' }],
  });
  expect(pieces.map(({ meshes, instances, views }) => [meshes.length, instances.length, views.length])).toEqual([
    [10_000, 10_000, 0],
    [1, 10_000, 0],
    [0, 5000, 1],
  ]);
});
