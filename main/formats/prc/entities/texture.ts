/** Texture definitions (8.5.7, 8.5.8). Real files number every enumeration one below Tables 97 to 102. */
import type { Matrix } from '../../../../shared/document/scene';
import { TYPE } from '../stream/entity-types';
import type { Meaning } from '../stream/meaning';
import type { SectionReader } from '../stream/section-reader';
import { readReferenceBase, type ReferenceBase } from './base';
import { readTransformation2d, readTypedTransformation } from './transformation';

export interface TextureTransformation {
  invertS: boolean;
  invertT: boolean;
  /** Acts on (u, v, 0). */
  matrix: Matrix;
}

/** The meanings of the numbers are the tables below. */
export interface TextureDefinition extends ReferenceBase {
  picture: number;
  mappingType: number;
  mappingOperator: number;
  operatorMatrix?: Matrix;
  roles: number;
  intensities: Float64Array;
  channels: Uint8Array;
  function: number;
  /** Red, green, blue and alpha. */
  blendColor?: Float64Array;
  applicationMode: number;
  wrapS: number;
  wrapT: number;
  transformation?: TextureTransformation;
}

const BY_OPERATOR = 3;
const BLEND = 3;
const ALPHA_TEST = 0x02;

const MAPPING_TYPES: Meaning = { values: ['unknown', 'stored coordinates', 'surface parameters', 'operator'] };
const OPERATORS: Meaning = { values: ['unknown', 'planar', 'cylindrical', 'spherical', 'cubic'] };
const FUNCTIONS: Meaning = { values: ['unknown', 'modulate', 'replace', 'blend', 'decal'] };
const WRAPS: Meaning = {
  values: ['unknown', 'repeat', 'clamp to border', 'clamp', 'clamp to edge', 'mirrored repeat'],
};
const MODES: Meaning = { flags: { 0x01: 'lighting', [ALPHA_TEST]: 'alpha test', 0x04: 'vertex colours' } };
const ROLES: Meaning = {
  flags: {
    0x001: 'diffuse',
    0x002: 'bump',
    0x004: 'opacity',
    0x008: 'spherical reflection',
    0x010: 'cubic reflection',
    0x020: 'refraction',
    0x040: 'specular',
    0x080: 'ambient',
    0x100: 'emission',
  },
};

function readTextureTransformation(reader: SectionReader): TextureTransformation {
  reader.beginEntity(TYPE.textureTransformation, 'transformation');
  const invertS = reader.boolean('invert_s');
  const invertT = reader.boolean('invert_t');
  reader.boolean('transform_2d');
  const matrix = readTransformation2d(reader, true);
  reader.endEntity(TYPE.textureTransformation);
  return { invertS, invertT, matrix };
}

function readMapping(
  reader: SectionReader,
): Pick<TextureDefinition, 'mappingType' | 'mappingOperator' | 'operatorMatrix'> {
  const mappingType = reader.integer('texture_mapping_type', MAPPING_TYPES);
  if (mappingType !== BY_OPERATOR) return { mappingType, mappingOperator: 0 };
  const mappingOperator = reader.integer('texture_mapping_operator', OPERATORS);
  const hasMatrix = reader.boolean('has_transformation');
  const operatorMatrix = hasMatrix ? readTypedTransformation(reader, 'operator transformation') : undefined;
  return { mappingType, mappingOperator, operatorMatrix };
}

/** Table 96 has fields missing, extra and wrongly conditioned; this is what writers store. */
export function readTextureDefinition(reader: SectionReader): TextureDefinition {
  reader.beginEntity(TYPE.textureDefinition);
  const base = readReferenceBase(reader);
  const picture = reader.index('picture_index', 'pictures');
  const dimension = reader.character('texture_dimension');
  const mapping = readMapping(reader);
  const roles = reader.unsigned('texture_mapping_attributes', ROLES);
  const intensities = reader.doubles(reader.count('number_of_intensities'), 'texture_mapping_attributes_intensities');
  const channels = reader.characters(reader.count('number_of_components'), 'texture_mapping_attributes_components');
  const textureFunction = reader.integer('texture_function', FUNCTIONS);
  const blendColor = textureFunction === BLEND ? reader.doubles(4, 'blend_src') : undefined;
  if (reader.integer('blend_src_rgb') !== 0) reader.integer('blend_dst_rgb');
  if (reader.integer('blend_src_alpha') !== 0) reader.integer('blend_dst_alpha');
  const applicationMode = reader.character('texture_application_mode', MODES);
  if (applicationMode & ALPHA_TEST) {
    reader.integer('alpha_test');
    reader.double('alpha_test_reference');
  }
  const wrapS = reader.integer('texture_wrapping_mode_s', WRAPS);
  const wrapT = dimension > 1 ? reader.integer('texture_wrapping_mode_t', WRAPS) : wrapS;
  if (dimension > 2) reader.integer('texture_wrapping_mode_r', WRAPS);
  const transformation = reader.boolean('texture_transformation') ? readTextureTransformation(reader) : undefined;
  reader.endEntity(TYPE.textureDefinition);
  const application = { function: textureFunction, blendColor, applicationMode, wrapS, wrapT, transformation };
  return { ...base, picture, ...mapping, roles, intensities, channels, ...application };
}
