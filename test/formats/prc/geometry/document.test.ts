import { describe, expect, it } from 'vitest';
import { ExactBody } from '../../../../main/formats/prc/geometry/exact-body';
import { meshExactBody } from '../../../../main/formats/prc/geometry/mesh-exact-body';
import { readContext } from '../../../../main/formats/prc/geometry/read-geometry';
import { readDocument } from '../../../../main/formats/read-document';
import { pathOf } from '../../../../shared/document/node-id';
import { ReadError } from '../../../../shared/document/problem';
import { compressedCan } from '../../../fixtures/prc-compressed-bodies';
import { exactFile } from '../../../fixtures/prc-exact-file';
import {
  brepBody,
  circle,
  coedge,
  edge,
  face,
  loop,
  nurbsSurface,
  plainCan,
  shell,
  sphere,
  wireBody,
} from '../../../fixtures/prc-plain-bodies';
import { areaOf, openSidesOf, volumeOf } from '../../../geometry/support';
import { seededRandom } from '../../../support/random';
import { contextBytes, readerOf } from './support';

const { PI } = Math;
const ITEM = 'model/0/0/0';
const can = (radius = 2, height = 3) => brepBody(shell(plainCan(radius, height)));
const ball = (radius) => brepBody(shell([face(sphere(radius))]));
const open = (bytes, options) => readDocument(bytes, { fileName: 'exact.prc', ...options });
const nodeAt = ({ outline }, id) =>
  pathOf(id).reduce((node, at) => node.child(at), id.startsWith('model') ? outline.model : outline.file);
const valuesOf = (node) =>
  Object.fromEntries(node.properties().flatMap((group) => group.properties.map(({ name, value }) => [name, value])));
const modelArea = ({ scene }) =>
  scene.instances.reduce(
    (sum, { mesh }) => (scene.meshes[mesh].kind === 'triangles' ? sum + areaOf(scene.meshes[mesh]) : sum),
    0,
  );

