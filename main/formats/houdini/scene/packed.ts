/** Where packed primitives put their contents, and which of them a fragment means. */
import type { Matrix, Mesh, Vec3 } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { fromAxes, IDENTITY, multiply, scaling, translation } from '../../../../shared/matrix';
import { add, cross, length, normalize, scale, vectorAt } from '../../../../shared/vector';
import type { Geometry } from '../model/geometry';
import type { PackedShape } from '../model/shapes';
import { placementOf } from './drawn';

/** world = (local - pivot) x transform + P. */
export function packedMatrix(geometry: Geometry, primitive: number, shape: PackedShape): Matrix {
  const placement = placementOf(geometry, primitive, shape.transform);
  const unpivot = translation(scale(shape.pivot, -1));
  if (!shape.usesPointInstancing) return multiply(placement, unpivot);
  const position = translation(vectorAt(placement, 12));
  const instancing = instancingMatrix(geometry, geometry.anchorOf(primitive));
  return [position, instancing, placement.fill(0, 12, 15), unpivot].reduce(multiply);
}

/** Houdini's instancing attributes: pivot, then transform or else scales and rotations, then trans. */
function instancingMatrix(geometry: Geometry, point: number): Matrix {
  const values = (name: string, size: number): number[] | undefined => {
    const attribute = geometry.numeric('point', name, size);
    return attribute && Array.from(attribute.values.subarray(point * attribute.size, (point + 1) * attribute.size));
  };
  const vector = (name: string): Vec3 | undefined => values(name, 3)?.slice(0, 3) as Vec3 | undefined;
  const [shift, unpivot] = [vector('trans') ?? [0, 0, 0], scale(vector('pivot') ?? [0, 0, 0], -1)].map((by) =>
    translation(by as Vec3),
  );
  const stored = values('transform', 9);
  if (stored) {
    const linear = fromAxes(vectorAt(stored, 0), vectorAt(stored, 3), vectorAt(stored, 6), [0, 0, 0]);
    return [shift, stored.length === 16 ? Float64Array.from(stored) : linear, unpivot].reduce(multiply);
  }
  const [orient, extra] = [values('orient', 4), values('rot', 4)];
  const aim = orient ? rotationOf(orient) : aimAlong(vector('N') ?? vector('v'), vector('up'));
  const size = scaling(...scale(vector('scale') ?? [1, 1, 1], values('pscale', 1)?.[0] ?? 1));
  return [shift, extra ? rotationOf(extra) : IDENTITY, aim, size, unpivot].reduce(multiply);
}

function rotationOf([i, j, k, real]: number[]): Matrix {
  const size = Math.hypot(i, j, k, real);
  if (!(size > 0)) return IDENTITY;
  const axis = scale([i, j, k], 1 / size);
  const turn = (v: Vec3): Vec3 => add(v, scale(cross(axis, add(cross(axis, v), scale(v, real / size))), 2));
  return fromAxes(turn([1, 0, 0]), turn([0, 1, 0]), turn([0, 0, 1]), [0, 0, 0]);
}

/** Turns +z to `direction`: with +y towards `up`, or else the shortest way. */
function aimAlong(direction: Vec3 | undefined, up: Vec3 | undefined): Matrix {
  if (!direction || length(direction) === 0) return IDENTITY;
  const z = normalize(direction);
  const x = normalize(cross(up ?? z, z));
  if (length(x) > 0) return fromAxes(x, cross(z, x), z, [0, 0, 0]);
  return rotationOf(z[2] > -1 ? [-z[1], z[0], 0, 1 + z[2]] : [0, 1, 0, 0]);
}

const fragmentIndices = new WeakMap<Geometry, Map<string, Map<string, number[]>>>();

/** The primitives whose attribute, or whose first point's, has the fragment's name. */
export function fragmentOf(contents: Geometry, { attribute, name }: NonNullable<PackedShape['fragment']>): Uint32Array {
  const byAttribute = cached(fragmentIndices, contents, () => new Map<string, Map<string, number[]>>());
  return Uint32Array.from(cached(byAttribute, attribute, () => indexBy(contents, attribute)).get(name) ?? []);
}

function indexBy(contents: Geometry, name: string): Map<string, number[]> {
  const index = new Map<string, number[]>();
  const own = contents.attributes.primitive.find((attribute) => attribute.name === name);
  const attribute = own ?? contents.attributes.point.find((candidate) => candidate.name === name);
  if (attribute?.type !== 'string' && attribute?.type !== 'numeric') return index;
  for (let primitive = 0; primitive < contents.primitives.count; primitive++) {
    const value = attribute.values[(own ? primitive : contents.anchorOf(primitive)) * attribute.size];
    const key = attribute.type === 'string' ? (attribute.strings[value] ?? '') : String(value);
    cached(index, key, (): number[] => []).push(primitive);
  }
  return index;
}

/** Stands for contents that cannot be shown: their box where it is known, or else their pivot. */
export function standInMesh({ box, pivot }: PackedShape): Mesh {
  if (!box) return { name: 'Packed primitive', kind: 'points', positions: Float64Array.from(pivot) };
  const positions = Float64Array.from(
    { length: 24 },
    (_, i) => box[(i % 3) + 3 * ((Math.floor(i / 3) >> (i % 3)) & 1)],
  );
  const indices = Uint32Array.of(0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 0, 4, 1, 5, 2, 6, 3, 7);
  return { name: 'Packed primitive', kind: 'lines', positions, indices, elements: new Uint32Array(12) };
}
