/** Finds the entities of a file again: their nodes in the File tree, their places and their stored fields. */
import { childId } from '../../../../shared/document/node-id';
import { FILE_ROOT, type NodeId, type Property, type PropertyGroup } from '../../../../shared/document/outline';
import type { Place } from '../../../../shared/document/source';
import { countOf } from '../../../../shared/numbers';
import { colorAt, colorOf } from '../assembly/materials';
import { heldStyle } from '../assembly/appearance';
import { SECTION_KINDS, type SectionSpan } from '../container/container';
import type { PrcFile, Structure } from '../file';
import { TYPE } from '../stream/entity-types';
import type { ListName } from '../stream/meaning';
import { fieldText, numbersText, SHORT_ARRAY } from './field-text';
import { descend, Traces } from './traces';
import { isNode, type TracedField, type TracedGroup } from './tracing-reader';

const MOST_LISTED = 200;
/** Most long arrays hold x, y, z. */
const VALUES_PER_ROW = 6;

/** The File tree is: the header, each structure (its header, then its sections), and the model file. */
export function structureNodeId(structure: Structure): NodeId {
  return childId(FILE_ROOT, 1 + structure.index);
}

/** "ProductOccurrence" or its stored name; the family is left out where the rest is clear. */
export function entityName({ label, kind = '' }: TracedGroup): string {
  return label || kind.replace(/^(ASM|MISC|MKP|GRAPH|RI|TOPO)_/, '');
}

export class Inspector {
  readonly traces: Traces;

  constructor(readonly file: PrcFile) {
    this.traces = new Traces(file);
  }

  sectionNodeId(span: SectionSpan): NodeId {
    const { structure, kind } = this.traces.sectionOf(span.stream);
    if (!structure || !kind) return childId(FILE_ROOT, 1 + this.file.structures.length);
    return childId(structureNodeId(structure), 1 + SECTION_KINDS.indexOf(kind));
  }

  /** The deepest node of the File tree that holds a bit of a section. */
  entityAt(span: SectionSpan, bit: number): { node: NodeId; place: Place } {
    const { path, group } = descend(this.traces.rootOf(span), bit);
    return { node: childId(this.sectionNodeId(span), ...path), place: placeIn(span, group) };
  }

  placeOf(span: SectionSpan, bit: number): Place {
    return this.entityAt(span, bit).place;
  }

  /** Every field of the entity that holds a bit, after a link to it in the File tree. */
  storedFields(span: SectionSpan, bit: number, title: string = 'Stored fields'): PropertyGroup[] {
    const { path, group } = descend(this.traces.rootOf(span), bit);
    const link = childId(this.sectionNodeId(span), ...path);
    const entity = { name: 'entity', value: group.kind ?? span.name, link, place: placeIn(span, group) };
    return [{ title, properties: [entity, ...this.fieldsAt(span, path)] }];
  }

  /** The fields of the node at a path of child positions within a section. */
  fieldsAt(span: SectionSpan, path: number[]): Property[] {
    return this.members(span, this.traces.detailed(span, path), childId(this.sectionNodeId(span), ...path));
  }

  private members(span: SectionSpan, group: TracedGroup, id: NodeId, most: number = Infinity): Property[] {
    let position = 0;
    const properties = group.members.slice(0, most).map((member) => {
      if (!('members' in member)) return this.field(span, member);
      return this.group(span, member, isNode(member) ? childId(id, position++) : undefined, id);
    });
    const rest = group.members.length - properties.length;
    return rest > 0 ? [...properties, { name: '…', value: `${rest} more`, link: id }] : properties;
  }

