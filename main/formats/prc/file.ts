/** A PRC file as parsed, and the ways in which its parts point at each other. */
import { cached } from '../../../shared/lazy';
import type { Container, SectionSpan, StructureFrame } from './container/container';
import type { Item } from './entities/items';
import type { AnnotationEntity, Leader, Markup, View } from './entities/markups';
import type { BaseReference, BodyIndex, Filter, LinkedItem, StructureId } from './entities/references';
import type { Context, ExtraContext } from './geometry/records/topology';
import type { GeometryReader } from './sections/geometry';
import { emptyGlobals, type Globals } from './sections/globals';
import type { ModelFile } from './sections/model-file';
import type { Occurrence, Part, Tree } from './sections/tree';
import type { BitStream } from './stream/bit-reader';
import type { Schema } from './stream/schema';
import type { HighestIndex } from './stream/section-reader';
import type { MarkupTessellation } from './tessellation/decoded';
import type { StoredMesh } from './tessellation/stored-mesh';

/** An entry of the tessellation section. One that could not be decoded has only its type. */
export interface Tessellation {
  type: number;
  bit: number;
  stored?: StoredMesh;
  markup?: MarkupTessellation;
}

/** Every index in a record is local to the structure that holds the record. */
export interface Structure {
  index: number;
  frame: StructureFrame;
  version: number;
  schema: Schema;
  globals: Globals;
  tree: Tree;
  tessellations: Tessellation[];
  contexts: Context[];
  extraContexts: ExtraContext[];
  highestIndices: (HighestIndex & { span: SectionSpan })[];
  /** The streams of the sections that were not read to their end. */
  damagedStreams: Set<number>;
}

/** A record with the structure that holds it. */
export interface Held<Entity> {
  structure: Structure;
  entity: Entity;
}

/** What a reference by unique identifier can name in the tree. `type` tells them apart. */
export type TreeEntity = Occurrence | Part | Item | View | Markup | Leader | AnnotationEntity | LinkedItem | Filter;

export function forEachItem(items: Item[], visit: (item: Item) => void): void {
  for (const item of items) {
    visit(item);
    if (item.members) forEachItem(item.members, visit);
  }
}

export function forEachTreeEntity({ parts, occurrences }: Tree, visit: (entity: TreeEntity) => void): void {
  const visitAnnotation = (annotation: AnnotationEntity): void => {
    visit(annotation);
    if ('members' in annotation) annotation.members.forEach(visitAnnotation);
  };
  for (const holder of [...parts, ...occurrences]) {
    visit(holder);
    if ('items' in holder) forEachItem(holder.items, visit);
    else for (const filter of holder.displayFilters) visit(filter);
    const { linkedItems, leaders, markups, annotations } = holder.markupData;
    for (const list of [linkedItems, leaders, markups, holder.views]) for (const entity of list) visit(entity);
    annotations.forEach(visitAnnotation);
  }
}

export class PrcFile {
  readonly structures: Structure[];
  /** Absent where it is damaged or cut off. */
  modelFile?: ModelFile;
  /** Loaded once a structure turns out to have contexts. */
  geometryReader?: GeometryReader;
  /** What was recovered of damaged streams, kept because only an asynchronous call can recover it again. */
  readonly salvagedStreams = new Map<number, BitStream>();
  private readonly structuresById = new Map<string, Structure>();
  private readonly entityIndices = new Map<Structure, Map<number, TreeEntity>>();
  private readonly bodyIndices = new Map<Structure, Map<string, Item[]>>();

  constructor(
    readonly bytes: Uint8Array,
    readonly container: Container,
  ) {
    this.structures = container.structures.map((frame, index) => ({
      index,
      frame,
      version: (frame.header ?? container.header).authoringVersion,
      schema: new Map(),
      globals: emptyGlobals(),
      tree: { parts: [], occurrences: [] },
      tessellations: [],
      contexts: [],
      extraContexts: [],
      highestIndices: [],
      damagedStreams: new Set(),
    }));
    for (const structure of this.structures) this.structuresById.set(structure.frame.id, structure);
  }

  structureOf(id: StructureId, holder?: Structure): Structure | undefined {
    return id === undefined ? holder : this.structuresById.get(id);
  }

  /** The bytes of one of a structure's uncompressed files, such as a picture. */
  embeddedFile(structure: Structure, index: number): Uint8Array | undefined {
    const span = structure.frame.header?.files[index];
    return span && this.bytes.subarray(span.start, span.end);
  }

  entityOf(reference: BaseReference, holder: Structure): Held<TreeEntity> | undefined {
    const structure = this.structureOf(reference.structure, holder);
    if (!structure) return undefined;
    const entities = cached(this.entityIndices, structure, () => {
      const index = new Map<number, TreeEntity>();
      forEachTreeEntity(structure.tree, (entity) => index.set(entity.uniqueId, entity));
      return index;
    });
    const entity = entities.get(reference.uniqueId);
    return entity && { structure, entity };
  }

  /** The items of a body, which is how a face is found even where the body itself was stripped. */
  itemsOfBody(target: BodyIndex & { structure: StructureId }, holder: Structure): Item[] {
    const structure = this.structureOf(target.structure, holder);
    if (!structure) return [];
    const items = cached(this.bodyIndices, structure, () => {
      const index = new Map<string, Item[]>();
      for (const part of structure.tree.parts) {
        forEachItem(part.items, (item) => {
          if (item.body) cached(index, `${item.body.context}/${item.body.body}`, (): Item[] => []).push(item);
        });
      }
      return index;
    });
    return items.get(`${target.context}/${target.body}`) ?? [];
  }
}
