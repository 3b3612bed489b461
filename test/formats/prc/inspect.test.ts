import { describe, expect, test } from 'vitest';
import { BitReader, bitStreamOf } from '../../../main/formats/prc/stream/bit-reader';
import { nodeAtBit } from '../../../main/inspect/outline/node-at-bit';
import { onePart, RICH_ASSEMBLY, SQUARE, TRIANGLE } from '../../fixtures/prc';
import { expectPlacesLeadBack, nodeAt, nodesOf, open, propertyOf } from './support';

const RIGHT = 'model/0/1';
const BODY = `${RIGHT}/0/0`;
const childNames = (node) => Array.from({ length: node.childCount }, (_, index) => node.child(index).name);

describe('the Model tree', async () => {
  const document = await open(RICH_ASSEMBLY);

  test('has occurrences, parts, items and faces', () => {
    const lines = [...nodesOf(nodeAt(document, RIGHT), RIGHT)].map(
      ([node, id]) => `${id.slice(RIGHT.length)} ${node.kind}: ${node.name}`,
    );
    expect(lines).toEqual([
      ' occurrence: Right',
      '/0 part: Plate',
      '/0/0 B-rep model: Body',
      '/0/0/0 face: Face 0',
      '/0/0/1 face: Face 1',
      '/0/1 set: Set',
      '/0/1/0 mesh: mesh',
      '/0/1/0/0 face: Face 0',
      '/0/1/1 wire: wire',
      '/0/1/1/0 polyline: Polyline 0',
      '/0/2 point set: point set',
      '/0/2/0 point: Point 0',
    ]);
  });

  test('leads from a face to its triangles and back', () => {
    const [{ instance, elements }] = nodeAt(document, `${BODY}/1`).footprint().instances;
    expect(document.scene.instances[instance].node).toBe(BODY);
    expect(document.outline.nodeOfElement(instance, elements[0])).toBe(`${BODY}/1`);
  });

  test("gives instances of a part one key and their prototype's attributes", () => {
    const [left, right] = ['model/0/0', RIGHT].map((id) => nodeAt(document, id));
    expect(left.partKey).toEqual(expect.any(String));
    expect(right.partKey).toBe(left.partKey);
    expect(right.attributes()).toEqual([['Material', 'Steel']]);
    expect(nodeAt(document, 'model/0').partKey).toBeUndefined();
  });

  test('spells out flags and enumerations, and links references', () => {
    const right = nodeAt(document, RIGHT);
    expect(propertyOf(right, 'behavior_bit_field').value).toBe('Show (0x1)');
    expect(propertyOf(right, 'product_load_status').value).toBe('loaded (4)');
    const linked = (node, name) => nodeAt(document, propertyOf(node, name).link);
    expect(linked(right, 'index_prototype')).toMatchObject({ name: 'Plate', kind: 'ASM_ProductOccurrence' });
    expect(linked(linked(right, 'MISC_EntityReference'), 'reference_data').kind).toBe('RI_PolyBrepModel');
    const body = nodeAt(document, BODY);
    expect(linked(body, 'index_tessellation').kind).toBe('TESS_3D');
    expect(linked(body, 'index_topological_context').kind).toBe('TOPO_Context');
    expect(propertyOf(linked(body, 'index_of_line_style'), 'color_index').color).toEqual([1, 0, 0]);
    expect(linked(linked(right, 'entity'), 'Placed as').name).toBe('Right');
  });

  test('is reached from the bits of its entities, in the placement that is selected', () => {
    const { stream, startBit, endBit } = nodeAt(document, `${BODY}/1`).place();
    const clicked = (selected) => nodeAtBit(document, stream, endBit - 1, selected);
    expect([undefined, RIGHT, `${BODY}/0`].map(clicked)).toEqual(['model/0/0/0/0/1', `${BODY}/1`, `${BODY}/1`]);
    expect(nodeAt(document, clicked('file/1')).place()).toEqual({ stream, startBit, endBit });
    expect(clicked('file/1')).toMatch(/^file/);
  });

  test('shows the very bits of a field', () => {
    const { stream, startBit, endBit } = propertyOf(nodeAt(document, 'model/0'), 'unit').place;
    const reader = new BitReader(bitStreamOf(document.source.streams[stream].bytes(), 'test', stream));
    reader.position = startBit;
    expect([reader.double(), reader.position]).toEqual([25.4, endBit]);
  });
});

