/** Representation items (8.6). */
import type { Matrix, Vec3 } from '../../../../shared/document/scene';
import { TYPE } from '../stream/entity-types';
import type { SectionReader } from '../stream/section-reader';
import { readGraphicsBase, type GraphicsBase } from './base';
import { readBodyIndex, type BodyIndex } from './references';
import { readTypedTransformation } from './transformation';

/** One shape for all the types; each sets only its own optional fields. */
export interface Item extends GraphicsBase {
  type: number;
  /** Index into the coordinate systems of the globals. */
  coordinateSystem: number;
  tessellation: number;
  /** B-rep models, curves and planes. */
  body?: BodyIndex;
  isClosed?: boolean;
  /** Directions. */
  origin?: Vec3;
  direction?: Vec3;
  /** Point sets. */
  points?: Float64Array;
  /** Sets. */
  members?: Item[];
  /** Coordinate systems. */
  matrix?: Matrix;
}

function readOwnFields(reader: SectionReader, item: Item): void {
  const { type } = item;
  if (type === TYPE.brepModel || type === TYPE.curve || type === TYPE.planeItem) {
    if (reader.boolean('exact_geometry')) item.body = readBodyIndex(reader);
  }
  if (type === TYPE.brepModel || type === TYPE.polyBrepModel) {
    item.isClosed = reader.boolean('is_closed');
  } else if (type === TYPE.direction) {
    if (reader.boolean('has_origin')) item.origin = reader.vector3('origin');
    item.direction = reader.vector3('direction');
  } else if (type === TYPE.pointSet) {
    item.points = reader.doubles(3 * reader.count('number_of_points'), 'points');
  } else if (type === TYPE.set) {
    item.members = reader.list('representation_items', readItem);
  } else if (type === TYPE.coordinateSystem) {
    item.matrix = readTypedTransformation(reader, 'transform');
  }
}

export function readItem(reader: SectionReader): Item {
  const type = reader.beginAnyEntity();
  if (type < TYPE.brepModel || type > TYPE.coordinateSystem) reader.unexpectedType(type, 'a representation item');
  const { bit, attributes, name, uniqueId, graphics } = readGraphicsBase(reader);
  const coordinateSystem = reader.index('index_local_coordinate_system', 'ref_coords');
  const tessellation = reader.index('index_tessellation', 'tess');
  // prettier-ignore
  const item: Item = {
    type, bit, attributes, name, uniqueId, graphics, coordinateSystem, tessellation, body: undefined, isClosed: undefined,
  };
  reader.schemaAdditions(TYPE.representationItem);
  readOwnFields(reader, item);
  reader.endEntity(type, true);
  return item;
}
