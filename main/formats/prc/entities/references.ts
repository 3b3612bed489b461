/** References to other entities (8.4.5 to 8.4.10) and filters (8.3.12). */
import { TYPE, typeName } from '../stream/entity-types';
import type { SectionReader } from '../stream/section-reader';
import { readGraphicsBase, readReferenceBase, type GraphicsBase, type ReferenceBase } from './base';

/** The identifier of another file structure, or undefined for the one that holds the reference. */
export type StructureId = string | undefined;

/** PRC_TYPE_MISC_ReferenceOnPRCBase, which markups call ReferenceUniqueIdentifier. */
export interface BaseReference {
  type: typeof TYPE.referenceOnBase;
  bit: number;
  targetType: number;
  structure: StructureId;
  uniqueId: number;
}

export interface BodyIndex {
  context: number;
  body: number;
}

/** PRC_TYPE_MISC_ReferenceOnTopology. A face has one index; an edge has three. */
export interface TopologyReference {
  type: typeof TYPE.referenceOnTopology;
  bit: number;
  targetType: number;
  target?: BodyIndex & { structure: StructureId; indices: Uint32Array };
}

export type Reference = BaseReference | TopologyReference;

/** Its style and coordinate system belong to the structure that holds it, not to the target's. */
export interface EntityReference extends GraphicsBase {
  type: typeof TYPE.entityReference | typeof TYPE.markupLinkedItem;
  coordinateSystem: number;
  target?: Reference;
}

export interface LinkedItem extends EntityReference {
  /** The occurrence in which the target is meant. */
  occurrence?: BaseReference;
}

export interface Filter extends ReferenceBase {
  type: typeof TYPE.filter;
  isActive: boolean;
  /** An inclusive list names what is kept; any other, what is hidden. */
  layersAreInclusive: boolean;
  layers: Uint32Array;
  entitiesAreInclusive: boolean;
  entities: EntityReference[];
}

/** FileIdentifier (8.3.10.2.2). */
export function readStructureId(reader: SectionReader, flagName: string = 'in_same_file_structure'): StructureId {
  return reader.boolean(flagName) ? undefined : reader.uniqueId('file_structure');
}

export function readBodyIndex(reader: SectionReader): BodyIndex {
  return { context: reader.index('index_topological_context', 'topo_contexts'), body: reader.index('index_body') };
}

function readTargetType(reader: SectionReader): number {
  const start = reader.position;
  const type = reader.unsigned();
  if (reader.isTracing) reader.note('type_of_entity', start, `${typeName(type)} (${type})`);
  return type;
}

function readBaseReferenceContent(reader: SectionReader): BaseReference {
  const reference = {
    type: TYPE.referenceOnBase,
    bit: reader.position,
    targetType: readTargetType(reader),
    structure: readStructureId(reader),
    uniqueId: reader.unsigned('unique_id'),
  };
  reader.refersTo(reference);
  reader.endEntity(TYPE.referenceOnBase);
  return reference;
}

export function readBaseReference(reader: SectionReader, role?: string): BaseReference {
  reader.beginEntity(TYPE.referenceOnBase, role);
  return readBaseReferenceContent(reader);
}

/** ReferenceData. */
function readReference(reader: SectionReader): Reference {
  const type = reader.beginAnyEntity('reference_data');
  if (type === TYPE.referenceOnBase) return readBaseReferenceContent(reader);
  if (type !== TYPE.referenceOnTopology) reader.unexpectedType(type, 'a reference');
  const bit = reader.position;
  const reference: TopologyReference = { type: TYPE.referenceOnTopology, bit, targetType: readTargetType(reader) };
  if (reader.boolean('has_body')) {
    reference.target = {
      structure: readStructureId(reader),
      context: reader.index('index_topological_context'),
      body: reader.index('index_body'),
      indices: reader.unsigneds(reader.count('number_of_indices'), 'indices'),
    };
  }
  reader.refersTo(reference);
  reader.endEntity(type);
  return reference;
}

/** ContentEntityReference. */
function readContent(reader: SectionReader, type: EntityReference['type']): EntityReference {
  reader.beginEntity(type);
  return Object.assign(readGraphicsBase(reader), {
    type,
    coordinateSystem: reader.index('index_of_local_coordinate', 'ref_coords'),
    target: reader.boolean('has_reference') ? readReference(reader) : undefined,
  });
}

export function readEntityReference(reader: SectionReader): EntityReference {
  const reference = readContent(reader, TYPE.entityReference);
  reader.endEntity(TYPE.entityReference, true);
  return reference;
}

export function readLinkedItem(reader: SectionReader): LinkedItem {
  const item: LinkedItem = readContent(reader, TYPE.markupLinkedItem);
  // Table 79 lacks this bit.
  item.occurrence = reader.boolean('has_occurrence') ? readBaseReference(reader, 'occurrence') : undefined;
  for (const name of ['show_markup', 'delete_markup', 'show_leader', 'delete_leader']) reader.boolean(name);
  reader.endEntity(TYPE.markupLinkedItem, true);
  return item;
}

/** A filter can be referenced, although Table 67 gives it no identifiers. */
export function readFilter(reader: SectionReader): Filter {
  reader.beginEntity(TYPE.filter);
  const filter = Object.assign(readReferenceBase(reader), {
    type: TYPE.filter,
    isActive: reader.boolean('is_active'),
    layersAreInclusive: reader.boolean('layer_filter.b_is_inclusive'),
    layers: reader.unsigneds(reader.count('number_of_layers'), 'layers'),
    entitiesAreInclusive: reader.boolean('entity_filter.b_is_inclusive'),
    entities: reader.list('entities', readEntityReference),
  });
  reader.endEntity(TYPE.filter, true);
  return filter;
}
