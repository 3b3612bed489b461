/** Styles, materials, pictures and patterns (8.5.3 to 8.5.6, 8.5.9 to 8.5.14). */
import { TYPE } from '../stream/entity-types';
import type { Meaning } from '../stream/meaning';
import type { SectionReader } from '../stream/section-reader';
import type { MarkupTessellation } from '../tessellation/decoded';
import { readMarkupTessellation } from '../tessellation/markup';
import { readBase, readReferenceBase, type Base, type ReferenceBase } from './base';

/** Here, as in every record, an index counts from 0 and is NONE when absent; a colour is an entry of `colors`. */
export interface Style extends ReferenceBase {
  /** In millimetres. */
  lineWidth: number;
  /** `pattern` is then a fill pattern instead of a line pattern. */
  isPicturePattern: boolean;
  pattern: number;
  isMaterial: boolean;
  colorOrMaterial: number;
  /** From 0 to 255, which is opaque. */
  opacity?: number;
  rendering: number;
}

export interface MaterialDefinition extends ReferenceBase {
  type: typeof TYPE.material;
  ambient: number;
  diffuse: number;
  emissive: number;
  specular: number;
  shininess: number;
  ambientAlpha: number;
  diffuseAlpha: number;
  emissiveAlpha: number;
  specularAlpha: number;
}

export interface TextureApplication extends ReferenceBase {
  type: typeof TYPE.textureApplication;
  material: number;
  definition: number;
  next: number;
  uvSet: number;
}

export interface Picture extends Base {
  /** Table 94. */
  format: number;
  /** Index into the uncompressed files of the structure's header. */
  file: number;
  width: number;
  height: number;
}

export interface LinePattern extends ReferenceBase {
  lengths: Float64Array;
  phase: number;
  scalesWithView: boolean;
}

export interface Hatch {
  start: [number, number];
  offset: [number, number];
  angle: number;
  style: number;
}

type FillContent =
  | { type: typeof TYPE.dottingPattern; pitch: number; isOffset: boolean; color: number }
  | { type: typeof TYPE.hatchingPattern; hatches: Hatch[] }
  | { type: typeof TYPE.solidPattern; isMaterial: boolean; colorOrMaterial: number }
  | { type: typeof TYPE.picturePattern; size: [number, number]; markup: MarkupTessellation };

export type FillPattern = ReferenceBase & { next: number } & FillContent;

export const RENDERING_UNLIT = 0x08;

const RENDERING: Meaning = {
  flags: { 0x01: 'special culling', 0x02: 'cull front', 0x04: 'cull back', [RENDERING_UNLIT]: 'no light' },
};
const PICTURE_FORMATS: Meaning = {
  values: { 0: 'PNG', 1: 'JPEG', 2: 'RGB pixels', 3: 'RGBA pixels', 4: 'grey pixels', 5: 'grey and alpha pixels' },
};

/** A stored colour index counts doubles, three to a colour. */
export function readColorIndex(reader: SectionReader, name: string): number {
  const start = reader.position;
  const index = reader.index(name, 'colors');
  if (index > 0 && index % 3 !== 0) reader.warn(`${name} is ${index}, which is not the start of a colour`, start);
  return Math.floor(index / 3);
}

function readColorOrMaterial(reader: SectionReader): { isMaterial: boolean; colorOrMaterial: number } {
  const isMaterial = reader.boolean('is_material');
  const index = isMaterial ? reader.index('material_index', 'materials') : readColorIndex(reader, 'color_index');
  return { isMaterial, colorOrMaterial: index };
}

export function readStyle(reader: SectionReader): Style {
  reader.beginEntity(TYPE.style);
  const base = readReferenceBase(reader);
  const lineWidth = reader.double('line_width');
  const isPicturePattern = reader.boolean('is_vpicture');
  const pattern = reader.index('pattern_index', isPicturePattern ? 'fills' : 'line_patterns');
  const { isMaterial, colorOrMaterial } = readColorOrMaterial(reader);
  const opacity = reader.boolean('is_transparency') ? reader.character('transparency') : undefined;
  const rendering = reader.boolean('is_rendering_parameters') ? reader.character('rendering_parameters', RENDERING) : 0;
  // The standard calls these two bits unused, but each announces a byte.
  if (reader.boolean('flag1')) reader.character('rendering_parameters_2');
  if (reader.boolean('flag2')) reader.character('rendering_parameters_3');
  reader.endEntity(TYPE.style);
  return Object.assign(base, { lineWidth, isPicturePattern, pattern, isMaterial, colorOrMaterial, opacity, rendering });
}

