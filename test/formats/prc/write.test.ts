import { describe, expect, it } from 'vitest';
import { BitReader, bitStreamOf } from '../../../main/formats/prc/stream/bit-reader';
import { BitWriter } from '../../../main/formats/prc/write/bit-writer';
import { prcWriter } from '../../../main/formats/prc/write/writer';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { scaling, translation } from '../../../shared/matrix';
import { GEARBOX_PRC } from '../../fixtures/pdf';
import { cubeDocument, cubeMesh, documentOf, jobOf, written } from '../../fixtures/written-models';
import { seededRandom } from '../../support/random';
import { allNodes, openText } from '../../support/text-documents';

async function roundTrip(document, fields?) {
  const copy = await openText(await written(prcWriter, document, fields));
  expect(copy.problems).toEqual([]);
  return copy;
}

/** For each corner, what `values` holds for its vertex. */
const perCorner = (mesh, values, size) =>
  [...mesh.indices].flatMap((vertex) => [...values.subarray(size * vertex, size * vertex + size)]);

describe('the bit writer', () => {
  const bitsOf = (writer) => [...writer.finish()].map((byte) => byte.toString(2).padStart(8, '0')).join('');

  it('spells the examples of the standard', () => {
    expect(bitsOf(new BitWriter().unsigned(303))).toBe('100101111' + '100000001' + '0' + '00000');
    expect(bitsOf(new BitWriter().double(32))).toBe('11010' + '00' + '0');
  });

  it('writes numbers that read back exactly', () => {
    const random = seededRandom(7);
    const anyDouble = () => (random() - 0.5) * 2 ** Math.floor(2000 * random() - 1000);
    const doubles = [0, 1, -1, 0.5, 600, 5e-324, Number.MAX_VALUE, ...Array.from({ length: 2000 }, anyDouble)];
    doubles.push(...Array.from({ length: 2000 }, () => Math.fround(random() * 100)));
    const integers = [0, 1, -1, 127, 128, 255, 256, -128, -129, 32767, 32768, -32769, 2 ** 31 - 1, -(2 ** 31)];
    const writer = new BitWriter().doubles(doubles);
    writer.list(integers, (value) => writer.integer(value)).unsigned(2 ** 32 - 1);
    const reader = new BitReader(bitStreamOf(writer.finish(), 'test', 0));
    expect([...reader.doubles(doubles.length)]).toEqual(doubles);
    expect([reader.list('', () => reader.integer()), reader.unsigned()]).toEqual([integers, 2 ** 32 - 1]);
  });
});

