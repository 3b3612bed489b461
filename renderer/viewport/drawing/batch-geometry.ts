import { BufferAttribute, InstancedBufferGeometry, Sphere } from 'three';
import { CORNERS, pieceCount } from '../../../shared/document/scene';
import type { DrawMesh } from '../meshes/submesh';
import type { BatchPlan, Member } from './batch-plan';

/** Stands for "no value" in a shader, where NaN cannot be relied on. */
export const NO_VALUE = 1e30;

/** Drivers compile a shader again for each set of attributes, so batches below this size all get the same set. */
const PADDED_VERTICES = 100_000;

interface VertexData {
  attributes: Record<string, { array: Float32Array | Uint8Array; size: number }>;
  indices?: Uint32Array;
}

const vertexCount = ({ mesh }: Member): number => mesh.positions.length / 3;
const cornerCount = ({ mesh }: Member): number => pieceCount(mesh) * CORNERS[mesh.kind];

function joinPositions({ members, vertices }: BatchPlan): Float32Array {
  if (members.length === 1 && members[0].mesh.positions instanceof Float32Array) return members[0].mesh.positions;
  const joined = new Float32Array(vertices * 3);
  let at = 0;
  for (const { mesh, origin } of members) {
    const { positions } = mesh;
    const [x, y, z] = origin;
    for (let i = 0; i < positions.length; i += 3) {
      joined[at++] = positions[i] - x;
      joined[at++] = positions[i + 1] - y;
      joined[at++] = positions[i + 2] - z;
    }
  }
  return joined;
}

function joinIndices({ members }: BatchPlan): Uint32Array | undefined {
  if (members.length === 1) return members[0].mesh.indices;
  const joined = new Uint32Array(members.reduce((sum, member) => sum + cornerCount(member), 0));
  let [at, first] = [0, 0];
  for (const member of members) {
    const { indices } = member.mesh;
    for (let i = 0, count = cornerCount(member); i < count; i++) joined[at++] = first + (indices ? indices[i] : i);
    first += vertexCount(member);
  }
  return joined;
}

function finiteValues({ values }: DrawMesh): Float32Array | undefined {
  return values?.map((value) => (Number.isFinite(value) ? value : NO_VALUE));
}

/** Members that lack an attribute get zeros, which the shaders take to mean "none". */
function joinMembers(plan: BatchPlan): VertexData {
  const { members, vertices } = plan;
  const attributes: VertexData['attributes'] = { position: { array: joinPositions(plan), size: 3 } };
  const join = (name: string, size: number, of: (mesh: DrawMesh) => Float32Array | Uint8Array | undefined): void => {
    let first = 0;
    for (const member of members) {
      const array = of(member.mesh);
      if (array && members.length === 1) attributes[name] = { array, size };
      else if (array) {
        attributes[name] ??= {
          array: new (array instanceof Uint8Array ? Uint8Array : Float32Array)(vertices * size),
          size,
        };
        attributes[name].array.set(array, first * size);
      }
      first += vertexCount(member);
    }
  };
  if (plan.primitive === 'triangles') join('normal', 3, (mesh) => mesh.normals);
  if (plan.texture) join('uv', 2, (mesh) => mesh.uvs);
  join('color', 4, (mesh) => mesh.colors);
  join('value', 1, finiteValues);
  join('radius', 1, (mesh) => (typeof mesh.radii === 'object' ? mesh.radii : undefined));
  if (members.length > 1) {
    const array = new Float32Array(vertices);
    let first = 0;
    members.forEach((member, position) => array.fill(position, first, (first += vertexCount(member))));
    attributes.member = { array, size: 1 };
  }
  if (vertices < PADDED_VERTICES) {
    if (plan.primitive === 'triangles') attributes.normal ??= { array: new Float32Array(vertices * 3), size: 3 };
    attributes.color ??= { array: new Uint8Array(vertices * 4), size: 4 };
    attributes.member ??= { array: new Float32Array(vertices), size: 1 };
  }
  return { attributes, indices: joinIndices(plan) };
}

/**
 * Four vertices for each segment. Each knows the other end, and in `ribbon` its side, its end, and
 * how far along the polyline it is, so that dashes run on across joints.
 */
function toRibbons({ attributes, indices }: VertexData): VertexData {
  const positions = attributes.position.array;
  const segments = Math.floor((indices?.length ?? positions.length / 3) / 2);
  const vertexAt = (corner: number): number => (indices ? indices[corner] : corner);
  const spread = (
    { array, size }: VertexData['attributes'][string],
    flip: number,
  ): VertexData['attributes'][string] => {
    const out = new (array instanceof Uint8Array ? Uint8Array : Float32Array)(segments * 4 * size);
    for (let vertex = 0; vertex < segments * 4; vertex++) {
      const from = vertexAt((vertex >> 1) ^ flip) * size;
      for (let i = 0; i < size; i++) out[vertex * size + i] = array[from + i];
    }
    return { array: out, size };
  };

  const ribbon = new Float32Array(segments * 12);
  const triangles = new Uint32Array(segments * 6);
  for (let segment = 0, travelled = 0, last = 0; segment < segments; segment++) {
    const [a, b, first] = [vertexAt(segment * 2) * 3, vertexAt(segment * 2 + 1) * 3, segment * 4];
    const apart = (p: number, q: number): number =>
      Math.hypot(positions[p] - positions[q], positions[p + 1] - positions[q + 1], positions[p + 2] - positions[q + 2]);
    const start = apart(a, last) === 0 ? travelled : 0;
    [travelled, last] = [start + apart(a, b), b];
    ribbon.set([-1, -1, start, 1, -1, start, -1, 1, travelled, 1, 1, travelled], segment * 12);
    triangles.set([first, first + 1, first + 2, first + 2, first + 1, first + 3], segment * 6);
  }
  const own = Object.fromEntries(Object.entries(attributes).map(([name, attribute]) => [name, spread(attribute, 0)]));
  return {
    attributes: { ...own, other: spread(attributes.position, 1), ribbon: { array: ribbon, size: 3 } },
    indices: triangles,
  };
}

export function buildGeometry(plan: BatchPlan): InstancedBufferGeometry {
  const joined = joinMembers(plan);
  return geometryOf(plan.primitive === 'ribbons' ? toRibbons(joined) : joined, plan.copies);
}

export function geometryOf({ attributes, indices }: VertexData, copies: number): InstancedBufferGeometry {
  const geometry = new InstancedBufferGeometry();
  for (const [name, { array, size }] of Object.entries(attributes)) {
    geometry.setAttribute(name, new BufferAttribute(array, size, array instanceof Uint8Array));
  }
  if (indices) geometry.setIndex(new BufferAttribute(indices, 1));
  geometry.instanceCount = copies;
  // Records place the vertices, so three.js must not spend time on bounds that mean nothing.
  geometry.boundingSphere = new Sphere();
  return geometry;
}
