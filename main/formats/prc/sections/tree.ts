/** PRC_TYPE_ASM_FileStructureTree (8.3.6): part definitions (8.3.11) and product occurrences (8.3.10). */
import type { Matrix } from '../../../../shared/document/scene';
import { readBase, readGraphicsBase, type GraphicsBase } from '../entities/base';
import { readItem, type Item } from '../entities/items';
import { readMarkupData, readView, type MarkupData, type View } from '../entities/markups';
import { readEntityReference, readFilter, readStructureId } from '../entities/references';
import type { EntityReference, Filter, StructureId } from '../entities/references';
import { readSceneParameters, type SceneParameters } from '../entities/scene-parameters';
import { readTypedTransformation } from '../entities/transformation';
import { TYPE } from '../stream/entity-types';
import { NONE, type Meaning } from '../stream/meaning';
import type { SectionReader } from '../stream/section-reader';
import { readUnit, type Unit } from './model-file';

export interface Part extends GraphicsBase {
  type: typeof TYPE.partDefinition;
  items: Item[];
  markupData: MarkupData;
  views: View[];
}

export interface OccurrenceLink {
  structure: StructureId;
  index: number;
}

export interface Occurrence extends GraphicsBase {
  type: typeof TYPE.productOccurrence;
  part: number;
  prototype?: OccurrenceLink;
  externalData?: OccurrenceLink;
  children: number[];
  isSuppressed: boolean;
  unit: Unit;
  location?: Matrix;
  entityReferences: EntityReference[];
  markupData: MarkupData;
  views: View[];
  entityFilter?: Filter;
  displayFilters: Filter[];
  sceneParameters: SceneParameters[];
}

export interface Tree {
  parts: Part[];
  occurrences: Occurrence[];
}

const SUPPRESSED = 0x01;
const BEHAVIOUR: Meaning = { flags: { [SUPPRESSED]: 'suppressed' } };
const PRODUCT_FLAGS: Meaning = {
  flags: { 1: 'default', 2: 'internal', 4: 'container', 8: 'configuration', 16: 'view' },
};
/** Table 64 is shifted by one. */
const LOAD_STATUS: Meaning = { values: ['unknown', 'error', 'not loaded', 'not loadable', 'loaded'] };

function readPart(reader: SectionReader): Part {
  reader.beginEntity(TYPE.partDefinition);
  const { bit, attributes, name, uniqueId, graphics } = readGraphicsBase(reader);
  reader.vector3('bounding_box.minimum');
  reader.vector3('bounding_box.maximum');
  const items = reader.list('representation_items', readItem);
  const markupData = readMarkupData(reader);
  const views = reader.list('views', readView);
  reader.endEntity(TYPE.partDefinition, true);
  return { type: TYPE.partDefinition, bit, attributes, name, uniqueId, graphics, items, markupData, views };
}

function readLink(reader: SectionReader, name: string): OccurrenceLink | undefined {
  const index = reader.index(name);
  if (index === NONE) return undefined;
  const link = { index, structure: readStructureId(reader) };
  reader.refersTo(link, name);
  return link;
}

/** Unlike nearly every other index, a child's is not stored plus one. */
function readChild(reader: SectionReader): number {
  const index = reader.unsigned('index_child_occurrence');
  if (reader.isTracing) reader.refersTo({ index, structure: undefined }, 'index_child_occurrence');
  return index;
}

/** ProductInformation (8.3.10.3). */
function readInformation(reader: SectionReader): Unit {
  const unit = readUnit(reader);
  reader.character('product_information_flags', PRODUCT_FLAGS);
  reader.integer('product_load_status', LOAD_STATUS);
  return unit;
}

function readOccurrence(reader: SectionReader): Occurrence {
  reader.beginEntity(TYPE.productOccurrence);
  const { bit, attributes, name, uniqueId, graphics } = readGraphicsBase(reader);
  const occurrence: Occurrence = {
    type: TYPE.productOccurrence,
    bit,
    attributes,
    name,
    uniqueId,
    graphics,
    part: reader.index('index_part', 'parts'),
    prototype: readLink(reader, 'index_prototype'),
    externalData: readLink(reader, 'index_external_data'),
    children: reader.list('child_occurrences', readChild),
    isSuppressed: (reader.character('product_behavior', BEHAVIOUR) & SUPPRESSED) !== 0,
    unit: readInformation(reader),
    location: reader.boolean('has_transform') ? readTypedTransformation(reader, 'location') : undefined,
    entityReferences: reader.list('entity_references', readEntityReference),
    markupData: readMarkupData(reader),
    views: reader.list('views', readView),
    entityFilter: reader.boolean('has_filter') ? readFilter(reader) : undefined,
    displayFilters: reader.list('display_filters', readFilter),
    sceneParameters: reader.list('scene_display_parameters', readSceneParameters),
  };
  reader.endEntity(TYPE.productOccurrence, true);
  return occurrence;
}

/** Fills `tree` as it goes, so that a fault loses only what follows it. */
export function readTree(reader: SectionReader, tree: Tree): void {
  reader.beginEntity(TYPE.tree);
  readBase(reader);
  reader.list('parts', readPart, tree.parts);
  reader.list('products', readOccurrence, tree.occurrences);
  // Writers get both of its numbers wrong, so nothing depends on them.
  reader.beginEntity(TYPE.fileStructure, 'internal_data');
  readBase(reader);
  reader.unsigned('next_available_index');
  reader.index('index_product_occurrence');
  reader.endEntity(TYPE.fileStructure);
  reader.endEntity(TYPE.tree, true);
}
