/** The fields of PRC_TYPE_TESS_3D_Compressed (Table 174), as real files lay them out. */
import type { Vec3 } from '../../../../shared/document/scene';
import type { SectionReader } from '../stream/section-reader';
import { addressOf, type Workspace } from '../tessellation/workspace';
import { ArrayReader } from './arrays';

export interface StoredNormalArrays {
  angleBits: number;
  bits: Uint8Array;
  /** Two for each normal. */
  angles: Uint16Array;
  isFacePlanar: Uint8Array;
}

export interface StoredColors {
  isOnFace: Uint8Array;
  /** Five for each corner: whether there is alpha, then red, green, blue and alpha. */
  values: Uint16Array;
}

export interface StoredTexture {
  /** One bit for each corner, from the low end of each byte: whether it takes a reference. */
  cornerBits: Uint8Array;
  references: Int32Array;
  uvs: Float32Array;
  /** Absent when all faces have texture. */
  isOnFace: Uint8Array | undefined;
}

/** A compressed mesh as stored. Arrays of Booleans hold one byte for each. */
export interface CompressedTessellation {
  kind: 'compressed';
  /** Holds its arrays, and those that it is rebuilt with. */
  workspace: Workspace;
  hasFaces: boolean;
  tolerance: number;
  origin: Vec3;
  /** Three for each point, in units of the tolerance. */
  steps: Int32Array;
  edgeStatus: Uint16Array;
  triangleFaces: Int32Array;
  faceCount: number;
  isReference: Uint8Array;
  references: Int32Array;
  /** Either `normals`, or `isReversed` and `creaseAngle`. */
  normals: StoredNormalArrays | undefined;
  isReversed: Uint8Array | undefined;
  creaseAngle: number | undefined;
  colors: StoredColors | undefined;
  hasTriangleStyles: Uint8Array | undefined;
  /** Each is a style's index plus 1. */
  styles: Uint16Array;
  texture: StoredTexture | undefined;
  behaviours: Uint16Array | undefined;
}

const FIRST_VERSION_WITH_ORIGIN = 7031;
const MOST_PLAIN_REFERENCES = 3;

function readOrigin(reader: SectionReader): Vec3 {
  if (reader.version < FIRST_VERSION_WITH_ORIGIN) return [0, 0, 0];
  const start = reader.position;
  const origin: Vec3 = [reader.float(), reader.float(), reader.float()];
  reader.note('origin_array', start, origin);
  return origin;
}

function hasMoreOnesThan(flags: Uint8Array, most: number): boolean {
  let found = -1;
  for (let count = 0; count <= most; count++) if ((found = flags.indexOf(1, found + 1)) < 0) return false;
  return true;
}

function readStoredNormals(reader: SectionReader, arrays: ArrayReader, faceCount: number): StoredNormalArrays {
  const angleBits = reader.character('normal_angle_number_of_bits');
  if (angleBits < 1 || angleBits > 16) reader.fail(`The angles of normals claim to have ${angleBits} bits`);
  return {
    angleBits,
    bits: reader.booleans(reader.unsigned('normal_binary_data_size'), 'normal_binary_data'),
    angles: arrays.shorts(angleBits, 'normal_angle_array'),
    isFacePlanar: reader.booleans(faceCount, 'is_face_planar'),
  };
}

function readColors(reader: SectionReader, arrays: ArrayReader, faceCount: number): StoredColors {
  return {
    isOnFace: reader.booleans(faceCount, 'is_point_color_on_face'),
    values: arrays.characters(8, 'point_color_array'),
  };
}

/** CompressedTextureParameter (8.8.9.7), and the faces that it applies to. */
function readTexture(reader: SectionReader, arrays: ArrayReader, faceCount: number): StoredTexture {
  const cornerBits = reader.characters(4 * reader.unsigned('texture_binary_data_size'), 'texture_binary_data');
  reader.unsigned('last_integer_used_bit_number');
  const references = arrays.sizedUnsigneds(reader.count('reference_array_size', 5), 'reference_array');
  reader.double('texture_parameters_tolerance');
  const floatCount = reader.count('texture_parameters_size', 32);
  const start = reader.position;
  const floats = reader.characters(4 * floatCount);
  const uvs = new Float32Array(floats.buffer, floats.byteOffset, floatCount);
  reader.note('texture_parameters', start, uvs);
  const isOnFace = reader.boolean('all_faces_have_texture')
    ? undefined
    : reader.booleans(faceCount, 'face_has_texture');
  return { cornerBits, references, uvs, isOnFace };
}

/** Reads from after the type number to the last field. Nothing is rebuilt yet. The reader must allocate from `workspace`. */
export function readCompressedTessellation(reader: SectionReader, workspace: Workspace): CompressedTessellation {
  const arrays = new ArrayReader(reader, workspace);
  reader.boolean('is_calculated');
  const hasFaces = reader.boolean('has_faces');
  const tolerance = reader.double('tolerance');
  const origin = readOrigin(reader);
  const steps = arrays.integers('point_array');
  const edgeStatus = arrays.characters(2, 'edge_status_array');
  const triangleFaces = arrays.indices('triangle_face_array');
  const faceCount = workspace.routines.countFaces(addressOf(triangleFaces));
  const isReference = reader.booleans(reader.unsigned('reference_array_size'), 'points_is_reference_array');
  const references = arrays.indices('point_reference_array', hasMoreOnesThan(isReference, MOST_PLAIN_REFERENCES));
  const recalculates = reader.boolean('must_recalculate_normals');
  const isReversed = recalculates ? reader.booleans(triangleFaces.length, 'normal_is_reversed') : undefined;
  const creaseAngle = recalculates ? reader.double('crease_angle') : undefined;
  if (recalculates) reader.character('normal_recalculation_flags');
  const normals = recalculates ? undefined : readStoredNormals(reader, arrays, faceCount);
  const colors = reader.boolean('is_point_color') ? readColors(reader, arrays, faceCount) : undefined;
  const hasTriangleStyles = reader.boolean('is_multiple_line_attribute')
    ? reader.booleans(faceCount, 'is_multiple_line_attribute_on_face')
    : undefined;
  const styles = arrays.shorts(16, 'line_attribute_array');
  const texture = reader.boolean('no_texture') ? undefined : readTexture(reader, arrays, faceCount);
  const behaviours = reader.boolean('has_behaviors') ? arrays.characters(8, 'behaviors_array') : undefined;
  // prettier-ignore
  return {
    kind: 'compressed', workspace, hasFaces, tolerance, origin, steps, edgeStatus, triangleFaces, faceCount,
    isReference, references, normals, isReversed, creaseAngle, colors, hasTriangleStyles, styles, texture, behaviours,
  };
}