describe('the PRC writer', () => {
  it('stores a repeated mesh once, and keeps mirrors, names and hidden placements', async () => {
    const name = 'a\n"b" /é\0𝄞';
    const instances = [{ name }, { matrix: scaling(-2, 1, 1) }, { matrix: translation([0, 99, 0]), visible: false }];
    const copy = await roundTrip(documentOf({}, instances));
    expect(sceneTotals(copy.scene)).toEqual({ triangles: 24, area: 1600, bounds: [-20, 0, 0, 10, 10, 10] });
    expect([copy.details.storedTriangles, copy.scene.instances.length, copy.unit]).toEqual([12, 3, 1]);
    expect(copy.outline.model.child(0).child(0).name).toBe(name);
  });

  it('shows a hidden placement that the user chose, and applies a change of unit', async () => {
    const fields = { options: { scope: 'selection' }, conversion: scaling(0.1), unit: 10 };
    const copy = await roundTrip(documentOf({}, [{ visible: false }]), fields);
    expect([sceneTotals(copy.scene).bounds, copy.unit]).toEqual([[0, 0, 0, 1, 1, 1], 10]);
  });

  it('writes only the chosen elements, with outward normals where the mesh has none', async () => {
    const document = cubeDocument();
    const placements = jobOf(document).placements.map((placement) => ({ ...placement, elements: Uint32Array.of(1) }));
    const { scene } = await roundTrip(document, { placements });
    expect(sceneTotals(scene)).toEqual({ triangles: 2, area: 100, bounds: [0, 0, 10, 10, 10, 10] });
    expect([...scene.meshes[0].normals.subarray(0, 3)]).toEqual([0, 0, 1]);
  });

  it('keeps a material for each triangle, with its transparency', async () => {
    const materials = [
      { name: 'Red', color: [1, 0, 0], opacity: 1 },
      { name: 'Glass', color: [0, 0.5, 1], opacity: 0.4 },
    ];
    const slots = Uint16Array.of(0, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0);
    const { scene } = await roundTrip(
      documentOf({ materials, meshes: [cubeMesh({ slots })] }, [{ materials: [0, 1] }]),
    );
    const found = [...scene.meshes[0].slots].map((slot) => scene.materials[scene.instances[0].materials[slot]]);
    expect(found).toMatchObject([...slots].map((slot) => materials[slot]));
  });

  it('keeps vertex colours, texture coordinates and the texture', async () => {
    const mesh = cubeMesh({
      colors: Uint8Array.from({ length: 32 }, (_, at) => 8 * at),
      uvs: Float32Array.from({ length: 16 }, (_, at) => at / 16),
    });
    const texture = {
      image: 0,
      wrapU: 'mirror',
      wrapV: 'clamp',
      combine: 'blend',
      blendColor: [0, 1, 0],
      transform: [2, 3, 4, 5, 6, 7],
    };
    const images = [{ name: 'Dot', encoding: 'rgba', bytes: Uint8Array.of(1, 2, 3, 4), width: 1, height: 1 }];
    const { scene } = await roundTrip(
      documentOf({ meshes: [mesh], images, materials: [{ name: 'Label', color: [1, 1, 1], opacity: 1, texture }] }),
    );
    const [copy] = scene.meshes;
    expect(perCorner(copy, copy.colors, 4)).toEqual(perCorner(mesh, mesh.colors, 4));
    expect(perCorner(copy, copy.uvs, 2)).toEqual(perCorner(mesh, mesh.uvs, 2));
    expect(scene.materials[scene.instances[0].materials[0]].texture).toMatchObject(texture);
    expect(scene.images).toMatchObject([{ name: 'Dot', encoding: 'png', width: 1, height: 1 }]);
  });

  it('keeps lines and points, and says what has no position', async () => {
    const positions = Float64Array.of(0, 0, 0, 1, 0, 0, 1, 2, 0, NaN, 0, 0);
    const lines = { name: 'Wire', kind: 'lines', positions, indices: Uint32Array.of(0, 1, 1, 2, 0, 2, 2, 3) };
    const warnings = [];
    const document = documentOf({ meshes: [lines, { name: 'Dots', kind: 'points', positions }] }, [{}, { mesh: 1 }]);
    const { meshes } = (await roundTrip(document, { warn: (message) => warnings.push(message) })).scene;
    const [wire, dots] = ['lines', 'points'].map((kind) => meshes.find((mesh) => mesh.kind === kind));
    expect(perCorner(wire, wire.positions, 3)).toEqual(perCorner(lines, positions, 3).slice(0, 18));
    expect([...dots.positions]).toEqual([...positions.subarray(0, 9)]);
    expect(warnings).toEqual([expect.stringMatching(/finite position: 2 /)]);
  });

  it('gives an assembly the same tree and attributes again', async () => {
    const listing = ({ outline }) =>
      [...allNodes(outline.model, 'model')]
        .filter(([, { kind }]) => kind === 'occurrence')
        .map(([id, node]) => [id, node.name, node.attributes()]);
    const original = await openText(GEARBOX_PRC);
    const copy = await roundTrip(original);
    expect(listing(copy)).toEqual(listing(original));
    expect(copy.details.partDefinitions).toBe(18);
  });

  it('has nothing to write without placements', () => {
    expect(prcWriter.obstacle(jobOf(documentOf({}, [])))).toMatch(/no triangles, lines or points/);
    expect(prcWriter.obstacle(jobOf(cubeDocument()))).toBeUndefined();
  });
});
