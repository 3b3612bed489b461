import { getBounds } from '@gltf-transform/core';
import { decode } from 'fast-png';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { beforeEach, describe, expect, it } from 'vitest';
import { exportChoices } from '../../main/export/export-document';
import { Cancelled } from '../../main/files/staged-files';
import { listNode } from '../../main/formats/common/outline-nodes';
import { emptyScene } from '../../shared/document/scene';
import { fromAxes, IDENTITY, multiply, scaling, translation } from '../../shared/matrix';
import { geo, sphere } from '../fixtures/simple-geo';
import { documentOf, temporaryFolder } from '../support/documents';
import { exportTo, figuresOf, gltfErrors, loadGeometries, readGltf } from './readers';

const root = temporaryFolder();
let folder;
const at = (name) => path.join(folder, name);
beforeEach(() => void (folder = mkdtempSync(path.join(root, 'case-'))));

const [cubeMesh] = (await documentOf(geo())).scene.meshes;
const HOSTILE = '../up\nv 9 9 9\nmtllib /etc/x #"=1\\';

/** Unit cubes in inches with z up, one for each matrix. The last may be hidden. */
function assembly(matrices, { name = 'Cube', hideLast = false, material = {}, mesh = cubeMesh } = {}) {
  const scene = emptyScene();
  scene.images.push({
    name,
    encoding: 'rgba',
    width: 1,
    height: 2,
    bytes: Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255),
  });
  scene.materials.push({ name, color: [1, 0.5, 0], opacity: 1, ...material });
  scene.meshes.push({ ...mesh, name });
  scene.instances = matrices.map((matrix, i) => ({
    mesh: 0,
    node: `model/0/${i}`,
    matrix,
    materials: [0],
    role: 'model',
    visible: !hideLast || i < matrices.length - 1,
  }));
  const parts = matrices.map((_, i) =>
    listNode({ name, kind: 'part', icon: 'part', attributes: () => [['serial', `S${i}`]] }),
  );
  const model = listNode({ name: 'Root', kind: 'assembly', icon: 'assembly' }, [
    listNode({ name: 'Group', kind: 'assembly', icon: 'assembly' }, parts),
  ]);
  return { format: 'prc', unit: 25.4, upAxis: 'z', scene, outline: { model }, tables: {}, problems: [] };
}

const MIRRORED = multiply(translation([5, 0, 0]), scaling(-2, 1, 1));
const SHEARED = fromAxes([1, 0, 0], [1, 1, 0], [0, 0, 1], [0, 3, 0]);
const FORMS = [
  ['stl', false],
  ['stl', true],
  ['ply', false],
  ['ply', true],
  ['obj', false],
];
const near = (values) => values.map((value) => expect.closeTo(value, 4));

describe.each(FORMS)('%s (text: %s), as three.js reads it', (extension, text) => {
  async function roundTrip(document, options) {
    await exportTo(document, at(`out.${extension}`), { text, ...options });
    return figuresOf(loadGeometries(at(`out.${extension}`)));
  }

  it("winds outwards from Houdini's clockwise faces", async () => {
    expect(await roundTrip(await documentOf(geo()))).toMatchObject({
      triangles: 12,
      area: 6,
      volume: expect.closeTo(1),
      againstNormals: 0,
    });
  });

  it('winds outwards under a mirror', async () => {
    const figures = await roundTrip(assembly([IDENTITY, MIRRORED]));
    expect(figures).toEqual({
      triangles: 24,
      area: 16,
      volume: expect.closeTo(3),
      againstNormals: 0,
      bounds: near([0, 0, 0, 5, 1, 1]),
    });
  });

  it('converts unit and up axis', async () => {
    const { bounds } = await roundTrip(assembly([scaling(1, 2, 3)]), { unit: 'mm', up: 'y' });
    expect(bounds).toEqual(near([0, 0, -50.8, 25.4, 76.2, 0]));
  });

  it('writes what is visible, everything, or the selection', async () => {
    const document = assembly([IDENTITY, MIRRORED], { hideLast: true });
    const chosen = { instances: [{ instance: 1, elements: Uint32Array.of(0) }] };
    expect((await roundTrip(document)).area).toBe(6);
    expect((await roundTrip(document, { scope: 'all' })).area).toBe(16);
    expect(await roundTrip(document, { scope: 'selection', chosen })).toMatchObject({ triangles: 2, area: 2 });
  });

  it('leaves an earlier file whole when cancelled', async () => {
    writeFileSync(at(`out.${extension}`), 'earlier');
    const cancel = () => {
      throw new Cancelled();
    };
    await expect(roundTrip(assembly([IDENTITY]), { onProgress: cancel })).rejects.toThrow(Cancelled);
    expect([readdirSync(folder), readFileSync(at(`out.${extension}`), 'utf8')]).toEqual([
      [`out.${extension}`],
      'earlier',
    ]);
  });
});

it('puts numeric point attributes in a PLY', async () => {
  const points = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  await exportTo(await documentOf(geo({ points, faces: [], mass: [0.5, -8] })), at('points.ply'));
  const loader = new PLYLoader();
  loader.setCustomPropertyNameMapping({ mass: ['mass'] });
  const { attributes } = loader.parse(new Uint8Array(readFileSync(at('points.ply'))).buffer);
  expect([[...attributes.position.array], [...attributes.mass.array]]).toEqual([points.flat(), [0.5, -8]]);
});

