import { boundsOf } from '../../../shared/bounds';
import type { Document } from '../../../shared/document/document';
import { ATTRIBUTE_CLASSES, GROUP_CLASSES, groupSize } from './model/geometry';
import type { Model } from './scene/model';
import type { Encoding } from './sniff';

function byClass<Key extends string, Value>(keys: readonly Key[], value: (key: Key) => Value): Record<string, Value> {
  return Object.fromEntries(keys.map((key) => [key, value(key)]));
}

/** The figures that `info` prints. They describe the top level, not the contents of packed primitives. */
export function detailsOf({ geometry, kinds }: Model, encoding: Encoding, wrappers: string[]): Document['details'] {
  const { primitives, attributes, groups, positions } = geometry;
  return {
    encoding,
    compression: wrappers.join('+') || 'none',
    fileVersion: geometry.version,
    points: geometry.pointCount,
    primitives: primitives.count,
    vertices: geometry.vertexPoints.length,
    primitiveKinds: Object.fromEntries(kinds.map((kind) => [kind.name, kind.primitives.length])),
    attributes: byClass(ATTRIBUTE_CLASSES, (owner) => attributes[owner].map(({ name }) => name)),
    groups: byClass(GROUP_CLASSES, (owner) => groups[owner].map(({ name }) => name)),
    groupSizes: byClass(GROUP_CLASSES, (owner) =>
      Object.fromEntries(groups[owner].map((group) => [group.name, groupSize(group)])),
    ),
    // Nine digits tell any 32-bit float; more would be noise.
    bounds: boundsOf(positions)?.map((value) =>
      positions instanceof Float32Array ? Number(value.toPrecision(9)) : value,
    ),
  };
}
