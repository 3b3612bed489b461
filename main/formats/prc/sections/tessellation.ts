/** PRC_TYPE_ASM_FileStructureTessellation (8.3.7). */
import { readCompressedTessellation, type CompressedTessellation } from '../compressed-tessellation/read-compressed';
import { readBase } from '../entities/base';
import { TYPE } from '../stream/entity-types';
import type { SectionReader } from '../stream/section-reader';
import type { MarkupTessellation } from '../tessellation/decoded';
import { readMarkupTessellation } from '../tessellation/markup';
import { readPlainTessellation, type StoredTriangles } from '../tessellation/plain';
import { isOutOfMemory, MOST_MEMORY_GIB } from '../tessellation/routines';
import { readWire, type StoredWire } from '../tessellation/wire';
import { Workspace } from '../tessellation/workspace';

export type TessellationRecord = StoredTriangles | CompressedTessellation | StoredWire | MarkupTessellation;

function readRecord(reader: SectionReader, type: number, workspace: Workspace): TessellationRecord {
  if (type === TYPE.tess3dCompressed) return readCompressedTessellation(reader, workspace);
  if (type === TYPE.tess3d) return readPlainTessellation(reader);
  if (type === TYPE.tess3dWire) return readWire(reader);
  if (type === TYPE.tessMarkup) return readMarkupTessellation(reader);
  return reader.unexpectedType(type, 'a tessellation');
}

/** Hands each entry over as soon as it is read, so that it can be drawn. Its arrays last only until `take` returns. */
export function readTessellations(
  reader: SectionReader,
  take: (record: TessellationRecord, type: number, bit: number, workspace: Workspace) => void,
): void {
  let workspace: Workspace | undefined;
  reader.beginEntity(TYPE.tessellation);
  readBase(reader);
  reader.list('tess', () => {
    const bit = reader.position;
    const type = reader.beginAnyEntity();
    try {
      reader.allocator = workspace ??= new Workspace(reader.bytes);
      const record = readRecord(reader, type, workspace);
      reader.endEntity(type);
      take(record, type, bit, workspace);
      workspace.reset();
    } catch (error) {
      if (isOutOfMemory(error)) reader.fail(`A mesh needs more than the limit of ${MOST_MEMORY_GIB} GiB`, bit);
      throw error;
    }
  });
  reader.endEntity(TYPE.tessellation, true);
}
