/** PRC_TYPE_ASM_FileStructureTessellation (8.3.7). */
import { readCompressedTessellation, type CompressedTessellation } from '../compressed-tessellation/read-compressed';
import { readBase } from '../entities/base';
import { TYPE } from '../stream/entity-types';
import type { SectionReader } from '../stream/section-reader';
import type { Workspace } from '../stream/workspace';
import type { MarkupTessellation } from '../tessellation/decoded';
import { readMarkupTessellation } from '../tessellation/markup';
import { readPlainTessellation, type StoredTriangles } from '../tessellation/plain';
import { readWire, type StoredWire } from '../tessellation/wire';

export type TessellationRecord = StoredTriangles | CompressedTessellation | StoredWire | MarkupTessellation;

function readRecord(reader: SectionReader, type: number): TessellationRecord {
  if (type === TYPE.tess3dCompressed) return readCompressedTessellation(reader);
  if (type === TYPE.tess3d) return readPlainTessellation(reader);
  if (type === TYPE.tess3dWire) return readWire(reader);
  if (type === TYPE.tessMarkup) return readMarkupTessellation(reader);
  return reader.unexpectedType(type, 'a tessellation');
}

/** Hands each entry over as soon as it is read, so that it can be drawn. Its arrays last only until `take` returns. */
export function readTessellations(
  reader: SectionReader,
  take: (record: TessellationRecord, type: number, bit: number) => void,
  workspace: Workspace,
): void {
  reader.workspace = workspace;
  reader.beginEntity(TYPE.tessellation);
  readBase(reader);
  reader.list('tess', () => {
    const bit = reader.position;
    const type = reader.beginAnyEntity();
    const record = readRecord(reader, type);
    reader.endEntity(type);
    take(record, type, bit);
    reader.workspace.reset();
  });
  reader.endEntity(TYPE.tessellation, true);
}