it("puts an OBJ's faces in their primitive groups", async () => {
  await exportTo(await documentOf(geo({ groups: { lid: '000100' } })), at('groups.obj'));
  expect(readFileSync(at('groups.obj'), 'utf8')).toMatch(/^g \S+ lid\nusemtl .*\nf .*\nf .*\ng \S+\n/m);
});

describe('a textured part with a hostile name', () => {
  const texture = { image: 0, wrapU: 'repeat', wrapV: 'clamp', combine: 'replace', transform: [2, 0, 0, 1, 0, 0] };
  const mesh = { ...cubeMesh, uvs: new Float32Array((cubeMesh.positions.length / 3) * 2).fill(0.25) };
  const document = assembly([IDENTITY], { name: HOSTILE, material: { texture }, mesh });

  it('cannot add a statement to an OBJ or choose where a file goes', async () => {
    await exportTo(document, at('my part.obj'));
    const lines = readFileSync(at('my part.obj'), 'utf8').split('\n');
    expect(readdirSync(folder).sort()).toEqual(['my part-1.png', 'my part.mtl', 'my part.obj']);
    expect(lines.filter((line) => /^mtllib|^v 9|.#|\\/.test(line))).toEqual(['mtllib my part.mtl']);
    expect(lines).toContain('vt 0.5 0.25');
    expect(readFileSync(at('my part.mtl'), 'utf8')).toContain('\nmap_Kd my part-1.png\n');
    expect([...decode(readFileSync(at('my part-1.png'))).data]).toEqual([...document.scene.images[0].bytes]);
  });

  it('keeps its name and picture in glTF, where v runs downwards', async () => {
    await exportTo(document, at('my #part.gltf'));
    expect(await gltfErrors(at('my #part.gltf'))).toEqual([]);
    expect(readdirSync(folder)).toHaveLength(3);
    await exportTo(document, at('one.glb'));
    expect(await gltfErrors(at('one.glb'))).toEqual([]);
    const [part] = (await readGltf(at('my #part.gltf'))).getRoot().listMeshes();
    expect(part.getName()).toBe(HOSTILE);
    expect(part.listPrimitives()[0].getAttribute('TEXCOORD_0').getElement(0, [])).toEqual([0.5, 0.75]);
  });
});

describe('glTF', () => {
  it('keeps the hierarchy, attributes and shared meshes, in metres with y up', async () => {
    await exportTo(assembly([IDENTITY, MIRRORED, SHEARED]), at('out.glb'));
    expect(await gltfErrors(at('out.glb'))).toEqual([]);
    const scene = (await readGltf(at('out.glb'))).getRoot().getDefaultScene();
    const [group] = scene.listChildren()[0].listChildren();
    const parts = group.listChildren();
    expect([group.getName(), ...parts.map((part) => part.getExtras().serial)]).toEqual(['Group', 'S0', 'S1', 'S2']);
    expect(parts[1].getMesh()).toBe(parts[0].getMesh());
    const { min, max } = getBounds(scene);
    expect([...min, ...max].map((value) => value / 0.0254)).toEqual(near([0, 0, -4, 5, 1, 0]));
    expect(parts[0].getMesh().listPrimitives()[0].getMaterial().getBaseColorFactor()).toEqual(near([1, 0.21404, 0, 1]));
  });

  it('keeps the digits of a model far from zero', async () => {
    const mesh = { ...cubeMesh, positions: Float64Array.from(cubeMesh.positions, (value) => 1e9 + value) };
    await exportTo({ ...assembly([IDENTITY], { mesh }), unit: 1000, upAxis: 'y' }, at('far.glb'));
    const { min, max } = getBounds((await readGltf(at('far.glb'))).getRoot().getDefaultScene());
    expect([min[0], max[0]]).toEqual([1e9, 1e9 + 1]);
  });

  it('is valid for an empty model, and without geometry that is not finite', async () => {
    await exportTo(assembly([]), at('empty.glb'));
    const mesh = { ...cubeMesh, positions: cubeMesh.positions.map((value, i) => (i === 0 ? NaN : value)) };
    const { warnings } = await exportTo(assembly([IDENTITY], { mesh }), at('broken.glb'));
    expect(warnings).toEqual([expect.stringContaining('not finite')]);
    expect([await gltfErrors(at('empty.glb')), await gltfErrors(at('broken.glb'))]).toEqual([[], []]);
  });
});

it('writes the tree with its properties as JSON', async () => {
  await exportTo(await documentOf(sphere(2)), at('tree.json'));
  const flatten = (node) => [node, ...node.children.flatMap(flatten)];
  const ball = flatten(JSON.parse(readFileSync(at('tree.json'), 'utf8'))).findLast(({ kind, name }) =>
    /sphere/i.test(kind + name),
  );
  expect(JSON.stringify(ball.properties)).toContain('2, 0, 0');
});

it('says beforehand what a format loses, or why it cannot apply', async () => {
  const choices = async (text) =>
    Object.fromEntries(
      (await exportChoices(await documentOf(text), { options: { scope: 'visible' } })).map((choice) => [
        choice.id,
        choice,
      ]),
    );
  const cloud = await choices(geo({ faces: [], mass: Array(8).fill(1) }));
  expect([cloud.stl.obstacle, cloud.u3d.obstacle]).toEqual([
    expect.stringMatching(/only triangles/),
    expect.stringMatching(/PDF/),
  ]);
  expect([cloud.ply.losses.join(), cloud.obj.losses.join()].map((text) => text.includes('point attributes'))).toEqual([
    false,
    true,
  ]);
  expect((await choices(sphere(1))).glb.losses).toContain('Exact surfaces become triangles.');
});
