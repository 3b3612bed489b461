/** PRC_TYPE_ASM_ModelFile (8.3.3), after its schema. */
import { readBase, type Base } from '../entities/base';
import { TYPE } from '../stream/entity-types';
import { readSchema } from '../stream/schema';
import type { SectionReader } from '../stream/section-reader';

/** Millimetres per model unit (5.6), which can be trusted only if it came from the CAD system. */
export interface Unit {
  fromCad: boolean;
  mm: number;
}

export interface ModelFile extends Base {
  unit: Unit;
  roots: { structure: string; index: number; isActive: boolean }[];
}

export function readUnit(reader: SectionReader): Unit {
  // The number is always stored, whatever Table 36 says.
  return { fromCad: reader.boolean('unit_from_CAD_file'), mm: reader.double('unit') };
}

export function readModelFile(reader: SectionReader, structureCount: number): ModelFile {
  reader.schema = readSchema(reader);
  reader.beginEntity(TYPE.modelFile);
  const modelFile = {
    ...readBase(reader),
    unit: readUnit(reader),
    roots: reader.list('product_occurrences', () => ({
      structure: reader.uniqueId('file_structure'),
      index: reader.index('root_index'),
      isActive: reader.boolean('product_occurrence_is_active'),
    })),
  };
  reader.unsigneds(structureCount, 'file_structure_index_in_model_file');
  reader.endEntity(TYPE.modelFile, true);
  return modelFile;
}
