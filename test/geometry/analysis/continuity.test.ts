import { expect, it } from 'vitest';
import { continuityReport } from '../../../main/geometry/analysis/continuity';
import { scaling } from '../../../shared/matrix';
import { bicubic, quadNet, quarterCylinder, segment, triangleNet, wavySheet } from '../../fixtures/bezier-text';
import { exactFile } from '../../fixtures/prc-exact-file';
import {
  brepBody,
  circle,
  coedge,
  cylinder,
  edge,
  face,
  loop,
  plainCan,
  plane,
  shell,
  vertex,
} from '../../fixtures/prc-plain-bodies';
import { openText } from '../../support/text-documents';

function summarise(scene, exact) {
  return continuityReport(scene, exact).map(({ sides, segments, ...measures }) => {
    let length = 0;
    for (let at = 0; at < segments.length; at += 6) {
      length += Math.hypot(...[0, 1, 2].map((k) => segments[at + k] - segments[at + k + 3]));
    }
    return { patches: sides.map(({ element }) => element), length, ...measures };
  });
}

async function report(...patches) {
  const { scene, exact } = await openText(patches.join(''));
  return summarise(scene, exact);
}

function joint(patches, { gap = 0, angleDegrees = 0, curvatureJump = 0, length = 1 } = {}) {
  const close = (value, digits = 6) => expect.closeTo(value, digits);
  return {
    patches,
    gap: close(gap),
    angleDegrees: close(angleDegrees),
    curvatureJump: close(curvatureJump),
    length: close(length, 1),
  };
}

const square = (x, y, z = 0) => bicubic((u, v) => [x + u, y + v, z]);
const slope = (x, degrees) => bicubic((u, v) => [x + u, v, u * Math.tan((degrees * Math.PI) / 180)]);

it('finds the borders of a smooth sheet, but not its corners', async () => {
  const joints = await report(...wavySheet(5, 4));
  expect(joints).toEqual(joints.map(({ patches }) => joint(patches)));
  expect(joints).toHaveLength(4 * 4 + 5 * 3);
});

it.each([1e-5, 1e-3, 0.05])('finds a planted gap of %f, sideways and upwards', async (gap) => {
  expect(await report(square(0, 0), square(1 + gap, 0))).toEqual([joint([0, 1], { gap })]);
  expect(await report(square(0, 0), square(1, 0, gap))).toEqual([joint([0, 1], { gap })]);
});

it.each([0.001, 0.3])('follows a border whose control point was moved by %f', async (shift) => {
  const moved = bicubic((u, v) => [1 + u, v, u === 0 && v === 1 / 3 ? shift : 0]);
  const joints = await report(square(0, 0), moved);
  expect(joints.map(({ gap }) => gap / shift)).toEqual([expect.closeTo(4 / 9, 2)]);
});

it('does not join patches that are far apart', async () => {
  expect(await report(square(0, 0), square(1.3, 0))).toEqual([]);
});

it('measures a crease whichever way the patches face', async () => {
  const opposed = bicubic((u, v) => [1 + u, 1 - v, u]);
  expect(await report(square(0, 0), slope(1, 45))).toEqual([joint([0, 1], { angleDegrees: 45 })]);
  expect(await report(square(0, 0), opposed)).toEqual([joint([0, 1], { angleDegrees: 45 })]);
  expect(
    await report(
      square(0, 0),
      bicubic((u, v) => [1 - u, v, u]),
    ),
  ).toEqual([joint([0, 1], { angleDegrees: 135 })]);
});

it('measures the jump in curvature from a plane to a cylinder, and none between cylinders', async () => {
  const plane = bicubic((u, v) => [4, -u, v]);
  expect(await report(plane, quarterCylinder(4, 1), quarterCylinder(4, 1, Math.PI / 2))).toEqual([
    joint([0, 1], { curvatureJump: 1 / 4 }),
    joint([1, 2]),
  ]);
});

it('handles a T-junction, with a gap along one part only', async () => {
  const tall = segment(
    '4\n1',
    quadNet(1, 1, (u, v) => [u, 2 * v, 0]),
  );
  const joints = await report(
    tall,
    square(1.01, 0),
    segment(
      '3\n2',
      triangleNet(2, (u, v) => [1 + v, 2 - u, 0]),
    ),
  );
  expect(joints).toEqual([joint([0, 1], { gap: 0.01 }), joint([0, 2])]);
});

it('does not see past a narrow strip', async () => {
  const strip = bicubic((u, v) => [1 + 0.01 * u, v, 0]);
  const joints = await report(square(0, 0), strip, square(1.01, 0));
  expect(joints.map(({ patches }) => patches.join()).sort()).toEqual(['0,1', '1,2']);
});

it('lists gaps before creases, and larger before smaller', async () => {
  const joints = await report(square(0, 0), slope(1, 10), square(-1.001, 0), square(0, 1.02), square(0, -1));
  expect(joints.map(({ patches }) => patches[1])).toEqual([3, 2, 1, 4]);
});

it('finds the two rims of a solid can, whose faces are trimmed', async () => {
  const { scene, exact } = await openText(exactFile([brepBody(shell(plainCan(1, 2)))]));
  const rim = { angleDegrees: 90, length: 2 * Math.PI };
  const joints = summarise(scene, exact).sort((a, b) => a.patches[1] - b.patches[1]);
  expect(joints).toEqual([joint([0, 1], rim), joint([0, 2], rim)]);
});

it('measures how far the surfaces part at an edge of a solid, and joins it to no other solid', async () => {
  const [bottom, top] = [0, 2].map((z) => {
    const corner = vertex([1, 0, z]);
    return edge(circle(1, { origin: [0, 0, z] }), corner, corner);
  });
  const askew = shell([
    face(cylinder(1), loop(coedge(bottom)), loop(coedge(top, false))),
    [face(plane({}), loop(coedge(bottom))), false],
    face(plane({ origin: [0, 0, 2.001] }), loop(coedge(top))),
  ]);
  const { scene, exact } = await openText(exactFile([brepBody(askew), brepBody(shell(plainCan(1, 2)))]));
  const gaps = summarise(scene, exact).map(({ gap }) => gap);
  expect(gaps).toEqual([expect.closeTo(0.001, 9), 0, 0, 0]);
});

it('joins a patch to its mirrored and scaled placement', async () => {
  const { scene, exact } = await openText(slope(0, 45));
  const [placed] = scene.instances;
  scene.instances = [1, -1].map((side) => ({ ...placed, matrix: scaling(side * Math.sqrt(3), 2, 1) }));
  expect(summarise(scene, exact)).toEqual([joint([0, 0], { angleDegrees: 60, length: 2 })]);
});

it('follows borders that are meshed very finely', async () => {
  const patches = [0, 1].map((y) => bicubic((u, v) => [u, y + v, u * u])).join('');
  const { scene, exact } = await openText(patches, 'test', { deviation: 1e-9 });
  expect(scene.meshes[0].indices.length / 3).toBeGreaterThan(40_000);
  const length = Math.sqrt(5) / 2 + Math.asinh(2) / 4;
  expect(summarise(scene, exact)).toEqual([joint([0, 1], { length })]);
});

it('refuses to compare a heap of patches each with all the others', async () => {
  await expect(report(square(0, 0).repeat(2000))).rejects.toThrow(/on top of one another/);
});
