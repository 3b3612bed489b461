/** Attribute dictionaries, attribute values and groups. */
import { ATTRIBUTE_TYPES, INDEX_PAIR_CODE } from '../classic/codes';
import type { Geometry, StoredAttribute, StoredGroup } from '../model/geometry';
import type { ClassicOutput } from './output';

/** A longer length would begin with the byte that marks an ordered group. */
const MOST_GROUP_NAME_BYTES = 255;
const MASK_DIGITS_PER_LINE = 4096;

/** The attributes must have classic storages. */
export function writeDictionary(out: ClassicOutput, label: string, attributes: StoredAttribute[]): void {
  if (attributes.length === 0) return;
  out.label(label);
  out.endLine();
  for (const attribute of attributes) {
    const { name, size, storage } = attribute;
    const isPairs = attribute.qualifier === 'indexpair';
    out.string(name);
    out.length(size);
    out.choice(
      isPairs ? `${storage}:indexpair` : storage,
      ATTRIBUTE_TYPES.indexOf(storage) | (isPairs ? INDEX_PAIR_CODE << 16 : 0),
      4,
    );
    if (attribute.type === 'numeric') for (const value of attribute.defaults) writeNumber(out, storage, value);
    else if ('defaults' in attribute && attribute.defaults)
      for (const text of attribute.defaults) out.fixedString(text);
    else {
      out.int32(attribute.strings!.length);
      for (const text of attribute.strings!) out.string(text);
    }
    out.endLine();
  }
}

function writeNumber(out: ClassicOutput, storage: string, value: number): void {
  if (storage === 'float' || storage === 'vector') out.float(value);
  else if (storage === 'mixed') out.byte(value);
  else out.int32(value);
}

export function writeRow(
  out: ClassicOutput,
  attributes: StoredAttribute[],
  row: number,
  brackets: '()' | '[]' = '()',
): void {
  if (attributes.length === 0) return;
  out.bracket(brackets === '()' ? '(' : '[');
  for (const attribute of attributes) {
    const { values, size, storage } = attribute;
    for (let i = row * size; i < (row + 1) * size; i++) {
      if (storage === 'char' && attribute.type === 'string') out.fixedString(attribute.strings[values[i]] ?? '');
      else writeNumber(out, storage, values[i]);
    }
  }
  out.bracket(brackets === '()' ? ')' : ']');
}

export function writeGroups(out: ClassicOutput, { groups }: Geometry, onGroup?: () => void): void {
  for (const group of [...groups.point, ...groups.primitive]) {
    if (out.isText) writeTextGroup(out, group);
    else writeBinaryGroup(out, group);
    onGroup?.();
  }
}

function writeTextGroup(out: ClassicOutput, { name, members, order, profiles }: StoredGroup): void {
  out.string(name);
  out.label(order ? 'ordered' : 'unordered');
  out.endLine();
  out.int32(members.length);
  for (let first = 0; first === 0 || first < members.length; first += MASK_DIGITS_PER_LINE) {
    out.label(members.subarray(first, first + MASK_DIGITS_PER_LINE).join(''));
    out.endLine();
  }
  if (!order) return;
  out.int32(order.length);
  order.forEach((member, i) => out.label(profiles && profiles[i] >= 0 ? `${member}.${profiles[i]}` : String(member)));
  out.endLine();
}

function writeBinaryGroup(out: ClassicOutput, { name, members, order, profiles }: StoredGroup): void {
  if (order) out.byte(1);
  const field = Buffer.alloc(MOST_GROUP_NAME_BYTES);
  out.string(field.toString('utf8', 0, field.write(name)));
  out.int32(members.length);
  for (let first = 0; first < members.length; first += 32) {
    let word = 0;
    for (let bit = 0; bit < 32 && first + bit < members.length; bit++) word |= members[first + bit] << bit;
    out.int32(word);
  }
  if (!order) return;
  out.int32(order.length);
  order.forEach((member, i) => {
    const profile = profiles?.[i] ?? -1;
    out.int32(profile < 0 ? member : -member - 1);
    if (profile >= 0) out.int32(profile);
  });
}
