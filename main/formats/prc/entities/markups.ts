/** Views, markups, leaders and annotations (8.7), and MarkupData (8.3.10.4). */
import type { Matrix } from '../../../../shared/document/scene';
import { TYPE } from '../stream/entity-types';
import type { SectionReader } from '../stream/section-reader';
import { readGraphicsBase, type GraphicsBase } from './base';
import { MARKUP_SUBTYPES, MARKUP_TYPES } from './markup-types';
import { readBaseReference, readFilter, readLinkedItem } from './references';
import type { BaseReference, Filter, LinkedItem } from './references';
import { readEmbeddedPlane, readSceneParameters, type SceneParameters } from './scene-parameters';

export interface View extends GraphicsBase {
  type: typeof TYPE.view;
  annotations: BaseReference[];
  /** The annotation plane is the XY plane of this matrix. */
  plane: Matrix;
  parameters?: SceneParameters;
  isAnnotationView: boolean;
  isDefault: boolean;
  isDirection: boolean;
  linkedItems: BaseReference[];
  filters: Filter[];
}

export interface Markup extends GraphicsBase {
  type: typeof TYPE.markup;
  markupType: number;
  markupSubtype: number;
  linkedItems: BaseReference[];
  leaders: BaseReference[];
  tessellation: number;
}

export interface Leader extends GraphicsBase {
  type: typeof TYPE.leader;
  linkedItems: BaseReference[];
  tessellation: number;
}

type AnnotationContent =
  | { type: typeof TYPE.annotationItem; markup: BaseReference }
  | { type: typeof TYPE.annotationSet; members: AnnotationEntity[] }
  | { type: typeof TYPE.annotationReference; linkedItems: BaseReference[] };

export type AnnotationEntity = GraphicsBase & AnnotationContent;

export interface MarkupData {
  linkedItems: LinkedItem[];
  leaders: Leader[];
  markups: Markup[];
  annotations: AnnotationEntity[];
}

export function readView(reader: SectionReader): View {
  reader.beginEntity(TYPE.view);
  const { version } = reader;
  const view = Object.assign(readGraphicsBase(reader), {
    type: TYPE.view,
    annotations: reader.list('annotations', readBaseReference),
    plane: readEmbeddedPlane(reader, 'annotation_plane'),
    parameters: version >= 7046 && reader.boolean('has_parameters') ? readSceneParameters(reader) : undefined,
    isAnnotationView: version >= 7309 && reader.boolean('is_annotation_view'),
    isDefault: version >= 8016 && reader.boolean('is_default_view'),
    isDirection: version >= 8016 && reader.boolean('is_direction'),
    linkedItems: version >= 8016 ? reader.list('linked_items', readBaseReference) : [],
    filters: version >= 8016 ? reader.list('filters', readFilter) : [],
  });
  reader.endEntity(TYPE.view, true);
  return view;
}

function readMarkup(reader: SectionReader): Markup {
  reader.beginEntity(TYPE.markup);
  const base = readGraphicsBase(reader);
  const markupType = reader.unsigned('markup_type', { values: MARKUP_TYPES });
  const markup = Object.assign(base, {
    type: TYPE.markup,
    markupType,
    markupSubtype: reader.unsigned('markup_subtype', { values: MARKUP_SUBTYPES[markupType] ?? [] }),
    linkedItems: reader.list('linked_items', readBaseReference),
    leaders: reader.list('leaders', readBaseReference),
    tessellation: reader.index('index_tessellation', 'tess'),
  });
  reader.endEntity(TYPE.markup, true);
  return markup;
}

function readLeader(reader: SectionReader): Leader {
  reader.beginEntity(TYPE.leader);
  const base = readGraphicsBase(reader);
  const linkedItems: BaseReference[] = [];
  // Table 132 lacks the first of the two bits.
  if (reader.boolean('is_first_linked_item')) linkedItems.push(readBaseReference(reader, 'first_linked_item'));
  if (reader.boolean('is_second_linked_item')) linkedItems.push(readBaseReference(reader, 'second_linked_item'));
  const tessellation = reader.index('index_tessellation', 'tess');
  reader.endEntity(TYPE.leader, true);
  return Object.assign(base, { type: TYPE.leader, linkedItems, tessellation });
}

function readAnnotationContent(reader: SectionReader, type: number): AnnotationContent {
  if (type === TYPE.annotationItem) return { type, markup: readBaseReference(reader, 'markup') };
  if (type === TYPE.annotationSet) return { type, members: reader.list('annotations', readAnnotationEntity) };
  return { type: TYPE.annotationReference, linkedItems: reader.list('linked_items', readBaseReference) };
}

function readAnnotationEntity(reader: SectionReader): AnnotationEntity {
  const type = reader.beginAnyEntity();
  if (type < TYPE.annotationItem || type > TYPE.annotationReference) reader.unexpectedType(type, 'an annotation');
  const annotation = Object.assign(readGraphicsBase(reader), readAnnotationContent(reader, type));
  reader.endEntity(type, true);
  return annotation;
}

export function readMarkupData(reader: SectionReader): MarkupData {
  return {
    linkedItems: reader.list('linked_items', readLinkedItem),
    leaders: reader.list('leaders', readLeader),
    markups: reader.list('markups', readMarkup),
    annotations: reader.list('annotation_entities', readAnnotationEntity),
  };
}
