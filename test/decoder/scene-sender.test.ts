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

it('does not send the whole buffer behind a view', () => {
  let sent;
  new SceneSender((added) => (sent = added)).sendGrowth({
    ...emptyScene(),
    meshes: [mesh(new Float32Array(1000).fill(7).subarray(3, 6))],
  });
  expect([...new Float32Array(sent.meshes[0].positions.buffer)]).toEqual([7, 7, 7]);
});