  private group(span: SectionSpan, group: TracedGroup, ownId: NodeId | undefined, ownerId: NodeId): Property {
    const place = placeIn(span, group);
    const name = group.name || (group.kind ?? '');
    if (group.kind !== undefined && ownId) return { name, value: entityName(group), link: ownId, place };
    const children = this.members(span, group, ownId ?? ownerId, MOST_LISTED);
    const [first] = group.members;
    const count = first?.name === 'count' && 'value' in first ? Number(first.value) : undefined;
    if (count === 0) return { name, value: 'none', place };
    if (count !== undefined) return { name, value: countOf(count, 'entry', 'entries'), place, children };
    return { name, value: group.kind ? entityName(group) : '', place, children, ...this.target(span, group) };
  }

  private field(span: SectionSpan, field: TracedField): Property {
    const property: Property = { name: field.name, value: fieldText(field), place: placeIn(span, field) };
    const { value, list, length = 0 } = field;
    const { structure } = this.traces.sectionOf(span.stream);
    if (list && structure && typeof value === 'number') return { ...property, ...this.entry(structure, list, value) };
    if (typeof value !== 'object' || value === null || length <= SHORT_ARRAY) {
      return { ...property, ...this.target(span, field) };
    }
    const children = Array.from({ length: Math.ceil(value.length / VALUES_PER_ROW) }, (_, row): Property => {
      const start = row * VALUES_PER_ROW;
      return { name: `[${start}]`, value: numbersText(value, start, start + VALUES_PER_ROW) };
    });
    if (length > value.length) children.push({ name: '…', value: `${length - value.length} more` });
    return { ...property, children };
  }

  /** A link to an entry of one of a structure's lists. */
  entry(structure: Structure, list: ListName, stored: number): Partial<Property> {
    const { sections } = structure.frame;
    if (list === 'tess' || list === 'topo_contexts') {
      // These sections are large, and their one list is found without tracing them.
      const entries = list === 'tess' ? structure.tessellations : structure.contexts;
      const section = this.sectionNodeId(list === 'tess' ? sections.tessellation : sections.geometry);
      return stored < entries.length ? { link: childId(section, 0, 0, stored) } : {};
    }
    const span = list === 'parts' || list === 'products' ? sections.tree : sections.globals;
    const { nodes } = this.traces.rootOf(span);
    const position = nodes.at(-1)?.nodes.findIndex((node) => node.name === list) ?? -1;
    const index = list === 'colors' ? Math.floor(stored / 3) : stored;
    const entry = nodes.at(-1)?.nodes[position]?.nodes[index];
    if (!entry) return { value: `${stored} (no such entry)` };
    return {
      value:
        list === 'colors' ? `${stored} (colour ${index})` : entry.label ? `${stored} (${entry.label})` : `${stored}`,
      link: childId(this.sectionNodeId(span), nodes.length - 1, position, index),
      color:
        list === 'colors'
          ? colorAt(structure, index)
          : list === 'styles'
            ? colorOf(heldStyle(structure, index))
            : undefined,
    };
  }

  private target(span: SectionSpan, { target }: TracedField | TracedGroup): Partial<Property> {
    const { structure: holder } = this.traces.sectionOf(span.stream);
    if (!target || !holder) return {};
    if (!('type' in target)) {
      const structure = this.file.structureOf(target.structure, holder);
      return structure ? this.entry(structure, 'products', target.index) : {};
    }
    const isBase = target.type === TYPE.referenceOnBase;
    const structure = this.file.structureOf(isBase ? target.structure : target.target?.structure, holder);
    const entity = isBase
      ? this.file.entityOf(target, holder)?.entity
      : target.target && this.file.itemsOfBody(target.target, holder)[0];
    if (!structure || !entity) return {};
    const { path, group } = descend(this.traces.rootOf(structure.frame.sections.tree), entity.bit);
    const value = isBase ? entityName(group) : `${target.target?.indices.join(', ')} of ${entityName(group)}`;
    return { value, link: childId(this.sectionNodeId(structure.frame.sections.tree), ...path) };
  }
}

export function placeIn(span: SectionSpan, { start, end }: { start: number; end: number }): Place {
  return { stream: span.stream, startBit: start, endBit: end };
}