function readMaterialDefinition(reader: SectionReader): MaterialDefinition {
  return Object.assign(readReferenceBase(reader), {
    type: TYPE.material,
    ambient: readColorIndex(reader, 'ambient_index'),
    diffuse: readColorIndex(reader, 'diffuse_index'),
    emissive: readColorIndex(reader, 'emissive_index'),
    specular: readColorIndex(reader, 'specular_index'),
    shininess: reader.double('shininess'),
    ambientAlpha: reader.double('ambient_alpha'),
    diffuseAlpha: reader.double('diffuse_alpha'),
    emissiveAlpha: reader.double('emissive_alpha'),
    specularAlpha: reader.double('specular_alpha'),
  });
}

function readTextureApplication(reader: SectionReader): TextureApplication {
  return Object.assign(readReferenceBase(reader), {
    type: TYPE.textureApplication,
    material: reader.index('material_generic_index', 'materials'),
    definition: reader.index('texture_definition_index', 'textures'),
    next: reader.index('next_texture_index', 'materials'),
    uvSet: reader.index('uv_coordinates_index'),
  });
}

/** The list of materials mixes two types. */
export function readMaterial(reader: SectionReader): MaterialDefinition | TextureApplication {
  const type = reader.beginAnyEntity();
  if (type !== TYPE.material && type !== TYPE.textureApplication) reader.unexpectedType(type, 'a material');
  const material = type === TYPE.material ? readMaterialDefinition(reader) : readTextureApplication(reader);
  reader.endEntity(type);
  return material;
}

export function readPicture(reader: SectionReader): Picture {
  reader.beginEntity(TYPE.picture);
  const picture = Object.assign(readBase(reader), {
    format: reader.unsigned('format', PICTURE_FORMATS),
    file: reader.index('uncompressed_file_index'),
    width: reader.unsigned('pixel_width'),
    height: reader.unsigned('pixel_height'),
  });
  reader.endEntity(TYPE.picture);
  return picture;
}

export function readLinePattern(reader: SectionReader): LinePattern {
  reader.beginEntity(TYPE.linePattern);
  const pattern = Object.assign(readReferenceBase(reader), {
    lengths: reader.doubles(reader.count('number_of_elements'), 'lengths'),
    phase: reader.double('start_offset'),
    scalesWithView: reader.boolean('scale'),
  });
  reader.endEntity(TYPE.linePattern);
  return pattern;
}

function readHatch(reader: SectionReader): Hatch {
  return {
    start: reader.vector2('start_point'),
    offset: reader.vector2('end_point'),
    angle: reader.double('angle'),
    style: reader.integer('biased_index_of_line_style') - 1,
  };
}

function readFillContent(reader: SectionReader, type: number): FillContent {
  if (type === TYPE.solidPattern) return { type, ...readColorOrMaterial(reader) };
  if (type === TYPE.hatchingPattern) return { type, hatches: reader.list('hatch', readHatch) };
  if (type === TYPE.dottingPattern) {
    const pitch = reader.double('pitch');
    const isOffset = reader.boolean('is_offset');
    return { type, pitch, isOffset, color: Math.floor((reader.integer('biased_color_index') - 1) / 3) };
  }
  const size = reader.vector2('pattern_dimensions');
  reader.beginEntity(TYPE.tessMarkup, 'markup');
  const markup = readMarkupTessellation(reader);
  reader.endEntity(TYPE.tessMarkup);
  return { type: TYPE.picturePattern, size, markup };
}

export function readFillPattern(reader: SectionReader): FillPattern {
  const type = reader.beginAnyEntity();
  if (type < TYPE.dottingPattern || type > TYPE.picturePattern) reader.unexpectedType(type, 'a fill pattern');
  const base = readReferenceBase(reader);
  const pattern = { ...base, next: reader.index('next_pattern_index', 'fills'), ...readFillContent(reader, type) };
  reader.endEntity(type);
  return pattern;
}
