import { boundsOrNull, centerOf } from '../../../shared/bounds';
import { pieceCount, type Texture, type Vec3 } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { meshBounds } from '../meshes/extent';
import { splitByLength, splitBySlot, type DrawMesh } from '../meshes/submesh';
import { isAnyTranslucent } from './pictures';
import type { Paint, Placement } from './placement';
import type { RecordSource } from './records';

/** Ribbons are lines drawn as strips of triangles, which can be wide or dashed. */
export type Primitive = 'triangles' | 'lines' | 'ribbons' | 'points';

export interface Member {
  mesh: DrawMesh;
  origin: Vec3;
}

/**
 * One draw call: the members' vertices, joined, are drawn `copies` times. Copy c of member m has
 * record m * copies + c. Parts that are placed equally often thus share a call, and their buffers.
 */
export interface BatchPlan {
  primitive: Primitive;
  texture?: Texture;
  copies: number;
  members: Member[];
  records: RecordSource[];
  vertices: number;
}

/** A part this large is drawn from its own arrays, with no copy. */
const LARGE_VERTICES = 100_000;
/** Drivers fail on a buffer of a gigabyte or so, which a point cloud can need. */
const BUFFER_VERTICES = 2 ** 24;
const BATCH_VERTICES = 1_000_000;
/** Repeating so few vertices costs less than another draw call. */
const REPEATED_VERTICES = 2048;
/** Each copy has a cost of its own, so a tiny part with many is repeated until one copy has this many vertices. */
const COPIED_VERTICES = 256;
const MANY_COPIES = 1024;
/** A ribbon takes ten times the memory of a line. */
const MOST_RIBBONS = 200_000;

const PLAIN: Paint = { name: '', color: [0.72, 0.74, 0.77], opacity: 1 };

function originOf(mesh: DrawMesh): Vec3 {
  const bounds = mesh.positions instanceof Float64Array && boundsOrNull(meshBounds(mesh));
  return bounds ? centerOf(bounds) : [0, 0, 0];
}

function primitiveOf(mesh: DrawMesh, paint: Paint): Primitive {
  const isStyled = (paint.lineWidth ?? 1) > 1 || paint.linePattern !== undefined;
  return mesh.kind === 'lines' && isStyled && pieceCount(mesh) <= MOST_RIBBONS ? 'ribbons' : mesh.kind;
}

function textureOf(mesh: DrawMesh, { texture }: Paint): Texture | undefined {
  return mesh.kind === 'triangles' && !mesh.values && (mesh.uvs || texture?.isReflection) ? texture : undefined;
}

/** Equal for records that one draw call can cover. */
function lookOf({ mesh, paint, hasAlpha }: RecordSource): string {
  const texture = textureOf(mesh, paint);
  const isTranslucent = mesh.kind === 'triangles' && (hasAlpha || paint.opacity < 1);
  return `${primitiveOf(mesh, paint)} ${isTranslucent} ${!mesh.values} ${texture ? JSON.stringify(texture) : ''}`;
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) cached(groups, keyOf(item), (): Item[] => []).push(item);
  return groups;
}

/** Splits the records of one mesh among the members that repeat its vertices. */
function intoMembers(records: RecordSource[], vertices: number): RecordSource[][] {
  if (vertices * records.length <= REPEATED_VERTICES) return records.map((record) => [record]);
  if (records.length < MANY_COPIES) return [records];
  const members = Math.ceil(COPIED_VERTICES / vertices);
  const copies = Math.floor(records.length / members);
  const full = Array.from({ length: members }, (_, member) => records.slice(member * copies, (member + 1) * copies));
  return [...full, ...records.slice(members * copies).map((record) => [record])];
}

/** Sorts placements into as few draw calls as their materials allow. */
export function planBatches(placements: readonly Placement[], imageHasAlpha: (image: number) => boolean): BatchPlan[] {
  const plans: BatchPlan[] = [];
  const open = new Map<string, BatchPlan>();
  const addMember = (look: string, records: RecordSource[]): void => {
    const { mesh, origin, paint } = records[0];
    const vertices = mesh.positions.length / 3;
    const key = `${records.length} ${look}`;
    let plan = vertices < LARGE_VERTICES ? open.get(key) : undefined;
    if (!plan || plan.vertices + vertices > BATCH_VERTICES) {
      const [primitive, texture] = [primitiveOf(mesh, paint), textureOf(mesh, paint)];
      plans.push((plan = { primitive, texture, copies: records.length, members: [], records: [], vertices: 0 }));
      if (vertices < LARGE_VERTICES) open.set(key, plan);
    }
    plan.members.push({ mesh, origin });
    plan.vertices += vertices;
    for (const record of records) plan.records.push(record);
  };

  for (const [whole, placed] of groupBy(placements, (placement) => placement.mesh)) {
    const origin = originOf(whole);
    const parts = splitBySlot(whole).flatMap(({ slot, mesh }) =>
      splitByLength(mesh, BUFFER_VERTICES).map((run) => ({ slot, mesh: run })),
    );
    for (const { slot, mesh } of parts) {
      const isTinted = mesh.colors !== undefined && isAnyTranslucent(mesh.colors, 254);
      const records = placed.map((placement): RecordSource => {
        const paint = placement.paints[slot] ?? placement.paints[0] ?? PLAIN;
        const texture = textureOf(mesh, paint);
        const hasHoles = texture !== undefined && texture.combine !== 'decal' && imageHasAlpha(texture.image);
        return { placement, paint, mesh, origin, hasAlpha: isTinted || hasHoles };
      });
      for (const [look, alike] of groupBy(records, lookOf)) {
        for (const copies of intoMembers(alike, mesh.positions.length / 3)) addMember(look, copies);
      }
    }
  }
  return plans;
}
