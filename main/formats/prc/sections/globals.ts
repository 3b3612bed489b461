/** PRC_TYPE_ASM_FileStructureGlobals (8.3.5), which shares its stream with the schema before it. */
import type { Rgb } from '../../../../shared/document/scene';
import { readBase } from '../entities/base';
import { readFillPattern, readLinePattern, readMaterial, readPicture, readStyle } from '../entities/graphics';
import type { FillPattern, LinePattern, MaterialDefinition, Picture, Style } from '../entities/graphics';
import type { TextureApplication } from '../entities/graphics';
import { readItem, type Item } from '../entities/items';
import { readTextureDefinition, type TextureDefinition } from '../entities/texture';
import { TYPE } from '../stream/entity-types';
import type { Meaning } from '../stream/meaning';

import type { SectionReader } from '../stream/section-reader';

export interface Font {
  name: string | null;
  characterSet: number;
  /** `attributes` is Table 45. */
  keys: { size: number; attributes: number }[];
}

export interface Globals {
  defaultFont: string | null;
  fonts: Font[];
  /** As stored: components may lie outside 0 to 1. */
  colors: Rgb[];
  pictures: Picture[];
  textures: TextureDefinition[];
  materials: (MaterialDefinition | TextureApplication)[];
  linePatterns: LinePattern[];
  styles: Style[];
  fills: FillPattern[];
  coordinateSystems: Item[];
}

const FONT_ATTRIBUTES: Meaning = {
  flags: { 2: 'bold', 4: 'italic', 8: 'underlined', 16: 'strike-out', 32: 'overlined', 64: 'stretch', 128: 'wire' },
};

// prettier-ignore
const CHARACTER_SETS: Meaning = {
  values: [
    'Roman', 'Japanese', 'Traditional Chinese', 'Korean', 'Arabic', 'Hebrew', 'Greek', 'Cyrillic', 'RightLeft',
    'Devanagari', 'Gurmukhi', 'Gujarati', 'Oriya', 'Bengali', 'Tamil', 'Telugu', 'Kannada', 'Malayalam', 'Sinhalese',
    'Burmese', 'Khmer', 'Thai', 'Laotian', 'Georgian', 'Armenian', 'Simplified Chinese', 'Tibetan', 'Mongolian',
    'Geez', 'EastEuropeanRoman', 'Vietnamese', 'ExtendedArabic',
  ],
};

export function emptyGlobals(): Globals {
  return {
    defaultFont: null,
    fonts: [],
    colors: [],
    pictures: [],
    textures: [],
    materials: [],
    linePatterns: [],
    styles: [],
    fills: [],
    coordinateSystems: [],
  };
}

function readFont(reader: SectionReader): Font {
  reader.beginUntyped('FontKeysSameFont');
  const font = {
    name: reader.string('font_name'),
    characterSet: reader.unsigned('character_set', CHARACTER_SETS),
    keys: reader.list('font_key_list', () => ({
      size: reader.index('font_size'),
      attributes: reader.character('font_attributes', FONT_ATTRIBUTES),
    })),
  };
  reader.label(font.name);
  reader.endUntyped();
  return font;
}

function readColor(reader: SectionReader): Rgb {
  reader.beginUntyped('RgbColor');
  const color = reader.vector3('red, green, blue');
  reader.endUntyped();
  return color;
}

/** Fills `globals` as it goes, so that a fault loses only what follows it. */
export function readGlobals(reader: SectionReader, globals: Globals): void {
  reader.beginEntity(TYPE.globals);
  readBase(reader);
  reader.list('unique_ids', () => reader.uniqueId('file_structure'));
  reader.double('tess_chord');
  reader.double('tess_angle');
  globals.defaultFont = reader.string('default_font_family_name');
  reader.list('font_keys_of_font', readFont, globals.fonts);
  reader.list('colors', readColor, globals.colors);
  reader.list('pictures', readPicture, globals.pictures);
  reader.list('textures', readTextureDefinition, globals.textures);
  reader.list('materials', readMaterial, globals.materials);
  reader.list('line_patterns', readLinePattern, globals.linePatterns);
  reader.list('styles', readStyle, globals.styles);
  reader.list('fills', readFillPattern, globals.fills);
  reader.list('ref_coords', readItem, globals.coordinateSystems);
  reader.endEntity(TYPE.globals, true);
}