describe('exact bodies in the document', () => {
  it('draws a closed solid in the scale of its context, with its edges and vertices', async () => {
    const { scene, details, problems } = await open(exactFile([can(0.002, 0.003)], { scale: 1000 }));
    expect(problems).toEqual([]);
    expect(details).toMatchObject({ exactFaces: 3, exactFacesMeshed: 3 });
    expect(scene.instances.map(({ mesh, role }) => `${role} ${scene.meshes[mesh].kind}`)).toEqual([
      'model triangles',
      'edges lines',
      'edges points',
    ]);
    expect(Math.abs(volumeOf(scene.meshes[0]) / (12 * PI) - 1)).toBeLessThan(0.01);
    expect(openSidesOf(scene.meshes[0])).toBe(0);
  });

  it('gives faces, edges and vertices nodes that picks lead to, with their definitions', async () => {
    const document = await open(exactFile([can()]));
    const [side, rim, corner] = [0, 1, 2].map((instance) =>
      nodeAt(document, document.outline.nodeOfElement(instance, instance ? 1 : 0)),
    );
    expect(valuesOf(side)).toMatchObject({ Type: 'cylinder', Radius: '2', Axis: '0, 0, 1', Loops: '2' });
    expect(valuesOf(rim)).toMatchObject({ Type: 'circle', Radius: '2', Centre: '0, 0, 3' });
    expect(valuesOf(corner)).toMatchObject({ Position: '2, 0, 3' });
    expect(rim.footprint().instances).toEqual([{ instance: 1, elements: Uint32Array.of(1) }]);
    expect(document.exact.surface(0, 0)).toMatchObject({
      trimmed: true,
      surface: { form: { type: 'cylinder', radius: 2 } },
    });
    expect(document.exact.curve(1, 1).form).toMatchObject({ type: 'circle', center: [0, 0, 3] });
  });

  it.each([
    ['plain', can(), 'TOPO_Face'],
    ['compressed', compressedCan(2, 3), 'HCG_IsoCylinder'],
  ])('leads from the bytes of a %s face to the entity that stores it', async (_, body, kind) => {
    const document = await open(exactFile([body]));
    const { stream, startBit } = nodeAt(document, `${ITEM}/0/1`).place();
    expect(nodeAt(document, document.source.nodeAt(stream, startBit)).kind).toBe(kind);
  });

  it('colours the faces of later bodies too', async () => {
    const colors = [
      [1, 0, 0],
      [0, 0, 1],
    ];
    const { scene } = await open(exactFile([ball(1), compressedCan(2, 3)], { colors, faceStyles: [1, null, 0, 1] }));
    const { mesh, materials } = scene.instances.findLast(({ role }) => role === 'model');
    const { elements, slots } = scene.meshes[mesh];
    const [top, side, bottom] = [0, 1, 2].map((number) => scene.materials[materials[slots[elements.indexOf(number)]]]);
    expect([top.name, side.color, bottom.color]).toEqual(['default', ...colors]);
  });

  it('draws a wire body as a curve of the model', async () => {
    const { scene, exact } = await open(exactFile([wireBody(circle(2))]));
    expect(scene.instances.map(({ role }) => role)).toEqual(['model']);
    expect(exact.curve(0, 0).form.radius).toBe(2);
  });

  it('prefers a stored mesh, but knows the surface behind it', async () => {
    const document = await open(exactFile([ball(2)], { hasMeshes: true }));
    expect([modelArea(document), document.details.exactFaces]).toEqual([0.5, 0]);
    expect(document.exact.surface(0, 0).surface.form.radius).toBe(2);
    expect(valuesOf(nodeAt(document, `${ITEM}/0`))).toMatchObject({ Type: 'sphere', Radius: '2' });
  });

  it('remeshes to a deviation, and keeps the stored mesh only of a body without faces', async () => {
    const bytes = exactFile([ball(2), brepBody(), ball(NaN)], { hasMeshes: true });
    const document = await open(bytes, { remesh: true, deviation: 0.001 });
    expect(Math.abs(modelArea(document) - (16 * PI + 0.5))).toBeLessThan(16 * PI * 0.001);
    expect(document.details).toMatchObject({ exactFaces: 2, exactFacesMeshed: 1, world: { area: 1.5 } });
  });

  it('keeps the face colours of the mesh that it replaces', async () => {
    const { scene } = await open(exactFile([ball(2)], { hasMeshes: true, colors: [[0, 1, 0]] }), { remesh: true });
    expect(scene.materials[scene.instances[0].materials[0]].color).toEqual([0, 1, 0]);
  });

  it('reports a bad face with its reason and node, and draws the rest and its edges', async () => {
    const square = [0, 1].map((x) => [
      [x, 0, 0],
      [x, 1, 0],
    ]);
    const bad = face(nurbsSurface([1, 1], square, [0, 0, 1, 1], [1, 1, 0, 0]), loop(coedge(edge(circle(9)))));
    const document = await open(exactFile([brepBody(shell([...plainCan(2, 3), bad]))]));
    expect(document.details).toMatchObject({ exactFaces: 4, exactFacesMeshed: 3 });
    expect(document.problems).toMatchObject([
      { node: `${ITEM}/0/3`, message: expect.stringMatching(/face 3 .* in v, knot 2 is below/) },
    ]);
    expect(document.scene.meshes[1].elements).toContain(2);
  });

  it('explains an item that has neither a mesh nor faces', async () => {
    const { problems } = await open(exactFile([brepBody()]));
    expect(problems).toMatchObject([
      { severity: 'warning', node: ITEM, message: expect.stringMatching(/its body has no geometry/) },
    ]);
  });

  it('reports progress within each body, and meanwhile offers the bodies before it', async () => {
    const [counts, fractions] = [[], []];
    await open(exactFile([can(), can(), can()]), {
      onSceneGrowth: (scene) => counts.push(scene.instances.length),
      onProgress: (stage, fraction) => stage === 'Meshing exact geometry' && fractions.push(fraction),
    });
    expect([...new Set(counts)]).toEqual([0, 3, 6]);
    expect(counts.filter((count) => count === 3).length).toBeGreaterThan(3);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(new Set(fractions).size).toBeGreaterThan(9);
    expect(fractions.at(-1)).toBeLessThan(1);
  });
});

it('meshes or refuses mutated geometry, without an error of its own', () => {
  const rows = [0, 1, 2].map((x) => [
    [x, 0, 0],
    [x, 1, x * x],
  ]);
  const patch = brepBody(shell([face(nurbsSurface([2, 1], rows, [0, 0, 0, 1, 1, 1], [0, 0, 1, 1]))]));
  const sources = [can(), compressedCan(2, 3), patch].map((body) => contextBytes([body]));
  const random = seededRandom(6);
  const outcomes = { meshed: 0, refused: 0 };
  for (let round = 0; round < 600; round++) {
    const bytes = sources[round % sources.length].slice();
    bytes[Math.floor(random() * bytes.length)] ^= 1 << Math.floor(random() * 8);
    try {
      const context = readContext(readerOf(bytes));
      context.bodies.forEach((_, index) => meshExactBody(new ExactBody(context, undefined, index), { name: '' }));
      outcomes.meshed++;
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.meshed, outcomes.refused)).toBeGreaterThan(100);
}, 60_000);
