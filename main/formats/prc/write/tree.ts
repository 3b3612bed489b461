/** The tree section (8.3.6): parts with their items, then occurrences, each after its children. */
import { boundsOrNull, emptyBounds, includePoints } from '../../../../shared/bounds';
import type { Bounds, Mesh } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { IDENTITY } from '../../../../shared/matrix';
import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';
import { EntityWriter } from './entity-writer';
import type { Plan, PlannedItem, PlannedOccurrence, PlannedPart } from './plan';
import { materialOf, vertexAt } from './shapes';

export interface TreeContext {
  plan: Plan;
  unit: number | null;
  /** For each shape; NONE for points, which their item holds. */
  tessellations: number[];
  styleOf(material: number): number;
  nextId(): number;
}

const LOADED = 4;
/** Linked items, leaders, markups and annotations, then views. */
const MARKUP_LISTS = 5;

class TreeWriter extends EntityWriter {
  readonly uniqueIds = new Map<PlannedOccurrence, number>();
  private readonly meshBounds = new Map<Mesh, Bounds>();

  constructor(private readonly context: TreeContext) {
    super();
  }

  part({ name, items }: PlannedPart): void {
    const bounds = emptyBounds();
    for (const item of items) {
      const { mesh } = this.context.plan.shapes[item.shape];
      const ofMesh = cached(this.meshBounds, mesh, () => includePoints(emptyBounds(), mesh.positions));
      includePoints(bounds, Float64Array.from(ofMesh));
    }
    this.begin(TYPE.partDefinition, { name, uniqueId: this.context.nextId() }).graphics();
    this.doubles(boundsOrNull(bounds) ?? new Float64Array(6)).list(items, (item) => this.item(item));
    this.emptyLists(MARKUP_LISTS).noUserData();
  }

  occurrence(occurrence: PlannedOccurrence, part: number, prototype: number, children: number[]): void {
    const { name, attributes, location } = occurrence;
    const { unit, nextId } = this.context;
    const uniqueId = nextId();
    this.uniqueIds.set(occurrence, uniqueId);
    this.begin(TYPE.productOccurrence, { name, attributes, uniqueId }).graphics().index(part).index(prototype);
    if (prototype !== NONE) this.boolean(true);
    this.index(NONE).list(children, (child) => this.unsigned(child));
    this.character(0)
      .boolean(unit !== null)
      .double(unit ?? 1)
      .character(0)
      .integer(LOADED);
    const moves = location.some((value, at) => value !== IDENTITY[at]);
    this.boolean(moves);
    if (moves) this.unsigned(TYPE.generalTransformation).doubles(location);
    // No entity references, markups, filters or scene parameters.
    this.emptyLists(1 + MARKUP_LISTS)
      .boolean(false)
      .emptyLists(2)
      .noUserData();
  }

  private item({ name, shape: index, isShown }: PlannedItem): void {
    const { plan, tessellations, styleOf, nextId } = this.context;
    const shape = plan.shapes[index];
    const { mesh, pieces } = shape;
    const type = { triangles: TYPE.polyBrepModel, lines: TYPE.polyWire, points: TYPE.pointSet }[mesh.kind];
    this.begin(type, { name, uniqueId: nextId() }).graphics(styleOf(materialOf(shape, pieces[0])), isShown);
    this.index(NONE).index(tessellations[index]);
    // "Not closed" is always safe: it only keeps a reader from culling back faces.
    if (mesh.kind === 'triangles') this.boolean(false);
    if (mesh.kind === 'points') {
      this.unsigned(pieces.length);
      for (const piece of pieces) {
        const at = 3 * vertexAt(mesh, piece, 0);
        this.double(mesh.positions[at])
          .double(mesh.positions[at + 1])
          .double(mesh.positions[at + 2]);
      }
    }
    this.noUserData();
  }
}

function childrenFirst(occurrence: PlannedOccurrence, ordered: PlannedOccurrence[] = []): PlannedOccurrence[] {
  for (const child of occurrence.children) childrenFirst(child, ordered);
  ordered.push(occurrence);
  return ordered;
}

/** As in CAD files, part i has a prototype, occurrence i, to which every placement of it refers. */
export function writeTree(context: TreeContext): {
  bytes: Uint8Array;
  root: number;
  uniqueIds: Map<PlannedOccurrence, number>;
} {
  const { parts, root } = context.plan;
  const writer = new TreeWriter(context);
  const ordered = childrenFirst(root);
  const indices = new Map(ordered.map((occurrence, at) => [occurrence, parts.length + at]));
  writer.begin(TYPE.tree).list(parts, (part) => writer.part(part));
  writer.unsigned(parts.length + ordered.length);
  parts.forEach(({ name }, part) => writer.occurrence({ name, location: IDENTITY, children: [] }, part, NONE, []));
  for (const occurrence of ordered) {
    writer.occurrence(
      occurrence,
      NONE,
      occurrence.part ?? NONE,
      occurrence.children.map((child) => indices.get(child)!),
    );
  }
  const rootIndex = parts.length + ordered.length - 1;
  // Real files end with one more empty user data than the standard gives.
  writer.begin(TYPE.fileStructure).unsigned(context.nextId()).index(rootIndex).noUserData().noUserData();
  return { bytes: writer.finish(), root: rootIndex, uniqueIds: writer.uniqueIds };
}