test('attributes have predefined titles, signed integers and dates, and private ones are left out', async () => {
  const attributes = [
    [4, '', 4, '<b>A</b>'],
    ['Centre', 'X', 1, -200],
    ['Saved', 'Saved', 3, 86400],
    ['__PRC_RESERVED_ATTRIBUTE_x', 'y', 2, 1.5],
  ];
  const { outline } = await open(onePart([TRIANGLE], { occurrences: [{ part: 0, attributes }] }));
  expect(outline.model.child(0).attributes()).toEqual([
    ['Author', '<b>A</b>'],
    ['Centre: X', '-200'],
    ['Saved', '1970-01-02T00:00:00.000Z'],
  ]);
});

describe('the File tree', () => {
  test('has headers, structures and sections', async () => {
    const { file } = (await open(RICH_ASSEMBLY)).outline;
    expect(childNames(file)).toEqual(['Header', 'File structure 1', 'File structure 2', 'Model file']);
    expect(childNames(file.child(1))).toEqual([
      'Header',
      'Globals',
      'Tree',
      'Tessellation',
      'Geometry',
      'Extra geometry',
    ]);
    expect(propertyOf(file.child(0), 'filestructure_count')).toMatchObject({ value: '2', place: { startBit: 43 * 8 } });
  });

  test('has nodes whose bytes lead back to them', async () => {
    expect(expectPlacesLeadBack(await open(RICH_ASSEMBLY))).toBeGreaterThan(80);
  });

  test('has the fields of the last entity of a section that is too large to record at once', async () => {
    const faces = Array.from({ length: 40_000 }, (_, start) => ({ kinds: 0, sizes: [], start }));
    const document = await open(onePart([{ ...TRIANGLE, faces: [...faces, ...TRIANGLE.faces] }]));
    for (const face of [39_999, 5]) {
      expect(propertyOf(nodeAt(document, `model/0/0/0/${face}`), 'start_triangulated').value).toBe(String(face));
    }
  }, 60_000);
});

test('tables list each mesh once, with the item that it belongs to', async () => {
  const parts = [
    {
      items: [
        { name: 'A', tessellation: 0 },
        { name: 'B', tessellation: 1 },
        { name: 'C', tessellation: 1 },
      ],
    },
  ];
  const bent = { ...SQUARE, normals: [0, 0, 1, 1, 0, 0], indices: [0, 0, 0, 3, 0, 6, 3, 0, 3, 6, 3, 9] };
  const { tables } = await open(onePart([TRIANGLE, bent], { parts }));
  const column = (table, name) => tables[table]().attributes.find((attribute) => attribute.name === name);
  expect([...column('points', 'P').values]).toEqual([...TRIANGLE.points, ...SQUARE.points]);
  expect([2, 3].map((row) => column('points', 'item').text(row))).toEqual(['A', 'B']);
  expect([...tables.points().rowsOfMesh(1)]).toEqual([3, 4, 5, 6, 3, 5]);
  expect([...column('vertices', 'point').values]).toEqual([0, 1, 2, 3, 4, 5, 3, 5, 6]);
  expect([...column('vertices', 'N').values.slice(-3)]).toEqual([1, 0, 0]);
  expect([...column('primitives', 'face').values]).toEqual([0, 0, 1]);
  expect(tables.primitives().nodeOfRow(2)).toBe('model/0/0/1/1');
});
