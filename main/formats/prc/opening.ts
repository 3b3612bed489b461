/** The stages of opening a file, in the order that lets a large model be drawn while it is being read. */
import type { ReadOptions } from '../../../shared/document/document';
import { ReadError } from '../../../shared/document/problem';
import { cached } from '../../../shared/lazy';
import type { Assembly } from './assembly/assembly';
import type { InstanceBuilder } from './assembly/instances';
import { isTreeDamaged } from './assembly/occurrences';
import type { PlacedItem } from './assembly/placed';
import type { Item } from './entities/items';
import type { PrcFile, Structure, Tessellation } from './file';
import { locate, type ProblemList } from './problem-list';
import { beginGeometrySection, finishExtraGeometry, finishGeometry, type GeometryReader } from './sections/geometry';
import { readGlobals } from './sections/globals';
import { readModelFile } from './sections/model-file';
import { SectionRunner } from './sections/section-runner';
import { readTessellations, type TessellationRecord } from './sections/tessellation';
import { readTree } from './sections/tree';
import { NONE } from './stream/meaning';
import { readSchema } from './stream/schema';
import type { SectionReader } from './stream/section-reader';
import { buildStoredMesh, pointSetMesh, type StoredMesh } from './tessellation/stored-mesh';
import type { Workspace } from './tessellation/workspace';

/** CAD systems model with Z up, and PRC does not say. */
export const UP_AXIS = 'z';

export class Opening {
  private readonly sections: SectionRunner;

  constructor(
    private readonly file: PrcFile,
    private readonly problems: ProblemList,
    private readonly options: ReadOptions,
  ) {
    this.sections = new SectionRunner(file, problems);
  }

  /** All that the assembly needs. */
  async readStructure(): Promise<void> {
    const { file, sections } = this;
    await sections.read(file.container.modelFile, undefined, (reader) => {
      file.modelFile = readModelFile(reader, file.structures.length);
    });
    for (const structure of file.structures) {
      this.options.onProgress?.('Reading the assembly', structure.index / file.structures.length);
      await sections.read(structure.frame.sections.globals, structure, (reader) => {
        structure.schema = reader.schema = readSchema(reader);
        readGlobals(reader, structure.globals);
      });
      await sections.read(structure.frame.sections.tree, structure, (reader) => readTree(reader, structure.tree));
    }
  }

  async readGeometry(): Promise<void> {
    const { file, sections } = this;
    const readerFor = async (reader: SectionReader, isExtra: boolean): Promise<GeometryReader | undefined> =>
      beginGeometrySection(reader, isExtra)
        ? (file.geometryReader ??= await import('./geometry/read-geometry'))
        : undefined;
    for (const structure of file.structures) {
      this.options.onProgress?.('Reading exact geometry', structure.index / file.structures.length);
      await sections.read(structure.frame.sections.geometry, structure, async (reader) =>
        finishGeometry(reader, await readerFor(reader, false), structure.contexts),
      );
      await sections.read(structure.frame.sections['extra geometry'], structure, async (reader) =>
        finishExtraGeometry(reader, await readerFor(reader, true), structure.extraContexts),
      );
    }
  }

  /** Reads the tessellation sections, and places each mesh as soon as it is built. */
  async placeStoredMeshes(assembly: Assembly, instances: InstanceBuilder, items: PlacedItem[]): Promise<void> {
    const { file, options } = this;
    const users = file.structures.map(() => new Map<number, PlacedItem[]>());
    const pointSets = new Map<Item, StoredMesh>();
    for (const item of items) {
      const { points, tessellation } = item.entity;
      if (points)
        instances.place(
          item,
          cached(pointSets, item.entity, () => pointSetMesh(points)),
        );
      else if (tessellation !== NONE)
        cached(users[item.structure.index], tessellation, (): PlacedItem[] => []).push(item);
    }
    for (const structure of file.structures) {
      const span = structure.frame.sections.tessellation;
      await this.sections.read(span, structure, (reader) =>
        readTessellations(reader, (record, type, bit, workspace) => {
          const index = structure.tessellations.length;
          const { stored } = this.keep(structure, record, { type, bit }, workspace);
          if (!stored) return;
          for (const { style } of stored.slotGraphics) reader.usesIndex('styles', 'The style of a face', style, bit);
          const lost = isTreeDamaged(structure) && !users[structure.index].has(index);
          const placed = lost ? [assembly.addLooseTessellation(structure, index)] : users[structure.index].get(index);
          for (const item of placed ?? []) instances.place(item, stored);
          const done = span.start + ((span.end - span.start) * reader.position) / reader.end;
          options.onProgress?.('Reading meshes', done / file.bytes.length);
          options.onSceneGrowth?.(assembly.scene, UP_AXIS);
        }),
      );
    }
  }

  private keep(
    structure: Structure,
    record: TessellationRecord,
    entry: Tessellation,
    workspace: Workspace,
  ): Tessellation {
    const index = structure.tessellations.push(entry) - 1;
    const report = (severity: 'error' | 'warning', message: string): void => {
      const place = locate(structure.frame.sections.tessellation, entry.bit);
      this.problems.add({ severity, message: `Tessellation ${index}: ${message}`, ...place });
    };
    try {
      if (record.kind === 'markup') entry.markup = record;
      else entry.stored = buildStoredMesh(record, workspace, (message) => report('warning', message));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      report('error', error.message);
    }
    return entry;
  }
}
