/** PRC_TYPE_TESS_3D (8.8.5) and its faces (8.8.6), as stored. */
import { TYPE } from '../stream/entity-types';
import type { Meaning } from '../stream/meaning';
import type { SectionReader } from '../stream/section-reader';
import { BEHAVIOUR_FLAGS } from '../entities/base';
import { readColorData, readCoordinates } from './common';

export const TRIANGLES = 1;
export const FAN = 2;
export const STRIP = 3;

/** A batch of separate triangles, or one fan or strip. */
export interface Primitive {
  shape: typeof TRIANGLES | typeof FAN | typeof STRIP;
  vertexCount: number;
  /** A normal is stored before every vertex whose number is a multiple of this. */
  normalStep: number;
  /** Each stored normal belongs to the triangle that starts at its vertex. */
  hasFlatNormals: boolean;
  /** Texture indices before each point index. */
  textureIndices: number;
}

export interface StoredFace {
  bit: number;
  /** Each plus one. */
  styles: Uint32Array;
  wireStart: number;
  wireSizes: Uint32Array;
  start: number;
  primitives: Primitive[];
  /** One for each vertex of each primitive. */
  colors: Uint8Array | undefined;
  behaviour: number;
}

export interface StoredTriangles {
  kind: 'plain';
  points: Float64Array;
  /** Set when normals are to be recomputed; their indices are then left out. */
  creaseAngle?: number;
  normals: Float64Array;
  wireIndices: Uint32Array;
  indices: Uint32Array;
  faces: StoredFace[];
  uvs: Float64Array;
}

const SINGLE_NORMAL = 0x40000000;
const SIZE_MASK = 0x3fffffff;
/** In Table 139, a kind's bit number is its shape, plus 4 for "one normal", plus 8 for "textured". */
const ONE_NORMAL = 4;
const TEXTURED = 8;

const KINDS: Meaning = {
  flags: Object.fromEntries(
    Array.from({ length: 16 }, (_, bit) => {
      const shape = ['Polyface', 'Triangle', 'TriangleFan', 'TriangleStripe'][bit & 3];
      return [1 << bit, shape + (bit & ONE_NORMAL ? 'OneNormal' : '') + (bit & TEXTURED ? 'Textured' : '')];
    }),
  ),
};

function listPrimitives(reader: SectionReader, kinds: number, sizes: Uint32Array, textureSets: number): Primitive[] {
  if (kinds & ~0xeeee) reader.fail(`A face uses kinds of primitive that have no layout (0x${kinds.toString(16)})`);
  const primitives: Primitive[] = [];
  let next = 0;
  for (let bit = 1; kinds >> bit !== 0; bit++) {
    if (!((kinds >> bit) & 1)) continue;
    const shape = (bit & 3) as Primitive['shape'];
    const textureIndices = bit & TEXTURED ? textureSets : 0;
    const count = sizes[next++] & SIZE_MASK;
    if (next + (shape === TRIANGLES ? 0 : count) > sizes.length) reader.fail('A face has fewer sizes than primitives');
    if (shape === TRIANGLES) {
      const normalStep = bit & ONE_NORMAL ? 3 : 1;
      primitives.push({ shape, vertexCount: 3 * count, normalStep, hasFlatNormals: false, textureIndices });
      continue;
    }
    for (const end = next + count; next < end; next++) {
      const isSingle = (bit & ONE_NORMAL) !== 0 && (sizes[next] & SINGLE_NORMAL) !== 0;
      const hasFlatNormals = (bit & ONE_NORMAL) !== 0 && !isSingle;
      const normalStep = isSingle ? SIZE_MASK : 1;
      primitives.push({ shape, vertexCount: sizes[next] & SIZE_MASK, normalStep, hasFlatNormals, textureIndices });
    }
  }
  return primitives;
}

function readFace(reader: SectionReader): StoredFace {
  reader.beginEntity(TYPE.tessFace);
  const bit = reader.position;
  const styles = reader.unsigneds(reader.count('size_of_line_attributes'), 'line_attributes');
  const wireStart = reader.unsigned('start_of_wire_data');
  const wireSizes = reader.unsigneds(reader.count('size_of_sizes_wire'), 'sizes_wire');
  const kinds = reader.unsigned('used_entities_flag', KINDS);
  const start = reader.unsigned('start_triangulated');
  const sizes = reader.unsigneds(reader.count('size_of_triangulateddata'), 'triangulateddata');
  const primitives = listPrimitives(reader, kinds, sizes, reader.unsigned('number_of_texture_coordinate_indexes'));
  let colors: Uint8Array | undefined;
  if (reader.boolean('has_vertex_colors')) {
    // Unlike a wire's, a face's colours have no bit for "by segment".
    const count = primitives.reduce((sum, primitive) => sum + primitive.vertexCount, 0);
    colors = readColorData(reader, reader.boolean('is_rgba'), count);
  }
  const behaviour = styles.length > 0 ? reader.unsigned('behavior', BEHAVIOUR_FLAGS) : 0;
  reader.endEntity(TYPE.tessFace);
  return { bit, styles, wireStart, wireSizes, start, primitives, colors, behaviour };
}

/** After its type number. */
export function readPlainTessellation(reader: SectionReader): StoredTriangles {
  const points = readCoordinates(reader);
  reader.boolean('has_faces');
  if (reader.version >= 7039) reader.boolean('has_loops');
  let creaseAngle: number | undefined;
  if (reader.version >= 7047 && reader.boolean('must_calculate_normals')) {
    reader.character('normal_recalculation_flags');
    creaseAngle = reader.double('crease_angle');
  }
  return {
    kind: 'plain',
    points,
    creaseAngle,
    normals: reader.doubles(reader.count('number_of_normal_coordinates'), 'normal_coordinates'),
    wireIndices: reader.unsigneds(reader.count('number_of_wire_indices'), 'wire_indices'),
    indices: reader.unsigneds(reader.count('number_of_triangulated_indices'), 'triangulated_index_array'),
    faces: reader.list('face_tessellation_data', readFace),
    uvs: reader.doubles(reader.count('number_of_texture_coordinates'), 'texture_coordinates'),
  };
}
