import { describe, expect, it } from 'vitest';
import { readCompressedTessellation } from '../../../main/formats/prc/compressed-tessellation/read-compressed';
import { reconstructTessellation } from '../../../main/formats/prc/compressed-tessellation/reconstruct';
import { Workspace } from '../../../main/formats/prc/tessellation/workspace';
import { ReadError } from '../../../shared/document/problem';
import { encodeCompressed, readerOf } from '../../fixtures/prc-compressed-meshes';
import { seededRandom } from '../../support/random';

function rebuild(bytes, warn = (message) => expect.fail(message)) {
  const reader = readerOf(bytes);
  reader.allocator = new Workspace(reader.bytes);
  return reconstructTessellation(readCompressedTessellation(reader, reader.allocator), warn);
}
const decode = (mesh, warn?) => rebuild(encodeCompressed(mesh), warn);
const near = (values) => values.map((value) => expect.closeTo(value, 5));

/**
 * The triangle (0, 0, 0), (4, 0, 0), (0, 4, 0), and a second across its edge from point 0 to point 2. That
 * edge's frame has x along -y, y along +x, into the first triangle, and so z along +z.
 */
const HINGE = { steps: [0, 0, 0, 4, 0, 0, -2, 4, 0, 1, -3, 5], status: [1, 0], isReference: '000 0' };

/** The last face closes two edges whose gates are still waiting. */
const TETRAHEDRON = {
  steps: [0, 0, 0, 4, 0, 0, -2, 4, 0, 0, 0, -4],
  status: [3, 3, 1, 0],
  isReference: '000 0 1 1',
  references: [0, 2],
};

describe.each([false, true])('a compressed mesh (Huffman: %s)', (usesHuffman) => {
  it('places a point in the frame of the edge before it', () => {
    const { points, triangles } = decode({ ...HINGE, usesHuffman, tolerance: 0.5, origin: [10, 20, 30] });
    expect([...points]).toEqual(near([10, 20, 30, 12, 20, 30, 10, 22, 30, 8.5, 20.5, 32.5]));
    expect([...triangles]).toEqual([0, 1, 2, 0, 2, 3]);
  });

  it('closes a solid, each edge being used once in each direction', () => {
    const { triangles } = decode({ ...TETRAHEDRON, usesHuffman, isReversed: '1000' });
    const edges = [...triangles].map((vertex, at) => `${vertex}${triangles[at % 3 === 2 ? at - 2 : at + 1]}`);
    expect(edges.sort().join(' ')).toBe('01 02 03 10 12 13 20 21 23 30 31 32');
  });

  it('takes numbers of every width', () => {
    const steps = Array.from({ length: 27 }, (_, at) => (at % 2 === 0 ? 1 : -1) * (2 ** (at + 4) - 1));
    const { points } = decode({ steps, status: [0, 0, 0], isReference: '000 000 000', usesHuffman });
    for (const first of [0, 9, 18])
      expect([...points.subarray(first, first + 3)]).toEqual(steps.slice(first, first + 3));
  });

  it('lets the normal of a planar face decide the winding', () => {
    const flat = { ...HINGE, steps: HINGE.steps.with(11, 0), status: [2, 0], usesHuffman };
    const { normals, normalIndices, triangles } = decode({
      ...flat,
      normals: { bits: '0 100', angles: [0, 1023], isPlanar: '1' },
    });
    expect([[...normals], [...normalIndices]]).toEqual([near([0, 0, -1]), [0, 0, 0, 0, 0, 0]]);
    expect([...triangles]).toEqual([0, 2, 1, 0, 3, 2]);
  });

  it('shares, adds and refers to the normals of a curved face', () => {
    // Point 0 has one normal only; point 2 may have several, and refers to its first.
    const bits = '0000 0010 1001  10 0000';
    const angles = [0, 1023, 0, 341, 1023, 682, 0, 1023];
    const { normals, normalIndices } = decode({ ...HINGE, usesHuffman, normals: { bits, angles, isPlanar: '0' } });
    expect([...normalIndices]).toEqual([0, 1, 2, 0, 2, 3]);
    expect([...normals.subarray(0, 9)]).toEqual(near([0, 0, 1, -Math.sqrt(0.75), 0, 0.5, 0, -0.5, Math.sqrt(0.75)]));
  });

  it('gives styles in the order in which faces are met', () => {
    const { triangleFaces, triangleStyles } = decode({ ...HINGE, usesHuffman, faces: [2, 0], styles: [300, 0] });
    expect([[...triangleFaces], [...triangleStyles]]).toEqual([
      [2, 0],
      [299, -1],
    ]);
  });

  it('turns colours and texture coordinates with their triangle', () => {
    const colors = { isOnFace: '1', values: [1, 2, 3, 4, 5, 6].flatMap((red) => [0, red, 0, 0, 255]) };
    const texture = { cornerBits: 0b011000, references: [0, 0], uvs: [0, 0, 1, 0, 0, 1, 1, 1] };
    const { cornerColors, uvIndices } = decode({ ...HINGE, usesHuffman, isReversed: '10', colors, texture });
    expect([...cornerColors].filter((_, at) => at % 4 === 0)).toEqual([1, 2, 3, 4, 6, 5]);
    expect([...uvIndices]).toEqual([0, 1, 2, 0, 3, 2]);
  });
});

describe('a damaged compressed mesh', () => {
  it.each([
    [{ steps: HINGE.steps.slice(0, 9) }, /too few points/],
    [{ isReference: '000 1', references: [7] }, /point that does not exist/],
    [{ faces: [0, 2 ** 30] }, /face number is out of range/],
    [{ faces: [0, 1], styles: [4] }, /too few styles/],
    [{ normals: { bits: '0000', angles: [0, 0], isPlanar: '0' } }, /too few angles/],
  ])('names the fault (%#)', (change, fault) => {
    expect(() => decode({ ...HINGE, ...change })).toThrow(fault);
  });

  it('warns of data that the walk leaves over', () => {
    const warnings = [];
    decode({ ...HINGE, steps: [...HINGE.steps, 1, 1, 1] }, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringMatching(/stores more than its triangles use/)]);
  });

  it('gives corners in range or a clear error, whatever bits are changed', () => {
    const normals = { bits: '0000 0010 1001 10 0000', angles: [0, 1023, 0, 341, 1023, 682, 0, 1023], isPlanar: '0' };
    const texture = { cornerBits: 0b011000, references: [0, 0], uvs: [0, 0, 1, 0, 0, 1, 1, 1] };
    const random = seededRandom(173);
    let decoded = 0;
    for (let round = 0; round < 3000; round++) {
      const bytes = encodeCompressed({ ...HINGE, normals, texture, usesHuffman: round % 2 === 0 });
      bytes[Math.floor(random() * bytes.length)] ^= 1 << Math.floor(random() * 8);
      try {
        const { points, triangles } = rebuild(bytes, () => {});
        if (triangles.every((vertex) => 3 * vertex < points.length)) decoded++;
        else expect.fail(`A corner is out of range in round ${round}`);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
      }
    }
    expect(decoded).toBeGreaterThan(300);
  });
});
