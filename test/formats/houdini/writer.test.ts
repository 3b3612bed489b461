import { describe, expect, it } from 'vitest';
import { bgeoWriter, geoWriter } from '../../../main/formats/houdini/write/writer';
import { emptyScene } from '../../../shared/document/scene';
import { fromAxes, IDENTITY, scaling } from '../../../shared/matrix';
import {
  asBinary,
  asText,
  classicFile,
  definition,
  EVERYTHING,
  floats,
  int,
  KINDS,
  SHEET_WITH_HOLE,
  string,
  upTo,
} from '../../fixtures/houdini-classic';
import { asJson, ASSORTED } from '../../fixtures/houdini-modern';
import { seededRandom } from '../../support/random';
import {
  columnsOf,
  expectNear,
  open,
  propertiesOf,
  sampleNodes,
  subjectOf,
  tablesText,
  totals,
  windingOf,
  written,
} from './support';

const FILES = { ...Object.fromEntries(Object.entries(KINDS).map(([kind, { file }]) => [kind, file])), SHEET_WITH_HOLE };
const allProperties = (document) =>
  Array.from(sampleNodes(document.outline.model, 'model'), ({ node }) => propertiesOf(node));

it.each(Object.entries(FILES))('writes %s as the bytes that the documents give', async (_, file) => {
  expect(Buffer.from(await written(bgeoWriter, await open(asText(file))))).toEqual(asBinary(file));
});

describe.each(Object.entries({ geoWriter, bgeoWriter }))('%s', (_, writer) => {
  const again = async (document, changes) => open(await written(writer, document, changes));

  it.each(Object.entries({ ...FILES, EVERYTHING }))('keeps all of %s', async (_, file) => {
    const document = await open(asBinary(file));
    const copy = await again(document);
    expect(writer.losses(subjectOf(document))).toEqual([]);
    expect([tablesText(copy), allProperties(copy)]).toEqual([tablesText(document), allProperties(document)]);
  });

  it('reads back any floats and any strings', async () => {
    const random = seededRandom(5);
    const texts = ['', '#1', 'a\nb\r', 'back\\n', '(x)', 'Run', '"', 'é 漢'];
    const values = [
      NaN,
      Infinity,
      -0,
      ...new Float32Array(Uint32Array.from(upTo(200), () => random() * 2 ** 32).buffer),
    ];
    const pointAttributes = [
      definition('a b', 1, 'float', floats(0)),
      definition('s', 1, 'index', int(texts.length), texts.map(string)),
    ];
    const document = await open(
      asBinary(
        classicFile({
          pointAttributes,
          points: values.map((value, i) => [0, 0, 0, 1, floats(value), int(i % texts.length)]),
        }),
      ),
    );
    expect(columnsOf(await again(document), 'points')).toMatchObject({
      'a b': values,
      s: values.map((_, i) => texts[i % texts.length]),
    });
  });

  it('turns and scales points, shapes, normals and particles', async () => {
    const conversion = fromAxes([10, 0, 0], [0, 0, 10], [0, -10, 0], [0, 0, 0]);
    const tube = await again(await open(asText(KINDS.Tube.file)), { conversion });
    expectNear(totals(tube).area, 100 * KINDS.Tube.area);
    expect([totals(tube).bounds[2], totals(tube).bounds[5]]).toEqual([5, 35]);
    const polygons = await again(await open(asText(EVERYTHING)), { conversion });
    expect(columnsOf(polygons, 'points').N.slice(0, 3)).toEqual([0, -2, 0]);
    expect(polygons.scene.meshes[1].radii).toBe(2.5);
  });

  it('writes a selection with its own points, attributes and groups', async () => {
    const document = await open(asText(EVERYTHING));
    const placements = [{ ...subjectOf(document).placements[0], elements: Uint32Array.of(1) }];
    const copy = await again(document, { isWhole: false, placements });
    expect(columnsOf(copy, 'points')).toMatchObject({
      P: [0, 0, 0, 1, 1, 0, 1, 0, 0],
      tag: ['p0', 'p0', 'p1'],
      'group:top': [0, 1, 0],
    });
    expect(columnsOf(copy, 'primitives')).toEqual({ Cd: [0, 0.5, 1], mat: [''], 'group:second': [1] });
    expect(copy.checkFormat()).toEqual([]);
  });

  it('keeps what classic can hold of a modern file, and names each loss', async () => {
    const document = await open(asJson(ASSORTED));
    const copy = await again(document);
    expect(copy.checkFormat()).toEqual([]);
    expect(copy.details.primitiveKinds).toEqual({ NURBMesh: 1, Poly: 9, Volume: 1, NURBCurve: 1 });
    expect(totals(copy)).toEqual(totals(document));
    expect(copy.exact.curve(2, 5).form).toEqual(document.exact.curve(4, 6).form);
    expect(windingOf(copy).facing).toEqual(windingOf(document).facing.map((value) => expect.closeTo(value, 6)));
    expect(columnsOf(copy, 'primitives').name.filter(Boolean)).toEqual(['sheet', 'copy', 'copy']);
    expect(copy.details.groupSizes.primitive).toEqual({ some: 4 });
    expect(writer.losses(subjectOf(document))).toEqual(
      [/soups/, /Tetrahedra/, /Packed/, /Array.*list/, /32 bits: weight/, /edge groups.*rim/].map((loss) =>
        expect.stringMatching(loss),
      ),
    );
  });

  it('writes another format as connected polygons with normals, colours and a group for each part', async () => {
    const names = ['3 "left"\nwheel', '3 left wheel'];
    const positions = Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0);
    const scene = {
      ...emptyScene(),
      meshes: [{ name: 'square', kind: 'triangles', positions }],
      materials: [{ name: 'red', color: [1, 0, 0], opacity: 0.5 }],
      instances: [IDENTITY, scaling(-1, 1, 1)].map((matrix, i) => ({
        mesh: 0,
        node: `model/${i}`,
        matrix,
        materials: [0],
        visible: true,
        role: 'model',
      })),
    };
    const copy = await again({
      scene,
      outline: { model: { child: (i) => ({ name: names[i] }) } },
      unit: null,
      upAxis: 'z',
    });
    expect(copy.details).toMatchObject({
      points: 8,
      primitives: 4,
      groupSizes: { primitive: { _3_left_wheel: 2, _3_left_wheel_2: 2 } },
    });
    expect(windingOf(copy)).toMatchObject({ facing: [0, 0, 2], opposedNormals: 0 });
    expect(columnsOf(copy, 'primitives')).toMatchObject({
      Cd: upTo(4).flatMap(() => [1, 0, 0]),
      Alpha: [0.5, 0.5, 0.5, 0.5],
      name: names.flatMap((name) => [name, name]),
    });
  });
});
