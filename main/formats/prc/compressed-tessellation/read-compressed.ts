/** The fields of PRC_TYPE_TESS_3D_Compressed (Table 174), as real files lay them out. */
import type { Vec3 } from '../../../../shared/document/scene';
import { decodeSizedUnsigneds } from '../stream/bulk';
import type { SectionReader } from '../stream/section-reader';
import type { Workspace } from '../stream/workspace';
import { readCharacterArray, readIndexArray, readIntegerArray, readShortArray } from './arrays';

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

/** One more than the highest face number; a negative one counts as far too high. */
function countFaces(triangleFaces: Int32Array): number {
  let highest = -1;
  let all = 0;
  for (let i = 0; i < triangleFaces.length; i++) {
    if (triangleFaces[i] > highest) highest = triangleFaces[i];
    all |= triangleFaces[i];
  }
  return all < 0 ? 2 ** 32 : highest + 1;
}

function hasMoreOnesThan(flags: Uint8Array, most: number): boolean {
  let found = -1;
  for (let count = 0; count <= most; count++) if ((found = flags.indexOf(1, found + 1)) < 0) return false;
  return true;
}

function readStoredNormals(reader: SectionReader, faceCount: number): StoredNormalArrays {
  const angleBits = reader.character('normal_angle_number_of_bits');
  if (angleBits < 1 || angleBits > 16) reader.fail(`The angles of normals claim to have ${angleBits} bits`);
  return {
    angleBits,
    bits: reader.booleans(reader.unsigned('normal_binary_data_size'), 'normal_binary_data'),
    angles: readShortArray(reader, angleBits, 'normal_angle_array'),
    isFacePlanar: reader.booleans(faceCount, 'is_face_planar'),
  };
}

function readColors(reader: SectionReader, faceCount: number): StoredColors {
  return {
    isOnFace: reader.booleans(faceCount, 'is_point_color_on_face'),
    values: readCharacterArray(reader, 8, 'point_color_array'),
  };
}

/** CompressedTextureParameter (8.8.9.7), and the faces that it applies to. */
function readTexture(reader: SectionReader, faceCount: number): StoredTexture {
  const cornerBits = reader.characters(4 * reader.unsigned('texture_binary_data_size'), 'texture_binary_data');
  reader.unsigned('last_integer_used_bit_number');
  const references = reader.workspace.int32(reader.count('reference_array_size', 5));
  let start = reader.position;
  reader.position = decodeSizedUnsigneds(reader.bytes, start, reader.end, references);
  reader.checkEnd();
  reader.note('reference_array', start, references);
  reader.double('texture_parameters_tolerance');
  const floatCount = reader.count('texture_parameters_size', 32);
  start = reader.position;
  const floats = reader.characters(4 * floatCount);
  const uvs = new Float32Array(floats.buffer, floats.byteOffset, floatCount);
  reader.note('texture_parameters', start, uvs);
  const isOnFace = reader.boolean('all_faces_have_texture')
    ? undefined
    : reader.booleans(faceCount, 'face_has_texture');
  return { cornerBits, references, uvs, isOnFace };
}

/** Reads from after the type number to the last field. Nothing is rebuilt yet. */
export function readCompressedTessellation(reader: SectionReader): CompressedTessellation {
  reader.boolean('is_calculated');
  const hasFaces = reader.boolean('has_faces');
  const tolerance = reader.double('tolerance');
  const origin = readOrigin(reader);
  const steps = readIntegerArray(reader, 'point_array');
  const edgeStatus = readCharacterArray(reader, 2, 'edge_status_array');
  const triangleFaces = readIndexArray(reader, 'triangle_face_array');
  const faceCount = countFaces(triangleFaces);
  const isReference = reader.booleans(reader.unsigned('reference_array_size'), 'points_is_reference_array');
  const references = readIndexArray(
    reader,
    'point_reference_array',
    hasMoreOnesThan(isReference, MOST_PLAIN_REFERENCES),
  );
  const recalculates = reader.boolean('must_recalculate_normals');
  const isReversed = recalculates ? reader.booleans(triangleFaces.length, 'normal_is_reversed') : undefined;
  const creaseAngle = recalculates ? reader.double('crease_angle') : undefined;
  if (recalculates) reader.character('normal_recalculation_flags');
  const normals = recalculates ? undefined : readStoredNormals(reader, faceCount);
  const colors = reader.boolean('is_point_color') ? readColors(reader, faceCount) : undefined;
  const hasTriangleStyles = reader.boolean('is_multiple_line_attribute')
    ? reader.booleans(faceCount, 'is_multiple_line_attribute_on_face')
    : undefined;
  const styles = readShortArray(reader, 16, 'line_attribute_array');
  const texture = reader.boolean('no_texture') ? undefined : readTexture(reader, faceCount);
  const behaviours = reader.boolean('has_behaviors') ? readCharacterArray(reader, 8, 'behaviors_array') : undefined;
  // prettier-ignore
  return {
    kind: 'compressed', workspace: reader.workspace, hasFaces, tolerance, origin, steps, edgeStatus, triangleFaces, faceCount,
    isReference, references, normals, isReversed, creaseAngle, colors, hasTriangleStyles, styles, texture, behaviours,
  };
}
