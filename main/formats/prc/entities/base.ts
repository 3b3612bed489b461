/** What entities start with: attributes (8.4.3), name, identifiers and graphics (8.2.3, 8.2.4). */
import { TYPE } from '../stream/entity-types';
import type { Meaning } from '../stream/meaning';
import type { Graphics, SectionReader } from '../stream/section-reader';

export interface AttributeValue {
  title: string;
  value: number | string;
  /** The value is then in seconds since 1970. */
  isTime: boolean;
}

export interface Attribute {
  title: string;
  values: AttributeValue[];
}

/** ContentPRCBase. */
export interface Base {
  /** Where the base starts in its section, which is how the inspector finds the entity again. */
  bit: number;
  attributes: readonly Attribute[];
  name: string | null;
}

/** ContentPRCRefBase. References use `uniqueId`, which is unique within a file structure. */
export interface ReferenceBase extends Base {
  uniqueId: number;
}

/** PRC_TYPE_ROOT_PRCBaseWithGraphics. */
export interface GraphicsBase extends ReferenceBase {
  graphics: Graphics;
}

/** Table 33. */
export const BEHAVIOUR = { show: 0x0001, removed: 0x2000 } as const;

export const BEHAVIOUR_FLAGS: Meaning = {
  flags: {
    0x0001: 'Show',
    0x0002: 'ChildHeritShow',
    0x0004: 'ParentHeritShow',
    0x0008: 'ChildHeritColor',
    0x0010: 'ParentHeritColor',
    0x0020: 'ChildHeritLayer',
    0x0040: 'ParentHeritLayer',
    0x0080: 'ChildHeritTransparency',
    0x0100: 'ParentHeritTransparency',
    0x0200: 'ChildHeritLinePattern',
    0x0400: 'ParentHeritLinePattern',
    0x0800: 'ChildHeritLineWidth',
    0x1000: 'ParentHeritLineWidth',
    0x2000: 'Removed',
  },
};

/** Table 72. */
const PREDEFINED_TITLES: Record<number, string> = {
  2: 'Title',
  3: 'Subject',
  4: 'Author',
  5: 'Keywords',
  6: 'Comments',
  7: 'Template',
  8: 'Last Saved By',
  9: 'Revision Number',
  10: 'Total Editing Time',
  11: 'Last Printed',
  12: 'Create Time/Date',
  13: 'Last Saved Time/Date',
  14: 'Number of Pages',
  15: 'Number of Words',
  16: 'Number of Characters',
  17: 'Thumbnail',
  18: 'Name of Creating Application',
  19: 'Security',
};

const VALUE_TYPES: Meaning = { values: { 0: 'none', 1: 'integer', 2: 'real', 3: 'time', 4: 'string', 5: 'long time' } };
const NO_ATTRIBUTES: readonly Attribute[] = [];

function readTitle(reader: SectionReader): string {
  const start = reader.position;
  const key = reader.boolean() ? reader.unsigned() : undefined;
  const title = key === undefined ? (reader.string() ?? '') : (PREDEFINED_TITLES[key] ?? `Title ${key}`);
  reader.note('title', start, title);
  return title;
}

function readAttributeValue(reader: SectionReader): AttributeValue {
  reader.open('AttributeKey/Value');
  const title = readTitle(reader);
  const type = reader.unsigned('type', VALUE_TYPES);
  let value: number | string = '';
  if (type === 1 || type === 3) value = reader.integer('value');
  else if (type === 2) value = reader.double('value');
  else if (type === 4) value = reader.string('value') ?? '';
  else if (type === 5) value = reader.integer('value_msp') * 2 ** 32 + reader.unsigned('value_lsp');
  else if (type !== 0) reader.fail(`An attribute has the unknown value type ${type}`);
  reader.close();
  return { title, value, isTime: type === 3 || type === 5 };
}

function readAttribute(reader: SectionReader): Attribute {
  reader.beginEntity(TYPE.attribute);
  const title = readTitle(reader);
  reader.label(title);
  const values = reader.list('attributes', readAttributeValue);
  reader.endEntity(TYPE.attribute);
  return { title, values };
}

/** AttributeData. */
export function readAttributes(reader: SectionReader): readonly Attribute[] {
  const count = reader.count('attribute_count', 20);
  if (count === 0) return NO_ATTRIBUTES;
  const attributes: Attribute[] = [];
  for (let i = 0; i < count; i++) attributes.push(readAttribute(reader));
  return attributes;
}

/** Name: either the current name again, or a new one. */
export function readName(reader: SectionReader): string | null {
  const start = reader.position;
  const isSame = reader.boolean();
  if (!isSame) reader.currentName = reader.string();
  reader.note(isSame ? 'name (same as current)' : 'name', start, reader.currentName);
  reader.label(reader.currentName);
  return reader.currentName;
}

export function readBase(reader: SectionReader): Base {
  return { bit: reader.position, attributes: readAttributes(reader), name: readName(reader) };
}

/** Table 29 lacks the first of the three. */
function readIdentifiers(reader: SectionReader): number {
  reader.unsigned('non_persistent_id_cad');
  reader.unsigned('unique_id_cad');
  return reader.unsigned('unique_id');
}

export function readReferenceBase(reader: SectionReader): ReferenceBase {
  return {
    bit: reader.position,
    attributes: readAttributes(reader),
    name: readName(reader),
    uniqueId: readIdentifiers(reader),
  };
}

/** The "same graphics" bit, and GraphicsContent if it is clear (Table 32 has the test inverted). */
export function readGraphics(reader: SectionReader): Graphics {
  if (reader.boolean('same_graphics')) return reader.currentGraphics;
  const layer = reader.index('layer_index');
  const style = reader.index('index_of_line_style', 'styles');
  const start = reader.position;
  const behaviour = reader.character() | (reader.character() << 8);
  reader.note('behavior_bit_field', start, behaviour, BEHAVIOUR_FLAGS);
  return (reader.currentGraphics = { layer, style, behaviour });
}

export function readGraphicsBase(reader: SectionReader): GraphicsBase {
  const base = {
    bit: reader.position,
    attributes: readAttributes(reader),
    name: readName(reader),
    uniqueId: readIdentifiers(reader),
    graphics: readGraphics(reader),
  };
  reader.schemaAdditions(TYPE.baseWithGraphics);
  return base;
}
