/** The roots of the geometry (8.3.8) and extra geometry (8.3.9) sections. */
import { readBase } from '../entities/base';
import type { Context, ExtraContext } from '../geometry/records/topology';
import { TYPE } from '../stream/entity-types';
import type { SectionReader } from '../stream/section-reader';

export type GeometryReader = typeof import('../geometry/read-geometry');

/** Reads up to the list of contexts and says whether it has any, so that their reader is loaded only then. */
export function beginGeometrySection(reader: SectionReader, isExtra: boolean): boolean {
  reader.beginEntity(isExtra ? TYPE.extraGeometry : TYPE.geometry);
  readBase(reader);
  const start = reader.position;
  const count = reader.unsigned();
  reader.position = start;
  return count > 0;
}

export function finishGeometry(reader: SectionReader, geometry: GeometryReader | undefined, kept: Context[]): void {
  reader.list('topo_contexts', () => geometry?.readContext(reader, kept));
  reader.endEntity(TYPE.geometry, true);
}

export function finishExtraGeometry(
  reader: SectionReader,
  geometry: GeometryReader | undefined,
  kept: ExtraContext[],
): void {
  reader.list('extra_geometry', () => geometry && kept.push(geometry.readExtraContext(reader)));
  reader.endEntity(TYPE.extraGeometry, true);
}
